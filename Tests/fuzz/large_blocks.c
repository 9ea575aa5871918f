/* The address sanitizer maps each large block anew, and the page faults would take most of a run's time. So the linker
 * sends these calls here, where a few blocks are used again, poisoned past their size and once they are freed. */
#include <string.h>

#include "fuzz/fuzz.h"

#define SMALLEST ((size_t)64 << 10)
#define LARGEST ((size_t)16 << 20)
#define BLOCKS 12

void poison(const void *memory, size_t size) __asm__("__asan_poison_memory_region");
void unpoison(const void *memory, size_t size) __asm__("__asan_unpoison_memory_region");
void *plain_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *plain_realloc(void *memory, size_t size) __asm__("__real_realloc");
void plain_free(void *memory) __asm__("__real_free");
void *reusing_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *reusing_realloc(void *memory, size_t size) __asm__("__wrap_realloc");
void reusing_free(void *memory) __asm__("__wrap_free");

typedef struct {
    void *memory;
    size_t size; /* 0 while it is free */
} block;

static block blocks[BLOCKS];

static bool is_large(size_t size)
{
    return size >= SMALLEST && size <= LARGEST;
}

static void *take(size_t size)
{
    block *spare = blocks;
    for (; spare->size != 0; spare++) {
        REQUIRE(spare + 1 < blocks + BLOCKS); /* or else they leak */
    }
    if (spare->memory == NULL) {
        spare->memory = plain_calloc(1, LARGEST);
        poison(spare->memory, LARGEST);
    }
    spare->size = size;
    unpoison(spare->memory, size);
    return spare->memory;
}

static block *block_at(const void *memory)
{
    for (block *each = blocks; each < blocks + BLOCKS && memory != NULL; each++) {
        if (each->memory == memory) {
            REQUIRE(each->size != 0); /* or else it was freed before */
            return each;
        }
    }
    return NULL;
}

void *reusing_calloc(size_t count, size_t size)
{
    const bool reuses = count <= LARGEST && size <= LARGEST && is_large(count * size);
    return reuses ? memset(take(count * size), 0, count * size) : plain_calloc(count, size);
}

void *reusing_realloc(void *memory, size_t size)
{
    const block *old = block_at(memory);
    if (old == NULL) {
        return memory == NULL && is_large(size) ? take(size) : plain_realloc(memory, size);
    }
    void *moved = memcpy(plain_calloc(1, size), memory, size < old->size ? size : old->size);
    reusing_free(memory);
    return moved;
}

void reusing_free(void *memory)
{
    block *old = block_at(memory);
    if (old == NULL) {
        plain_free(memory);
    } else {
        poison(memory, old->size);
        old->size = 0;
    }
}
