/* A heap that only grows, and so cannot fragment. It is zeroed as any static is. */
#include "heap_loan.h"
#include "uTasker.h"

#define ALIGNMENT _Alignof(max_align_t)

static _Alignas(max_align_t) uint8_t heap[(OUR_HEAP_SIZE + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT];
static size_t used;
static void (*settle_loan)(void); /* a pointer, so that only a program that borrows links the rest */

static struct {
    void (*recall)(const void *start, size_t size);
    size_t size;
} loan;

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
    if (settle_loan != NULL) {
        settle_loan();
    }
    return memory;
}

static void recall_if_claimed(void)
{
    if (loan.size > fnHeapFree()) {
        volatile uint8_t *const start = &heap[sizeof(heap) - loan.size]; /* volatile, or this brings in memset */
        loan.recall(&heap[sizeof(heap) - loan.size], loan.size);
        while (loan.size != 0) {
            start[--loan.size] = 0;
        }
    }
}

void *heap_borrow(size_t *size, void (*recall)(const void *start, size_t size))
{
    if (loan.size == 0) {
        loan.size = (*size < fnHeapFree() ? *size : fnHeapFree()) / ALIGNMENT * ALIGNMENT;
        loan.recall = recall;
        settle_loan = recall_if_claimed;
    }
    *size = loan.size;
    return &heap[sizeof(heap) - loan.size];
}
