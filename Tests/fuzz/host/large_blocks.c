/* The address sanitizer maps each large block anew, and the page faults would take most of a run's time. So the linker
 * sends these calls here, where a few blocks are used again, poisoned past their size and once they are freed. */
#include <string.h>

#include "fuzz/fuzz.h"

#define SMALLEST ((size_t)64 << 10)
#define LARGEST ((size_t)4 << 20)
#define BLOCKS 12

void poison(const void *memory, size_t size) __asm__("__asan_poison_memory_region");
void unpoison(const void *memory, size_t size) __asm__("__asan_unpoison_memory_region");
void *plain_calloc(size_t count, size_t size) __asm__("__real_calloc");
void plain_free(void *memory) __asm__("__real_free");
void *reusing_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void reusing_free(void *memory) __asm__("__wrap_free");

static struct {
    void *memory;
    size_t size; /* 0 while it is free */
} blocks[BLOCKS];

void *reusing_calloc(size_t count, size_t size)
{
    if (count > LARGEST || size > LARGEST || count * size < SMALLEST || count * size > LARGEST) {
        return plain_calloc(count, size);
    }
    size_t index = 0;
    for (; blocks[index].size != 0; index++) {
        REQUIRE(index + 1 < BLOCKS); /* or else they leak */
    }
    if (blocks[index].memory == NULL) {
        blocks[index].memory = plain_calloc(1, LARGEST);
        poison(blocks[index].memory, LARGEST);
    }
    blocks[index].size = count * size;
    unpoison(blocks[index].memory, count * size);
    return memset(blocks[index].memory, 0, count * size);
}

void reusing_free(void *memory)
{
    for (size_t index = 0; index < BLOCKS && memory != NULL; index++) {
        if (blocks[index].memory == memory) {
            REQUIRE(blocks[index].size != 0);
            poison(memory, blocks[index].size);
            blocks[index].size = 0;
            return;
        }
    }
    plain_free(memory);
}
