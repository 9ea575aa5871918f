/* uTaskerFileCreate's inputs: picture files, and lists of them. */
#include <stdlib.h>
#include <string.h>

#include "common/c_source.h"
#include "common/image_load.h"
#include "filecreate/list.h"
#include "fuzz/fuzz.h"

#define MOST_PIXELS (128 * 128)

/* The linker sends the readers here, so that a header which claims a huge picture is as cheap as any other. */
bool create_image(image *self, int64_t width, int64_t height, failure *why) __asm__("__real_image_create");
bool create_small_image(image *self, int64_t width, int64_t height, failure *why) __asm__("__wrap_image_create");

bool create_small_image(image *self, int64_t width, int64_t height, failure *why)
{
    if (image_check_size(width, height, why) && width * height > MOST_PIXELS) {
        *self = (image){0};
        return FAIL_NO_MEMORY(why);
    }
    return create_image(self, width, height, why);
}

static bool count_frame(void *context, const image *frame, int milliseconds, failure *why)
{
    unsigned *frames = context;
    REQUIRE(frame->width > 0 && frame->height > 0 && milliseconds >= 0);
    return ++*frames < 20 || FAIL(why, "enough frames");
}

static void convert(fuzz_input input, uint8_t choice)
{
    const image_shape shape = {choice % 4 * 7, choice / 4 % 4 * 5, (image_fit)(choice / 16 % 3), RGBA_WHITE,
                               choice % 5 == PIXELS_RGB565_ALPHA ? ALPHA_KEPT
                               : choice % 5 == PIXELS_ALPHA4     ? ALPHA_AS_GREY
                                                                 : ALPHA_FLATTENED};
    const colour_reduction how = {(pixel_format)(choice % 5), (dither_method)(choice / 64 % 3), choice};
    failure why = {0};
    image picture;
    if (!image_load_shaped(input.bytes, input.size, &shape, &picture, &why)) {
        REQUIRE(fuzz_is_message(why.text) && picture.pixels == NULL);
        return;
    }
    REQUIRE((shape.width == 0 || picture.width == shape.width) &&
            (shape.height == 0 || picture.height == shape.height));
    REQUIRE(colour_reduce(&picture, &how, &why));
    uint8_t *row = malloc(colour_row_size(how.format, picture.width));
    REQUIRE(row != NULL);
    colour_pack_row(picture.pixels, picture.width, how.format, row);
    free(row);
    image_free(&picture);
}

static void read_picture(fuzz_input input)
{
    const uint8_t choice = fuzz_byte(&input);
    failure why = {0};
    image picture;
    if (!image_load(input.bytes, input.size, &picture, &why)) {
        REQUIRE(fuzz_is_message(why.text) && picture.pixels == NULL);
        return;
    }
    REQUIRE(picture.width > 0 && picture.height > 0);
    image_free(&picture);
    unsigned frames = 0;
    REQUIRE(image_load_frames(input.bytes, input.size, count_frame, &frames, &why) ? frames > 0
                                                                                   : fuzz_is_message(why.text));
    convert(input, choice);
}

/* Names and paths go into a C file. */
static void check_entry(const list_entry *entry)
{
    static const char name_letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
    const char *name = entry->picture.name;
    REQUIRE(name[0] > '9' && name[strspn(name, name_letters)] == '\0');
    byte_queue comment = {0};
    c_add_comment_text(&comment, entry->picture.path);
    REQUIRE(fuzz_is_message(bytes_text(&comment)) && strstr(bytes_text(&comment), "*/") == NULL);
    bytes_free(&comment);
}

static void read_list(fuzz_input input)
{
    failure why = {0};
    picture_list list;
    if (list_parse(&list, input.bytes, input.size, &CONVERSION_DEFAULTS, &why)) {
        for (size_t index = 0; index < list.count; index++) {
            check_entry(&list.entries[index]);
        }
    } else {
        REQUIRE(fuzz_is_message(why.text));
    }
    list_free(&list);
}

FUZZER(converter)
{
    if (fuzz_byte(&input) == 'L') {
        read_list(input);
    } else {
        read_picture(input);
    }
}
