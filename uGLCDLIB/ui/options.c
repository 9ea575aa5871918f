#include "ui/options.h"

int ui_count_options(const CHAR *options)
{
    int count = 1;
    for (; *options != '\0'; options++) {
        count += *options == '|';
    }
    return count;
}

int ui_longest_option(const CHAR *options)
{
    int longest = 0;
    size_t most = 0;
    size_t length = 0;
    for (int index = 0; *options != '\0'; options++) {
        index += *options == '|';
        length = *options == '|' ? 0 : length + 1;
        if (length > most) {
            most = length;
            longest = index;
        }
    }
    return longest;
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
