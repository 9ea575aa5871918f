#include "lcdterm_host.h"

#define BUSY 0xa5
#define MOST_POLLS 2000000UL /* of an SPI terminal that stays busy: 16 s at 1 MHz */
#define NAME_BYTES 15
#define MOST_RECALLED 7

static void put(const lcdterm *self, uint32_t value, unsigned length)
{
    while (length-- != 0) {
        self->put(self->context, (uint8_t)(value >> 8 * length));
    }
}

static void begin(const lcdterm *self, uint8_t opcode)
{
    if (self->select != NULL) {
        self->select(self->context, true);
    }
    put(self, opcode, 1);
}

/* One that is too large for a byte stays off the screen, and does not wrap onto it. */
static void put_coordinate(const lcdterm *self, uint16_t value)
{
    put(self, self->coordinate_bytes == 1 && value > UINT8_MAX ? UINT8_MAX : value, self->coordinate_bytes);
}

static void put_point(const lcdterm *self, lcdterm_point at)
{
    put_coordinate(self, at.x);
    put_coordinate(self, at.y);
}

static void put_box(const lcdterm *self, lcdterm_box area)
{
    put_point(self, (lcdterm_point){area.left, area.top});
    put_point(self, (lcdterm_point){area.right, area.bottom});
}

static void put_text(const lcdterm *self, const char *text)
{
    do {
        put(self, (uint8_t)*text, 1);
    } while (*text++ != '\0');
}

static void put_sample(const lcdterm *self, lcdterm_sample at)
{
    put(self, at.x, 2);
    put(self, (uint32_t)at.y, 4);
}

static void put_marker(const lcdterm *self, char shape, uint8_t size, lcdterm_colour colour)
{
    put(self, (uint8_t)shape, 1);
    put(self, size, 1);
    put(self, colour, 4);
}

/* The type that holds them all: 0, 1 or 2. */
static unsigned type_for(const int32_t *values, uint16_t count, bool is_signed)
{
    unsigned type = 0;
    for (uint16_t index = 0; index < count; index++) {
        while (type < 2 && (uint32_t)values[index] + (is_signed ? UINT32_C(0x80) << 8 * type : 0) >= UINT32_C(0x100)
                                                                                                         << 8 * type) {
            type++;
        }
    }
    return type;
}

static void put_values(const lcdterm *self, const int32_t *values, uint16_t count, unsigned type)
{
    for (uint16_t index = 0; index < count; index++) {
        put(self, (uint32_t)values[index], 1U << type);
    }
}

static int end_with_data(const lcdterm *self, uint8_t *data, size_t length)
{
    int status = BUSY;
    for (uint32_t polls = 0; status == BUSY && polls < MOST_POLLS; polls++) {
        status = self->get(self->context);
    }
    for (size_t index = 0; status == LCDTERM_OK && index < length; index++) {
        const int byte = self->get(self->context);
        data[index] = (uint8_t)byte;
        status = byte < 0 ? LCDTERM_NO_ANSWER : status;
    }
    if (self->select != NULL) {
        self->select(self->context, false);
    }
    const bool known = status == LCDTERM_OK || status == LCDTERM_ERROR || status == LCDTERM_QUEUE_FULL ||
                       status == LCDTERM_WRONG_PARAMETER;
    return known ? status : LCDTERM_NO_ANSWER;
}

static int end(const lcdterm *self)
{
    return end_with_data(self, NULL, 0);
}

static int simple(const lcdterm *self, uint8_t opcode, uint32_t value, unsigned length)
{
    begin(self, opcode);
    put(self, value, length);
    return end(self);
}

static lcdterm_point point_at(const uint8_t *bytes, unsigned coordinate_bytes)
{
    if (coordinate_bytes == 1) {
        return (lcdterm_point){bytes[0], bytes[1]};
    }
    return (lcdterm_point){(uint16_t)((unsigned)bytes[0] << 8 | bytes[1]),
                           (uint16_t)((unsigned)bytes[2] << 8 | bytes[3])};
}

int lcdterm_command(const lcdterm *self, const uint8_t *frame, size_t length, uint8_t *data, size_t data_length)
{
    begin(self, frame[0]);
    for (size_t index = 1; index < length; index++) {
        put(self, frame[index], 1);
    }
    return end_with_data(self, data, data_length);
}

int lcdterm_open(lcdterm *self)
{
    uint8_t data[16];
    int status = lcdterm_command(self, (const uint8_t[]){0x14}, 1, data, 6);
    if (status == LCDTERM_OK) {
        self->model = data[0];
        status = lcdterm_command(self, (const uint8_t[]){0x4b, 0, 0}, 3, data, sizeof(data));
    }
    if (status == LCDTERM_OK) {
        const lcdterm_point size = point_at(data + 2, 2);
        self->coordinate_bytes = data[1] == 1 ? 1 : 2;
        self->width = size.x;
        self->height = size.y;
    }
    return status;
}

