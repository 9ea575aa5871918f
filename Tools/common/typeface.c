#include "common/typeface.h"

#include "common/code_page.h"
#include "pc/byte_reader.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H
#include FT_BITMAP_H
#include FT_DRIVER_H
#include FT_MODULE_H
#include FT_SFNT_NAMES_H
#include FT_TRUETYPE_IDS_H
#include FT_TRUETYPE_TABLES_H

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define ZLIB_CONST
#include <zlib.h>

#define INFLATE_STEP 65536
#define GZIP_WRAPPER 16

struct typeface {
    FT_Library library;
    FT_Face face;
    byte_queue file;
    bool is_legacy;
    uint32_t code_page[CODE_PAGE_SIZE];
};

static const char *freetype_cause(FT_Error error)
{
    /* FreeType's header expands to a case for each error. */
#undef FTERRORS_H_
#define FT_ERRORDEF(name, value, text)                                                                                 \
    case value:                                                                                                        \
        return text;
#define FT_ERROR_START_LIST switch (FT_ERROR_BASE(error)) {
#define FT_ERROR_END_LIST }
#include FT_ERRORS_H
    return "unknown error";
}

static bool gunzip(const uint8_t *bytes, size_t size, byte_queue *plain, failure *why)
{
    z_stream stream = {.next_in = bytes, .avail_in = (uInt)size};
    int status = inflateInit2(&stream, MAX_WBITS + GZIP_WRAPPER);
    while (status == Z_OK && plain->count <= TYPEFACE_MAX_FILE) {
        stream.next_out = bytes_extend(plain, INFLATE_STEP);
        stream.avail_out = INFLATE_STEP;
        status = inflate(&stream, Z_NO_FLUSH);
        bytes_truncate(plain, stream.total_out);
    }
    inflateEnd(&stream);
    if (plain->count > TYPEFACE_MAX_FILE) {
        return FAIL(why, "unpacked, the font is larger than the limit of %zu MiB", TYPEFACE_MAX_FILE >> 20);
    }
    return status == Z_STREAM_END || FAIL(why, "the gzip file is cut short or damaged");
}

/* FreeType passes over a table of a TTF or OTF that lies past the end, and would then draw blanks. */
static bool tables_are_whole(const byte_queue *file)
{
    enum { COUNT_AT = 4, FIRST_ENTRY = 12, ENTRY_SIZE = 16, OFFSET_AT = 8, LENGTH_AT = 12 };
    const uint8_t *bytes = file->front;
    if (file->count < FIRST_ENTRY || (memcmp(bytes, "\0\1\0\0", 4) != 0 && memcmp(bytes, "OTTO", 4) != 0)) {
        return true;
    }
    const size_t end = FIRST_ENTRY + number_at(bytes + COUNT_AT, 2, true) * ENTRY_SIZE;
    for (size_t entry = FIRST_ENTRY; entry < end; entry += ENTRY_SIZE) {
        if (end > file->count ||
            (uint64_t)number_at(bytes + entry + OFFSET_AT, 4, true) + number_at(bytes + entry + LENGTH_AT, 4, true) >
                file->count) {
            return false;
        }
    }
    return true;
}

static bool open_face(typeface *self, const uint8_t *bytes, size_t size, failure *why)
{
    if (size >= 2 && bytes[0] == 0x1f && bytes[1] == 0x8b) {
        if (!gunzip(bytes, size, &self->file, why)) {
            return false;
        }
    } else {
        bytes_add(&self->file, bytes, size);
    }
    if (FT_Init_FreeType(&self->library) != 0) {
        return FAIL_NO_MEMORY(why);
    }
    if (!tables_are_whole(&self->file)) {
        return FAIL(why, "the font file is cut short");
    }
    /* This interpreter lets hints act both ways, which keeps stems even at one bit a pixel. */
    const FT_UInt interpreter = TT_INTERPRETER_VERSION_35;
    FT_Property_Set(self->library, "truetype", "interpreter-version", &interpreter);

    const size_t mark = strncmp(bytes_text(&self->file), "\xef\xbb\xbf", 3) == 0 ? 3 : 0; /* an edited BDF */
    const FT_Error error =
        FT_New_Memory_Face(self->library, self->file.front + mark, (FT_Long)(self->file.count - mark), 0, &self->face);
    if (error != 0) {
        return FAIL(why, "not a whole BDF, PCF, TTF or OTF font (%s)", freetype_cause(error));
    }
    if (self->face->charmap == NULL && self->face->num_charmaps > 0) {
        FT_Set_Charmap(self->face, self->face->charmaps[0]);
    }
    const char *registry = NULL;
    const char *encoding = NULL;
    self->is_legacy = self->face->charmap != NULL && self->face->charmap->encoding != FT_ENCODING_UNICODE &&
                      FT_Get_BDF_Charset_ID(self->face, &encoding, &registry) == 0 && registry != NULL &&
                      encoding != NULL && code_page_table(registry, encoding, self->code_page);
    return self->face->charmap != NULL || FAIL(why, "the font does not say which character each glyph is");
}

