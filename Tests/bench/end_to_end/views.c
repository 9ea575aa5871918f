/* The views that are compared with the peers', and then heavy ones for the longest run. */
#include "steps.h"

#ifdef BENCH_VIEWS
#include "glcd_fonts.h"
#include "glcd_view.h"

#define GLASSY RGBA(255, 200, 0, 160)

static struct {
    const CHAR *reading;
    int16_t level, chosen;
} state;

static void background(void)
{
    fnView_fill(0, 0, GLCD_X, GLCD_Y, NAVY);
}

static void dash(void)
{
    background();
    fnView_text_box(56, 40, 128, 48, FONT_NINE_DOT, VIEW_SCALE(4), WHITE, state.reading);
    fnView_fill(20, 120, 200, 20, RGB(64, 64, 64));
    fnView_fill(20, 120, state.level, 20, RGB(0, 255, 0));
}

static int first_dash(void)
{
    state.reading = "1234";
    state.level = 100;
    return fnDoLCD_view(GIVE_ACK, dash);
}

static int second_dash(void)
{
    state.reading = "1235";
    state.level = 105;
    return fnDoLCD_view(GIVE_ACK, dash);
}

static void menu(void)
{
    static const CHAR *const names[] = {"Temperature", "Humidity", "Pressure", "Backlight", "Network", "About"};
    background();
    for (int16_t row = 0; row < 6; row++) {
        const int16_t top = (int16_t)(100 + 24 * row);
        fnView_fill(0, top, 240, 24, row == state.chosen ? WHITE : NAVY);
        fnView_text(8, (int16_t)(top + 6), FONT_NINE_DOT, row == state.chosen ? NAVY : WHITE, names[row]);
    }
}

static int first_menu(void)
{
    state.chosen = 1;
    return fnDoLCD_view(GIVE_ACK, menu);
}

static int second_menu(void)
{
    state.chosen = 2;
    return fnDoLCD_view(GIVE_ACK, menu);
}

/* ---- Each heavy view piles translucent things on the same pixels. ---- */

static void layers(void)
{
    for (int16_t layer = 0; layer < 32; layer++) {
        fnView_fill(layer, 0, GLCD_X, 64, RGBA(8 * layer, 0, 255, 100));
        fnView_gradient(0, layer, GLCD_X, 32, GLASSY, RGBA(0, 255, 0, 30), layer % 2);
    }
}

static void shapes(void)
{
    GLCD_POINT zigzag[100];
    for (int16_t point = 0; point < 100; point++) {
        zigzag[point] = (GLCD_POINT){(int16_t)(point * GLCD_X / 100), (int16_t)(point % 2 * 60)};
    }
    fnView_polyline(zigzag, 100, 3, GLASSY);
    for (int16_t layer = 0; layer < 6; layer++) {
        fnView_arc(60, 30, 50, 12, layer, 300, GLASSY);
        fnView_disc(64, layer, 40, GLASSY);
        fnView_outline(layer, layer, GLCD_X - 8, 60, 25, 9, GLASSY);
        fnView_line(0, layer, GLCD_X, 64, 15, GLASSY);
    }
}

/* With as much text in boxes as docs/views.md allows within a millisecond. */
static void words(void)
{
    static const CHAR sentence[] = "The quick brown fox jumps over the lazy dog, and AVA toys with 0123456789 of them";
    for (int16_t layer = 0; layer < 2; layer++) {
        fnView_text_box(layer, layer, GLCD_X, GLCD_Y, FONT_SANS_12, VIEW_WRAP | VIEW_CENTRE | VIEW_MIDDLE, GLASSY,
                        sentence);
        fnView_text_box(0, layer, GLCD_X, 40, FONT_FIVE_DOT, VIEW_WRAP | VIEW_ELLIPSIS | VIEW_SCALE(2), GLASSY,
                        sentence);
    }
}

static void labels(void)
{
    for (int16_t label = 0; label < 64; label++) {
        fnView_text(label, (int16_t)(label % 48), FONT_SANS_12, GLASSY, "Outside: 21.5 °C");
    }
}

static int next_heavy(void)
{
    static const GLCD_VIEW heavy[] = {layers, shapes, words, labels};
    static size_t next;
    return fnDoLCD_view(GIVE_ACK, heavy[next++]);
}

const bench_step bench_steps[] = {
    {NULL, first_dash},         {"dash", second_dash},  {NULL, first_menu},     {"menu", second_menu},
    {"unchanged", second_menu}, {"layers", next_heavy}, {"shapes", next_heavy}, {"words", next_heavy},
    {"labels", next_heavy},     {NULL, NULL},
};

#endif
