/* Internal: what the grey and colour drivers share: the form of a pixel, and where a turned picture lies in RAM. */
#ifndef UPANEL_PIXELS_H
#define UPANEL_PIXELS_H

#include "buses/link.h"
#include "controllers/luma.h"
#include "controllers/modules.h"
#include "glcd.h"

#define PIXELS_ARE_RGB565 (PANEL_PIXELS == PANEL_PIXELS_RGB565)

/* Whether the chip takes the bytes of an RGB565 picture. */
#define PIXELS_GO_AS_THEY_ARE                                                                                          \
    (PIXELS_ARE_RGB565 && PANEL_WRITES_PER_PAIR == 2 * LINK_WRITES_PER_PIXEL && !PIXELS_ARE_EXCHANGED)

/* Whether the driver exchanges red and blue, for want of a bit in the chip. */
#ifdef PANEL_LACKS_BGR
#define PIXELS_ARE_EXCHANGED (PANEL_BGR != 0)
#else
#define PIXELS_ARE_EXCHANGED 0
#endif

#if PANEL_IS_GREY
typedef uint8_t pixel_value; /* a level, 0 to 15; for the driver, two of them */

static inline pixel_value pixel_of(uint8_t red, uint8_t green, uint8_t blue)
{
    return (pixel_value)(LUMA(red, green, blue) >> 4);
}
#elif PIXELS_ARE_RGB565
typedef struct { /* as on the wire, so that a row needs no second pass */
    _Alignas(uint16_t) uint8_t high;
    uint8_t low;
} pixel_value;

static inline pixel_value pixel_of(uint8_t red, uint8_t green, uint8_t blue)
{
    return (pixel_value){(uint8_t)((red & 0xf8U) | green >> 5), (uint8_t)((green & 0x1cU) << 3 | blue >> 3)};
}
#else
typedef uint32_t pixel_value; /* 0xTTRRGGBB, where TT is 255 less the alpha */

static inline pixel_value pixel_of(uint8_t red, uint8_t green, uint8_t blue)
{
    return (uint32_t)red << 16 | (uint32_t)green << 8 | blue;
}
#endif

static inline pixel_value pixel_of_colour(COLORREF colour)
{
    const pixel_value opaque = pixel_of((uint8_t)colour, (uint8_t)(colour >> 8), (uint8_t)(colour >> 16));
#if PANEL_IS_FRAME_BUFFER
    return opaque | (colour & UINT32_C(0xff000000));
#else
    return opaque;
#endif
}

typedef struct {
    uint16_t left, top, past_right, past_bottom;
} pixel_box;

static inline uint32_t pixels_in_box(const pixel_box *box)
{
    return (uint32_t)(box->past_right - box->left) * (uint32_t)(box->past_bottom - box->top);
}

/* Each call finds the link idle, but that a write from a store may follow its window at once. */
typedef struct {
    /* Makes the next pixels fill the box, row by row. The box is within the turned picture, is not empty, and is always
     * filled to its end. (A grey panel's is on the upright glass, and counts bytes across.) */
    void (*window)(const pixel_box *box);

    /* Writes one pixel or more. They start a block of pixel_blocks.h, which it may spoil. */
    void (*write)(pixel_value *pixels, unsigned count);

    /* How many of `room` pixels the next write can take; at least one. Null for all of them. */
    unsigned (*limit)(unsigned room);

    /* Paints a whole box in one colour, with the link quiet. True if it has left nothing with the link or to `work`.
     * Null on a grey panel. */
    bool (*fill)(const pixel_box *box, pixel_value pixel);

    /* Does a piece of some long job that a fill or a setting began. False when there is none. May be null. */
    bool (*work)(void);
} controller_pixels;

#define PIXELS_SETTINGS (CONTROLLER_HAS(LCD_SET_INVERSE) | CONTROLLER_HAS(LCD_SET_ROTATION))

/* Takes note of the rotation, and returns whether the chip is to invert. */
bool pixels_apply(const uint8_t *settings);

/* Quarter turns of the picture on the glass, and its size that way round. */
extern uint8_t pixels_rotation; /* for these alone */

static inline uint8_t pixels_turns(void)
{
    return (uint8_t)((pixels_rotation + (unsigned)PANEL_ROTATION) % 4);
}

static inline uint16_t pixels_width(void)
{
    return (uint16_t)(PANEL_WIDTH + pixels_turns() % 2 * (PANEL_HEIGHT - PANEL_WIDTH));
}

static inline uint16_t pixels_height(void)
{
    return (uint16_t)(PANEL_WIDTH + PANEL_HEIGHT - pixels_width());
}

/* How to scan RAM for the turned picture: whether to exchange the axes, and which of the glass's own to reverse. */
typedef struct {
    bool exchange, reverse_x, reverse_y;
} pixel_scan;

pixel_scan pixels_scan(void);

/* That as the MY, MX and MV bits that several chips share, from their value for the upright picture. */
uint8_t pixels_scan_bits(uint8_t upright);

/* Where the picture's top left is in the addresses of a chip that is scanning so. */
typedef struct {
    int x, y;
} pixel_place;

pixel_place pixels_origin(void);

/* For a chip that cannot scan so: a pixel's place in RAM. */
pixel_place pixels_place(int x, int y);

/* Sends a few bytes at once where the link allows, and otherwise queues them one by one. */
void pixels_put(bool is_data, const uint8_t *bytes, unsigned length);

#endif
