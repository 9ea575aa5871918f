/* Every widget, in views that serve any panel. */
#include "glcd_ui.h"

#include "controls.h"

#define SAMPLES 48
#define CHANNELS 500

typedef enum { MODE_OFF, MODE_HEAT, MODE_AUTO } heating_mode;

typedef struct {
    int16_t set_point; /* tenths of a degree */
    heating_mode mode;
    bool beep;
    uint8_t fan;
    int8_t offset;
} preferences;

static const preferences usual = {215, MODE_AUTO, true, 60, 0};
static preferences kept;

static int16_t temperature = 170, history[SAMPLES];
static uint32_t samples;
static int32_t load;
static uint16_t channel;

static void dashboard(void)
{
    fnUI_title("Dashboard");
    fnUI_row(2);
    fnUI_gauge("Load", load, 0, 100, "%d%%");
    fnUI_gauge("Fan", kept.fan, 0, 100, "%d%%");
    fnUI_ring_chart("Room", history, SAMPLES, samples, 0, 0, "%.1q °C");
}

static void values(void)
{
    fnUI_title("Values");
    fnUI_value("Room", temperature, "%.1q °C");
    fnUI_bar("Load", load, 0, 100, "%d%%");
    fnUI_colour(RGB(46, 190, 110));
    fnUI_bar("Battery", 82, 0, 100, "%d%%");
    fnUI_reading("Uptime", (int32_t)(uTaskerNow() / SEC), "%d s");
    fnUI_info("Firmware", "1.4.2");
}

static void settings(void)
{
    static bool asking;

    fnUI_title("Settings");
    fnUI_number("Set point", &kept.set_point, 50, 300, 5, "%.1q °C");
    fnUI_choice("Mode", &kept.mode, "Off|Heat|Auto");
    fnUI_toggle("Beep", &kept.beep);
    fnUI_number("Fan", &kept.fan, 0, 100, 10, "%d%%");
    fnUI_number("Offset", &kept.offset, -20, 20, 1, "%+.1q");
    if (fnUI_button("Reset")) {
        asking = true;
    }
    if (fnUI_message(&asking, "Reset all the settings?", "No|Yes") == 1) {
        kept = usual;
    }
}

static const CHAR *channel_name(uint16_t index)
{
    static CHAR name[16];
    return fnUI_format(name, sizeof(name), "Channel %d", index + 1);
}

static void channels(void)
{
    fnUI_title("Channels");
    const int32_t picked = fnUI_list(CHANNELS, channel_name);
    if (picked != UI_NONE) {
        channel = (uint16_t)picked;
        fnUI_back();
    }
}

static void texts(void)
{
    fnUI_title("Text");
    fnUI_label("A label that is too long for its line is cut short");
    fnUI_text("Text wraps at its spaces, and scrolls if it is long.");
    fnUI_title("Icons");
    fnUI_icon(ICON_WIFI, "Connected");
    fnUI_colour(RGB(240, 130, 30));
    fnUI_icon(ICON_WARNING, "Filter is due");
    fnUI_title("Own drawing");
    UI_AREA area;
    if (fnUI_area(1, &area)) {
        const int16_t x = (int16_t)(area.sX + (int32_t)(samples % 16) * area.sWidth / 20);
        fnView_text(x, area.sY, fnUI_look()->ucFont, fnUI_look()->accent, "><>");
    }
}

static void layout(void)
{
    static const uint8_t steps[] = {1, 3, 2, 6, 4, 8, 7, 10};
    static int32_t count = 4;

    fnUI_title("Layout");
    fnUI_row(2);
    fnUI_gauge(NULL, count, 0, 10, "%d");
    fnUI_column(2);
    count += fnUI_button("More") && count < 10;
    count -= fnUI_button("Less") && count > 0;
    fnUI_row(3);
    fnUI_icon(ICON_SUN, NULL);
    fnUI_icon(ICON_DROP, NULL);
    fnUI_icon(ICON_FLAME, NULL);
    fnUI_chart(NULL, steps, sizeof(steps), 0, 10, NULL);
}

static void theme(void)
{
    static const COLORREF accents[] = {0, RGB(30, 170, 100), RGB(240, 130, 30), RGB(200, 90, 230)};
    static bool light;
    static uint8_t accent;

    fnUI_title("Theme");
    bool changed = fnUI_toggle("Light", &light);
    changed = fnUI_choice("Accent", &accent, "Blue|Green|Amber|Violet") || changed;
    if (changed) {
        fnUI_theme(light ? &ctUI_light : &ctUI_dark);
        if (accent != 0) {
            fnUI_accent(accents[accent]);
        }
    }
}

static void home(void)
{
    fnUI_title("Gallery");
    fnUI_menu(ICON_CHART, "Dashboard", dashboard);
    fnUI_menu(ICON_THERMOMETER, "Values", values);
    fnUI_menu(ICON_SETTINGS, "Settings", settings);
    fnUI_menu(ICON_MENU, channel_name(channel), channels);
    fnUI_menu(ICON_INFO, "Text", texts);
    fnUI_menu(ICON_HOME, "Layout", layout);
    fnUI_menu(ICON_SUN, "Theme", theme);
}

/* Stands in for a sensor: a room that swings about the set point. */
static void measure(void)
{
    static int16_t trend;

    const int error = (kept.mode == MODE_OFF ? 150 : kept.set_point) - temperature;
    trend = (int16_t)(trend + error - trend / 24 + (samples % 23 == 0 ? 60 : 0));
    temperature = (int16_t)(temperature + trend / 16);
    load = error < -25 ? 0 : error > 25 ? 100 : 50 + 2 * error;
    history[samples++ % SAMPLES] = temperature;
}

static void fnApplication(TTASKTABLE *task)
{
    (void)task;
    if (samples == 0) {
        kept = usual;
        while (samples < SAMPLES) {
            measure();
        }
        fnUI_open(home);
    }
    measure();
    fnUI_refresh();
}

const UTASKTABLEINIT ctTaskTable[] = {
    /* name, entry, queue bytes, start delay, period, initial state */
    {"Watchdog", fnTaskWatchdog, NO_QUEUE, 0, UTASKER_MS(200), UTASKER_GO},
    {"LCD", fnLCD, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_ACTIVATE},
    {"app", fnApplication, NO_QUEUE, 0, UTASKER_MS(500), UTASKER_ACTIVATE},
    {"controls", fnControls, NO_QUEUE, 0, UTASKER_MS(CONTROLS_PERIOD_MS), UTASKER_ACTIVATE},
    {0},
};
