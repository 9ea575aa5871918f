#include "font/font_source.h"

#include <inttypes.h>

#define FONT_FORMAT 1
#define SMOOTH_FORMAT 2
#define LINE_LENGTH 120
#define RANGE_BYTES 16
#define FONT_BYTES 12 /* without the range of the missing mark */
#define DETAILS_BYTES 12

/* Cells that make one GLCD_FONT_RANGE. */
typedef struct {
    const cell *cells;
    size_t count;
    bool one_width;
    char label[16];
} run;

typedef struct {
    const cell_font *font;
    const selection *characters;
    const char *name;
    byte_queue *source;
    size_t line_start;
    size_t flash;
} writer;

/* What a range's `starts` count: bytes of a smooth font, or else columns. */
static int length_of(const cell *which)
{
    return which->record.count != 0 ? (int)which->record.count : which->ink.advance;
}

static run run_at(const cell_font *font, size_t start)
{
    run found = {.cells = font->cells + start, .one_width = true};
    const cell *first = found.cells;
    for (int columns = 0; start + found.count < font->count; found.count++) {
        const cell *next = first + found.count;
        columns += length_of(next);
        if (next->code_point != first->code_point + found.count || next->group != first->group ||
            columns > UINT16_MAX) {
            break;
        }
        found.one_width &= next->ink.advance == first->ink.advance;
    }
    snprintf(found.label, sizeof found.label, "%04" PRIx32, first->code_point);
    return found;
}

static void begin_array(writer *self, const char *type, const char *part, const run *cells)
{
    self->line_start = self->source->count;
    bytes_print(self->source, "static const %s %s_%s_%s[] = {", type, self->name, part, cells->label);
}

static void add_number(writer *self, int number)
{
    if (self->source->count - self->line_start > LINE_LENGTH - sizeof "65535,};") {
        bytes_add_byte(self->source, '\n');
        self->line_start = self->source->count;
    }
    bytes_print(self->source, "%d,", number);
}

static uint8_t column_of_band(const cell_font *font, const cell *which, int x, int top)
{
    uint8_t bits = 0;
    for (int row = 0; row < 8; row++) {
        bits |= (uint8_t)((cell_font_coverage(font, which, x, top + row) != 0) << row);
    }
    return bits;
}

static void write_arrays(writer *self, const run *cells)
{
    const size_t flash_before = self->flash;
    begin_array(self, "uint8_t", "bits", cells);
    for (const cell *each = cells->cells; each < cells->cells + cells->count; each++) {
        for (int top = 0; top < self->font->height; top += 8) {
            for (int x = 0; x < each->ink.advance; x++) {
                add_number(self, column_of_band(self->font, each, x, top));
                self->flash++;
            }
        }
    }
    bytes_print(self->source, self->flash == flash_before ? "0};\n" : "};\n"); /* C has no empty array */

    if (!cells->one_width) {
        begin_array(self, "uint16_t", "starts", cells);
        int column = 0;
        for (size_t index = 0; index < cells->count; index++) {
            add_number(self, column);
            column += cells->cells[index].ink.advance;
        }
        bytes_print(self->source, "%d};\n", column);
        self->flash += 2 * (cells->count + 1);
    }
}

static void write_records(writer *self, const run *cells)
{
    begin_array(self, "uint8_t", "bits", cells);
    for (const cell *each = cells->cells; each < cells->cells + cells->count; each++) {
        for (size_t index = 0; index < each->record.count; index++) {
            add_number(self, each->record.front[index]);
        }
        self->flash += each->record.count;
    }
    bytes_print(self->source, "};\n");
}

static void write_smooth_arrays(writer *self, const run *cells)
{
    write_records(self, cells);
    begin_array(self, "uint16_t", "starts", cells);
    int start = 0;
    for (size_t index = 0; index < cells->count; index++) {
        add_number(self, start);
        start += length_of(&cells->cells[index]);
    }
    bytes_print(self->source, "};\n");
    self->flash += 2 * cells->count;
}

static void write_details(writer *self, int bits)
{
    bytes_print(self->source, "static const GLCD_FONT_DETAILS %s_details = {\n", self->name);
    bytes_print(self->source, "    .reader = &glcd_smooth_reader, .missing = %s_bits_missing,\n", self->name);
    bytes_print(self->source, "    .depth = %d, .overhang = %d,\n};\n", bits, self->font->overhang);
    self->flash += DETAILS_BYTES;
}

