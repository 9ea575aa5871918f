#include "font/selection.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    uint32_t first, last;
} block;

static const block blocks[] = {
    {"ascii", 0x20, 0x7e},   {"digits", '0', '9'},       {"latin1", 0xa0, 0xff},      {"latin-ext", 0x100, 0x17f},
    {"greek", 0x384, 0x3ce}, {"cyrillic", 0x400, 0x45f}, {"all", 0x20, UNICODE_LAST},
};

static bool take_code_point(const char **text, bool *hexadecimal, uint32_t *code_point)
{
    const char *digits = *text + strspn(*text, " ");
    if ((tolower((unsigned char)digits[0]) == 'u' && digits[1] == '+') ||
        (digits[0] == '0' && tolower((unsigned char)digits[1]) == 'x')) {
        *hexadecimal = true;
        digits += 2;
    }
    char *end = NULL;
    const unsigned long value = strtoul(digits, &end, *hexadecimal ? 16 : 10);
    *text = end + strspn(end, " ");
    *code_point = (uint32_t)value;
    return isxdigit((unsigned char)*digits) && end != digits && value <= UNICODE_LAST;
}

/* As in CSS, the end of "U+0400-045F" is hexadecimal too. */
static bool parse_range(const char *text, size_t length, block *range)
{
    for (size_t index = 0; index < sizeof blocks / sizeof blocks[0]; index++) {
        if (strlen(blocks[index].name) == length && strncmp(text, blocks[index].name, length) == 0) {
            *range = blocks[index];
            return true;
        }
    }
    const char *end = text + length;
    bool hexadecimal = false;
    if (!take_code_point(&text, &hexadecimal, &range->first)) {
        return false;
    }
    range->last = range->first;
    if (text == end) {
        return true;
    }
    if (strncmp(text, "..", 2) == 0) {
        text += 2;
    } else if (!unicode_is_dash(unicode_next(&text))) {
        return false;
    }
    return take_code_point(&text, &hexadecimal, &range->last) && text == end && range->first <= range->last;
}

static void add(selection *self, uint32_t code_point, uint8_t group)
{
    if (group == GROUP_ALWAYS || self->group[code_point] == GROUP_NONE) {
        self->group[code_point] = group;
    }
    self->chosen |= group == GROUP_ALWAYS;
}

static bool add_ranges(selection *self, const char *ranges, uint8_t group, failure *why)
{
    do {
        ranges += strspn(ranges, " ");
        const size_t length = strcspn(ranges, ",");
        block range = {0};
        if (!parse_range(ranges, length, &range)) {
            return FAIL(why,
                        "'%.*s' is not a range: write a rising one such as 32-126 or U+0400-045F, up to U+10FFFF, or "
                        "ascii, digits, latin1, latin-ext, greek, cyrillic or all",
                        (int)(length < 200 ? length : 200), ranges);
        }
        self->everything |= range.last == UNICODE_LAST;
        for (uint32_t code_point = range.first; code_point <= range.last; code_point++) {
            add(self, code_point, group);
        }
        ranges += length;
    } while (*ranges++ == ',');
    return true;
}

bool selection_add_ranges(selection *self, const char *ranges, failure *why)
{
    return add_ranges(self, ranges, GROUP_ALWAYS, why);
}

bool selection_add_conditional(selection *self, const char *text, failure *why)
{
    const size_t length = strcspn(text, "=");
    if (text[length] != '=' || length > C_LONGEST_NAME) {
        return FAIL(why, "--range-if takes SETTING=RANGES, not '%.200s'", text);
    }
    if (self->setting_count == SELECTION_MAX_SETTINGS) {
        return FAIL(why, "the limit is %d uses of --range-if", SELECTION_MAX_SETTINGS);
    }
    char *setting = self->settings[self->setting_count++];
    memcpy(setting, text, length);
    setting[length] = '\0';
    return c_check_name(setting, why) &&
           add_ranges(self, text + length + 1, (uint8_t)(GROUP_ALWAYS + self->setting_count), why);
}

void selection_add_text(selection *self, const char *text)
{
    for (uint32_t character = unicode_next(&text); character != 0; character = unicode_next(&text)) {
        if (character >= ' ') {
            add(self, character, GROUP_ALWAYS);
        }
    }
}

const char *selection_setting(const selection *self, uint8_t group)
{
    return group > GROUP_ALWAYS ? self->settings[group - GROUP_ALWAYS - 1] : NULL;
}
