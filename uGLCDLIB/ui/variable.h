/* Internal: how the macros of glcd_ui.h tell a widget the type of the application's variable. */
#ifndef UPANEL_UI_VARIABLE_H
#define UPANEL_UI_VARIABLE_H

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

/* A type is its size in bytes, plus one of these. */
#define UI_TYPE_SIZE 0x0fU
#define UI_TYPE_SIGNED 0x10U
#define UI_TYPE_BOOL 0x20U

/* An enum is one of these types. Anything else, such as a float, a pointer or a struct, does not compile. */
// clang-format off
#define UI_TYPE_OF(pointer_to_integer) ((uint8_t)(sizeof(*(pointer_to_integer)) | _Generic(*(pointer_to_integer),      \
    bool: UI_TYPE_BOOL, char: (CHAR_MIN < 0) * UI_TYPE_SIGNED,                                                         \
    signed char: UI_TYPE_SIGNED, short: UI_TYPE_SIGNED, int: UI_TYPE_SIGNED, long: UI_TYPE_SIGNED,                     \
    long long: UI_TYPE_SIGNED,                                                                                         \
    unsigned char: 0U, unsigned short: 0U, unsigned: 0U, unsigned long: 0U, unsigned long long: 0U)))
// clang-format on

/* Two arguments: the address and the type. The ?: keeps any const of the variable, which then matches nothing. */
#define UI_READS(pointer) (pointer), UI_TYPE_OF(pointer)
#define UI_WRITES(pointer)                                                                                             \
    (pointer), _Generic(1 ? (pointer) : (volatile void *)0, volatile void * : UI_TYPE_OF(pointer))

/* A value beyond 32 signed bits reads as the nearest within them. The address need not be aligned. */
int32_t ui_read(const volatile void *variable, uint8_t type);
void ui_write(volatile void *variable, uint8_t type, int32_t value);

/* The nearest value that the type can hold. */
int32_t ui_fit(uint8_t type, int32_t value);

#endif
