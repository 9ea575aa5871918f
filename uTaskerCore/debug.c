#include "uTasker.h"

void fnDebugMsg(const CHAR *text)
{
    size_t length = 0;
    while (((const volatile CHAR *)text)[length] != '\0') { /* volatile, or this brings in strlen */
        length++;
    }
    hw_debug_write(text, length);
}

void fnDebugDec(int32_t number)
{
    CHAR text[sizeof("-2147483648")];
    size_t start = sizeof(text);
    uint32_t magnitude = number < 0 ? 0U - (uint32_t)number : (uint32_t)number;
    do {
        text[--start] = (CHAR)('0' + magnitude % 10);
        magnitude /= 10;
    } while (magnitude != 0);
    if (number < 0) {
        text[--start] = '-';
    }
    hw_debug_write(&text[start], sizeof(text) - start);
}
