#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_CHARACTERS

#include "character/rom.h"

#include <stdbool.h>
#include <stddef.h>

#define MISSING '?'

typedef struct {
    uint16_t code_point;
    uint8_t code;
} mapping;

#if defined(PANEL_CYRILLIC) || defined(PANEL_A02)
/* Cyrillic letters that both ROMs leave to their Latin twins. */
#define TWINS                                                                                                          \
    {u'А', 0x41}, {u'В', 0x42}, {u'Е', 0x45}, {u'К', 0x4b}, {u'М', 0x4d}, {u'Н', 0x48}, {u'О', 0x4f}, {u'Р', 0x50},    \
        {u'С', 0x43}, {u'Т', 0x54}, {u'Х', 0x58}, {u'Ь', 0x62}, {u'а', 0x61}, {u'е', 0x65}, {u'о', 0x6f},              \
        {u'р', 0x70}, {u'с', 0x63}, {u'у', 0x79},                                                                      \
    {                                                                                                                  \
        u'х', 0x78                                                                                                     \
    }
#endif

#if defined(PANEL_CYRILLIC)

static const mapping mappings[] = {
    TWINS,        {u'Б', 0xa0}, {u'Г', 0xa1}, {u'Ё', 0xa2}, {u'Ж', 0xa3}, {u'З', 0xa4}, {u'И', 0xa5},     {u'Й', 0xa6},
    {u'Л', 0xa7}, {u'П', 0xa8}, {u'У', 0xa9}, {u'Ф', 0xaa}, {u'Ч', 0xab}, {u'Ш', 0xac}, {u'Ъ', 0xad},     {u'Ы', 0xae},
    {u'Э', 0xaf}, {u'Ю', 0xb0}, {u'Я', 0xb1}, {u'б', 0xb2}, {u'в', 0xb3}, {u'г', 0xb4}, {u'ё', 0xb5},     {u'ж', 0xb6},
    {u'з', 0xb7}, {u'и', 0xb8}, {u'й', 0xb9}, {u'к', 0xba}, {u'л', 0xbb}, {u'м', 0xbc}, {u'н', 0xbd},     {u'п', 0xbe},
    {u'т', 0xbf}, {u'ч', 0xc0}, {u'ш', 0xc1}, {u'ъ', 0xc2}, {u'ы', 0xc3}, {u'ь', 0xc4}, {u'э', 0xc5},     {u'ю', 0xc6},
    {u'я', 0xc7}, {u'Д', 0xe0}, {u'Ц', 0xe1}, {u'Щ', 0xe2}, {u'д', 0xe3}, {u'ф', 0xe4}, {u'ц', 0xe5},     {u'щ', 0xe6},
    {u'¢', 0x5c}, {u'«', 0xc8}, {u'»', 0xc9}, {u'¿', 0xcd}, {u'£', 0xcf}, {u'↑', 0xd9}, {u'↓', 0xda},     {u'·', 0xdf},
    {u'¼', 0xf0}, {u'⅓', 0xf1}, {u'½', 0xf2}, {u'¾', 0xf3}, {u'§', 0xfd}, {u'¶', 0xfe}, {u'\u00a0', 0x20}};

static int code_by_rule(uint32_t code_point)
{
    return code_point >= ' ' && code_point <= 'z' && code_point != '\\' ? (int)code_point : -1;
}

#elif defined(PANEL_A02)

