#include "filecreate/conversion.h"

#include "common/c_source.h"

static const option options[] = {
    {"i", OPTION_FLAG, OPTION_UPRIGHT},
    {"n", OPTION_FLAG, OPTION_NEGATIVE},
    {"in", OPTION_FLAG, OPTION_UPRIGHT | OPTION_NEGATIVE},
    {"ni", OPTION_FLAG, OPTION_UPRIGHT | OPTION_NEGATIVE},
    {"bm", OPTION_FLAG, OPTION_BITMAP},
    {"bmi", OPTION_FLAG, OPTION_BITMAP | OPTION_UPRIGHT},
    {"bmn", OPTION_FLAG, OPTION_BITMAP | OPTION_NEGATIVE},
    {"bmin", OPTION_FLAG, OPTION_BITMAP | OPTION_UPRIGHT | OPTION_NEGATIVE},
    {"bmni", OPTION_FLAG, OPTION_BITMAP | OPTION_UPRIGHT | OPTION_NEGATIVE},
    {"name", OPTION_VALUE, OPTION_NAME},
    {"format", OPTION_VALUE, OPTION_FORMAT},
    {"threshold", OPTION_VALUE, OPTION_THRESHOLD},
    {"dither", OPTION_FLAG_OR_VALUE, OPTION_DITHER},
    {"resize", OPTION_VALUE, OPTION_RESIZE},
    {"fit", OPTION_VALUE, OPTION_FIT},
    {"background", OPTION_VALUE, OPTION_BACKGROUND},
    {"preview", OPTION_VALUE, OPTION_PREVIEW},
    {"fb", OPTION_FLAG, OPTION_LIST},
    {"if-changed", OPTION_FLAG, OPTION_IF_CHANGED},
    {"v", OPTION_FLAG, OPTION_VERSION},
    {"version", OPTION_FLAG, OPTION_VERSION},
    {"h", OPTION_FLAG, OPTION_HELP},
    {"help", OPTION_FLAG, OPTION_HELP},
    {0},
};

int conversion_next_option(option_reader *reader, failure *why)
{
    reader->table = options;
    const int id = option_next(reader, why);
    int method = 0;
    /* In "--dither ordered" the second word must not be taken for a file or a name. */
    if (id == OPTION_DITHER && *reader->value == '\0' && *reader->words != NULL &&
        option_choice("dither", *reader->words, DITHER_NAMES, &method, why)) {
        reader->value = *reader->words++;
    }
    return id;
}

bool conversion_set(conversion *self, int id, const char *value, failure *why)
{
    if (id < OPTION_NAME) {
        self->upright |= (id & OPTION_UPRIGHT) != 0;
        self->negative |= (id & OPTION_NEGATIVE) != 0;
        return true;
    }
    int choice = DITHER_FLOYD_STEINBERG;
    bool ok = true;
    switch (id) {
    case OPTION_NAME:
        self->name = value;
        return c_check_name(value, why);
    case OPTION_FORMAT:
        ok = option_choice("format", value, PIXEL_FORMAT_NAMES, &choice, why);
        self->colour.format = (pixel_format)choice;
        return ok;
    case OPTION_THRESHOLD:
        return option_number("threshold", value, 0, 255, &self->colour.threshold, why);
    case OPTION_DITHER:
        ok = *value == '\0' || option_choice("dither", value, DITHER_NAMES, &choice, why);
        self->colour.dither = (dither_method)choice;
        return ok;
    case OPTION_RESIZE:
        return image_parse_size(value, &self->shape, why) || FAIL_AT(why, "--resize");
    case OPTION_FIT:
        ok = option_choice("fit", value, IMAGE_FIT_NAMES, &choice, why);
        self->shape.fit = (image_fit)choice;
        return ok;
    case OPTION_BACKGROUND:
        return colour_parse(value, &self->shape.background, why) || FAIL_AT(why, "--background");
    case OPTION_PREVIEW:
        self->preview = value;
        return true;
    default:
        return FAIL(why, "-fb, -v, --if-changed and --help belong to the command, not to a list's line");
    }
}
