/* Pictures in colour. They differ only in where their data is: in memory, in the queue, or behind a reader. */
#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/mask.h"
#include "glcd_colour.h"

#define MOST_READ 256U /* bytes at once, which bounds the time that a reader takes */

typedef enum { IN_MEMORY, IN_QUEUE, BEHIND_READER } origin;

/* A command is a layout followed by one of these, or by the data itself. */
typedef struct {
    COLORREF colour, background;
    GLCD_POINT at;
    uint16_t width, height;
    uint8_t type, origin;
} layout;

typedef union {
    const uint8_t *memory;
    struct {
        GLCD_READER read;
        uint32_t address;
    } reader;
} location;

_Static_assert(sizeof(layout) + GLCD_MAX_BLOCK_BYTES <= COMMAND_MAX_CONTENT, "a block fits a command");

static struct {
    layout is;
    location from;
    pixel_box box; /* to be handed over, while past_right is not 0 */
} picture;

static uint32_t bytes_in_row(uint8_t type, uint32_t width)
{
    static const uint8_t bits[] = {
        [GBITMAP_MONO] = 1, [GBITMAP_GREY4] = 4, [GBITMAP_RGB565] = 16, [GBITMAP_RGB888] = 24};
    return (width * bits[type] + 7) / 8;
}

static unsigned column_at(unsigned x)
{
    return (unsigned)((int32_t)x - picture.is.at.sX);
}

/* Reads one byte or more from the picture's row that is at `y`. */
static bool read_bytes(unsigned y, uint32_t skipped, uint8_t *bytes, size_t length)
{
    const uint32_t row = (uint32_t)((int32_t)y - picture.is.at.sY);
    const uint32_t offset = row * bytes_in_row(picture.is.type, picture.is.width) + skipped;
    if (picture.is.origin == BEHIND_READER) {
        painter_charge(1 + (unsigned)length / 32);
        link_release();
        return picture.from.reader.read(picture.from.reader.address + offset, bytes, length);
    }
    if (picture.is.origin == IN_QUEUE) {
        command_read(sizeof(layout) + (size_t)offset, bytes, length);
        return true;
    }
    const uint8_t *next = picture.from.memory + offset;
    do {
        *bytes++ = *next++;
    } while (--length != 0);
    return true;
}

static int read_mono(unsigned x, unsigned y, unsigned count, uint8_t *bits)
{
    const unsigned column = column_at(x);
    return read_bytes(y, column / 8, bits, (column % 8 + count + 7) / 8) ? (int)(column % 8) : MASK_BUSY;
}

static unsigned read_grey(unsigned x, unsigned y, unsigned count, pixel_value *pixels)
{
    uint8_t pairs[PAINTER_CHUNK / 2 + 1];
    const unsigned column = column_at(x);
    if (!read_bytes(y, column / 2, pairs, (column % 2 + count + 1) / 2)) {
        return 0;
    }
    for (unsigned nibble = column % 2; nibble < column % 2 + count; nibble++) {
        const uint8_t grey = (uint8_t)(((unsigned)pairs[nibble / 2] >> (~nibble % 2 * 4) & 0x0fU) * 17);
        *pixels++ = pixel_of(grey, grey, grey);
    }
    return count;
}

static pixel_value pixel_of_rgb565(uint8_t high, uint8_t low)
{
    const unsigned red = high & 0xf8U;
    const unsigned green = (high & 0x07U) << 5 | (low & 0xe0U) >> 3;
    const unsigned blue = (low & 0x1fU) << 3;
    return pixel_of((uint8_t)(red | red >> 5), (uint8_t)(green | green >> 6), (uint8_t)(blue | blue >> 5));
}