static const mapping mappings[] = {
    TWINS,        {u'▶', 0x10}, {u'◀', 0x11}, {u'“', 0x12},      {u'”', 0x13},      {u'⏫', 0x14},     {u'⏬', 0x15},
    {u'●', 0x16}, {u'↲', 0x17}, {u'↑', 0x18}, {u'↓', 0x19},      {u'→', 0x1a},      {u'←', 0x1b},     {u'≤', 0x1c},
    {u'≥', 0x1d}, {u'▲', 0x1e}, {u'▼', 0x1f}, {u'⌂', 0x7f},      {u'Б', 0x80},      {u'Д', 0x81},     {u'Ж', 0x82},
    {u'З', 0x83}, {u'И', 0x84}, {u'Й', 0x85}, {u'Л', 0x86},      {u'П', 0x87},      {u'У', 0x88},     {u'Ц', 0x89},
    {u'Ч', 0x8a}, {u'Ш', 0x8b}, {u'Щ', 0x8c}, {u'Ъ', 0x8d},      {u'Ы', 0x8e},      {u'Э', 0x8f},     {u'α', 0x90},
    {u'♪', 0x91}, {u'Γ', 0x92}, {u'π', 0x93}, {u'Σ', 0x94},      {u'σ', 0x95},      {u'♬', 0x96},     {u'τ', 0x97},
    {u'Θ', 0x99}, {u'Ω', 0x9a}, {u'δ', 0x9b}, {u'∞', 0x9c},      {u'♥', 0x9d},      {u'ε', 0x9e},     {u'∩', 0x9f},
    {u'‖', 0xa0}, {u'ƒ', 0xa8}, {u'Ю', 0xac}, {u'Я', 0xad},      {u'‘', 0xaf},      {u'₧', 0xb4},     {u'ω', 0xb8},
    {u'Ф', 0xd8}, {u'Г', 0x92}, {u'Ё', 0xcb}, {u'\u03bc', 0xb5}, {u'\u2126', 0x9a}, {u'\u00a0', 0x20}};

static int code_by_rule(uint32_t code_point)
{
    const bool replaced = code_point == 0xa8 || code_point == 0xac || code_point == 0xad || code_point == 0xaf ||
                          code_point == 0xb4 || code_point == 0xb8;
    const bool latin_1 = code_point > 0xa0 && code_point <= 0xff && !replaced;
    return (code_point >= ' ' && code_point <= '~') || latin_1 ? (int)code_point : -1;
}

#else

static const mapping mappings[] = {{u'¥', 0x5c},      {u'→', 0x7e}, {u'←', 0x7f},  {u'°', 0xdf},      {u'·', 0xa5},
                                   {u'\u00b5', 0xe4}, {u'ß', 0xe2}, {u'£', 0xed},  {u'\u2126', 0xf4}, {u'\u00a0', 0x20},
                                   {u'α', 0xe0},      {u'ä', 0xe1}, {u'β', 0xe2},  {u'ε', 0xe3},      {u'\u03bc', 0xe4},
                                   {u'σ', 0xe5},      {u'ρ', 0xe6}, {u'√', 0xe8},  {u'¢', 0xec},      {u'ñ', 0xee},
                                   {u'ö', 0xef},      {u'θ', 0xf2}, {u'∞', 0xf3},  {u'Ω', 0xf4},      {u'ü', 0xf5},
                                   {u'Σ', 0xf6},      {u'π', 0xf7}, {u'千', 0xfa}, {u'万', 0xfb},     {u'円', 0xfc},
                                   {u'÷', 0xfd},      {u'█', 0xff}};

static int code_by_rule(uint32_t code_point)
{
    if (code_point >= 0xff61 && code_point <= 0xff9f) { /* half-width katakana */
        return (int)(code_point - 0xff61 + 0xa1);
    }
    return code_point >= ' ' && code_point <= '}' && code_point != '\\' ? (int)code_point : -1;
}

#endif

static int code_by_table(uint32_t code_point)
{
    for (size_t index = 0; index < sizeof(mappings) / sizeof(mappings[0]); index++) {
        if (mappings[index].code_point == code_point) {
            return mappings[index].code;
        }
    }
    return -1;
}

uint8_t rom_code_for(uint32_t code_point)
{
    int code = code_point < 0x10 ? (int)code_point : code_by_rule(code_point);
    if (code < 0) {
        code = code_by_table(code_point);
    }
    if (code < 0 && code_point >= u'а' && code_point <= u'я') { /* A02 has only the capitals */
        code = code_by_table(code_point - u'а' + u'А');
    }
    return code < 0 ? MISSING : (uint8_t)code;
}

#endif
