/* A value as a length, and as text. */
#include "ui/ui.h"

int32_t ui_clamp(int32_t value, int32_t least, int32_t most)
{
    value = value > most ? most : value;
    return value < least ? least : value;
}

int ui_scale(int32_t value, int32_t min, int32_t max, int span)
{
    if (min > max) { /* the complement turns the order round, and cannot overflow */
        value = ~value;
        min = ~min;
        max = ~max;
    }
    uint32_t whole = (uint32_t)max - (uint32_t)min;
    uint32_t part = (uint32_t)ui_clamp(value, min, max) - (uint32_t)min;
    for (; whole > UINT16_MAX; whole >>= 1) { /* spares a 64-bit division */
        part >>= 1;
    }
    return whole == 0 || span <= 0 ? 0 : (int)((part * (uint32_t)span + whole / 2) / whole);
}

CHAR *ui_number_text(CHAR text[UI_NUMBER_BYTES], const CHAR *format, int32_t value)
{
    return ui_format_values(text, UI_NUMBER_BYTES, format, &value, 1);
}
