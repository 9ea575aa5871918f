/* A heap that only grows, and so cannot fragment. It is zeroed as any static is. */
#include "uTasker.h"

#define ALIGNMENT _Alignof(max_align_t)

static _Alignas(max_align_t) uint8_t heap[(OUR_HEAP_SIZE + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT];
static size_t used;

size_t fnHeapFree(void)
{
    return sizeof(heap) - used;
}

void *uMalloc(size_t size)
{
    if (size > sizeof(heap) - used) {
        return NULL;
    }
    void *memory = &heap[used];
    used += (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    return memory;
}
