/* Drives an LCDTERM from your own processor, over a UART or SPI. Copy this file and lcdterm_host.c into your project:
 * they need no heap, no buffer and no C library. Each call sends one command, waits for its reply, and returns one of
 * the LCDTERM_ results. docs/lcdterm.md explains the commands. */
#ifndef LCDTERM_HOST_H
#define LCDTERM_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LCDTERM_OK 0x55
#define LCDTERM_ERROR 0xaa
#define LCDTERM_QUEUE_FULL 0xf0 /* nothing was done: call again later */
#define LCDTERM_WRONG_PARAMETER 0xfe
#define LCDTERM_NO_ANSWER (-1)

/* Fill in the first four members, and call lcdterm_open. */
typedef struct {
    void *context;
    void (*put)(void *context, uint8_t byte);
    int (*get)(void *context);              /* UART: the next byte, or -1 after a time-out. SPI: exchanges 0xff */
    void (*select)(void *context, bool on); /* SPI: chip select. Null for a UART */
    uint8_t model;                          /* 1 to 4: the 177, 280, 430 or 1010 */
    uint8_t coordinate_bytes;
    uint16_t width, height; /* in orientation 1 */
} lcdterm;

typedef uint32_t lcdterm_colour;
#define LCDTERM_RGBA(r, g, b, alpha)                                                                                   \
    ((uint32_t)(r) << 24 | (uint32_t)(g) << 16 | (uint32_t)(b) << 8 | (uint32_t)(alpha))
#define LCDTERM_RGB(r, g, b) LCDTERM_RGBA(r, g, b, 255)

typedef struct {
    uint16_t x, y;
} lcdterm_point;

/* Inclusive. */
typedef struct {
    uint16_t left, top, right, bottom;
} lcdterm_box;

typedef struct {
    uint16_t x; /* pixels from the graph's left edge */
    int32_t y;  /* in its units */
} lcdterm_sample;

/* Asks the terminal for the remaining members. */
int lcdterm_open(lcdterm *self);

int lcdterm_reset(const lcdterm *self);
int lcdterm_backlight(const lcdterm *self, uint8_t percent);
int lcdterm_sleep(const lcdterm *self, uint8_t mode);
int lcdterm_splash(const lcdterm *self, bool shown);
int lcdterm_orientation(const lcdterm *self, uint8_t orientation);
int lcdterm_invert(const lcdterm *self, bool inverted);
int lcdterm_clear(const lcdterm *self);
int lcdterm_background(const lcdterm *self, lcdterm_colour colour);
int lcdterm_foreground(const lcdterm *self, lcdterm_colour colour);

int lcdterm_set_cursor(const lcdterm *self, lcdterm_point at);
int lcdterm_get_cursor(const lcdterm *self, lcdterm_point *at);
int lcdterm_font(const lcdterm *self, uint16_t number);
int lcdterm_spacing(const lcdterm *self, uint8_t pixels);
int lcdterm_text(const lcdterm *self, const char *text); /* Latin-1, up to 256 characters */
int lcdterm_centred_text(const lcdterm *self, lcdterm_box area, const char *text);
int lcdterm_signed(const lcdterm *self, int32_t value, uint8_t base);
int lcdterm_unsigned(const lcdterm *self, uint32_t value, uint8_t base);
int lcdterm_float(const lcdterm *self, float value);

int lcdterm_line(const lcdterm *self, lcdterm_colour colour, lcdterm_point start, lcdterm_point finish);
int lcdterm_circle(const lcdterm *self, lcdterm_colour colour, lcdterm_point centre, uint16_t radius);
int lcdterm_rectangle(const lcdterm *self, lcdterm_colour colour, lcdterm_box area, bool filled);
int lcdterm_triangle(const lcdterm *self, lcdterm_colour colour, const lcdterm_point corners[3]);

int lcdterm_menu_box(const lcdterm *self, lcdterm_box area, uint8_t tag, lcdterm_colour ink, lcdterm_colour face,
                     const char *text);
int lcdterm_touch_tag(const lcdterm *self, lcdterm_box area, uint8_t tag);

/* The last `count` (up to 7), oldest first, and then zeros. They stay until lcdterm_forget_input. */
int lcdterm_get_buttons(const lcdterm *self, uint8_t *buttons, uint8_t count);
int lcdterm_get_tags(const lcdterm *self, uint8_t *tags, uint8_t count);
int lcdterm_get_touches(const lcdterm *self, lcdterm_point *touches, uint8_t count);
int lcdterm_forget_input(const lcdterm *self);

int lcdterm_graph(const lcdterm *self, uint8_t graph, lcdterm_box area, uint8_t tag, lcdterm_colour axes, int32_t low,
                  int32_t high, const char *title);
int lcdterm_graph_clear(const lcdterm *self, uint8_t graph);

/* Values go in as few bytes as hold them all: up to 253 of any size, 507 of 16 bits or 1015 of 8. */
int lcdterm_graph_data(const lcdterm *self, uint8_t graph, lcdterm_colour colour, const int32_t *values,
                       uint16_t count);

/* A shape is 'C', 'S', 'T' or 'X'. A spline has up to 169 samples. */
int lcdterm_graph_point(const lcdterm *self, uint8_t graph, lcdterm_colour colour, char shape, uint8_t size,
                        lcdterm_sample at);
int lcdterm_graph_spline(const lcdterm *self, uint8_t graph, lcdterm_colour colour, char shape, uint8_t size,
                         const lcdterm_sample *samples, uint16_t count);

/* `labels` has two characters for each bar. The thresholds are tenths of `high`. */
int lcdterm_bars(const lcdterm *self, const char *title, int32_t high, const char *units, uint8_t yellow_from,
                 uint8_t red_from, const char *labels);
int lcdterm_bars_update(const lcdterm *self, const int32_t *values, uint8_t count);

int lcdterm_image(const lcdterm *self, uint8_t number);
int lcdterm_store_image(const lcdterm *self, const char *name, uint16_t width, uint16_t height, const uint16_t *rgb565);
int lcdterm_erase_images(const lcdterm *self);

/* Any other command. `data_length` bytes follow LCDTERM_OK in its reply. */
int lcdterm_command(const lcdterm *self, const uint8_t *frame, size_t length, uint8_t *data, size_t data_length);

#endif
