/* upanel-font: turns a font file into C for the GLCD task. */
#include "font/font_source.h"
#include "font/kerning.h"
#include "font/sheet.h"
#include "font/smooth_font.h"
#include "pc/files.h"
#include "pc/options.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define LACKING_SHOWN 8

static const char help[] =
    "Usage: upanel-font [options] FONT... OUT\n"
    "Turns a BDF, PCF, TTF or OTF font, gzipped or not, into C for the GLCD task. Further FONTs supply the\n"
    "characters that the first lacks. An OUT that ends in .h is a header to include; \"-\" is standard output.\n"
    "\n"
    "  --name NAME          of the GLCD_FONT (default: OUT's own name)\n"
    "  --size N             pixels to the em, for a scalable font (default: 16, or the most that --height holds)\n"
    "  --height N           of the cell, up to 255 (default: the font's own line)\n"
    "  --ascent N           rows of the cell above the baseline\n"
    "  --width N            one width for every cell, up to 255\n"
    "  --proportional       cells as wide as their ink, even from a fixed-width font\n"
    "  --spacing N          blank columns added to each cell (default: 0, or 1 with --proportional)\n"
    "  --range LIST         characters, such as 32-126,U+20AC,U+0400-045F, or ascii, digits, latin1,\n"
    "                       latin-ext, greek, cyrillic, all (default: ASCII, and the degree and micro signs)\n"
    "  --text TEXT          the characters of TEXT\n"
    "  --range-if NAME=LIST characters that are compiled only where the setting NAME is defined\n"
    "  --preview FILE.png   a sheet of every glyph\n"
    "  --bits 1|2|4         a smooth font, for views: so many bits a pixel, with bearings and kerning\n"
    "  --hinting HOW        with --bits 2 or 4: full (the default), light or none\n"
    "  --equal-digits       with --bits: digits of one width and without kerning, so that values keep still\n"
    "  --space N            with --bits: the width of the space\n"
    "  --no-kerning         with --bits: leaves the kerning out\n"
    "  --version, --help\n"
    "\n"
    "In the application: int font = fnLCD_add_font(&NAME); and then use that number as ucFont,\n"
    "or as the font of fnView_text.\n";

enum {
    NAME,
    SIZE,
    HEIGHT,
    ASCENT,
    WIDTH,
    PROPORTIONAL,
    SPACING,
    RANGE,
    TEXT,
    RANGE_IF,
    PREVIEW,
    BITS,
    HINTING,
    EQUAL_DIGITS,
    SPACE,
    NO_KERNING,
    VERSION,
    HELP
};

static const option options[] = {
    {"name", "NAME", .id = NAME},
    {"size", "N", .id = SIZE},
    {"height", "N", .id = HEIGHT},
    {"ascent", "N", .id = ASCENT},
    {"width", "N", .id = WIDTH},
    {"proportional", .id = PROPORTIONAL},
    {"spacing", "N", .id = SPACING},
    {"range", "LIST", .id = RANGE},
    {"ranges", "LIST", .id = RANGE},
    {"text", "TEXT", .id = TEXT},
    {"range-if", "NAME=LIST", .id = RANGE_IF},
    {"preview", "FILE.png", .id = PREVIEW},
    {"bits", "1|2|4", .id = BITS},
    {"hinting", "HOW", .id = HINTING},
    {"equal-digits", .id = EQUAL_DIGITS},
    {"space", "N", .id = SPACE},
    {"no-kerning", .id = NO_KERNING},
    {"version", .id = VERSION},
    {"help", .id = HELP},
    {"h", .id = HELP},
    {0},
};

typedef struct {
    font_design design;
    selection characters;
    const char *paths[FONT_MAX_SOURCES + 1];
    int path_count;
    const char *output, *preview, *name;
    char default_name[C_LONGEST_NAME + 1];
    const char *notice; /* to print in place of any work */
} request;