static void write_range(writer *self, const run *cells)
{
    bytes_print(self->source, "    {.first = 0x%04" PRIx32 ", .count = %zu, ", cells->cells->code_point, cells->count);
    if (cells->one_width && cells->cells->record.count == 0) {
        bytes_print(self->source, ".width = %d, ", cells->cells->ink.advance);
    } else {
        bytes_print(self->source, ".starts = %s_starts_%s, ", self->name, cells->label);
    }
    bytes_print(self->source, ".bits = %s_bits_%s},\n", self->name, cells->label);
    self->flash += RANGE_BYTES;
}

static void change_group(writer *self, uint8_t from, uint8_t to)
{
    if (from != to && from != GROUP_ALWAYS) {
        bytes_print(self->source, "#endif\n");
    }
    if (from != to && to != GROUP_ALWAYS) {
        bytes_print(self->source, "#ifdef %s\n", selection_setting(self->characters, to));
    }
}

static void for_each_run(writer *self, void (*write)(writer *, const run *))
{
    uint8_t group = GROUP_ALWAYS;
    for (size_t start = 0; start < self->font->count;) {
        const run cells = run_at(self->font, start);
        change_group(self, group, cells.cells->group);
        group = cells.cells->group;
        write(self, &cells);
        start += cells.count;
    }
    change_group(self, group, GROUP_ALWAYS);
}

static void write_heading(const writer *self, const font_design *design, bool as_header)
{
    bytes_print(self->source, "/* Made by upanel-font; do not edit. %s has %zu glyphs, in cells %d dots high. From:\n",
                self->name, self->font->count, self->font->height);
    for (int index = 0; index < design->source_count; index++) {
        byte_queue credit = {0};
        typeface_describe(design->sources[index], &credit);
        bytes_print(self->source, " *   ");
        c_add_comment_text(self->source, bytes_text(&credit));
        while (self->source->front[self->source->count - 1] == ' ') {
            bytes_truncate(self->source, self->source->count - 1);
        }
        bytes_print(self->source, "\n");
        bytes_free(&credit);
    }
    bytes_print(self->source, " */\n/* clang-format off */\n");
    if (as_header) {
        bytes_print(self->source, "#ifndef UPANEL_FONT_%s\n#define UPANEL_FONT_%s\n", self->name, self->name);
    }
    if (self->characters->setting_count > 0) {
        bytes_print(self->source, "#include \"config.h\"\n");
    }
    bytes_print(self->source, "#include \"glcd_font.h\"\n\n");
}

size_t font_source_write(const cell_font *font, const font_design *design, const char *name, bool as_header,
                         byte_queue *source)
{
    writer self = {font, design->characters, name, source, .flash = FONT_BYTES};
    const run missing = {&font->missing, 1, true, "missing"};

    write_heading(&self, design, as_header);
    const bool is_smooth = design->bits != 0;
    if (is_smooth) {
        for_each_run(&self, write_smooth_arrays);
        write_records(&self, &missing);
        write_details(&self, design->bits);
    } else {
        for_each_run(&self, write_arrays);
        write_arrays(&self, &missing);
    }
    bytes_print(source, "\nstatic const GLCD_FONT_RANGE %s_ranges[] = {\n", name);
    for_each_run(&self, write_range);
    bytes_print(source, "};\n\n%sconst GLCD_FONT %s = {\n    .format = %d, .height = %d, .ascent = %d,\n",
                as_header ? "static " : "", name, is_smooth ? SMOOTH_FORMAT : FONT_FORMAT, font->height, font->ascent);
    bytes_print(source, "    .range_count = sizeof %s_ranges / sizeof(GLCD_FONT_RANGE),\n", name);
    bytes_print(source, "    .ranges = %s_ranges,\n    .missing =\n", name);
    if (is_smooth) {
        bytes_print(source, "    {.bits = (const uint8_t *)&%s_details},\n", name);
        self.flash += RANGE_BYTES;
    } else {
        write_range(&self, &missing);
    }
    bytes_print(source, "};\n%s/* clang-format on */\n", as_header ? "#endif\n" : "");
    return self.flash;
}
