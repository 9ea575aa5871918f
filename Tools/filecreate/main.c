/* uTaskerFileCreate: turns pictures, or any file, into C arrays. */
#include "common/c_source.h"
#include "filecreate/arrays.h"
#include "filecreate/find_file.h"
#include "filecreate/list.h"

#include <stdlib.h>

static const char help[] =
    "Usage: uTaskerFileCreate -bm[i][n] [options] PICTURE OUT   a BMP, PNG, GIF or JPEG as a GBITMAP array\n"
    "       uTaskerFileCreate -fb [options] LIST OUT            every picture in a list\n"
    "       uTaskerFileCreate FILE OUT NAME                     any file, byte for byte\n"
    "A list has a line \"PICTURE [options] NAME\" for each array, and // comments. Its paths start from its own\n"
    "folder. \"-\" is standard input or output.\n"
    "\n"
    "  -i                   upright; without it the bottom row comes first\n"
    "  -n                   negative; without it white is 1, which is lit\n"
    "  --name NAME          of the array (default: array)\n"
    "  --format FORMAT      mono (default), grey4 or rgb565; for views also rgb565-alpha, or the mask alpha4\n"
    "  --rle                run-length compressed, if that is smaller; for views\n"
    "  --threshold N        the least luma that is white in mono, 0 to 255 (default: 128)\n"
    "  --dither[=METHOD]    floyd-steinberg (if none is named), ordered or none\n"
    "  --resize WxH         to this size; Wx or xH keeps the proportions\n"
    "  --fit HOW            for WxH: stretch (default), contain (pad) or cover (crop)\n"
    "  --background COLOUR  behind transparent parts and as padding: RRGGBB or a name (default: white)\n"
    "  --preview FILE.png   what the display will show\n"
    "  --if-changed         leave an output that is already right untouched\n"
    "  -v, --help           the version; this text\n"
    "\n"
    "Limits: a picture of 65535 pixels a side and 67108864 in all; 32 MiB of arrays in one output.\n";

typedef struct {
    conversion picture;
    const char *words[3]; /* input, output, name */
    int word_count;
    bool is_picture, is_list, has_picture_option, if_changed;
    const char *notice; /* to print in place of any work */
} request;

static bool apply_option(request *self, int id, const char *value, failure *why)
{
    switch (id) {
    case OPTION_BAD:
        return false;
    case OPTION_PLAIN_WORD:
        if (self->word_count == 3) {
            return FAIL(why, "'%.200s' is one word too many", value);
        }
        self->words[self->word_count++] = value;
        return true;
    case OPTION_LIST:
        self->is_list = true;
        return true;
    case OPTION_IF_CHANGED:
        self->if_changed = true;
        return true;
    case OPTION_VERSION:
    case OPTION_HELP:
        self->notice = id == OPTION_HELP ? help : "uTaskerFileCreate " UPANEL_VERSION " (uPanel)\n";
        return true;
    default:
        self->is_picture |= id < OPTION_NAME && (id & OPTION_BITMAP) != 0;
        self->has_picture_option |= id != OPTION_NAME;
        return conversion_set(&self->picture, id, value, why);
    }
}

static bool read_request(request *self, const char *const *words, failure *why)
{
    option_reader reader = {.words = words};
    for (int id = conversion_next_option(&reader, why); id != OPTION_END; id = conversion_next_option(&reader, why)) {
        if (!apply_option(self, id, reader.value, why)) {
            return false;
        }
    }
    if (self->notice != NULL) {
        return true;
    }
    if (self->word_count < 2) {
        return FAIL(why, "name an input and an output");
    }
    if (file_has_extension(self->words[1], "bmp|png|gif|jpg|jpeg")) {
        return FAIL(why, "the output is C, but '%.200s' is a picture's name", self->words[1]);
    }
    conversion *picture = &self->picture;
    picture->path = self->words[0];
    if (self->is_list) {
        return (!self->is_picture && picture->name == NULL && self->word_count == 2) ||
               FAIL(why, "-fb takes a list and an output, and no -bm or name: the list names the arrays");
    }
    if (!self->is_picture && self->has_picture_option) {
        return FAIL(why, "the options for pictures need -bm or -fb");
    }
    if (self->word_count == 3 && picture->name != NULL) {
        return FAIL(why, "the array is named twice");
    }
    if (picture->name == NULL) {
        picture->name = self->word_count == 3 ? self->words[2] : self->is_picture ? "array" : NULL;
    }
    return picture->name != NULL ? c_check_name(picture->name, why) || FAIL_AT(why, "%s", picture->path)
                                 : FAIL(why, "give -bm for a picture, -fb for a list, or a name to embed any file");
}

static bool add_entry(arrays *output, const char *list_path, conversion picture, failure *why)
{
    byte_queue path = {0};
    byte_queue preview_path = {0};
    bool ok = find_file(list_path, picture.path, &path, why) &&
              (picture.preview == NULL || find_file(list_path, picture.preview, &preview_path, why));
    picture.path = bytes_text(&path);
    picture.preview = picture.preview != NULL ? bytes_text(&preview_path) : NULL;
    ok = ok && arrays_add_picture(output, &picture, why);
    bytes_free(&path);
    bytes_free(&preview_path);
    return ok;
}

static bool add_list(arrays *output, const conversion *defaults, failure *why)
{
    const char *path = defaults->path;
    output->sheet = defaults->preview;
    byte_queue file = {0};
    picture_list list = {0};
    bool ok = arrays_read_input(output, path, LIST_MAX_FILE, &file, why);
    if (ok && !list_parse(&list, file.front, file.count, defaults, why)) {
        ok = list.line == 0 ? FAIL_AT(why, "%s", path) : FAIL_AT(why, "%s:%d", path, list.line);
    }
    for (size_t index = 0; ok && index < list.count; index++) {
        const list_entry *entry = &list.entries[index];
        ok = add_entry(output, path, entry->picture, why) || FAIL_AT(why, "%s:%d", path, entry->line);
    }
    list_free(&list);
    bytes_free(&file);
    return ok;
}

static bool convert(const request *self, failure *why)
{
    arrays output = {.output = self->words[1]};
    const bool is_read = self->is_list      ? add_list(&output, &self->picture, why)
                         : self->is_picture ? arrays_add_picture(&output, &self->picture, why)
                                            : arrays_add_file(&output, self->picture.path, self->picture.name, why);
    const bool ok = is_read && arrays_write(&output, self->if_changed, why);
    arrays_free(&output);
    return ok;
}

int main(int argc, char **argv)
{
    request self = {.picture = CONVERSION_DEFAULTS};
    failure why;
    if (!read_request(&self, (const char *const *)argv + (argc > 0), &why)) {
        fprintf(stderr, "uTaskerFileCreate: %s (see --help)\n", why.text);
        return EXIT_USAGE;
    }
    if (self.notice != NULL) {
        fputs(self.notice, stdout);
    } else if (!convert(&self, &why)) {
        fprintf(stderr, "uTaskerFileCreate: %s\n", why.text);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
