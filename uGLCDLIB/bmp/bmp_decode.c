#include "bmp/bmp_decode.h"

#define FILE_HEADER_SIZE 14U
#define CORE_HEADER_SIZE 12U /* OS/2 and Windows 2: 16-bit sizes, 3-byte palette entries */
#define SHORTEST_INFO_SIZE 16U
#define INFO_HEADER_SIZE 40U
#define LONGEST_HEADER_SIZE 4096U

enum { PLAIN, RLE8, RLE4, MASKS, ALPHA_MASKS = 6 };
enum { HEADER, PALETTE, ROWS, RLE_COUNT, RLE_VALUE, RLE_RIGHT, RLE_DOWN, RLE_LITERAL, LAST_SKIP };
enum { RLE_END_OF_ROW, RLE_END_OF_PICTURE, RLE_MOVE };

void bmp_decode_start(bmp_decoder *self, uint16_t crop_width, uint16_t crop_height)
{
    uint8_t *bytes = (uint8_t *)self;
    for (size_t i = 0; i < sizeof *self; i++) {
        bytes[i] = 0;
    }
    self->status = GLCD_BMP_MORE;
    self->crop_width = crop_width;
    self->crop_height = crop_height;
}

static uint32_t least(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static bool has_masks(const bmp_decoder *self)
{
    return self->compression == MASKS || self->compression == ALPHA_MASKS;
}

static uint32_t picture_y(const bmp_decoder *self)
{
    return self->top_down ? self->row : self->height - 1 - self->row;
}

/* Pixels of the present row that are to be given out. */
static uint32_t visible_width(const bmp_decoder *self)
{
    return self->row < self->height && picture_y(self) < self->crop_height ? least(self->width, self->crop_width) : 0;
}

/* ---- Header and palette ---- */

static uint8_t palette_entry_size(const bmp_decoder *self)
{
    return self->header_size == CORE_HEADER_SIZE ? 3 : 4;
}

/* Masks follow a 40-byte header, and lie within any longer one. */
static uint32_t header_end(const bmp_decoder *self)
{
    const uint32_t masks = self->compression == ALPHA_MASKS ? 16 : 12;
    return FILE_HEADER_SIZE + self->header_size +
           (self->header_size == INFO_HEADER_SIZE && has_masks(self) ? masks : 0);
}

static bool masks_are_sound(const bmp_decoder *self)
{
    uint32_t all = 0;
    for (uint8_t i = 0; i < 3; i++) {
        const uint32_t mask = self->masks[i];
        const uint32_t lowest_bit = mask & (~mask + 1);
        if (((mask + lowest_bit) & mask) != 0 || (mask & all) != 0) {
            return false; /* it has a hole, or overlaps another */
        }
        all |= mask;
    }
    return all != 0 && (self->bits == 32 || all <= 0xffffU);
}

static GLCD_BMP_STATUS judge_header(const bmp_decoder *self)
{
    const uint16_t bits = self->bits;
    if (self->width - 1 >= BMP_MAX_SIDE || self->height - 1 >= BMP_MAX_SIDE) {
        return GLCD_BMP_BAD_SIZE;
    }
    if (self->compression > MASKS && self->compression != ALPHA_MASKS) {
        return GLCD_BMP_BAD_COMPRESSION;
    }
    if (bits != 1 && bits != 2 && bits != 4 && bits != 8 && bits != 16 && bits != 24 && bits != 32) {
        return GLCD_BMP_BAD_DEPTH;
    }
    if ((self->compression == RLE8 && bits != 8) || (self->compression == RLE4 && bits != 4) ||
        (has_masks(self) && bits != 16 && bits != 32)) {
        return GLCD_BMP_BAD_COMPRESSION;
    }
    if (self->pixel_offset < self->position || (has_masks(self) && !masks_are_sound(self))) {
        return GLCD_BMP_BAD_HEADER;
    }
    if (bits <= 8 && self->pixel_offset - self->position < palette_entry_size(self)) {
        return GLCD_BMP_BAD_PALETTE;
    }
    return GLCD_BMP_MORE;
}

static uint32_t row_size(const bmp_decoder *self)
{
    return (self->width * self->bits + 31) / 32 * 4;
}

static void start_pixels(bmp_decoder *self)
{
    self->skip = self->pixel_offset - self->position;
    self->row_left = row_size(self);
    self->stage = self->compression == RLE8 || self->compression == RLE4 ? RLE_COUNT : ROWS;
}

static void end_header(bmp_decoder *self)
{
    self->status = judge_header(self);
    if (self->status != GLCD_BMP_MORE) {
        return;
    }
    if (self->bits <= 8) {
        const uint32_t most = UINT32_C(1) << self->bits;
        const uint32_t room = (self->pixel_offset - self->position) / palette_entry_size(self);
        self->colours = least(self->colours == 0 ? most : least(self->colours, most), room);
        self->stage = PALETTE;
        return;
    }
    if (!has_masks(self)) {
        self->masks[0] = self->bits == 16 ? 0x7c00UL : 0xff0000UL;
        self->masks[1] = self->bits == 16 ? 0x03e0UL : 0x00ff00UL;
        self->masks[2] = self->bits == 16 ? 0x001fUL : 0x0000ffUL;
    }
    start_pixels(self);
}

/* Here and below, each case is the position just after a field. */
static void read_core_field(bmp_decoder *self)
{
    const uint16_t half = (uint16_t)(self->word >> 16);
    switch (self->position) {
    case 20:
        self->width = half;
        break;
    case 22:
        self->height = half;
        break;
    case 26:
        self->bits = half;
        break;
    default:
        break;
    }
}

static void read_info_field(bmp_decoder *self)
{
    switch (self->position) {
    case 22:
        self->width = self->word;
        break;
    case 26:
        self->top_down = self->word >> 31 != 0;
        self->height = self->top_down ? ~self->word + 1 : self->word;
        break;
    case 30:
        self->bits = (uint16_t)(self->word >> 16);
        break;
    case 34:
        self->compression = self->word;
        break;
    case 50:
        self->colours = self->word;
        break;
    case 58:
    case 62:
    case 66:
        self->masks[(self->position - 58) / 4] = self->word;
        break;
    default:
        break;
    }
}

static void read_header(bmp_decoder *self, uint8_t byte)
{
    self->position++;
    if (self->position <= 2 && byte != (self->position == 1 ? 'B' : 'M')) {
        self->status = GLCD_BMP_NOT_BMP;
    } else if (self->position == FILE_HEADER_SIZE) {
        self->pixel_offset = self->word;
    } else if (self->position == FILE_HEADER_SIZE + 4) {
        self->header_size = self->word;
        if (self->word != CORE_HEADER_SIZE && (self->word < SHORTEST_INFO_SIZE || self->word > LONGEST_HEADER_SIZE)) {
            self->status = GLCD_BMP_BAD_HEADER;
        }
    } else if (self->position > FILE_HEADER_SIZE + 4) {
        if (self->header_size == CORE_HEADER_SIZE) {
            read_core_field(self);
        } else {
            read_info_field(self);
        }
        if (self->position == header_end(self)) {
            end_header(self);
        }
    }
}

static void read_palette(bmp_decoder *self, uint8_t byte)
{
    self->position++;
    if (self->gathered < 3) {
        self->palette[self->entry][2 - self->gathered] = byte; /* the file has blue first */
    }
    if (++self->gathered == palette_entry_size(self)) {
        self->gathered = 0;
        if (++self->entry == self->colours) {
            start_pixels(self);
        }
    }
}

/* ---- Pixels ---- */

static void offer(bmp_decoder *self, uint32_t value, uint32_t count)
{
    const uint32_t visible = visible_width(self);
    self->value = value;
    self->waiting = (uint8_t)(self->x < visible ? least(count, visible - self->x) : 0);
    if (self->waiting == 0) { /* an RLE move may yet lead from here to a row that shows */
        self->x = least(self->x + count, self->width);
    }
}

static void read_row(bmp_decoder *self, uint8_t byte)
{
    self->row_left--;
    if (self->bits <= 8) {
        offer(self, byte, 8U / self->bits);
    } else if (++self->gathered == self->bits / 8) {
        self->gathered = 0;
        offer(self, self->word >> (32 - self->bits), 1);
    }
}

/* Once a row has no more to show, the rest of it is passed over unread. */
static void leave_finished_row(bmp_decoder *self)
{
    if (self->stage == ROWS && self->skip == 0 && self->x >= visible_width(self)) {
        self->skip = self->row_left;
        self->row_left = row_size(self);
        self->x = 0;
        self->stage = ++self->row == self->height ? LAST_SKIP : ROWS;
    }
}

static void move_down(bmp_decoder *self, uint8_t rows)
{
    self->row += rows;
    self->stage = self->row >= self->height ? LAST_SKIP : RLE_COUNT;
}

static void read_rle_escape(bmp_decoder *self, uint8_t code)
{
    if (code == RLE_END_OF_ROW) {
        self->x = 0;
        move_down(self, 1);
    } else if (code == RLE_END_OF_PICTURE) {
        self->stage = LAST_SKIP;
    } else if (code == RLE_MOVE) {
        self->stage = RLE_RIGHT;
    } else {
        self->run = code;
        self->odd_run = ((self->bits == 4 ? (code + 1U) / 2 : code) & 1) != 0;
        self->stage = RLE_LITERAL;
    }
}

static void read_rle(bmp_decoder *self, uint8_t byte)
{
    if (self->stage == RLE_COUNT) {
        self->run = byte;
        self->stage = RLE_VALUE;
    } else if (self->stage == RLE_VALUE && self->run == 0) {
        read_rle_escape(self, byte);
    } else if (self->stage == RLE_VALUE) {
        offer(self, byte, self->run);
        self->stage = RLE_COUNT;
    } else if (self->stage == RLE_RIGHT) {
        self->x = least(self->x + byte, self->width);
        self->stage = RLE_DOWN;
    } else if (self->stage == RLE_DOWN) {
        move_down(self, byte);
    } else {
        const uint8_t count = (uint8_t)least(self->run, 8U / self->bits);
        offer(self, byte, count);
        self->run = (uint8_t)(self->run - count);
        if (self->run == 0) {
            self->skip = self->odd_run ? 1 : 0;
            self->stage = RLE_COUNT;
        }
    }
}

static void read_byte(bmp_decoder *self, uint8_t byte)
{
    self->word = self->word >> 8 | (uint32_t)byte << 24;
    if (self->stage == HEADER) {
        read_header(self, byte);
    } else if (self->stage == PALETTE) {
        read_palette(self, byte);
    } else if (self->stage == ROWS) {
        read_row(self, byte);
    } else {
        read_rle(self, byte);
    }
}

size_t bmp_decode_put(bmp_decoder *self, const uint8_t *bytes, size_t length)
{
    size_t taken = 0;
    while (self->status == GLCD_BMP_MORE && self->waiting == 0) {
        leave_finished_row(self);
        if (self->stage == LAST_SKIP && self->skip == 0) {
            self->status = GLCD_BMP_DONE;
        } else if (taken == length) {
            break;
        } else if (self->skip > 0) {
            const size_t passed = length - taken < self->skip ? length - taken : (size_t)self->skip;
            self->skip -= (uint32_t)passed;
            taken += passed;
        } else {
            read_byte(self, bytes[taken++]);
        }
    }
    return taken;
}

static uint8_t channel(uint32_t value, uint32_t mask)
{
    if (mask == 0) {
        return 0;
    }
    value &= mask;
    while ((mask & 1) == 0 || mask > 0xff) {
        const uint8_t shift = (mask & 0xff) == 0 ? 8 : 1;
        mask >>= shift;
        value >>= shift;
    }
    return (uint8_t)(mask == 0xff ? value : (value * 255 + mask / 2) / mask);
}

bool bmp_decode_take(bmp_decoder *self, bmp_pixel *pixel)
{
    if (self->waiting == 0) {
        return false;
    }
    self->waiting--;
    pixel->x = (uint16_t)self->x++;
    pixel->y = (uint16_t)picture_y(self);
    if (self->bits > 8) {
        pixel->red = channel(self->value, self->masks[0]);
        pixel->green = channel(self->value, self->masks[1]);
        pixel->blue = channel(self->value, self->masks[2]);
        return true;
    }
    /* The byte rotates, because a run of RLE4 repeats its two pixels. */
    const uint8_t index = (uint8_t)(self->value >> (8 - self->bits));
    self->value = (self->value << self->bits | index) & 0xffU;
    pixel->red = self->palette[index][0];
    pixel->green = self->palette[index][1];
    pixel->blue = self->palette[index][2];
    return true;
}