static int put_number(const lcdterm *self, uint32_t value, char type, uint8_t base)
{
    begin(self, 0x74);
    put(self, value, 4);
    put(self, (uint8_t)type, 1);
    put(self, base, 1);
    return end(self);
}

/* `data` gets the count, and then the entries. */
static int recall(const lcdterm *self, uint8_t opcode, uint8_t count, uint8_t *data, unsigned entry_bytes)
{
    if (count > MOST_RECALLED) {
        return LCDTERM_WRONG_PARAMETER;
    }
    return lcdterm_command(self, (const uint8_t[]){opcode, count}, 2, data, 1 + (size_t)count * entry_bytes);
}

static int recall_bytes(const lcdterm *self, uint8_t opcode, uint8_t *entries, uint8_t count)
{
    uint8_t data[1 + MOST_RECALLED] = {0};
    const int status = recall(self, opcode, count, data, 1);
    for (unsigned index = 0; status == LCDTERM_OK && index < count; index++) {
        entries[index] = data[1 + index];
    }
    return status;
}

int lcdterm_reset(const lcdterm *self)
{
    return simple(self, 0x15, 0, 0);
}

int lcdterm_backlight(const lcdterm *self, uint8_t percent)
{
    return simple(self, 0x16, percent, 1);
}

int lcdterm_sleep(const lcdterm *self, uint8_t mode)
{
    return simple(self, 0x17, mode, 1);
}

int lcdterm_splash(const lcdterm *self, bool shown)
{
    return simple(self, 0x18, shown, 1);
}

int lcdterm_orientation(const lcdterm *self, uint8_t orientation)
{
    return simple(self, 0x34, orientation, 1);
}

int lcdterm_invert(const lcdterm *self, bool inverted)
{
    return simple(self, 0x52, inverted, 1);
}

int lcdterm_clear(const lcdterm *self)
{
    return simple(self, 0x25, 0, 0);
}

int lcdterm_background(const lcdterm *self, lcdterm_colour colour)
{
    return simple(self, 0x50, colour, 4);
}

int lcdterm_foreground(const lcdterm *self, lcdterm_colour colour)
{
    return simple(self, 0x51, colour, 4);
}

int lcdterm_set_cursor(const lcdterm *self, lcdterm_point at)
{
    begin(self, 0x30);
    put_point(self, at);
    return end(self);
}

int lcdterm_get_cursor(const lcdterm *self, lcdterm_point *at)
{
    uint8_t data[4] = {0};
    const int status = lcdterm_command(self, (const uint8_t[]){0x31}, 1, data, 2 * (size_t)self->coordinate_bytes);
    *at = point_at(data, self->coordinate_bytes);
    return status;
}

int lcdterm_font(const lcdterm *self, uint16_t number)
{
    return simple(self, 0x44, number, 2);
}

int lcdterm_spacing(const lcdterm *self, uint8_t pixels)
{
    return simple(self, 0x76, pixels, 1);
}

int lcdterm_text(const lcdterm *self, const char *text)
{
    begin(self, 0x73);
    put_text(self, text);
    return end(self);
}

int lcdterm_centred_text(const lcdterm *self, lcdterm_box area, const char *text)
{
    begin(self, 0x7e);
    put_box(self, area);
    put_text(self, text);
    return end(self);
}

int lcdterm_signed(const lcdterm *self, int32_t value, uint8_t base)
{
    return put_number(self, (uint32_t)value, 'S', base);
}

int lcdterm_unsigned(const lcdterm *self, uint32_t value, uint8_t base)
{
    return put_number(self, value, 'U', base);
}

int lcdterm_float(const lcdterm *self, float value)
{
    const union {
        float value;
        uint32_t bits;
    } single = {value};
    return put_number(self, single.bits, 'F', 10);
}

int lcdterm_line(const lcdterm *self, lcdterm_colour colour, lcdterm_point start, lcdterm_point finish)
{
    begin(self, 0x90);
    put(self, colour, 4);
    put_point(self, start);
    put_point(self, finish);
    return end(self);
}

int lcdterm_circle(const lcdterm *self, lcdterm_colour colour, lcdterm_point centre, uint16_t radius)
{
    begin(self, 0x91);
    put(self, colour, 4);
    put_point(self, centre);
    put_coordinate(self, radius);
    return end(self);
}

int lcdterm_rectangle(const lcdterm *self, lcdterm_colour colour, lcdterm_box area, bool filled)
{
    begin(self, filled ? 0x92 : 0x93);
    put(self, colour, 4);
    put_box(self, area);
    return end(self);
}

int lcdterm_triangle(const lcdterm *self, lcdterm_colour colour, const lcdterm_point corners[3])
{
    begin(self, 0x94);
    put(self, colour, 4);
    for (unsigned index = 0; index < 3; index++) {
        put_point(self, corners[index]);
    }
    return end(self);
}

