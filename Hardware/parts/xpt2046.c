#include "xpt2046.h"

#define CLOCK_HZ 2000000UL
#define SELECT_NS 100
#define MOST_JITTER 48
#define FULL_SCALE 4095

/* 12 bits, differential, and powered down afterwards, which keeps the pen output working. */
enum { MEASURE_X = 0xd0, MEASURE_Y = 0x90 };

static int32_t measure(const XPT2046 *chip, uint8_t command)
{
    const uint8_t out[3] = {command, 0, 0};
    uint8_t in[3];
    hw_spi_acquire(CLOCK_HZ, 0);
    hw_gpio_write(chip->ucSelectPort, chip->usSelectMask, 0);
    hw_delay_ns(SELECT_NS);
    hw_spi_exchange(out, in, sizeof(in));
    hw_gpio_write(chip->ucSelectPort, chip->usSelectMask, UINT16_MAX);
    return (int32_t)((in[1] & 0x7fU) << 5 | in[2] >> 3);
}

static XPT2046_AXIS scale_of(const XPT2046_AXIS *axis)
{
    const XPT2046_AXIS scale = *axis;
    if ((scale.usFirst | scale.usLast | scale.usDots) == 0) {
        return (XPT2046_AXIS){0, FULL_SCALE, FULL_SCALE + 1};
    }
    if (scale.usFirst == scale.usLast || (scale.usFirst | scale.usLast) > FULL_SCALE || scale.usDots == 0) {
        hw_fatal("an axis needs two different readings up to 4095, and its dots", "XPT2046");
    }
    return scale;
}

/* Returns the dot, or -1 for readings that disagree. The first of the three lets the plates settle. */
static int32_t read_axis(const XPT2046 *chip, uint8_t command, XPT2046_AXIS scale)
{
    measure(chip, command);
    const int32_t one = measure(chip, command);
    const int32_t other = measure(chip, command);
    if (one - other > MOST_JITTER || other - one > MOST_JITTER) {
        return -1;
    }
    const int32_t first = scale.usFirst;
    const int32_t span = (int32_t)scale.usLast - first;
    const int32_t last_dot = (int32_t)scale.usDots - 1;
    const int32_t dot = ((one + other - 2 * first) * last_dot + span) / (2 * span);
    return dot < 0 ? 0 : dot > last_dot ? last_dot : dot;
}

void fnXPT2046Open(const XPT2046 *chip)
{
    if (chip->usSelectMask == 0 || chip->usPenMask == 0) {
        hw_fatal("no chip select or no pen pin", "XPT2046");
    }
    scale_of(&chip->x); /* so that a wrong axis shows now, and not at the first touch */
    scale_of(&chip->y);
    hw_gpio_enable(chip->ucSelectPort);
    hw_gpio_write(chip->ucSelectPort, chip->usSelectMask, UINT16_MAX);
    hw_gpio_mode(chip->ucSelectPort, chip->usSelectMask, HW_PIN_OUTPUT);
    hw_gpio_enable(chip->ucPenPort);
    hw_gpio_mode(chip->ucPenPort, chip->usPenMask, HW_PIN_PULL_UP);
    measure(chip, MEASURE_Y);
}

bool fnXPT2046Touched(const XPT2046 *chip)
{
    return (hw_gpio_read(chip->ucPenPort) & chip->usPenMask) == 0;
}

bool fnXPT2046Read(const XPT2046 *chip, uint16_t *x, uint16_t *y)
{
    const int32_t column = read_axis(chip, chip->bSwapAxes ? MEASURE_Y : MEASURE_X, scale_of(&chip->x));
    const int32_t row = read_axis(chip, chip->bSwapAxes ? MEASURE_X : MEASURE_Y, scale_of(&chip->y));
    if (column < 0 || row < 0 || !fnXPT2046Touched(chip)) {
        return false;
    }
    *x = (uint16_t)column;
    *y = (uint16_t)row;
    return true;
}
