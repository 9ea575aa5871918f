/* A port to the PC with only what the first release's contract had, and a program for it. It prints each byte that the
 * panel is sent as data, and then the size of a flash chip on the same bus. */
#include <stdio.h>
#include <stdlib.h>

#include "glcd.h"
#include "parts/w25q.h"
#include "uTasker.h"

#define DATA_PIN PORT_BIT(1)
#define PANEL_SELECT_PIN PORT_BIT(4)
#define FLASH_SELECT_PIN PORT_BIT(8)

static uint16_t levels[5];
static uint32_t now_us, tick_us;
static void (*tick)(void);
static bool configured;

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
    levels[port] = (uint16_t)((levels[port] & ~mask) | (value & mask));
}

void hw_delay_ns(uint32_t nanoseconds)
{
    (void)nanoseconds;
}

hw_irq_state hw_irq_mask(void)
{
    return 0;
}

void hw_irq_restore(hw_irq_state state)
{
    (void)state;
}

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

void hw_fatal(const char *problem, const char *subject)
{
    fprintf(stderr, "%s: %s\n", problem, subject);
    exit(1);
}

void hw_backlight_set(uint8_t level)
{
    (void)level;
}

void hw_spi_configure(uint32_t max_hz, uint8_t mode)
{
    (void)max_hz, (void)mode;
    configured = true;
}

void hw_spi_write(const uint8_t *out, size_t length)
{
    const bool is_data = (levels[HW_PORT_A] & (PANEL_SELECT_PIN | DATA_PIN)) == DATA_PIN;
    for (size_t index = 0; configured && is_data && index < length; index++) {
        printf("%02x ", out[index]);
    }
}

/* The chip is never busy, and has 4 MiB. */
void hw_spi_exchange(const uint8_t *out, uint8_t *in, size_t length)
{
    (void)out;
    for (size_t index = 0; index < length; index++) {
        in[index] = index == 2 ? 22 : 0;
    }
}

static void fnApplication(TTASKTABLE *task)
{
    static W25Q flash;
    static unsigned runs;
    (void)task;
    if (runs++ == 0) {
        fnW25QOpen(&flash, HW_PORT(B), FLASH_SELECT_PIN);
        uTaskerStateChange(TASK_LCD, UTASKER_ACTIVATE);
    } else if (runs == 2) {
        printf("\n");
        fnDoLCD_rect(&(GLCD_RECT){.ucMode = PAINT_LIGHT | REDRAW, .rect_corners = {10, 1, 109, 3}});
    } else {
        printf("\n%lu\n", (unsigned long)fnW25QSize(&flash));
        exit(0);
    }
}

const UTASKTABLEINIT ctTaskTable[] = {
    {"app", fnApplication, NO_QUEUE, UTASKER_MS(1), UTASKER_MS(1000), UTASKER_STOP},
    {"LCD", fnLCD, 256, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {0},
};

int main(void)
{
    uTaskerStart(ctTaskTable);
    for (;;) {
        uTaskerSchedule();
    }
}
