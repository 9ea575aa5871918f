/* The memory of a colour controller: a window filled pixel by pixel, and scanned out line by line. Internal. */
#ifndef UPANEL_SIM_PIXEL_RAM_H
#define UPANEL_SIM_PIXEL_RAM_H

#include "models/chip.h"

#define PIXEL_RAM_RULES "window-order outside-ram "

#define PIXEL_RAM_MAX_WIDTH 320
#define PIXEL_RAM_MAX_HEIGHT 480
#define PIXEL_RAM_DARK_LINE (-1)

/* The bits of MADCTL, which the other controllers copy or translate into. */
enum {
    SCAN_MIRROR_ROWS = 0x80,
    SCAN_MIRROR_COLUMNS = 0x40,
    SCAN_EXCHANGE = 0x20,
    SCAN_BOTTOM_UP = 0x10,
    SCAN_BGR = 0x08,
};

/* How the glass is bonded to the chip. */
typedef struct {
    uint16_t ram_width, ram_height;
    uint8_t upright;    /* the scan bits that give an upright picture in true colours */
    uint16_t left, top; /* the address of the top left dot under those bits */
    bool inverted;      /* the glass shows true colours only with inversion on */
} pixel_wiring;

typedef struct {
    uint16_t start, end; /* inclusive */
} pixel_span;

typedef struct {
    uint8_t scan;
    pixel_span columns, rows;
    uint16_t x, y;
    bool rows_first;                   /* y advances before x */
    bool stop_at_end;                  /* the window does not wrap */
    bool x_counts_down, y_counts_down; /* still from the window's start, which then wraps to its end */
    bool stopped, outside_reported;
} pixel_access;

typedef struct {
    uint8_t outputs; /* SCAN_MIRROR_* and SCAN_BGR, acting on the chip's outputs and so on the whole picture at once */
    bool inverted, idle, partial, scrolling;
    bool polarity_flipped;    /* inverts again, apart from the inversion command */
    pixel_span partial_lines; /* wraps round when start exceeds end */
    uint16_t scroll_top, scroll_height, scroll_start;
} pixel_view;

typedef struct {
    pixel_wiring wiring;
    pixel_access access;
    pixel_view view;
    uint32_t colours[PIXEL_RAM_MAX_WIDTH * PIXEL_RAM_MAX_HEIGHT]; /* 0xRRGGBB, in the order sent */
    sim_time written_at[PIXEL_RAM_MAX_WIDTH * PIXEL_RAM_MAX_HEIGHT];
} pixel_ram;

/* A full window and a plain view. The contents stay. */
void pixel_ram_reset(pixel_ram *self, uint8_t scan);

void pixel_ram_fill_with_noise(panel *owner, pixel_ram *self);

/* Puts the pointer at the window's start, and reports a window that starts past its end. */
void pixel_ram_rewind(panel *owner, pixel_ram *self);

/* Both advance the pointer. Outside the memory nothing is stored, and black is read. */
void pixel_ram_write(panel *owner, pixel_ram *self, uint32_t colour);
uint32_t pixel_ram_read(pixel_ram *self);

/* For each of the chip's line outputs, the memory row that it shows, or PIXEL_RAM_DARK_LINE. */
void pixel_ram_map_lines(const pixel_ram *self, int16_t rows[PIXEL_RAM_MAX_HEIGHT]);
void pixel_ram_render(panel *owner, const pixel_ram *self, const int16_t rows[PIXEL_RAM_MAX_HEIGHT]);

/* Both of those. */
void pixel_ram_paint(panel *owner, const pixel_ram *self);

static inline uint32_t pixel_from_444(uint32_t bits)
{
    return ((bits & 0xf00U) << 8 | (bits & 0xf0U) << 4 | (bits & 0xfU)) * 17U;
}

static inline uint32_t pixel_from_565(uint32_t bits)
{
    const uint32_t top = (bits & 0xf800U) << 8 | (bits & 0x7e0U) << 5 | (bits & 0x1fU) << 3;
    return top | (top >> 5 & 0x070007U) | (top >> 6 & 0x000300U);
}

/* Three bytes, each with its six bits at the top. */
static inline uint32_t pixel_from_666(uint32_t bytes)
{
    return (bytes & 0xfcfcfcU) | (bytes >> 6 & 0x030303U);
}

static inline uint32_t pixel_from_111(uint32_t bits)
{
    return ((bits & 4U) << 14 | (bits & 2U) << 7 | (bits & 1U)) * 0xffU;
}

static inline uint32_t pixel_from_332(uint32_t bits)
{
    return ((bits >> 5 & 7U) * 73U >> 1) << 16 | ((bits >> 2 & 7U) * 73U >> 1) << 8 | (bits & 3U) * 85U;
}

#endif
