/* The outputs that the simulator, upanel-run and upanel-replay share. A path may be "-". Each function returns false,
 * with the cause in `error`, when it cannot write, or the panel has no such output. */
#ifndef UPANEL_SIM_REPORT_H
#define UPANEL_SIM_REPORT_H

#include "models/panel.h"

bool report_pixels(const char *path, panel *module, sim_time now, char *error, size_t error_size);

/* Character panels only. The text is what can be seen: spaces while the display is off. */
bool report_text(const char *path, panel *module, sim_time now, char *error, size_t error_size);
bool report_codes(const char *path, panel *module, sim_time now, char *error, size_t error_size);

/* One row of report_text, without its line end, for comparing. A user glyph is U+0000..7, so use the length that is
 * returned; a NUL follows all the same. */
#define REPORT_ROW_SIZE (PANEL_MAX_COLUMNS * 4 + 1)
size_t report_row_text(const panel_characters *characters, unsigned row, unsigned columns, char text[REPORT_ROW_SIZE]);

/* Any picture of 0xRRGGBB pixels, such as a screenshot. */
bool report_png(const char *path, const uint32_t *pixels, unsigned width, unsigned height, char *error,
                size_t error_size);

typedef struct {
    const char *name;
    uint64_t runs, longest_run_ns, queue_peak, refused;
} report_task;

typedef struct {
    sim_time virtual_ns;
    panel_counters counters;
    uint64_t max_writes_per_run;
    const report_task *tasks;
    size_t task_count;
    uint64_t longest_mask_ns;
    const char *longest_mask_in; /* null leaves both out */
    uint64_t allowed;            /* of the violations; 0 leaves it out */
} report_statistics;

bool report_stats(const char *path, const report_statistics *statistics, char *error, size_t error_size);

#endif
