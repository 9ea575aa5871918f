#include "filecreate/arrays.h"

#include "common/c_source.h"
#include "common/image_load.h"
#include "filecreate/run_length.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#define HEADER_SIZE 5
#define TYPE_RUN_LENGTH 0x80U
#define BYTES_A_LINE 16
#define SHEET_GAP 4

static const rgba sheet_colour = {48, 56, 72, 255};

static bool check_not_overwritten(const char *input, const char *output, failure *why)
{
    return !file_would_overwrite(output, input) || FAIL(why, "%s: the output would overwrite this input", input);
}

bool arrays_read_input(const arrays *self, const char *path, size_t limit, byte_queue *content, failure *why)
{
    return check_not_overwritten(path, self->output, why) && check_not_overwritten(path, self->sheet, why) &&
           file_load(path, limit, content, why);
}

static bool reserve(arrays *self, size_t bytes, failure *why)
{
    if (bytes > ARRAYS_MAX_BYTES - self->bytes) {
        return FAIL(why, "an array of %zu bytes is too large: the limit for one output is %zu MiB", bytes,
                    ARRAYS_MAX_BYTES / MEBIBYTE);
    }
    self->bytes += bytes;
    return true;
}

static void add_lines(byte_queue *body, const uint8_t *bytes, size_t count)
{
    static const char digits[] = "0123456789ABCDEF";
    for (size_t index = 0; index < count; index++) {
        const bool ends_line = index % BYTES_A_LINE == BYTES_A_LINE - 1 || index == count - 1;
        const char text[] = {
            '0', 'x', digits[bytes[index] >> 4], digits[bytes[index] & 0xf], ',', ends_line ? '\n' : ' '};
        bytes_add(body, "    ", index % BYTES_A_LINE == 0 ? 4 : 0);
        bytes_add(body, text, sizeof text);
    }
}

/* The first `header_size` bytes get a line of their own. */
static void add_array(arrays *self, const char *path, const char *name, const char *description, const byte_queue *data,
                      size_t header_size)
{
    bytes_print(&self->body, "\n/* ");
    c_add_comment_text(&self->body, file_base_name(path));
    bytes_print(&self->body, ": %s%zu bytes */\nstatic const unsigned char %s[] = {\n", description, data->count, name);
    add_lines(&self->body, data->front, header_size);
    add_lines(&self->body, data->front + header_size, data->count - header_size);
    bytes_print(&self->body, "};\n");
}

bool arrays_add_file(arrays *self, const char *path, const char *name, failure *why)
{
    byte_queue content = {0};
    bool ok = arrays_read_input(self, path, ARRAYS_MAX_BYTES, &content, why);
    if (ok && content.count == 0) {
        ok = FAIL(why, "%s: the file is empty, and C has no empty array", path);
    }
    if (ok) {
        add_array(self, path, name, "as it is, ", &content, 0);
    }
    bytes_free(&content);
    return ok;
}

/* The types are those of uGLCDLIB/glcd.h. */
static const struct {
    const char *name;
    uint8_t type;
    image_alpha alpha;
} formats[] = {[PIXELS_MONO] = {"mono", 0, ALPHA_FLATTENED},
               [PIXELS_GREY4] = {"grey4", 1, ALPHA_FLATTENED},
               [PIXELS_RGB565] = {"rgb565", 2, ALPHA_FLATTENED},
               [PIXELS_ALPHA4] = {"alpha4", 4, ALPHA_AS_GREY},
               [PIXELS_RGB565_ALPHA] = {"rgb565-alpha", 5, ALPHA_KEPT}};

/* Replaces the array with its compressed form, unless that gains nothing. */
static bool compress_rows(byte_queue *data, const image *picture, pixel_format format)
{
    byte_queue coded = {0};
    bytes_add(&coded, data->front, HEADER_SIZE);
    coded.front[0] |= TYPE_RUN_LENGTH;
    const bool gains = run_length_code(data->front + HEADER_SIZE, colour_row_size(format, picture->width),
                                       (size_t)picture->height, colour_row_size(format, 1), &coded);
    bytes_free(gains ? data : &coded);
    *data = gains ? coded : *data;
    return gains;
}

static bool add_bitmap(arrays *self, const conversion *how, image *picture, failure *why)
{
    enum { UPSIDE_DOWN = 4 }; /* as an EXIF orientation */
    const pixel_format format = how->colour.format;
    const size_t row_size = colour_row_size(format, picture->width);
    const size_t size = HEADER_SIZE + row_size * (size_t)picture->height;
    if (!reserve(self, size, why) || !colour_reduce(picture, &how->colour, why) ||
        (!how->upright && !image_orient(picture, UPSIDE_DOWN, why))) {
        return false;
    }
    if (how->negative) {
        colour_negate(picture);
    }
    byte_queue data = {0};
    bytes_extend(&data, size);
    const uint8_t header[HEADER_SIZE] = {formats[format].type, (uint8_t)(picture->width >> 8), (uint8_t)picture->width,
                                         (uint8_t)(picture->height >> 8), (uint8_t)picture->height};
    memcpy(data.front, header, sizeof header);
    for (int y = 0; y < picture->height; y++) {
        colour_pack_row(image_row(picture, y), picture->width, format, data.front + HEADER_SIZE + (size_t)y * row_size);
    }
    const bool is_compressed = how->run_length && compress_rows(&data, picture, format);
    char description[96];
    snprintf(description, sizeof description, "%d x %d, %s, %s%s%s", picture->width, picture->height,
             formats[format].name, is_compressed ? "run-length, " : "", how->upright ? "" : "bottom row first, ",
             how->negative ? "negative, " : "");
    add_array(self, how->path, how->name, description, &data, HEADER_SIZE);
    bytes_free(&data);
    return true;
}