typeface *typeface_open(const uint8_t *bytes, size_t size, failure *why)
{
    typeface *self = calloc(1, sizeof *self);
    if (self == NULL) {
        failure_set(why, "out of memory");
    } else if (!open_face(self, bytes, size, why)) {
        typeface_close(self);
        self = NULL;
    }
    return self;
}

void typeface_close(typeface *self)
{
    if (self != NULL) {
        FT_Done_FreeType(self->library);
        bytes_free(&self->file);
        free(self);
    }
}

static int whole_pixels(FT_Pos sixty_fourths)
{
    const FT_Pos limit = 64 * 32767;
    const FT_Pos value = sixty_fourths > limit ? limit : sixty_fourths < -limit ? -limit : sixty_fourths;
    return (int)((value + (value < 0 ? -32 : 32)) / 64);
}

static int nearest_strike(FT_Face face, int height)
{
    int best = 0;
    for (int index = 1; index < face->num_fixed_sizes; index++) {
        if (abs(whole_pixels(face->available_sizes[index].y_ppem) - height) <
            abs(whole_pixels(face->available_sizes[best].y_ppem) - height)) {
            best = index;
        }
    }
    return best;
}

bool typeface_set_size(typeface *self, int height, int width, failure *why)
{
    const FT_Error error = FT_IS_SCALABLE(self->face) ? FT_Set_Pixel_Sizes(self->face, (FT_UInt)width, (FT_UInt)height)
                                                      : FT_Select_Size(self->face, nearest_strike(self->face, height));
    return error == 0 || FAIL(why, "the font cannot be set to size %d (%s)", height, freetype_cause(error));
}

typeface_metrics typeface_measure(const typeface *self)
{
    const FT_Size_Metrics *size = &self->face->size->metrics;
    return (typeface_metrics){.scalable = FT_IS_SCALABLE(self->face),
                              .fixed_width = FT_IS_FIXED_WIDTH(self->face),
                              .unicode = self->is_legacy || self->face->charmap->encoding == FT_ENCODING_UNICODE,
                              .size = size->y_ppem,
                              .ascent = whole_pixels(size->ascender),
                              .descent = -whole_pixels(size->descender)};
}

unsigned typeface_index(const typeface *self, uint32_t code_point)
{
    for (FT_ULong code = 0; self->is_legacy && code < CODE_PAGE_SIZE; code++) {
        if (self->code_page[code] == code_point) {
            return FT_Get_Char_Index(self->face, code);
        }
    }
    return self->is_legacy ? 0 : FT_Get_Char_Index(self->face, code_point);
}

bool typeface_has(const typeface *self, uint32_t code_point)
{
    return typeface_index(self, code_point) != 0;
}

void typeface_table(const typeface *self, const char *tag, byte_queue *table)
{
    const FT_ULong number = number_at((const uint8_t *)tag, 4, true);
    FT_ULong size = 0;
    if (FT_Load_Sfnt_Table(self->face, number, 0, NULL, &size) == 0 && size > 0 && size <= TYPEFACE_MAX_FILE) {
        const size_t before = table->count;
        if (FT_Load_Sfnt_Table(self->face, number, 0, bytes_extend(table, size), &size) != 0) {
            bytes_truncate(table, before);
        }
    }
}

bool typeface_has_kerning(const typeface *self)
{
    return FT_HAS_KERNING(self->face);
}

int typeface_kerning(const typeface *self, unsigned left, unsigned right)
{
    FT_Vector change;
    return FT_Get_Kerning(self->face, left, right, FT_KERNING_UNSCALED, &change) == 0 ? (int)change.x : 0;
}

int typeface_pixels(const typeface *self, int units)
{
    return whole_pixels(FT_MulFix(units, self->face->size->metrics.x_scale));
}

/* Keeps the characters that UTF-16 and the Macintosh's code share with ASCII, and the copyright sign. */
static void add_sfnt_name(const FT_SfntName *name, byte_queue *text)
{
    const FT_UInt unit = name->platform_id == TT_PLATFORM_MACINTOSH ? 1 : 2;
    for (FT_UInt at = 0; at + unit <= name->string_len; at += unit) {
        const unsigned character = unit == 1 ? name->string[at] : name->string[at] << 8U | name->string[at + 1];
        if (character == 0xa9) {
            bytes_print(text, "(c)");
        } else {
            bytes_add_byte(text, character >= ' ' && character < 0x7f ? (uint8_t)character : ' ');
        }
    }
}

