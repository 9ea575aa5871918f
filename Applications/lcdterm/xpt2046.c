#include "xpt2046.h"

#define CLOCK_HZ 2000000UL
#define SELECT_NS 100
#define MOST_JITTER 48

/* 12 bits, differential, and powered down afterwards, which keeps the pen output working. */
enum { MEASURE_X = 0xd0, MEASURE_Y = 0x90 };

static int32_t measure(uint8_t command)
{
    const uint8_t out[3] = {command, 0, 0};
    uint8_t in[3];
    hw_spi_configure(CLOCK_HZ, 0);
    _CLEARBITS(LCDTERM_PORT, LCDTERM_TOUCH_CS);
    _DELAY_NS(SELECT_NS);
    hw_spi_exchange(out, in, sizeof(in));
    _SETBITS(LCDTERM_PORT, LCDTERM_TOUCH_CS);
    return (int32_t)((in[1] & 0x7fU) << 5 | in[2] >> 3);
}

/* The first reading lets the plates settle. */
static bool read_axis(uint8_t command, int32_t at_first, int32_t at_last, int32_t dots, int32_t *dot)
{
    measure(command);
    const int32_t one = measure(command);
    const int32_t other = measure(command);
    const int32_t span = at_last - at_first;
    *dot = clamp(((one + other - 2 * at_first) * (dots - 1) + span) / (2 * span), 0, dots - 1);
    return one - other <= MOST_JITTER && other - one <= MOST_JITTER;
}

void xpt2046_open(void)
{
    _CONFIG_DRIVE_PORT_OUTPUT_VALUE(LCDTERM_PORT, LCDTERM_TOUCH_CS, LCDTERM_TOUCH_CS);
    _CONFIG_PORT(LCDTERM_PORT, LCDTERM_TOUCH_PEN, HW_PIN_PULL_UP);
    measure(MEASURE_Y);
}

bool xpt2046_is_touched(void)
{
    return _READ_PORT_MASK(LCDTERM_PORT, LCDTERM_TOUCH_PEN) == 0;
}

bool xpt2046_read(point *at)
{
    return read_axis(MEASURE_X, LCDTERM_TOUCH_LEFT, LCDTERM_TOUCH_RIGHT, PANEL_WIDTH, &at->x) &&
           read_axis(MEASURE_Y, LCDTERM_TOUCH_TOP, LCDTERM_TOUCH_BOTTOM, PANEL_HEIGHT, &at->y) && xpt2046_is_touched();
}
