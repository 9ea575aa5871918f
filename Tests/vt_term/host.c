#include "host.h"

#include "text/font.h"
#include "uSerial.h"

extern const GLCD_FONT glcd_font_char_lcd, vt_font_8x8, vt_font_8x16;

picture expected;

void power_up(void)
{
    upanel_test_start(ctTaskTable);
    upanel_test_run_ms(300);
    expected = (picture){0};
}

int set_up(void **state)
{
    (void)state;
    power_up();
    return 0;
}

int tear_down(void **state)
{
    (void)state;
    return upanel_test_count().violations == 0 && upanel_test_count().restarts == 0 ? 0 : -1;
}

static bool is_taken(void)
{
    return board_serial_waiting() == 0 && fnSerialWaiting() == 0;
}

void send_bytes(const void *bytes, size_t length)
{
    upanel_test_serial_send(bytes, length);
    assert_true(upanel_test_run_until(is_taken, 300000));
    for (uint64_t writes = UINT64_MAX; writes != upanel_test_count().bus_writes;) {
        writes = upanel_test_count().bus_writes;
        upanel_test_run_ms(30);
    }
}

void send_text(const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(text, sizeof(text), format, arguments);
    va_end(arguments);
    assert_in_range(length, 0, sizeof(text) - 1);
    send_bytes(text, (size_t)length);
}

const char *answer(void)
{
    static char text[8192];
    size_t length = 0;
    for (size_t count = 1; count != 0; length += count) {
        upanel_test_run_ms(80);
        count = upanel_test_serial_take(text + length, sizeof(text) - 1 - length);
    }
    text[length] = '\0';
    return text;
}

picture glass(void)
{
    const uint32_t *pixels = panel_look(board_panel(), clock_now()).pixels;
    picture seen;
    for (unsigned y = 0; y < GLCD_Y; y++) {
        for (unsigned x = 0; x < GLCD_X; x++) {
            seen.dots[y][x] = pixels[y * PANEL_WIDTH + x] != 0;
        }
    }
    return seen;
}

void assert_glass(void)
{
    const picture seen = glass();
    if (memcmp(&seen, &expected, sizeof(seen)) == 0) {
        return;
    }
    for (unsigned y = 0; y < GLCD_Y; y++) {
        for (unsigned x = 0; x < GLCD_X; x++) {
            putchar(".+-#"[seen.dots[y][x] + 2 * expected.dots[y][x]]);
        }
        putchar('\n');
    }
    fail_msg("the glass differs: + is lit and should not be, - is missing");
}

void expect_dot(long x, long y, bool lit)
{
    if (x >= 0 && x < GLCD_X && y >= 0 && y < GLCD_Y) {
        expected.dots[y][x] = lit;
    }
}

void expect_box(long left, long top, long right, long bottom, bool lit)
{
    for (long y = top; y <= bottom; y++) {
        for (long x = left; x <= right; x++) {
            expect_dot(x, y, lit);
        }
    }
}

void expect_text(long x, long y, unsigned font, const char *text, bool inverse)
{
    const GLCD_FONT *glyphs = font == 0 ? &glcd_font_char_lcd : font == 1 ? &vt_font_8x8 : &vt_font_8x16;
    const unsigned width = font == 0 ? 6 : 8;
    for (; *text != '\0' && *text != '|'; text++, x += width) {
        const uint8_t *bits = font_glyph_of(glyphs, (uint8_t)*text).bits;
        for (unsigned dot = 0; dot < width * (font == 2 ? 16 : 8); dot++) {
            const unsigned row = dot / width;
            expect_dot(x + dot % width, y + row, (bits[row / 8 * width + dot % width] >> row % 8 & 1) != inverse);
        }
    }
}

void expect_rows(const char *rows)
{
    expected = (picture){0};
    for (long y = 0; *rows != '\0'; y += 8) {
        expect_text(0, y, 0, rows, false);
        rows += strcspn(rows, "|");
        rows += *rows != '\0';
    }
}

int main(void)
{
    return run_text_tests() + run_shape_tests() + run_device_tests() + run_loader_tests() + run_stream_tests() != 0;
}
