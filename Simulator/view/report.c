#include "view/report.h"

#include "pc/output_file.h"
#include "pc/unicode.h"

#include <inttypes.h>

#define GLYPH_COUNT 8

static FILE *open_for_characters(const char *path, panel *module, sim_time now, panel_characters *characters,
                                 char *error, size_t error_size)
{
    if (!panel_read_characters(module, now, characters)) {
        snprintf(error, error_size, "%s is not a character panel, so it has no text or codes; use --pixels",
                 panel_describe(module)->name);
        return NULL;
    }
    return output_file_open(path, error, error_size);
}

size_t report_row_text(const panel_characters *characters, unsigned row, unsigned columns, char text[REPORT_ROW_SIZE])
{
    size_t length = 0;
    for (unsigned column = 0; column < columns; column++) {
        length +=
            unicode_put((uint8_t *)text + length, characters->display_on ? characters->code_points[row][column] : ' ');
    }
    text[length] = '\0';
    return length;
}

bool report_text(const char *path, panel *module, sim_time now, char *error, size_t error_size)
{
    const panel_info *info = panel_describe(module);
    panel_characters characters;
    FILE *file = open_for_characters(path, module, now, &characters, error, error_size);
    if (file == NULL) {
        return false;
    }
    for (unsigned row = 0; row < info->rows; row++) {
        char text[REPORT_ROW_SIZE];
        const size_t length = report_row_text(&characters, row, info->columns, text);
        fwrite(text, 1, length, file);
        fputc('\n', file);
    }
    return output_file_close(file, path, error, error_size);
}

static void put_bytes(FILE *file, const char *label, unsigned number, const uint8_t *bytes, unsigned count)
{
    fprintf(file, "%s %u:", label, number);
    for (unsigned n = 0; n < count; n++) {
        fprintf(file, " %02X", bytes[n]);
    }
    fputc('\n', file);
}

static const char *on_or_off(bool on)
{
    return on ? "on" : "off";
}

bool report_codes(const char *path, panel *module, sim_time now, char *error, size_t error_size)
{
    const panel_info *info = panel_describe(module);
    panel_characters characters;
    FILE *file = open_for_characters(path, module, now, &characters, error, error_size);
    if (file == NULL) {
        return false;
    }
    for (unsigned row = 0; row < info->rows; row++) {
        put_bytes(file, "row", row, characters.codes[row], info->columns);
    }
    for (unsigned glyph = 0; glyph < GLYPH_COUNT; glyph++) {
        put_bytes(file, "cgram", glyph, &characters.cgram[glyph * PANEL_CELL_HEIGHT], PANEL_CELL_HEIGHT);
    }
    fprintf(file, "display: %s\n", on_or_off(characters.display_on));
    if (characters.cursor_on && characters.cursor_row >= 0) {
        fprintf(file, "cursor: row %d col %d\n", characters.cursor_row, characters.cursor_column);
    } else {
        fputs("cursor: off\n", file);
    }
    fprintf(file, "blink: %s\nbacklight: %s\n", on_or_off(characters.blink_on), on_or_off(characters.backlight_on));
    return output_file_close(file, path, error, error_size);
}

/* A task's name is any bytes: what is not UTF-8 is taken as Latin-1. */
static void put_json_string(FILE *file, const char *string)
{
    fputc('"', file);
    while (*string != '\0') {
        const char *start = string;
        const uint8_t first = (uint8_t)*start;
        unicode_next(&string);
        if (string == start + 1 && (first < ' ' || first > '~' || first == '"' || first == '\\')) {
            fprintf(file, "\\u%04x", first);
        } else {
            fwrite(start, 1, (size_t)(string - start), file);
        }
    }
    fputc('"', file);
}

bool report_stats(const char *path, const report_statistics *statistics, char *error, size_t error_size)
{
    const panel_counters *counters = &statistics->counters;
    FILE *file = output_file_open(path, error, error_size);
    if (file == NULL) {
        return false;
    }
    fprintf(file,
            "{\"version\": 1, \"virtual_ns\": %" PRIu64 ", \"bus_writes\": %" PRIu64 ", \"bus_reads\": %" PRIu64
            ", \"violations\": %" PRIu64 ", \"warnings\": %" PRIu64 ", \"max_writes_per_run\": %" PRIu64,
            statistics->virtual_ns, counters->bus_writes, counters->bus_reads, counters->violations, counters->warnings,
            statistics->max_writes_per_run);
    if (statistics->allowed != 0) {
        fprintf(file, ", \"allowed\": %" PRIu64, statistics->allowed);
    }
    if (statistics->longest_mask_in != NULL) {
        fprintf(file, ", \"longest_mask_ns\": %" PRIu64 ", \"longest_mask_in\": ", statistics->longest_mask_ns);
        put_json_string(file, statistics->longest_mask_in);
    }
    fputs(", \"tasks\": [", file);
    for (size_t n = 0; n < statistics->task_count; n++) {
        const report_task *task = &statistics->tasks[n];
        fputs(n == 0 ? "{\"name\": " : ", {\"name\": ", file);
        put_json_string(file, task->name);
        fprintf(file,
                ", \"runs\": %" PRIu64 ", \"longest_run_ns\": %" PRIu64 ", \"queue_peak\": %" PRIu64
                ", \"refused\": %" PRIu64 "}",
                task->runs, task->longest_run_ns, task->queue_peak, task->refused);
    }
    fputs("]}\n", file);
    return output_file_close(file, path, error, error_size);
}
