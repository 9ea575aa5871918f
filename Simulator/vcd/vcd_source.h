/* Where the bytes of a trace come from. */
#ifndef UPANEL_SIM_VCD_SOURCE_H
#define UPANEL_SIM_VCD_SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    void *context;

    /* Returns the count: 0 at the end, or with the cause in `failure`. */
    size_t (*read)(void *context, uint8_t *bytes, size_t size, const char **failure);
} vcd_source;

typedef struct {
    const uint8_t *bytes;
    size_t length;
} vcd_memory;

/* Reading uses up `memory`, which must stay in place. */
vcd_source vcd_source_from_memory(vcd_memory *memory);

/* A plain or gzip file, or "-". False, with the cause in `error`. */
bool vcd_source_open(vcd_source *source, const char *path, char *error, size_t error_size);
void vcd_source_close(vcd_source *source);

#endif
