/* Integers and fixed-point numbers as text. */
#include "glcd_ui.h"

#include "view/pass.h"

#define MOST_DIGITS 10 /* of 32 bits */
#define WIDEST 99

/* The text may run on to the place of its final 0, which then shows whether a character has been cut. */
typedef struct {
    CHAR *next;
    size_t room;
} output;

typedef struct {
    CHAR sign; /* of a number that is not negative, or 0 */
    bool left, zeros;
    int width;
    int precision; /* negative for none */
    CHAR letter;
} conversion;

static void put(output *out, CHAR byte, int times)
{
    for (; times > 0 && out->room != 0; times--) {
        out->room--;
        *out->next++ = byte;
    }
}

static int read_count(const CHAR **format)
{
    int count = 0;
    for (; **format >= '0' && **format <= '9'; ++*format) {
        count = count * 10 + (**format - '0');
        count = count > WIDEST ? WIDEST : count;
    }
    return count;
}

/* Returns the place of the conversion's letter. */
static const CHAR *read_conversion(const CHAR *format, conversion *how)
{
    *how = (conversion){.precision = -1};
    for (;; format++) {
        if (*format == '-') {
            how->left = true;
        } else if (*format == '0') {
            how->zeros = true;
        } else if (*format == '+' || *format == ' ') {
            how->sign = (CHAR)(how->sign == '+' ? '+' : *format);
        } else {
            break;
        }
    }
    how->width = read_count(&format);
    if (*format == '.') {
        format++;
        how->precision = read_count(&format);
    }
    format += *format == 'l';
    how->letter = (CHAR)(*format == 'i' ? 'd' : *format);
    return format;
}

static void put_number(output *out, const conversion *how, int32_t value)
{
    const bool fixed = how->letter == 'q';
    const unsigned base = how->letter == 'x' || how->letter == 'X' ? 16 : 10;
    uint32_t rest = (uint32_t)value;
    CHAR sign = 0;
    if (fixed || how->letter == 'd') {
        sign = (CHAR)(value < 0 ? '-' : how->sign);
        rest = value < 0 ? 0 - rest : rest;
    }
    CHAR digits[MOST_DIGITS];
    int count = 0;
    for (; rest != 0; rest /= base) {
        const int digit = (int)(rest % base);
        digits[count++] = (CHAR)(digit + (digit < 10 ? '0' : how->letter - 'x' + 'a' - 10));
    }
    const int least = how->precision < 0 ? 1 : how->precision + fixed;
    const int decimals = fixed ? least - 1 : 0;
    int places = count > least ? count : least;
    int padding = how->width - places - (sign != 0) - (decimals > 0);
    if (how->zeros && !how->left && (fixed || how->precision < 0) && padding > 0) {
        places += padding;
        padding = 0;
    }
    put(out, ' ', how->left ? 0 : padding);
    put(out, sign, sign != 0);
    for (; places > 0; places--) {
        put(out, '.', places == decimals);
        put(out, (CHAR)(places > count ? '0' : digits[places - 1]), 1);
    }
    put(out, ' ', how->left ? padding : 0);
}

CHAR *ui_format_values(CHAR *text, size_t size, const CHAR *format, const int32_t *values, size_t count)
{
    if (text == NULL || size == 0) {
        return text;
    }
    output out = {text, size};
    for (; format != NULL && *format != '\0'; format++) {
        if (*format == '%' && format[1] == '%') {
            format++;
        } else if (*format == '%') {
            conversion how;
            const CHAR *end = read_conversion(format + 1, &how);
            const CHAR letter = how.letter;
            if (count > 0 && (letter == 'd' || letter == 'q' || letter == 'u' || letter == 'x' || letter == 'X')) {
                put_number(&out, &how, *values++);
                count--;
                format = end;
                continue;
            }
            view_complain("fnUI_format", "a format takes %d, %u, %x or %.1q for each value, and %% for a percent sign");
        }
        put(&out, *format, 1);
    }
    if (out.room == 0) {
        do {
            out.next--;
        } while (out.next != text && ((uint8_t)*out.next & 0xc0) == 0x80);
    }
    *out.next = '\0';
    return text;
}
