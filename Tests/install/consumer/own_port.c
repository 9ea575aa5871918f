/* A project's own port and main. Its I2C bus counts the lit dots that are sent to an SSD1306. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "uTasker.h"

enum { DATA_FOLLOWS = 0x40 };

static void (*tick)(void);
static uint32_t tick_us, now_us;
static unsigned lit_dots, last_address;

void hw_tick_start(uint32_t period_us, void (*on_tick)(void))
{
    tick_us = period_us;
    tick = on_tick;
}

uint32_t hw_microseconds(void)
{
    return now_us;
}

void hw_sleep(void)
{
    now_us += tick_us;
    tick();
}

hw_irq_state hw_irq_mask(void)
{
    return 0;
}

void hw_irq_restore(hw_irq_state state)
{
    (void)state;
}

void hw_fatal(const char *problem, const char *subject)
{
    printf("%s: %s\n", problem, subject);
    abort();
}

void hw_i2c_open(uint32_t max_hz)
{
    (void)max_hz;
}

bool hw_i2c_write(uint8_t address, const uint8_t *out, size_t length)
{
    last_address = address;
    for (size_t index = 1; index < length && out[0] == DATA_FOLLOWS; index++) {
        lit_dots += (unsigned)__builtin_popcount(out[index]);
    }
    return true;
}

bool hw_i2c_read(uint8_t address, uint8_t *in, size_t length)
{
    (void)address;
    memset(in, 0, length);
    return true;
}

void hw_gpio_enable(uint8_t port)
{
    (void)port;
}

void hw_gpio_mode(uint8_t port, uint16_t mask, hw_pin_mode mode)
{
    (void)port, (void)mask, (void)mode;
}

void hw_gpio_write(uint8_t port, uint16_t mask, uint16_t value)
{
    (void)port, (void)mask, (void)value;
}

void hw_delay_ns(uint32_t nanoseconds)
{
    (void)nanoseconds;
}

void hw_backlight_set(uint8_t level)
{
    (void)level;
}

int main(void)
{
    uTaskerStart(ctTaskTable);
    while (now_us < 1000000) {
        uTaskerSchedule();
    }
    printf("%u dots at 0x%x\n", lit_dots, last_address);
    return 0;
}
