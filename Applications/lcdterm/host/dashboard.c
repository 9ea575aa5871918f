#include "dashboard.h"

#define NIGHT LCDTERM_RGB(12, 16, 28)
#define CARD LCDTERM_RGB(32, 42, 64)
#define WHITE LCDTERM_RGB(255, 255, 255)
#define GREY LCDTERM_RGB(168, 180, 200)
#define AMBER LCDTERM_RGB(255, 176, 48)
#define SKY LCDTERM_RGB(72, 192, 255)
#define BLUE LCDTERM_RGB(32, 104, 224)

#define SAMPLES 48
#define BAR_COUNT 6

/* Tags, which are also the numbers of the buttons that do the same. */
enum { HOLD = 1, BARS = 2, BACK = 3 };

static struct {
    const lcdterm *lcd;
    lcdterm_box cards[2], graph, buttons[2];
    uint16_t small_font, large_font;
    uint32_t time;
    int result;
    bool held, shows_bars;
} board;

static void check(int result)
{
    board.result = board.result == LCDTERM_OK ? result : board.result;
}

/* An empty flash has no such font, and then the built-in one serves. */
static void choose_font(uint16_t number)
{
    const int result = lcdterm_font(board.lcd, number);
    check(result == LCDTERM_WRONG_PARAMETER ? LCDTERM_OK : result);
}

/* Stands in for a sensor: swings smoothly between -100 and 100. */
static int32_t wave(uint32_t time, uint32_t period)
{
    const int32_t phase = (int32_t)(time % period * 400 / period);
    const int32_t arch = phase % 200 * (200 - phase % 200) / 100;
    return phase < 200 ? arch : -arch;
}

static int32_t reading(unsigned sensor, uint32_t time)
{
    return sensor == 0 ? 66 + wave(time, 41) / 7 + wave(time, 11) / 25
                       : 32 + wave(time + 9, 29) / 9 + wave(time, 7) / 40;
}

static lcdterm_box box_of(unsigned left, unsigned top, unsigned width, unsigned height)
{
    return (lcdterm_box){(uint16_t)left, (uint16_t)top, (uint16_t)(left + width - 1), (uint16_t)(top + height - 1)};
}

static void lay_out(unsigned width, unsigned height)
{
    const unsigned gap = height / 40;
    const unsigned button = height / 8;
    const bool wide = width > height;
    const unsigned column = wide ? width / 4 : (width - 3 * gap) / 2;
    const unsigned card = wide ? (height - 5 * gap - 2 * button) / 2 : height * 7 / 32;
    for (unsigned index = 0; index < 2; index++) {
        const unsigned left = wide ? gap : gap + index * (column + gap);
        board.cards[index] = box_of(left, wide ? gap + index * (card + gap) : gap, column, card);
        board.buttons[index] = box_of(left, height - (wide ? 2 - index : 1) * (button + gap), column, button);
    }
    board.graph = wide ? box_of(column + 3 * gap, gap, width - column - 5 * gap, height - 3 * gap)
                       : box_of(gap, card + 2 * gap, width - 2 * gap, height - card - button - 5 * gap);
    board.small_font = height < 200 ? 0xb002 : height < 600 ? 0xb003 : 0xb004;
    board.large_font = height < 200 ? 0xb003 : height < 600 ? 0xb004 : 0xb007;
}

static lcdterm_box card_part(unsigned sensor, bool lower)
{
    lcdterm_box part = board.cards[sensor];
    const uint16_t middle = (uint16_t)(part.top + (part.bottom - part.top) * 7 / 16);
    if (lower) {
        part.top = middle;
        part.bottom = (uint16_t)(part.bottom - (part.bottom - middle) / 8);
    } else {
        part.top++;
        part.bottom = middle;
    }
    return part;
}

static void draw_buttons(void)
{
    choose_font(board.small_font);
    check(lcdterm_menu_box(board.lcd, board.buttons[0], HOLD, board.held ? NIGHT : WHITE, board.held ? AMBER : BLUE,
                           board.held ? "Run" : "Hold"));
    check(lcdterm_menu_box(board.lcd, board.buttons[1], BARS, WHITE, BLUE, "Bars"));
}

static void draw_page(void)
{
    static const char *const names[] = {"Flow \260C", "Back \260C"};
    const lcdterm *lcd = board.lcd;
    check(lcdterm_background(lcd, NIGHT));
    check(lcdterm_foreground(lcd, WHITE));
    if (board.shows_bars) {
        check(lcdterm_bars(lcd, "Pump load", 100, "%", 6, 8, "P1P2P3P4P5P6"));
        check(lcdterm_touch_tag(lcd, box_of(0, 0, lcd->width, lcd->height), BACK));
        return;
    }
    check(lcdterm_clear(lcd));
    check(lcdterm_graph(lcd, 0, board.graph, 0, GREY, 0, 100, "Boiler"));
    draw_buttons();
    check(lcdterm_background(lcd, CARD));
    check(lcdterm_foreground(lcd, GREY));
    for (unsigned sensor = 0; sensor < 2; sensor++) {
        check(lcdterm_menu_box(lcd, board.cards[sensor], 0, CARD, CARD, ""));
        check(lcdterm_centred_text(lcd, card_part(sensor, false), names[sensor]));
    }
}

static void draw_readings(void)
{
    int32_t values[SAMPLES];
    choose_font(board.large_font);
    check(lcdterm_graph_clear(board.lcd, 0));
    for (unsigned sensor = 0; sensor < 2; sensor++) {
        for (unsigned index = 0; index < SAMPLES; index++) {
            values[index] = reading(sensor, board.time + index);
        }
        const int32_t now = values[SAMPLES - 1];
        const char text[] = {' ', (char)('0' + now / 10), (char)('0' + now % 10), ' ', '\0'};
        check(lcdterm_graph_data(board.lcd, 0, sensor == 0 ? AMBER : SKY, values, SAMPLES));
        check(lcdterm_foreground(board.lcd, sensor == 0 ? AMBER : SKY));
        check(lcdterm_centred_text(board.lcd, card_part(sensor, true), text));
    }
}

static void draw_bars(void)
{
    int32_t loads[BAR_COUNT];
    for (unsigned bar = 0; bar < BAR_COUNT; bar++) {
        loads[bar] = 55 + wave(board.time + 5 * bar, 23 + 2 * bar) * 2 / 5;
    }
    check(lcdterm_bars_update(board.lcd, loads, BAR_COUNT));
}

static void obey_user(void)
{
    uint8_t tag = 0;
    uint8_t button = 0;
    check(lcdterm_get_tags(board.lcd, &tag, 1));
    check(lcdterm_get_buttons(board.lcd, &button, 1));
    const uint8_t wish = tag != 0 ? tag : button;
    if (wish != 0) {
        check(lcdterm_forget_input(board.lcd));
    }
    if (wish == HOLD && !board.shows_bars) {
        board.held = !board.held;
        draw_buttons();
    } else if (wish != 0) {
        board.shows_bars = wish == BARS;
        board.held = false;
        draw_page();
    }
}

int dashboard_start(const lcdterm *terminal)
{
    board.lcd = terminal;
    board.held = false;
    board.shows_bars = false;
    board.result = lcdterm_reset(terminal);
    lay_out(terminal->width, terminal->height);
    draw_page();
    return board.result;
}

int dashboard_update(void)
{
    board.result = LCDTERM_OK;
    obey_user();
    if (!board.held) {
        board.time++;
        (board.shows_bars ? draw_bars : draw_readings)();
    }
    return board.result;
}