static unsigned read_colours(unsigned x, unsigned y, unsigned count, pixel_value *pixels)
{
    const unsigned size = (unsigned)bytes_in_row(picture.is.type, 1);
    const uint32_t skipped = (uint32_t)size * column_at(x);
    if (count > MOST_READ / size) {
        count = MOST_READ / size;
    }
    if (PIXELS_ARE_RGB565 && picture.is.type == GBITMAP_RGB565) {
        return read_bytes(y, skipped, (uint8_t *)pixels, (size_t)size * count) ? count : 0;
    }
    uint8_t bytes[MOST_READ];
    if (!read_bytes(y, skipped, bytes, (size_t)size * count)) {
        return 0;
    }
    for (const uint8_t *next = bytes; next != bytes + (size_t)size * count; next += size) {
        /* NOLINTNEXTLINE(clang-analyzer-core.*): read_bytes has filled them */
        *pixels++ = size == 2 ? pixel_of_rgb565(next[0], next[1]) : pixel_of(next[0], next[1], next[2]);
    }
    painter_charge(count / 32);
    return count;
}

static bool draw_picture(void)
{
    if (picture.is.type == GBITMAP_MONO) {
        return mask_job();
    }
    if (picture.box.past_right == 0) {
        return false;
    }
    painter_stream(&picture.box, picture.is.type == GBITMAP_GREY4 ? read_grey : read_colours);
    picture.box.past_right = 0;
    return true;
}

static bool begin(const command *self)
{
    const layout *is = &picture.is;
    command_read(0, &picture.is, sizeof(layout));
    if (is->origin != IN_QUEUE) {
        command_read(sizeof(layout), &picture.from, self->length - sizeof(layout));
    }
    return painter_clip(&picture.box, is->at.sX, is->at.sY, (int32_t)is->at.sX + is->width,
                        (int32_t)is->at.sY + is->height) &&
           (is->type != GBITMAP_MONO || mask_begin(&picture.box, read_mono, is->colour, is->background));
}

static bool step_picture(command *self)
{
    return painter_step(self, begin, draw_picture);
}

static int post(const GLCD_COLOUR_BLOCK *block, origin from, const void *rest, size_t length)
{
    static command_action action = {.step = step_picture};

    const layout is = {block->colour,   block->background, block->at,    block->usWidth,
                       block->usHeight, block->ucType,     (uint8_t)from};
    return command_post(&action, block->ucMode, &is, sizeof(is), rest, length);
}

static bool is_valid(const GLCD_COLOUR_BLOCK *block)
{
    return block != NULL && block->ucType <= GBITMAP_RGB888;
}

int fnDoLCD_colour_pic(const GLCD_COLOUR_PIC *pic)
{
    if (pic == NULL || pic->ptrPic == NULL) {
        return LCD_REFUSED_INVALID;
    }
    const GBITMAP *bitmap = pic->ptrPic;
    const GLCD_COLOUR_BLOCK block = {pic->ucMode,
                                     pic->colour,
                                     pic->background,
                                     pic->at,
                                     (uint16_t)((unsigned)bitmap->ucWidth[0] << 8 | bitmap->ucWidth[1]),
                                     (uint16_t)((unsigned)bitmap->ucHeight[0] << 8 | bitmap->ucHeight[1]),
                                     bitmap->ucType};
    const location from = {.memory = bitmap->ucData};
    return is_valid(&block) ? post(&block, IN_MEMORY, &from, sizeof(from.memory)) : LCD_REFUSED_INVALID;
}

int fnDoLCD_colour_pixels(const GLCD_COLOUR_BLOCK *block, const uint8_t *data)
{
    if (!is_valid(block) || data == NULL) {
        return LCD_REFUSED_INVALID;
    }
    const uint32_t row_bytes = bytes_in_row(block->ucType, block->usWidth);
    if (block->usHeight != 0 && row_bytes > (unsigned)GLCD_MAX_BLOCK_BYTES / block->usHeight) {
        return LCD_REFUSED_TOO_LONG;
    }
    return post(block, IN_QUEUE, data, (size_t)row_bytes * block->usHeight);
}

int fnDoLCD_colour_stored(const GLCD_COLOUR_BLOCK *block, GLCD_READER reader, uint32_t address)
{
    if (!is_valid(block) || reader == NULL) {
        return LCD_REFUSED_INVALID;
    }
    const location from = {.reader = {reader, address}};
    return post(block, BEHIND_READER, &from, sizeof(from));
}

#endif