static bool apply_option(request *self, int id, const char *value, failure *why)
{
    static const glyph_style styles[] = {GLYPH_SMOOTH, GLYPH_LIGHT, GLYPH_UNHINTED};
    font_design *design = &self->design;
    int position = 0;
    switch (id) {
    case OPTION_PLAIN_WORD:
        if (self->path_count > FONT_MAX_SOURCES) {
            return FAIL(why, "the limit is %d fonts", FONT_MAX_SOURCES);
        }
        self->paths[self->path_count++] = value;
        return true;
    case NAME:
        self->name = value;
        return c_check_name(value, why);
    case SIZE:
        return option_number("size", value, 1, FONT_MAX_SIDE, &design->size, why);
    case HEIGHT:
        return option_number("height", value, 1, FONT_MAX_SIDE, &design->height, why);
    case ASCENT:
        return option_number("ascent", value, 0, FONT_MAX_SIDE, &design->ascent, why);
    case WIDTH:
        return option_number("width", value, 1, FONT_MAX_SIDE, &design->width, why);
    case SPACING:
        return option_number("spacing", value, 0, FONT_MAX_SIDE, &design->spacing, why);
    case PROPORTIONAL:
        design->proportional = true;
        return true;
    case RANGE:
        return selection_add_ranges(&self->characters, value, why);
    case TEXT:
        selection_add_text(&self->characters, value);
        return true;
    case RANGE_IF:
        return selection_add_conditional(&self->characters, value, why);
    case PREVIEW:
        self->preview = value;
        return true;
    case BITS:
        if (!option_choice("bits", value, "1|2|4", &position, why)) {
            return false;
        }
        design->bits = 1 << position;
        return true;
    case HINTING:
        if (!option_choice("hinting", value, "full|light|none", &position, why)) {
            return false;
        }
        design->style = styles[position];
        return true;
    case EQUAL_DIGITS:
        design->equal_digits = true;
        return true;
    case SPACE:
        return option_number("space", value, 1, FONT_MAX_SIDE, &design->space, why);
    case NO_KERNING:
        design->no_kerning = true;
        return true;
    case VERSION:
    case HELP:
        self->notice = id == HELP ? help : "upanel-font " UPANEL_VERSION "\n";
        return true;
    default:
        return false;
    }
}

/* "fonts/big-digits.h" gives big_digits, and "6x13.c" gives font_6x13. */
static void name_after_output(request *self)
{
    const char *file = file_base_name(self->output);
    char stem[C_LONGEST_NAME - sizeof "font_"] = {0};
    for (size_t index = 0; index + 1 < sizeof stem && file[index] != '\0' && file[index] != '.'; index++) {
        stem[index] = isalnum((unsigned char)file[index]) ? file[index] : '_';
    }
    failure ignored;
    snprintf(self->default_name, sizeof self->default_name, "%s%s", c_check_name(stem, &ignored) ? "" : "font_", stem);
    self->name = strcmp(file, "-") == 0 ? "font" : self->default_name;
}

static bool read_request(request *self, const char *const *words, failure *why)
{
    font_design *design = &self->design;
    design->characters = &self->characters;
    design->size = design->height = design->ascent = design->width = design->spacing = FONT_AUTOMATIC;
    option_reader reader = {.table = options, .words = words};
    for (int id = option_next(&reader, why); id != OPTION_END; id = option_next(&reader, why)) {
        if (!apply_option(self, id, reader.value, why)) {
            return false;
        }
    }
    if (self->notice != NULL) {
        return true;
    }
    if (self->path_count < 2 || file_has_extension(self->paths[self->path_count - 1], "bdf|pcf|gz|ttf|ttc|otf|otb")) {
        return FAIL(why, "name a font, and then the C file to write");
    }
    self->output = self->paths[--self->path_count];
    if (design->width != FONT_AUTOMATIC && (design->proportional || design->spacing != FONT_AUTOMATIC)) {
        return FAIL(why, "--width cannot go with --proportional or --spacing");
    }
    if (design->height != FONT_AUTOMATIC && design->ascent > design->height) {
        return FAIL(why, "--ascent cannot be more than --height");
    }
    if (design->bits == 0 && (design->equal_digits || design->no_kerning || design->space != 0)) {
        return FAIL(why, "--equal-digits, --space and --no-kerning need --bits");
    }
    if (design->bits < 2 && design->style != GLYPH_SHARP) {
        return FAIL(why, "--hinting needs --bits 2 or 4");
    }
    if (design->bits >= 2 && design->style == GLYPH_SHARP) {
        design->style = GLYPH_SMOOTH;
    }
    if (self->name == NULL) {
        name_after_output(self);
    }
    return self->characters.chosen || selection_add_ranges(&self->characters, "ascii,U+B0,U+B5", why);
}

