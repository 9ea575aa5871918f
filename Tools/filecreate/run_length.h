/* The run-length coding of a GBITMAP's rows, as docs/formats.md describes it. */
#ifndef UPANEL_FILECREATE_RUN_LENGTH_H
#define UPANEL_FILECREATE_RUN_LENGTH_H

#include "pc/bytes.h"

#include <stdbool.h>

/* Adds the table of rows and their packets to `coded`. A row is `row_size` bytes, in units of `unit_size`. False when
 * the result is no smaller than the rows, or too large for its table: `coded` is then of no use. */
bool run_length_code(const uint8_t *rows, size_t row_size, size_t row_count, size_t unit_size, byte_queue *coded);

#endif
