/* What the fuzzers share. A program holds several; UPANEL_FUZZER names the one that runs. */
#ifndef UPANEL_FUZZ_H
#define UPANEL_FUZZ_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* What is left of the input. */
typedef struct {
    const uint8_t *bytes;
    size_t size;
} fuzz_input;

void fuzz_register(const char *name, void (*run)(fuzz_input input));

/* Begins the function that takes each input. */
#define FUZZER(name)                                                                                                   \
    static void fuzz_##name(fuzz_input input);                                                                         \
    __attribute__((constructor)) static void register_##name(void)                                                     \
    {                                                                                                                  \
        fuzz_register(#name, fuzz_##name);                                                                             \
    }                                                                                                                  \
    static void fuzz_##name(fuzz_input input)

/* A property. Breaking one counts as a crash. */
#define REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #condition))
_Noreturn void fuzz_fail(const char *file, int line, const char *property);

uint8_t fuzz_byte(fuzz_input *input); /* 0 past the end */

/* Takes up to `size` bytes. */
fuzz_input fuzz_take(fuzz_input *input, size_t size);

/* Takes a line, and stores as much of it as fits, without its line feed. */
void fuzz_line(fuzz_input *input, char *line, size_t size);

/* A copy on the heap with not a byte to spare, for the caller to free. */
uint8_t *fuzz_copy(fuzz_input input);

uint64_t fuzz_hash(uint64_t hash, const void *bytes, size_t size);
uint64_t fuzz_hash_words(uint64_t hash, const uint32_t *words, size_t count);

/* Whether it is a message to show a user: one line, not empty, and with no control character. */
bool fuzz_is_message(const char *text);

#endif
