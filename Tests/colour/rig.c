#include "rig.h"

#include <stdio.h>
#include <stdlib.h>

#include "app_hw_stm32.h"

#if RIG_IS_GREY && !(defined(GLCD_GREY_COPY) && GLCD_GREY_COPY)
#define GUESSES_NEIGHBOURS true
#else
#define GUESSES_NEIGHBOURS false
#endif

#define PATIENCE_MS 20000

rig_events rig_heard;

typedef struct {
    uint32_t shown;
    uint32_t command; /* that painted it last */
    bool unknown;
} dot;

static dot glass[PANEL_HEIGHT][PANEL_WIDTH];
static uint32_t command_number;
static unsigned awaited;
static uint8_t rotation_now;

static void partner(TTASKTABLE *task)
{
    uint8_t message[HEADER_LENGTH + 1];
    while (fnRead(task->TaskID, message, sizeof(message)) != 0) {
        rig_heard.initialised += message[MSG_CONTENT_COMMAND] == E_LCD_INITIALISED;
        rig_heard.ready += message[MSG_CONTENT_COMMAND] == E_LCD_READY;
        rig_heard.errors += message[MSG_CONTENT_COMMAND] == E_LCD_ERROR;
    }
}

static bool has_started(void)
{
    return rig_heard.initialised != 0;
}

int rig_start(void **state)
{
    static const UTASKTABLEINIT tasks[] = {
        {"app", partner, MEDIUM_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
        {"LCD", fnLCD, RIG_QUEUE_BYTES, 0, 0, UTASKER_ACTIVATE},
        {0},
    };
    (void)state;
    rig_heard = (rig_events){0};
    rotation_now = 0;
    for (unsigned y = 0; y < PANEL_HEIGHT; y++) {
        for (unsigned x = 0; x < PANEL_WIDTH; x++) {
            glass[y][x] = (dot){.shown = rig_shown(LCD_ON_COLOUR)};
        }
    }
    rig_next_command();
    upanel_test_start(tasks);
    assert_true(upanel_test_run_until(has_started, PATIENCE_MS));
    return 0;
}

int rig_finish(void **state)
{
    (void)state;
    const upanel_test_counters counters = upanel_test_count();
    assert_int_equal(counters.violations, 0);
    assert_in_range(counters.max_writes_per_run, 0, MAX_GLCD_WRITE_BURST);
    assert_int_equal(rig_heard.initialised, 1);
    assert_int_equal(rig_heard.errors, 0);
    return 0;
}

static bool is_acknowledged(void)
{
    return rig_heard.ready >= awaited;
}

void rig_await(int result)
{
    assert_int_equal(result, 0);
    awaited = rig_heard.ready + 1;
    assert_true(upanel_test_run_until(is_acknowledged, PATIENCE_MS));
}

static bool has_room(void)
{
    return fnQueueRoom(TASK_LCD) > RIG_QUEUE_BYTES / 2;
}

void rig_settle(void)
{
    assert_true(has_room() || upanel_test_run_until(has_room, PATIENCE_MS));
    rig_await(fnDoLCD_colour_clear(GIVE_ACK, COLOUR_NONE));
}

void rig_rotate(uint8_t rotation)
{
    assert_int_equal(fnDoLCD_setting(0, LCD_SET_ROTATION, rotation), 0);
    rotation_now = rotation;
}

int rig_width(void)
{
    const int sides[] = {PANEL_WIDTH, PANEL_HEIGHT};
    return sides[(rotation_now + PANEL_ROTATION) % 2];
}

int rig_height(void)
{
    return PANEL_WIDTH + PANEL_HEIGHT - rig_width();
}

static uint32_t top_bits(uint32_t part, unsigned bits)
{
    const uint32_t kept = (part & 0xffU) >> (8 - bits) << (8 - bits);
    return kept | kept >> bits;
}

uint32_t rig_shown(COLORREF colour)
{
    if (RIG_IS_GREY) {
        const uint32_t luma = (77 * (colour & 0xff) + 150 * (colour >> 8 & 0xff) + 29 * (colour >> 16 & 0xff)) / 256;
        return top_bits(luma, 4) * 0x010101;
    }
    const unsigned bits = PANEL_CONTROLLER == PANEL_TFT ? 8 : PANEL_CONTROLLER == PANEL_S1D15G10 ? 4 : 5;
    return top_bits(colour, bits) << 16 | top_bits(colour >> 8, bits == 5 ? 6 : bits) << 8 |
           top_bits(colour >> 16, bits);
}

/* Turns the picture clockwise, a quarter at a time. */
static void to_glass(int *x, int *y)
{
    int height = rig_height();
    for (int turn = 0; turn < (rotation_now + PANEL_ROTATION) % 4; turn++) {
        const int old_x = *x;
        *x = height - 1 - *y;
        *y = old_x;
        height = PANEL_WIDTH + PANEL_HEIGHT - height;
    }
#if defined(PANEL_MIRRORED) && PANEL_MIRRORED
    *x = PANEL_WIDTH - 1 - *x;
#endif
}

static uint32_t blended(uint32_t over, uint32_t under, uint32_t alpha)
{
    uint32_t result = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        const uint32_t sum = (over >> shift & 0xff) * alpha + (under >> shift & 0xff) * (255 - alpha);
        result |= (2 * sum + 255) / 510 << shift;
    }
    return result;
}

void rig_plot(int64_t x, int64_t y, COLORREF colour)
{
    const uint32_t alpha = 255 - (colour >> 24);
    if (x < 0 || y < 0 || x >= rig_width() || y >= rig_height() || alpha == 0) {
        return;
    }
    int column = (int)x;
    int row = (int)y;
    to_glass(&column, &row);
    dot *painted = &glass[row][column];
    if (painted->command != command_number) {
        const uint32_t shown = rig_shown(colour);
        *painted = (dot){GLCD_BLENDS ? blended(shown, painted->shown, alpha) : shown, command_number, false};
    }
    if (GUESSES_NEIGHBOURS && (column ^ 1) < PANEL_WIDTH && glass[row][column ^ 1].command != command_number) {
        glass[row][column ^ 1].unknown = true;
    }
}

void rig_next_command(void)
{
    command_number++;
}

void rig_know_neighbours(void)
{
    for (unsigned y = 0; y < PANEL_HEIGHT; y++) {
        for (unsigned x = 0; x < PANEL_WIDTH; x++) {
            glass[y][x].unknown = false;
        }
    }
}

void rig_expect_glass(bool inverse)
{
    for (unsigned y = 0; y < PANEL_HEIGHT; y++) {
        for (unsigned x = 0; x < PANEL_WIDTH; x++) {
            const uint32_t expected = glass[y][x].shown ^ (inverse ? 0xffffffU : 0);
            if (!glass[y][x].unknown && upanel_test_pixel(x, y) != expected) {
                char path[512];
                const char *folder = getenv("SCRATCH");
                snprintf(path, sizeof(path), "%s/wrong.png", folder != NULL ? folder : ".");
                upanel_test_save_pixels(path);
                fail_msg("at %u,%u of the glass, in rotation %u: %06x, not %06x; see %s", x, y, rotation_now,
                         (unsigned)upanel_test_pixel(x, y), (unsigned)expected, path);
            }
        }
    }
}

uint32_t rig_glass_at(int x, int y)
{
    to_glass(&x, &y);
    return upanel_test_pixel((unsigned)x, (unsigned)y);
}

int main(void)
{
    if (LCD_REFRESH_PERIOD != 0) {
        return run_refresh_tests() != 0;
    }
    return run_drawing_tests() + run_emulation_tests() + run_panel_tests() != 0;
}
