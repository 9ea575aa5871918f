/* Internal: texts that are written as "Off|Heat|Auto". */
#ifndef UPANEL_UI_OPTIONS_H
#define UPANEL_UI_OPTIONS_H

#include "glcd_ui.h"

#define UI_OPTION_BYTES 48

int ui_count_options(const CHAR *options);

/* The index of the one with the most bytes. */
int ui_longest_option(const CHAR *options);

/* Copies one, as far as it fits. There must be so many. */
CHAR *ui_option(CHAR text[UI_OPTION_BYTES], const CHAR *options, int index);

#endif
