/* The data that the workloads share. */
#ifndef UPANEL_WORKLOADS_H
#define UPANEL_WORKLOADS_H

#include <stddef.h>
#include <stdint.h>

#define WORKLOAD_TEXT "The quick brown fox j"
#define WORKLOAD_TEXT_ROWS 7

static inline void workload_noise(uint8_t *bytes, size_t count)
{
    uint32_t state = 1;
    for (size_t index = 0; index < count; index++) {
        state = state * UINT32_C(1103515245) + 12345;
        bytes[index] = (uint8_t)(state >> 16);
    }
}

#endif