void typeface_describe(const typeface *self, byte_queue *text)
{
    FT_Face face = self->face;
    bytes_print(text, "%s %s. ", face->family_name != NULL ? face->family_name : "Unnamed",
                face->style_name != NULL ? face->style_name : "font");
    BDF_PropertyRec notice;
    if (FT_Get_BDF_Property(face, "COPYRIGHT", &notice) == 0 && notice.type == BDF_PROPERTY_TYPE_ATOM &&
        notice.u.atom != NULL) {
        bytes_print(text, "%s", notice.u.atom);
        return;
    }
    for (FT_UInt index = 0; index < FT_Get_Sfnt_Name_Count(face); index++) {
        FT_SfntName name;
        if (FT_Get_Sfnt_Name(face, index, &name) == 0 && name.name_id == TT_NAME_ID_COPYRIGHT) {
            add_sfnt_name(&name, text);
            return;
        }
    }
}

/* The bitmap has a byte for each pixel. */
static uint8_t coverage_at(const FT_Bitmap *bitmap, glyph_style style, int x, int y)
{
    const int most = bitmap->num_grays > 1 ? bitmap->num_grays - 1 : 1;
    const int level = bitmap->buffer[y * bitmap->pitch + x] * 255 / most;
    return (uint8_t)(style != GLYPH_SHARP ? level : level >= 128 ? 255 : 0);
}

static bool copy_ink(const FT_Bitmap *bitmap, glyph_style style, glyph *drawn)
{
    int left = (int)bitmap->width;
    int top = (int)bitmap->rows;
    int right = -1;
    int bottom = -1;
    for (int y = 0; y < (int)bitmap->rows; y++) {
        for (int x = 0; x < (int)bitmap->width; x++) {
            if (coverage_at(bitmap, style, x, y) != 0) {
                left = x < left ? x : left;
                right = x > right ? x : right;
                top = y < top ? y : top;
                bottom = y;
            }
        }
    }
    if (bottom < 0) {
        *drawn = (glyph){.advance = drawn->advance};
        return true;
    }
    drawn->width = right - left + 1;
    drawn->height = bottom - top + 1;
    drawn->left += left;
    drawn->top -= top;
    drawn->coverage = malloc((size_t)drawn->width * (size_t)drawn->height);
    for (int y = 0; drawn->coverage != NULL && y < drawn->height; y++) {
        for (int x = 0; x < drawn->width; x++) {
            drawn->coverage[y * drawn->width + x] = coverage_at(bitmap, style, left + x, top + y);
        }
    }
    return drawn->coverage != NULL;
}

bool typeface_draw(typeface *self, uint32_t code_point, glyph_style style, glyph *drawn, failure *why)
{
    static const FT_Int32 hinting[] = {[GLYPH_SHARP] = FT_LOAD_TARGET_MONO,
                                       [GLYPH_SMOOTH] = FT_LOAD_TARGET_NORMAL,
                                       [GLYPH_LIGHT] = FT_LOAD_TARGET_LIGHT,
                                       [GLYPH_UNHINTED] = FT_LOAD_NO_HINTING};
    const bool sharp = style == GLYPH_SHARP;
    FT_GlyphSlot slot = self->face->glyph;
    FT_Error error = FT_Load_Glyph(self->face, typeface_index(self, code_point), hinting[style]);
    if (error == 0 && (slot->bitmap.width > TYPEFACE_MAX_GLYPH_SIDE || slot->bitmap.rows > TYPEFACE_MAX_GLYPH_SIDE)) {
        error = FT_Err_Glyph_Too_Big;
    }
    if (error == 0) {
        error = FT_Render_Glyph(slot, sharp ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL);
    }
    FT_Bitmap bytes;
    FT_Bitmap_Init(&bytes);
    if (error == 0) {
        error = FT_Bitmap_Convert(self->library, &slot->bitmap, &bytes, 1);
    }
    *drawn = (glyph){.left = slot->bitmap_left, .top = slot->bitmap_top, .advance = whole_pixels(slot->advance.x)};
    if (error == 0 && !copy_ink(&bytes, style, drawn)) {
        error = FT_Err_Out_Of_Memory;
    }
    FT_Bitmap_Done(self->library, &bytes);
    return error == 0 || FAIL(why, "cannot draw U+%04" PRIX32 " (%s)", code_point, freetype_cause(error));
}

void glyph_free(glyph *self)
{
    free(self->coverage);
    *self = (glyph){0};
}