/* Takes the picture over. */
static bool keep_preview(arrays *self, const char *path, image *picture, failure *why)
{
    preview *kept = calloc(1, sizeof *kept);
    if (kept == NULL) {
        return FAIL_NO_MEMORY(why);
    }
    kept->picture = *picture;
    *picture = (image){0};
    bytes_print(&kept->path, "%s", path != NULL ? path : "");
    *(self->last_preview != NULL ? &self->last_preview->next : &self->previews) = kept;
    self->last_preview = kept;
    return true;
}

bool arrays_add_picture(arrays *self, const conversion *how, failure *why)
{
    byte_queue file = {0};
    image picture = {0};
    image_shape shape = how->shape;
    shape.alpha = formats[how->colour.format].alpha;
    if (shape.alpha == ALPHA_AS_GREY) { /* a mask's padding ends up clear */
        shape.background = how->negative ? RGBA_WHITE : RGBA_BLACK;
    }
    bool ok = check_not_overwritten(how->path, how->preview, why) &&
              arrays_read_input(self, how->path, IMAGE_MAX_FILE, &file, why) &&
              (image_load_shaped(file.front, file.count, &shape, &picture, why) || FAIL_AT(why, "%s", how->path));
    bytes_free(&file);
    ok = ok && (add_bitmap(self, how, &picture, why) || FAIL_AT(why, "%s", how->path));
    if (ok && (how->preview != NULL || self->sheet != NULL)) {
        image_flatten(&picture, how->shape.background);
        ok = keep_preview(self, how->preview, &picture, why);
    }
    image_free(&picture);
    return ok;
}

static bool write_file(const char *path, const byte_queue *content, bool if_changed, failure *why)
{
    return (if_changed && file_holds(path, content)) || file_save(path, content, why);
}

static bool write_png(const char *path, const image *picture, bool if_changed, failure *why)
{
    byte_queue png = {0};
    const bool ok = image_encode_png(picture, &png, why) && write_file(path, &png, if_changed, why);
    bytes_free(&png);
    return ok;
}

static bool write_sheet(const arrays *self, bool if_changed, failure *why)
{
    int width = 1;
    int64_t height = self->previews != NULL ? -SHEET_GAP : 1;
    for (const preview *each = self->previews; each != NULL; each = each->next) {
        width = each->picture.width > width ? each->picture.width : width;
        height += each->picture.height + SHEET_GAP;
    }
    image sheet;
    if (!image_create(&sheet, width, height, why)) {
        return FAIL_AT(why, "%s", self->sheet);
    }
    image_fill(&sheet, 0, 0, sheet.width, sheet.height, sheet_colour);
    int y = 0;
    for (const preview *each = self->previews; each != NULL; each = each->next) {
        image_paste(&sheet, 0, y, &each->picture);
        y += each->picture.height + SHEET_GAP;
    }
    const bool ok = write_png(self->sheet, &sheet, if_changed, why);
    image_free(&sheet);
    return ok;
}

/* The guard comes from the content, so that two outputs never hide one another. */
static bool write_source(const arrays *self, bool if_changed, failure *why)
{
    const unsigned long guard = crc32(0, (const Bytef *)bytes_text(&self->body), (uInt)self->body.count);
    byte_queue source = {0};
    bytes_print(&source,
                "/* Made by uTaskerFileCreate; do not edit. */\n"
                "#ifndef UPANEL_ARRAYS_%08lX\n#define UPANEL_ARRAYS_%08lX\n\n"
                "#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 6)\n#pragma GCC diagnostic push\n"
                "#pragma GCC diagnostic ignored \"-Wunused-const-variable\"\n#endif\n",
                guard, guard);
    bytes_add(&source, self->body.front, self->body.count);
    bytes_print(&source, "\n#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 6)\n#pragma GCC diagnostic "
                         "pop\n#endif\n\n#endif\n");
    const bool ok = write_file(self->output, &source, if_changed, why);
    bytes_free(&source);
    return ok;
}

bool arrays_write(const arrays *self, bool if_changed, failure *why)
{
    for (const preview *each = self->previews; each != NULL; each = each->next) {
        if (each->path.count > 0 && !write_png(bytes_text(&each->path), &each->picture, if_changed, why)) {
            return false;
        }
    }
    return (self->sheet == NULL || write_sheet(self, if_changed, why)) && write_source(self, if_changed, why);
}

void arrays_free(arrays *self)
{
    while (self->previews != NULL) {
        preview *first = self->previews;
        self->previews = first->next;
        bytes_free(&first->path);
        image_free(&first->picture);
        free(first);
    }
    bytes_free(&self->body);
    *self = (arrays){0};
}