int lcdterm_menu_box(const lcdterm *self, lcdterm_box area, uint8_t tag, lcdterm_colour ink, lcdterm_colour face,
                     const char *text)
{
    begin(self, 0x77);
    put_box(self, area);
    put(self, tag, 1);
    put(self, ink, 4);
    put(self, face, 4);
    put_text(self, text);
    return end(self);
}

int lcdterm_touch_tag(const lcdterm *self, lcdterm_box area, uint8_t tag)
{
    begin(self, 0x65);
    put_box(self, area);
    put(self, tag, 1);
    return end(self);
}

int lcdterm_get_buttons(const lcdterm *self, uint8_t *buttons, uint8_t count)
{
    return recall_bytes(self, 0x61, buttons, count);
}

int lcdterm_get_tags(const lcdterm *self, uint8_t *tags, uint8_t count)
{
    return recall_bytes(self, 0x64, tags, count);
}

int lcdterm_get_touches(const lcdterm *self, lcdterm_point *touches, uint8_t count)
{
    uint8_t data[1 + 4 * MOST_RECALLED] = {0};
    const int status = recall(self, 0x63, count, data, 2U * self->coordinate_bytes);
    for (size_t index = 0; status == LCDTERM_OK && index < count; index++) {
        touches[index] = point_at(data + 1 + index * 2 * self->coordinate_bytes, self->coordinate_bytes);
    }
    return status;
}

int lcdterm_forget_input(const lcdterm *self)
{
    return simple(self, 0x60, 0, 0);
}

int lcdterm_graph(const lcdterm *self, uint8_t graph, lcdterm_box area, uint8_t tag, lcdterm_colour axes, int32_t low,
                  int32_t high, const char *title)
{
    begin(self, 0x78);
    put(self, graph, 1);
    put_box(self, area);
    put(self, tag, 1);
    put(self, axes, 4);
    put(self, (uint32_t)high, 4);
    put(self, (uint32_t)low, 4);
    put_text(self, title);
    return end(self);
}

int lcdterm_graph_clear(const lcdterm *self, uint8_t graph)
{
    return simple(self, 0x7a, graph, 1);
}

int lcdterm_graph_data(const lcdterm *self, uint8_t graph, lcdterm_colour colour, const int32_t *values, uint16_t count)
{
    const unsigned type = type_for(values, count, true);
    begin(self, 0x79);
    put(self, graph, 1);
    put(self, colour, 4);
    put(self, type, 1);
    put(self, count, 2);
    put_values(self, values, count, type);
    return end(self);
}

int lcdterm_graph_point(const lcdterm *self, uint8_t graph, lcdterm_colour colour, char shape, uint8_t size,
                        lcdterm_sample at)
{
    begin(self, 0x7d);
    put(self, graph, 1);
    put_sample(self, at);
    put_marker(self, shape, size, colour);
    return end(self);
}

int lcdterm_graph_spline(const lcdterm *self, uint8_t graph, lcdterm_colour colour, char shape, uint8_t size,
                         const lcdterm_sample *samples, uint16_t count)
{
    begin(self, 0x7f);
    put(self, graph, 1);
    put_marker(self, shape, size, colour);
    put(self, count, 2);
    for (uint16_t index = 0; index < count; index++) {
        put_sample(self, samples[index]);
    }
    return end(self);
}

int lcdterm_bars(const lcdterm *self, const char *title, int32_t high, const char *units, uint8_t yellow_from,
                 uint8_t red_from, const char *labels)
{
    size_t count = 0;
    while (count < UINT8_MAX && labels[2 * count] != '\0' && labels[2 * count + 1] != '\0') {
        count++;
    }
    begin(self, 0x7b);
    put_text(self, title);
    put(self, (uint32_t)high, 4);
    put_text(self, units);
    put(self, yellow_from, 1);
    put(self, red_from, 1);
    put(self, (uint32_t)count, 1);
    for (size_t index = 0; index < 2 * count; index++) {
        put(self, (uint8_t)labels[index], 1);
    }
    return end(self);
}

int lcdterm_bars_update(const lcdterm *self, const int32_t *values, uint8_t count)
{
    const unsigned type = type_for(values, count, false);
    begin(self, 0x7c);
    put(self, type, 1);
    put_values(self, values, count, type);
    return end(self);
}

int lcdterm_image(const lcdterm *self, uint8_t number)
{
    return simple(self, 0x80, number, 1);
}

int lcdterm_store_image(const lcdterm *self, const char *name, uint16_t width, uint16_t height, const uint16_t *rgb565)
{
    const uint32_t area = (uint32_t)width * height;
    begin(self, 0x81);
    for (unsigned index = 0; index < NAME_BYTES; index++) {
        put(self, *name != '\0' ? (uint8_t)*name++ : ' ', 1);
    }
    put(self, 2 * area, 4);
    put(self, width, 4);
    put(self, height, 4);
    for (uint32_t index = 0; index < area; index++) {
        put(self, rgb565[index], 2);
    }
    return end(self);
}

int lcdterm_erase_images(const lcdterm *self)
{
    return simple(self, 0x83, 0xc8a9U, 2);
}
