/* Pictures in colour. They differ only in where their data is: in memory, in the queue, or behind a reader. */
#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "bmp/bitmap_size.h"
#include "colour/mask.h"
#include "colour/rgb565.h"
#include "glcd_colour.h"

#define MOST_READ 256U      /* bytes at once, which bounds the time that a reader takes */
#define MOST_CONVERTED 192U /* of them where they wait on the stack */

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

/* Where a byte of the picture's row that is at `y` lies in its data. */
static uint32_t offset_of(unsigned y, uint32_t skipped)
{
    return (uint32_t)((int32_t)y - picture.is.at.sY) * bytes_in_row(picture.is.type, picture.is.width) + skipped;
}

/* Finds one byte or more of that row: where they lie in memory, or else read into `room`. Null if it cannot yet. */
static const uint8_t *find_bytes(unsigned y, uint32_t skipped, uint8_t *room, size_t length)
{
    const uint32_t offset = offset_of(y, skipped);
    if (picture.is.origin == IN_MEMORY) {
        return picture.from.memory + offset;
    }
    if (picture.is.origin == IN_QUEUE) {
        command_read(sizeof(layout) + (size_t)offset, room, length);
        return room;
    }
    if (!painter_free_bus()) {
        return NULL;
    }
    painter_charge(1 + (unsigned)length / 24);
    return picture.from.reader.read(picture.from.reader.address + offset, room, length) ? room : NULL;
}

static bool read_bytes(unsigned y, uint32_t skipped, uint8_t *bytes, size_t length)
{
    const uint8_t *next = find_bytes(y, skipped, bytes, length);
    if (next != NULL && next != bytes) {
        do {
            *bytes++ = *next++;
        } while (--length != 0);
    }
    return next != NULL;
}

static int read_mono(unsigned x, unsigned y, unsigned count, uint8_t *bits)
{
    const unsigned column = column_at(x);
    return read_bytes(y, column / 8, bits, (column % 8 + count + 7) / 8) ? (int)(column % 8) : MASK_BUSY;
}

static unsigned read_grey(unsigned x, unsigned y, unsigned count, pixel_value *pixels)
{
    uint8_t room[PAINTER_CHUNK / 2 + 1];
    const unsigned column = column_at(x);
    const uint8_t *pairs = find_bytes(y, column / 2, room, (column % 2 + count + 1) / 2);
    if (pairs == NULL) {
        return 0;
    }
    for (unsigned nibble = column % 2; nibble < column % 2 + count; nibble++) {
        const uint8_t grey = (uint8_t)(((unsigned)pairs[nibble / 2] >> (~nibble % 2 * 4) & 0x0fU) * 17);
        *pixels++ = pixel_of(grey, grey, grey);
    }
    painter_charge(count / 48);
    return count;
}

static unsigned read_unconverted(unsigned x, unsigned y, unsigned count, pixel_value *pixels)
{
    if (count > MOST_READ / 2) {
        count = MOST_READ / 2;
    }
    return read_bytes(y, UINT32_C(2) * column_at(x), (uint8_t *)pixels, (size_t)2 * count) ? count : 0;
}

static unsigned read_colours(unsigned x, unsigned y, unsigned count, pixel_value *pixels)
{
    uint8_t room[MOST_CONVERTED];
    const unsigned size = (unsigned)bytes_in_row(picture.is.type, 1);
    if (picture.is.origin != IN_MEMORY && count > MOST_CONVERTED / size) {
        count = MOST_CONVERTED / size;
    }
    const uint8_t *next = find_bytes(y, (uint32_t)size * column_at(x), room, (size_t)size * count);
    if (next == NULL) {
        return 0;
    }
    for (const pixel_value *past = pixels + count; pixels != past; next += size) {
        /* NOLINTNEXTLINE(clang-analyzer-core.*): find_bytes has filled them */
        *pixels++ = !PIXELS_ARE_RGB565 && size == 2 ? pixel_of_colour(colour_of_rgb565(next[0], next[1]))
                                                    : pixel_of(next[0], next[1], next[2]);
    }
    painter_charge(count / 32);
    return count;
}

static bool draw_picture(void)
{
    const layout *is = &picture.is;
    pixel_box *box = &picture.box;
    if (is->type == GBITMAP_MONO) {
        return mask_job();
    }
    if (box->past_right == 0) {
        return false;
    }
    if (!PIXELS_ARE_RGB565 || is->type != GBITMAP_RGB565) {
        painter_stream(box, is->type == GBITMAP_GREY4 ? read_grey : read_colours);
    } else if (is->origin != IN_MEMORY ||
               !painter_send_in_place(box,
                                      picture.from.memory + offset_of(box->top, UINT32_C(2) * column_at(box->left)),
                                      UINT32_C(2) * is->width)) {
        painter_stream(box, read_unconverted);
    }
    box->past_right = 0;
    return true;
}

static bool begin(const command *self)
{
    const layout *is = &picture.is;
    command_read(0, &picture.is, sizeof(layout));
    if (is->origin != IN_QUEUE) {
        command_read(sizeof(layout), &picture.from, self->length - sizeof(layout));
    }
    if (!painter_clip(&picture.box, is->at.sX, is->at.sY, (int32_t)is->at.sX + is->width,
                      (int32_t)is->at.sY + is->height)) {
        return false;
    }
    if (is->type == GBITMAP_MONO) {
        if (!mask_choose(read_mono, is->colour, is->background)) {
            return false;
        }
        mask_begin(&picture.box);
    }
    if (is->origin == BEHIND_READER) {
        painter_expect_reader();
    }
    return true;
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
    const GLCD_COLOUR_BLOCK block = {pic->ucMode,          pic->colour,           pic->background, pic->at,
                                     bitmap_width(bitmap), bitmap_height(bitmap), bitmap->ucType};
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
