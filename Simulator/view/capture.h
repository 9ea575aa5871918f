/* Picture files. "-" is standard output. Each function that fails puts the cause in `error`. */
#ifndef UPANEL_SIM_CAPTURE_H
#define UPANEL_SIM_CAPTURE_H

#include <stdio.h>

#include "view/render.h"

bool capture_save(const char *path, render_picture picture, char *error, size_t error_size); /* as a PNG */

/* For a recording. `written` says whether every write succeeded. */
FILE *capture_open(const char *path, char *error, size_t error_size);
bool capture_close(FILE *file, bool written, const char *path, char *error, size_t error_size);

#endif
