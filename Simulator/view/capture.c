#include "view/capture.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

static bool cannot_write(const char *path, char *error, size_t error_size)
{
    snprintf(error, error_size, "cannot write %s: %s", path, strerror(errno != 0 ? errno : EIO));
    return false;
}

FILE *capture_open(const char *path, char *error, size_t error_size)
{
    FILE *file = strcmp(path, "-") == 0 ? stdout : fopen(path, "wb");
    if (!file) {
        cannot_write(path, error, error_size);
    }
    return file;
}

bool capture_close(FILE *file, bool written, const char *path, char *error, size_t error_size)
{
    const bool closed = (file == stdout ? fflush(file) : fclose(file)) == 0;
    return (written && closed) || cannot_write(path, error, error_size);
}

bool capture_save(const char *path, render_picture picture, char *error, size_t error_size)
{
    const size_t count = (size_t)picture.width * picture.height;
    uint8_t *bytes = malloc(3 * count);
    if (!bytes) {
        return cannot_write(path, error, error_size);
    }
    for (size_t i = 0; i < count; i++) {
        bytes[3 * i] = (uint8_t)(picture.pixels[i] >> 16);
        bytes[3 * i + 1] = (uint8_t)(picture.pixels[i] >> 8);
        bytes[3 * i + 2] = (uint8_t)picture.pixels[i];
    }
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = picture.width, .height = picture.height, .format = PNG_FORMAT_RGB};
    FILE *file = capture_open(path, error, error_size);
    errno = 0;
    const bool saved =
        file && capture_close(file, png_image_write_to_stdio(&image, file, 0, bytes, 0, NULL), path, error, error_size);
    free(bytes);
    return saved;
}
