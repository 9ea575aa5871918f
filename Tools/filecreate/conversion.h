/* What to do with one picture, as the options of the command or of a list's line say. */
#ifndef UPANEL_FILECREATE_CONVERSION_H
#define UPANEL_FILECREATE_CONVERSION_H

#include "common/colour.h"
#include "common/image_resize.h"
#include "pc/options.h"

typedef struct {
    const char *path;
    const char *name;
    const char *preview; /* or null */
    bool upright, negative, run_length;
    image_shape shape;
    colour_reduction colour;
} conversion;

#define CONVERSION_DEFAULTS ((conversion){.shape.background = RGBA_WHITE, .colour.threshold = COLOUR_DEFAULT_THRESHOLD})

/* An option made of letters, such as -bmin, has the sum of their ids. */
enum {
    OPTION_UPRIGHT = 1,
    OPTION_NEGATIVE = 2,
    OPTION_BITMAP = 4,
    OPTION_NAME = 8,
    OPTION_FORMAT,
    OPTION_RUN_LENGTH,
    OPTION_THRESHOLD,
    OPTION_DITHER,
    OPTION_RESIZE,
    OPTION_FIT,
    OPTION_BACKGROUND,
    OPTION_PREVIEW,
    /* The rest belong to the command alone. */
    OPTION_LIST,
    OPTION_IF_CHANGED,
    OPTION_VERSION,
    OPTION_HELP,
};

/* As option_next, for those options; it sets the reader's table. */
int conversion_next_option(option_reader *reader, failure *why);

/* Takes the id of any of those options. The value must outlast the conversion. */
bool conversion_set(conversion *self, int id, const char *value, failure *why);

#endif
