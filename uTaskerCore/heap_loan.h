/* Internal: the use of heap that nobody has claimed yet. There can be one borrower, and not in an interrupt. */
#ifndef UPANEL_HEAP_LOAN_H
#define UPANEL_HEAP_LOAN_H

#include <stddef.h>

/* Lends up to `*size` bytes from the heap's end, aligned as uMalloc's are, and sets `*size` to how many: perhaps none.
 * They still count as free. The answer stays the same until uMalloc needs any of them. It then calls `recall`, after
 * which the borrower must neither read nor write them. */
void *heap_borrow(size_t *size, void (*recall)(const void *start, size_t size));

#endif
