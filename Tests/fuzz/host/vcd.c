/* A panel's name on one line, then a trace, which is replayed whole and again in small pieces. */
#include <string.h>

#include "glass.h"
#include "vcd/vcd_replay.h"

typedef struct {
    fuzz_input rest;
    size_t piece;
} feed;

static size_t read_piece(void *context, uint8_t *bytes, size_t size, const char **failure)
{
    (void)failure;
    feed *self = context;
    const fuzz_input taken = fuzz_take(&self->rest, self->piece < size ? self->piece : size);
    memcpy(bytes, taken.bytes, taken.size);
    return taken.size;
}

static uint64_t replay(fuzz_input input, size_t piece)
{
    panel *module = glass_take_panel(&input);
    if (module == NULL) {
        return 0;
    }
    char error[1024] = "";
    feed source = {input, piece};
    const sim_time end = vcd_replay_source((vcd_source){&source, read_piece}, module, error, sizeof(error));
    REQUIRE(end != SIM_NEVER ? end <= VCD_LATEST_TIME : fuzz_is_message(error));
    const uint64_t outcome = end != SIM_NEVER ? glass_hash(module, end) : fuzz_hash(0, error, strlen(error));
    panel_destroy(module);
    return outcome;
}

FUZZER(vcd)
{
    REQUIRE(replay(input, SIZE_MAX) == replay(input, input.size % 7 + 1));
}
