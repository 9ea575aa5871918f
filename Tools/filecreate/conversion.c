#include "filecreate/conversion.h"

#include "common/c_source.h"

static const option options[] = {
    {"i", .id = OPTION_UPRIGHT},
    {"n", .id = OPTION_NEGATIVE},
    {"in", .id = OPTION_UPRIGHT | OPTION_NEGATIVE},
    {"ni", .id = OPTION_UPRIGHT | OPTION_NEGATIVE},
    {"bm", .id = OPTION_BITMAP},
    {"bmi", .id = OPTION_BITMAP | OPTION_UPRIGHT},
    {"bmn", .id = OPTION_BITMAP | OPTION_NEGATIVE},
    {"bmin", .id = OPTION_BITMAP | OPTION_UPRIGHT | OPTION_NEGATIVE},
    {"bmni", .id = OPTION_BITMAP | OPTION_UPRIGHT | OPTION_NEGATIVE},
    {"name", "NAME", .id = OPTION_NAME},
    {"format", "FORMAT", .id = OPTION_FORMAT},
    {"rle", .id = OPTION_RUN_LENGTH},
    {"threshold", "N", .id = OPTION_THRESHOLD},
    {"dither", "[=METHOD]", .id = OPTION_DITHER},
    {"resize", "WxH", .id = OPTION_RESIZE},
    {"fit", "HOW", .id = OPTION_FIT},
    {"background", "COLOUR", .id = OPTION_BACKGROUND},
    {"preview", "FILE.png", .id = OPTION_PREVIEW},
    {"fb", .id = OPTION_LIST},
    {"if-changed", .id = OPTION_IF_CHANGED},
    {"v", .id = OPTION_VERSION},
    {"version", .id = OPTION_VERSION},
    {"h", .id = OPTION_HELP},
    {"help", .id = OPTION_HELP},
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
    case OPTION_RUN_LENGTH:
        self->run_length = true;
        return true;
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
