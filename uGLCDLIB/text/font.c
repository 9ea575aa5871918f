#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "text/font.h"

#include "glcd.h"
#include "text/pen.h"
#include "text/utf8.h"

#define FIRST_SHIPPED_FONT (FONT_EIGHTEEN_DOT + 1) /* those of glcd_fonts.h, which know their own numbers */
#define FIRST_USER_FONT 16

_Static_assert(MAX_USER_FONTS >= 0 && MAX_USER_FONTS <= 255 - FIRST_USER_FONT, "MAX_USER_FONTS is 0 to 239");

extern const GLCD_FONT glcd_font_five_dot, glcd_font_five_dot_fix, glcd_font_six_dot, glcd_font_six_dot_fix,
    glcd_font_seven_dot, glcd_font_char_lcd, glcd_font_nine_dot, glcd_font_ten_dot, glcd_font_fifteen_dot,
    glcd_font_eighteen_dot;

static const GLCD_FONT *const built_in[FONT_EIGHTEEN_DOT + 2] = {
#ifdef EN_FIVE_DOT
    [FONT_FIVE_DOT] = &glcd_font_five_dot,
#endif
#ifdef EN_FIVE_DOT_FIX
    [FONT_FIVE_DOT_FIX] = &glcd_font_five_dot_fix,
#endif
#ifdef EN_SIX_DOT
    [FONT_SIX_DOT] = &glcd_font_six_dot,
#endif
#ifdef EN_SIX_DOT_FIX
    [FONT_SIX_DOT_FIX] = &glcd_font_six_dot_fix,
#endif
#ifdef EN_SEVEN_DOT
    [FONT_SEVEN_DOT] = &glcd_font_seven_dot,
#endif
#ifdef EN_CHAR_LCD_DOT
    [FONT_CHAR_LCD] = &glcd_font_char_lcd,
#endif
#ifdef EN_NINE_DOT
    [FONT_NINE_DOT] = &glcd_font_nine_dot,
#endif
#ifdef EN_TEN_DOT
    [FONT_TEN_DOT] = &glcd_font_ten_dot,
#endif
#ifdef EN_FIFTEEN_DOT
    [FONT_FIFTEEN_DOT] = &glcd_font_fifteen_dot,
#endif
#ifdef EN_EIGHTEEN_DOT
    [FONT_EIGHTEEN_DOT] = &glcd_font_eighteen_dot,
#endif
    [FONT_EIGHTEEN_DOT + 1] = NULL, /* so that the list is never empty */
};

#define PLACES (FIRST_USER_FONT - FIRST_SHIPPED_FONT + MAX_USER_FONTS)

static const GLCD_FONT *added[PLACES];

/* Reached through a pointer, so that neither the search nor the table is linked unless a font is added. */
static const GLCD_FONT *(*find_added)(uint8_t number, uint8_t latest_format);

static const GLCD_FONT *search_added(uint8_t number, uint8_t latest_format)
{
    const GLCD_FONT *font = number < FIRST_USER_FONT + MAX_USER_FONTS ? added[number - FIRST_SHIPPED_FONT] : NULL;
    return font != NULL && font->format <= latest_format ? font : NULL;
}

const GLCD_FONT *font_numbered(uint8_t number)
{
    if (number <= FONT_EIGHTEEN_DOT) {
        return FONT_HAS_BUILT_IN ? built_in[number] : NULL;
    }
    return find_added != NULL ? find_added(number, GLCD_FONT_FORMAT) : NULL;
}

const GLCD_FONT *font_of_any_format(uint8_t number)
{
    if (number <= FONT_EIGHTEEN_DOT) {
        return FONT_HAS_BUILT_IN ? built_in[number] : NULL;
    }
    return find_added != NULL ? find_added(number, GLCD_FONT_FORMAT_SMOOTH) : NULL;
}

uint8_t font_add_shipped(const GLCD_FONT *font)
{
    const uint8_t number = font_details(font)->number;
    find_added = search_added;
    if (added[number - FIRST_SHIPPED_FONT] == NULL) {
        added[number - FIRST_SHIPPED_FONT] = font;
    }
    return number;
}

int fnLCD_add_font(const GLCD_FONT *font)
{
    if (font == NULL || font->height == 0 || font->range_count == 0) {
        return LCD_REFUSED_INVALID;
    }
    const bool is_smooth = font->format == GLCD_FONT_FORMAT_SMOOTH && font->missing.count == 0;
    if (!is_smooth && font->format != GLCD_FONT_FORMAT) {
        return LCD_REFUSED_INVALID;
    }
    find_added = search_added;
    const unsigned own = is_smooth ? font_details(font)->number : 0U;
    for (size_t place = (own != 0 ? own : FIRST_USER_FONT) - FIRST_SHIPPED_FONT; place < PLACES; place++) {
        /* Figures share their details with the whole font. */
        if (added[place] == NULL || added[place] == font ||
            (own != 0 && added[place]->missing.bits == font->missing.bits)) {
            added[place] = font;
            return FIRST_SHIPPED_FONT + (int)place;
        }
    }
    return LCD_REFUSED_TABLE_FULL;
}

const GLCD_FONT_RANGE *font_find_range(const GLCD_FONT *font, uint32_t code_point)
{
    size_t low = 0;
    size_t high = font->range_count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        const GLCD_FONT_RANGE *range = &font->ranges[middle];
        if (code_point < range->first) {
            high = middle;
        } else if (code_point - range->first >= range->count) {
            low = middle + 1;
        } else {
            return range;
        }
    }
    return NULL;
}

int32_t font_width_of_line(const GLCD_FONT *font, const uint8_t *text)
{
    if (font_is_smooth(font)) {
        return font_details(font)->reader->width(font, text);
    }
    int32_t width = 0;
    while (*text != 0 && width < INT32_MAX - UINT8_MAX) {
        width += (int32_t)font_glyph_of(font, utf8_next(&text)).width;
    }
    return width;
}

int32_t fnLCD_text_width(uint8_t font, const CHAR *text)
{
    const GLCD_FONT *found = font_of_any_format(font);
    return found != NULL && text != NULL ? font_width_of_line(found, (const uint8_t *)text) : LCD_REFUSED_INVALID;
}

int fnLCD_font_height(uint8_t font)
{
    const GLCD_FONT *found = font_of_any_format(font);
    return found != NULL ? found->height : LCD_REFUSED_INVALID;
}

#endif
