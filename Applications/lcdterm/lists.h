/* What is stored, shown on a cleared screen, a page at a time. */
#ifndef LCDTERM_LISTS_H
#define LCDTERM_LISTS_H

#include "fields.h"

step_result list_fonts(fields in, uint16_t step);
step_result list_images(fields in, uint16_t step);
step_result list_glyphs(fields in, uint16_t step);

#endif
