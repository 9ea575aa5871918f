#include "view/recorder.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "view/layout.h"
#include "view/palette.h"

#define GIF_TICK (10 * SIM_MS)
#define SHORTEST_DELAY (RECORDER_FRAME_TIME / GIF_TICK)
#define LONGEST_DELAY 65535U

/* A frame's delay comes before its pixels, so each picture waits in `held` until the next one says how long it
 * lasted. */
struct recorder {
    FILE *file;
    GifFileType *gif;
    palette *colours;
    unsigned width, height;
    bool failed, holding;
    uint64_t held_since; /* in GIF ticks */
    uint32_t *held;
    uint32_t *written; /* what the file shows so far */
    uint32_t *changed; /* the pixels of `held` that differ from it, packed */
    uint8_t *indices;
    GifPixelType *line;
};

static int write_bytes(GifFileType *gif, const GifByteType *bytes, int count)
{
    recorder *self = gif->UserData;
    const size_t done = fwrite(bytes, 1, (size_t)count, self->file);
    self->failed |= done != (size_t)count;
    return (int)done;
}

static void check(recorder *self, int result)
{
    self->failed |= result != GIF_OK;
}

static void release(recorder *self)
{
    palette_destroy(self->colours);
    free(self->held);
    free(self->written);
    free(self->changed);
    free(self->indices);
    free(self->line);
    free(self);
}

static void write_header(recorder *self)
{
    static const uint8_t loop_for_ever[] = {1, 0, 0};
    EGifSetGifVersion(self->gif, true);
    check(self, EGifPutScreenDesc(self->gif, (int)self->width, (int)self->height, 8, 0, NULL));
    check(self, EGifPutExtensionLeader(self->gif, APPLICATION_EXT_FUNC_CODE));
    check(self, EGifPutExtensionBlock(self->gif, 11, "NETSCAPE2.0"));
    check(self, EGifPutExtensionBlock(self->gif, sizeof loop_for_ever, loop_for_ever));
    check(self, EGifPutExtensionTrailer(self->gif));
}

recorder *recorder_create(FILE *file, unsigned width, unsigned height)
{
    const size_t count = (size_t)width * height;
    recorder *self = malloc(sizeof *self);
    if (!self) {
        return NULL;
    }
    *self = (recorder){.file = file, .width = width, .height = height, .colours = palette_create()};
    self->held = calloc(count, sizeof *self->held);
    self->written = malloc(count * sizeof *self->written);
    self->changed = malloc(count * sizeof *self->changed);
    self->indices = malloc(count);
    self->line = malloc(width);
    if (self->colours && self->held && self->written && self->changed && self->indices && self->line) {
        self->gif = EGifOpen(self, write_bytes, NULL);
    }
    if (!self->gif) {
        release(self);
        return NULL;
    }
    memset(self->written, 0xff, count * sizeof *self->written); /* no colour at all, so the first frame is whole */
    write_header(self);
    return self;
}

/* Fills `changed`, and returns the area around those pixels: a single pixel when there are none. */
static render_area gather_changes(recorder *self, size_t *count)
{
    render_area area = {0};
    *count = 0;
    for (unsigned y = 0; y < self->height; y++) {
        const uint32_t *held = &self->held[(size_t)y * self->width];
        const uint32_t *written = &self->written[(size_t)y * self->width];
        if (memcmp(held, written, self->width * sizeof *held) == 0) {
            continue;
        }
        int first = -1;
        int last = -1;
        for (int x = 0; x < (int)self->width; x++) {
            if (held[x] != written[x]) {
                self->changed[(*count)++] = held[x];
                first = first < 0 ? x : first;
                last = x;
            }
        }
        area = layout_union(area, (render_area){first, (int)y, last + 1 - first, 1});
    }
    return area.width > 0 ? area : (render_area){0, 0, 1, 1};
}

static void start_frame(recorder *self, render_area area, unsigned delay, const uint32_t *colours, unsigned used)
{
    const GraphicsControlBlock control = {
        .DisposalMode = DISPOSE_DO_NOT, .DelayTime = (int)delay, .TransparentColor = (int)used};
    GifByteType extension[4];
    check(self,
          EGifPutExtension(self->gif, GRAPHICS_EXT_FUNC_CODE, (int)EGifGCBToExtension(&control, extension), extension));

    GifColorType entries[PALETTE_SIZE + 1] = {{0}};
    for (unsigned i = 0; i < used; i++) {
        entries[i] = (GifColorType){colours[i] >> 16 & 0xff, colours[i] >> 8 & 0xff, colours[i] & 0xff};
    }
    const int bits = GifBitSize((int)used + 1);
    const ColorMapObject map = {.ColorCount = 1 << bits, .BitsPerPixel = bits, .Colors = entries};
    check(self, EGifPutImageDesc(self->gif, area.x, area.y, area.width, area.height, false, &map));
}

static void write_frame(recorder *self, unsigned delay)
{
    uint32_t colours[PALETTE_SIZE];
    size_t count;
    const render_area area = gather_changes(self, &count);
    const unsigned used = palette_reduce(self->colours, self->changed, count, self->indices, colours);
    start_frame(self, area, delay, colours, used);

    const uint8_t *index = self->indices;
    for (int y = area.y; y < area.y + area.height && !self->failed; y++) {
        const size_t start = (size_t)y * self->width + (size_t)area.x;
        for (int x = 0; x < area.width; x++) {
            self->line[x] = self->held[start + x] != self->written[start + x] ? *index++ : (GifPixelType)used;
            self->written[start + x] = self->held[start + x];
        }
        check(self, EGifPutLine(self->gif, self->line, area.width));
    }
}

static void write_held(recorder *self, uint64_t ticks)
{
    self->held_since += ticks;
    while (ticks > 0 && !self->failed) {
        /* What is left over must be long enough for a frame of its own. */
        const uint64_t delay = ticks <= LONGEST_DELAY ? ticks : LONGEST_DELAY - SHORTEST_DELAY;
        write_frame(self, (unsigned)delay);
        ticks -= delay;
    }
}

static uint64_t ticks_held(const recorder *self, sim_time now)
{
    return now / GIF_TICK > self->held_since ? now / GIF_TICK - self->held_since : 0;
}

void recorder_add(recorder *self, sim_time now, render_picture picture)
{
    const size_t size = (size_t)self->width * self->height * sizeof *self->held;
    if (!self->holding) {
        self->holding = true;
        self->held_since = now / GIF_TICK;
    } else if (memcmp(self->held, picture.pixels, size) == 0) {
        return;
    } else if (ticks_held(self, now) >= SHORTEST_DELAY) {
        write_held(self, ticks_held(self, now));
    }
    memcpy(self->held, picture.pixels, size);
}

bool recorder_finish(recorder *self, sim_time now)
{
    const uint64_t ticks = self->holding ? ticks_held(self, now) : 0;
    write_held(self, ticks < SHORTEST_DELAY ? SHORTEST_DELAY : ticks);
    check(self, EGifCloseFile(self->gif, NULL));
    const bool good = !self->failed && fflush(self->file) == 0;
    release(self);
    return good;
}
