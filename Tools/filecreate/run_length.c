#include "filecreate/run_length.h"

#include <string.h>

#define PACKET_UNITS 128
#define PACKET_REPEATS 0x80U
#define OFFSET_BYTES 3
#define LAST_OFFSET 0xffffffU

static size_t units_alike(const uint8_t *unit, const uint8_t *end, size_t size)
{
    size_t count = 1;
    while (count < PACKET_UNITS && unit + count * size < end && memcmp(unit, unit + count * size, size) == 0) {
        count++;
    }
    return count;
}

static void code_row(const uint8_t *unit, const uint8_t *end, size_t size, byte_queue *coded)
{
    const size_t worth_a_packet = size == 1 ? 3 : 2; /* a repeat within other units costs two control bytes */
    while (unit < end) {
        size_t count = units_alike(unit, end, size);
        const bool repeats = count > 1;
        while (!repeats && count < PACKET_UNITS && unit + count * size < end &&
               units_alike(unit + count * size, end, size) < worth_a_packet) {
            count++;
        }
        const uint8_t control = (uint8_t)((repeats ? PACKET_REPEATS : 0) | (count - 1));
        bytes_add(coded, &control, 1);
        bytes_add(coded, unit, repeats ? size : count * size);
        unit += count * size;
    }
}

bool run_length_code(const uint8_t *rows, size_t row_size, size_t row_count, size_t unit_size, byte_queue *coded)
{
    const size_t table = coded->count;
    bytes_extend(coded, row_count * OFFSET_BYTES);
    const size_t packets = coded->count;
    size_t offset = 0;
    for (size_t index = 0; index < row_count; index++) {
        const uint8_t *row = rows + index * row_size;
        if (index == 0 || memcmp(row, row - row_size, row_size) != 0) {
            offset = coded->count - packets;
            code_row(row, row + row_size, unit_size, coded);
        }
        const uint8_t entry[OFFSET_BYTES] = {(uint8_t)(offset >> 16), (uint8_t)(offset >> 8), (uint8_t)offset};
        memcpy(coded->front + table + index * OFFSET_BYTES, entry, sizeof entry);
    }
    return offset <= LAST_OFFSET && coded->count - table < row_count * row_size;
}