static bool open_source(request *self, const char *path, failure *why)
{
    if (file_would_overwrite(self->output, path) || file_would_overwrite(self->preview, path)) {
        return FAIL(why, "%s: an output would overwrite this font", path);
    }
    byte_queue file = {0};
    const bool is_read = file_load(path, TYPEFACE_MAX_FILE, &file, why);
    typeface *face = is_read ? typeface_open(file.front, file.count, why) : NULL;
    bytes_free(&file);
    if (face == NULL) {
        return is_read && FAIL_AT(why, "%s", path);
    }
    self->design.sources[self->design.source_count++] = face;
    return true;
}

static bool write_preview(const cell_font *font, const char *path, failure *why)
{
    image sheet = {0};
    byte_queue png = {0};
    const bool ok = sheet_draw(font, &sheet, why) && image_encode_png(&sheet, &png, why) && file_save(path, &png, why);
    image_free(&sheet);
    bytes_free(&png);
    return ok;
}

static void report_lacking(const request *self, const cell_font *font)
{
    size_t lacking = 0;
    for (uint32_t code_point = 0; code_point <= UNICODE_LAST && !self->characters.everything; code_point++) {
        if (self->characters.group[code_point] != GROUP_NONE && cell_font_find(font, code_point) == NULL &&
            ++lacking <= LACKING_SHOWN) {
            fprintf(stderr, "%s U+%04" PRIX32, lacking == 1 ? "upanel-font: note: the font lacks" : ",", code_point);
        }
    }
    if (lacking > LACKING_SHOWN) {
        fprintf(stderr, " and %zu more", lacking - LACKING_SHOWN);
    }
    if (lacking > 0) {
        fputc('\n', stderr);
    }
}

static void report(const request *self, const cell_font *font, size_t flash)
{
    const typeface_metrics first = typeface_measure(self->design.sources[0]);
    if (!first.scalable && self->design.size != FONT_AUTOMATIC && self->design.size != first.size) {
        fprintf(stderr, "upanel-font: note: this bitmap font keeps its own size, %d\n", first.size);
    }
    if (!first.unicode) {
        fprintf(stderr, "upanel-font: note: the font is not in Unicode, so its characters keep their own numbers\n");
    }
    report_lacking(self, font);
    if (font->squeezed > 0) {
        fprintf(stderr, "upanel-font: note: %zu glyphs were squeezed to fit their cells\n", font->squeezed);
    }
    if (!first.scalable && self->design.bits > 1) {
        fprintf(stderr, "upanel-font: note: a bitmap font has no greys to keep; --bits 1 takes less flash\n");
    }
    if (font->unkerned > 0) {
        fprintf(stderr,
                "upanel-font: note: %zu glyphs are not kerned with the one before, as the limit is %d classes\n",
                font->unkerned, KERNING_MAX_CLASSES);
    }
    fprintf(stderr, "%s: %zu glyphs, %d dots high, ", self->name, font->count, font->height);
    if (self->design.bits != 0) {
        fprintf(stderr, "%zu kerned pairs, ", font->kerned_pairs);
    }
    fprintf(stderr, "%zu bytes\n", flash);
}

static bool convert(request *self, failure *why)
{
    for (int index = 0; index < self->path_count; index++) {
        if (!open_source(self, self->paths[index], why)) {
            return false;
        }
    }
    cell_font font = {0};
    byte_queue source = {0};
    bool ok = (self->design.bits != 0 ? smooth_font_make : cell_font_make)(&font, &self->design, why) ||
              FAIL_AT(why, "%s", self->paths[0]);
    if (ok) {
        const size_t flash =
            font_source_write(&font, &self->design, self->name, file_has_extension(self->output, "h"), &source);
        ok = (self->preview == NULL || write_preview(&font, self->preview, why)) &&
             file_save(self->output, &source, why);
        if (ok) {
            report(self, &font, flash);
        }
    }
    bytes_free(&source);
    cell_font_free(&font);
    return ok;
}

int main(int argc, char **argv)
{
    static request self;
    failure why;
    if (!read_request(&self, (const char *const *)argv + (argc > 0), &why)) {
        fprintf(stderr, "upanel-font: %s (see --help)\n", why.text);
        return EXIT_USAGE;
    }
    if (self.notice != NULL) {
        fputs(self.notice, stdout);
        return EXIT_SUCCESS;
    }
    const bool ok = convert(&self, &why);
    if (!ok) {
        fprintf(stderr, "upanel-font: %s\n", why.text);
    }
    for (int index = 0; index < self.design.source_count; index++) {
        typeface_close(self.design.sources[index]);
    }
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
