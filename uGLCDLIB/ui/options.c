#include "ui/options.h"

int ui_count_options(const CHAR *options)
{
    int count = 1;
    for (; *options != '\0'; options++) {
        count += *options == '|';
    }
    return count;
}

CHAR *ui_option(CHAR text[UI_OPTION_BYTES], const CHAR *options, int index)
{
    while (index > 0) {
        index -= *options++ == '|';
    }
    size_t length = 0;
    for (; options[length] != '\0' && options[length] != '|' && length < UI_OPTION_BYTES - 1; length++) {
        text[length] = options[length];
    }
    while (length > 0 && ((uint8_t)options[length] & 0xc0) == 0x80) { /* not within a character */
        length--;
    }
    text[length] = '\0';
    return text;
}
