/* Pictures in views. A row is read as units: a pixel, or a byte where that holds several. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "bmp/bitmap_size.h"
#include "colour/rgb565.h"
#include "view/canvas.h"

#define PIXEL_COST 56U /* instructions */
#define PACKET_COST 16U
#define PACKET_REPEATS 0x80U
#define ROW_OFFSET_BYTES 3U

/* The item's detail is the picture's type. */
typedef struct {
    uint8_t address[8]; /* of its data: a pointer, in the room that the PC needs for one */
    int16_t x, y;
    uint16_t width, height;
} picture;

typedef union {
    const uint8_t *data;
    uint8_t bytes[sizeof(((picture *)NULL)->address)];
} address;

static const struct {
    uint8_t size;  /* of a unit, in bytes */
    uint8_t shift; /* from a column to its unit */
} units[] = {[GBITMAP_MONO] = {1, 3},   [GBITMAP_GREY4] = {1, 1},  [GBITMAP_RGB565] = {2, 0},
             [GBITMAP_RGB888] = {3, 0}, [GBITMAP_ALPHA4] = {1, 1}, [GBITMAP_RGB565_ALPHA] = {3, 0}};

/* A plain row is read as one endless packet. */
typedef struct {
    const uint8_t *unit;
    uint32_t left; /* units in the packet, from that one on */
    uint8_t size;
    bool repeats;
} row_reader;

static unsigned layout_of(unsigned type)
{
    return type & ~(unsigned)GBITMAP_RUN_LENGTH;
}

static void skip_units(row_reader *row, uint32_t count)
{
    while (count >= row->left) {
        count -= row->left;
        row->unit += (size_t)(row->repeats ? 1 : row->left) * row->size;
        row->repeats = (*row->unit & PACKET_REPEATS) != 0;
        row->left = (*row->unit++ & ~PACKET_REPEATS) + 1U;
        (void)view_spend(PACKET_COST);
    }
    row->left -= count;
    row->unit += row->repeats ? 0 : (size_t)count * row->size;
}

static row_reader open_row(const picture *pic, unsigned type, uint32_t row)
{
    address at;
    for (size_t index = 0; index < sizeof(at.bytes); index++) {
        at.bytes[index] = pic->address[index];
    }
    const uint8_t size = units[layout_of(type)].size;
    if (type == layout_of(type)) {
        const uint32_t row_units = ((pic->width - UINT32_C(1)) >> units[type].shift) + 1;
        return (row_reader){at.data + (size_t)row * row_units * size, UINT32_MAX, size, false};
    }
    const uint8_t *entry = at.data + (size_t)row * ROW_OFFSET_BYTES;
    const uint32_t offset = (uint32_t)entry[0] << 16 | (uint32_t)entry[1] << 8 | entry[2];
    return (row_reader){at.data + (size_t)pic->height * ROW_OFFSET_BYTES + offset, 0, size, false};
}

static void paint_pixel(canvas_pixel *pixel, const view_item *item, const uint8_t *unit, uint32_t column)
{
    const unsigned level = ((unsigned)*unit >> (column % 2 != 0 ? 0 : 4) & 0x0fU) * 17;
    COLORREF colour = item->colour;
    unsigned alpha = canvas_alpha_of(colour);
    switch (layout_of(item->detail)) {
    case GBITMAP_MONO:
        alpha = (*unit & 0x80U >> column % 8) != 0 ? alpha : 0;
        break;
    case GBITMAP_ALPHA4:
        alpha = canvas_covered(alpha, level);
        break;
    case GBITMAP_GREY4:
        colour = RGB(level, level, level);
        break;
    case GBITMAP_RGB888:
        colour = RGB(unit[0], unit[1], unit[2]);
        break;
    default:
        colour = colour_of_rgb565(unit[0], unit[1]);
        alpha = layout_of(item->detail) == GBITMAP_RGB565_ALPHA ? unit[2] : 255;
        break;
    }
    if (alpha != 0) {
        *pixel = alpha == 255 ? canvas_pixel_of(colour) : canvas_blend(*pixel, canvas_pixel_of(colour), alpha);
    }
}

/* `progress` counts the area's pixels. */
static bool paint_picture(const view_item *item, const view_box *area, uint32_t *progress)
{
    const picture *pic = view_data(item);
    const unsigned width = (unsigned)(area->past_right - area->left);
    const unsigned shift = units[layout_of(item->detail)].shift;
    int x = area->left + (int)(*progress % width);
    for (int y = area->top + (int)(*progress / width); y < area->past_bottom; y++, x = area->left) {
        row_reader row = open_row(pic, item->detail, (uint32_t)((int32_t)y - pic->y));
        canvas_pixel *pixel = canvas_at(x, y);
        for (uint32_t unit = 0; x < area->past_right; x++) {
            const uint32_t column = (uint32_t)((int32_t)x - pic->x);
            skip_units(&row, (column >> shift) - unit);
            unit = column >> shift;
            paint_pixel(pixel++, item, row.unit, column);
            if (++*progress % 32 == 0 && !view_spend(32 * PIXEL_COST)) {
                return false;
            }
        }
    }
    return true;
}

static void mark_picture(const view_item *item, const view_box *area)
{
    const unsigned layout = layout_of(item->detail);
    (layout >= GBITMAP_GREY4 && layout <= GBITMAP_RGB888 ? view_cover : view_mark)(area, view_item_hash(item));
}

void fnView_pic(int16_t x, int16_t y, const GBITMAP *pic, COLORREF colour)
{
    static const view_kind kind = {VIEW_PICTURE, mark_picture, paint_picture};

    if (pic == NULL || layout_of(pic->ucType) > GBITMAP_RGB565_ALPHA) {
        view_complain(__func__, "the picture is null, or is not an array from uTaskerFileCreate");
        return;
    }
    if (!view_is_running(__func__)) {
        return;
    }
    const uint16_t width = bitmap_width(pic);
    const uint16_t height = bitmap_height(pic);
    const bool takes_colour = layout_of(pic->ucType) == GBITMAP_MONO || layout_of(pic->ucType) == GBITMAP_ALPHA4;
    view_item *item =
        view_add(&kind, x, y, (int32_t)x + width, (int32_t)y + height, takes_colour ? colour : 0, sizeof(picture));
    if (item != NULL) {
        const address at = {.data = pic->ucData};
        picture *kept = (picture *)(item + 1);
        *kept = (picture){.x = x, .y = y, .width = width, .height = height};
        for (size_t index = 0; index < sizeof(at.data); index++) {
            kept->address[index] = at.bytes[index];
        }
        item->detail = pic->ucType;
    }
}

#endif
