/* Integers and fixed-point numbers as text. */
#include "glcd_ui.h"

#include "view/pass.h"

#define WIDEST 99

/* The text may run on to the place of its final 0, which then shows whether a character has been cut. */
typedef struct {
    CHAR *next;
    size_t room;
} output;

#define FLAG(character) (UINT32_C(1) << ((character) - ' '))

typedef struct {
    uint32_t flags;
    int width;
    int precision; /* negative for none */
} conversion;

static void put(output *out, CHAR byte, int times)
{
    for (; times > 0 && out->room != 0; times--) {
        out->room--;
        *out->next++ = byte;
    }
}

static const CHAR *read_count(const CHAR *format, int *count)
{
    for (*count = 0; *format >= '0' && *format <= '9'; format++) {
        const int more = *count * 10 + (*format - '0');
        *count = more > WIDEST ? WIDEST : more;
    }
    return format;
}

/* Returns the place of the conversion's letter. */
static const CHAR *read_conversion(const CHAR *format, conversion *how)
{
    how->flags = 0;
    for (; *format == '-' || *format == '0' || *format == '+' || *format == ' '; format++) {
        how->flags |= FLAG(*format);
    }
    format = read_count(format, &how->width);
    how->precision = -1;
    if (*format == '.') {
        format = read_count(format + 1, &how->precision);
    }
    return format + (*format == 'l');
}

static void put_number(output *out, const conversion *how, CHAR letter, int32_t value)
{
    const bool fixed = letter == 'q';
    const unsigned base = letter == 'x' || letter == 'X' ? 16 : 10;
    uint32_t size = (uint32_t)value;
    CHAR sign = 0;
    if (base == 10 && letter != 'u') {
        sign = (CHAR)(value < 0 ? '-' : (how->flags & FLAG('+')) != 0 ? '+' : (how->flags & FLAG(' ')) != 0 ? ' ' : 0);
        size = value < 0 ? 0 - size : size;
    }
    int places = 0;
    for (uint32_t rest = size; rest != 0; rest /= base) {
        places++;
    }
    const int least = how->precision < 0 ? 1 : how->precision + fixed;
    const int decimals = fixed * (least - 1);
    const int others = (sign != 0) + (decimals > 0);
    places = places > least ? places : least;
    if ((how->flags & (FLAG('0') | FLAG('-'))) == FLAG('0') && (fixed || how->precision < 0)) {
        places = places > how->width - others ? places : how->width - others;
    }
    const int padding = how->width - others - places;
    const int after = (how->flags & FLAG('-')) != 0 ? padding : 0;
    put(out, ' ', padding - after);
    put(out, sign, sign != 0);
    for (; places > 0; places--) {
        uint32_t rest = size;
        for (int place = 1; place < places && rest != 0; place++) {
            rest /= base;
        }
        const int digit = (int)(rest % base);
        put(out, '.', places == decimals);
        put(out, (CHAR)(digit + (digit < 10 ? '0' : letter - 'x' + 'a' - 10)), 1);
    }
    put(out, ' ', after);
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
            const CHAR letter = *end;
            if (count > 0 &&
                (letter == 'd' || letter == 'i' || letter == 'q' || letter == 'u' || letter == 'x' || letter == 'X')) {
                put_number(&out, &how, letter, *values++);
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
