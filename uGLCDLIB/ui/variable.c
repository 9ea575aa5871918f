#include "ui/variable.h"

/* Copied by bytes, since a member of a packed struct may lie anywhere, and int and long are different types. */
typedef union {
    uint8_t bytes[8];
    int8_t s8;
    uint16_t u16;
    int16_t s16;
    int32_t s32;
    int64_t s64;
} any_integer;

int32_t ui_read(const volatile void *variable, uint8_t type)
{
    const unsigned size = type & UI_TYPE_SIZE;
    const bool is_signed = (type & UI_TYPE_SIGNED) != 0;
    any_integer copy = {.s64 = 0};
    for (unsigned index = 0; index < size; index++) {
        copy.bytes[index] = ((const volatile uint8_t *)variable)[index];
    }
    if (size == 1) {
        return is_signed ? copy.s8 : copy.bytes[0];
    }
    if (size == 2) {
        return is_signed ? (int32_t)copy.s16 : (int32_t)copy.u16;
    }
    const int64_t value = size == 4 ? copy.s32 : copy.s64;
    if (value > INT32_MAX || (value < 0 && !is_signed)) {
        return INT32_MAX;
    }
    return value < INT32_MIN ? INT32_MIN : (int32_t)value;
}

void ui_write(volatile void *variable, uint8_t type, int32_t value)
{
    const unsigned size = type & UI_TYPE_SIZE;
    any_integer copy = {.s64 = value};
    if (size == 1) {
        copy.bytes[0] = (uint8_t)value;
    } else if (size == 2) {
        copy.u16 = (uint16_t)value;
    } else if (size == 4) {
        copy.s32 = value;
    }
    for (unsigned index = 0; index < size; index++) {
        ((volatile uint8_t *)variable)[index] = copy.bytes[index];
    }
}

int32_t ui_fit(uint8_t type, int32_t value)
{
    const unsigned size = type & UI_TYPE_SIZE;
    const bool is_signed = (type & UI_TYPE_SIGNED) != 0;
    int32_t most = INT32_MAX;
    if ((type & UI_TYPE_BOOL) != 0) {
        most = 1;
    } else if (size < 4) {
        most = (INT32_C(1) << (8 * size - is_signed)) - 1;
    }
    const int32_t least = is_signed ? -most - 1 : 0;
    return value < least ? least : value > most ? most : value;
}
