#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define HASH_PRIME UINT64_C(0x100000001b3)

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void (*chosen)(fuzz_input input);

void fuzz_register(const char *name, void (*run)(fuzz_input input))
{
    const char *wanted = getenv("UPANEL_FUZZER");
    if (wanted != NULL && strcmp(name, wanted) == 0) {
        chosen = run;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (chosen == NULL) {
        fputs("UPANEL_FUZZER names none of this program's fuzzers; see docs/fuzzing.md\n", stderr);
        _Exit(2);
    }
    chosen((fuzz_input){bytes, size});
    return 0;
}

void fuzz_fail(const char *file, int line, const char *property)
{
    fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, property);
    abort();
}

uint8_t fuzz_byte(fuzz_input *input)
{
    const fuzz_input taken = fuzz_take(input, 1);
    return taken.size != 0 ? taken.bytes[0] : 0;
}

fuzz_input fuzz_take(fuzz_input *input, size_t size)
{
    const fuzz_input taken = {input->bytes, size < input->size ? size : input->size};
    input->bytes += taken.size;
    input->size -= taken.size;
    return taken;
}

void fuzz_line(fuzz_input *input, char *line, size_t size)
{
    const uint8_t *end = memchr(input->bytes, '\n', input->size);
    const fuzz_input taken = fuzz_take(input, end != NULL ? (size_t)(end - input->bytes) : input->size);
    const size_t kept = taken.size < size ? taken.size : size - 1;
    memcpy(line, taken.bytes, kept);
    line[kept] = '\0';
    fuzz_byte(input);
}

uint8_t *fuzz_copy(fuzz_input input)
{
    uint8_t *copy = malloc(input.size);
    REQUIRE(copy != NULL);
    return memcpy(copy, input.bytes, input.size);
}

uint64_t fuzz_hash(uint64_t hash, const void *bytes, size_t size)
{
    for (size_t index = 0; index < size; index++) {
        hash = (hash ^ ((const uint8_t *)bytes)[index]) * HASH_PRIME + 1;
    }
    return hash;
}

/* It takes whole panes of glass, so it is left unchecked for speed. */
__attribute__((no_sanitize("address", "undefined"))) uint64_t fuzz_hash_words(uint64_t hash, const uint32_t *words,
                                                                              size_t count)
{
    for (size_t index = 0; index < count; index++) {
        hash = (hash ^ words[index]) * HASH_PRIME + 1;
    }
    return hash;
}

bool fuzz_is_message(const char *text)
{
    for (const char *next = text; *next != '\0'; next++) {
        if ((uint8_t)*next < ' ' || *next == '\x7f') {
            return false;
        }
    }
    return *text != '\0';
}
