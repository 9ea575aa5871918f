#include "vcd/vcd_source.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <zlib.h>

#define STANDARD_INPUT 0

static size_t read_memory(void *context, uint8_t *bytes, size_t size, const char **failure)
{
    vcd_memory *memory = context;
    const size_t count = size < memory->length ? size : memory->length;
    (void)failure;
    if (count != 0) {
        memcpy(bytes, memory->bytes, count);
        memory->bytes += count;
        memory->length -= count;
    }
    return count;
}

vcd_source vcd_source_from_memory(vcd_memory *memory)
{
    return (vcd_source){.context = memory, .read = read_memory};
}

static size_t read_file(void *context, uint8_t *bytes, size_t size, const char **failure)
{
    const int count = gzread(context, bytes, (unsigned)size);
    int code = Z_OK;
    if (count > 0) {
        return (size_t)count;
    }
    gzerror(context, &code);
    if (code == Z_ERRNO) {
        *failure = strerror(errno);
    } else if (code != Z_OK) {
        *failure = code == Z_BUF_ERROR ? "the gzip data is cut short" : "the gzip data is damaged";
    }
    return 0;
}

bool vcd_source_open(vcd_source *source, const char *path, char *error, size_t error_size)
{
    *source = (vcd_source){.context = strcmp(path, "-") == 0 ? gzdopen(STANDARD_INPUT, "rb") : gzopen(path, "rb"),
                           .read = read_file};
    if (source->context == NULL) {
        snprintf(error, error_size, "cannot read %s: %s", path, strerror(errno));
    }
    return source->context != NULL;
}

void vcd_source_close(vcd_source *source)
{
    gzclose(source->context);
    source->context = NULL;
}
