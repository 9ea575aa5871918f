/* Pins, the backlight and the frame buffer. */
#include "host/internal.h"

static unsigned clocked_ports, reported_ports;

void (*gpio_after_change)(void);

void gpio_reset(void)
{
    clocked_ports = reported_ports = 0;
}

void hw_gpio_enable(uint8_t port)
{
    if (port >= BOARD_PORTS) {
        host_fail("the ports are A to E, or 0 to 4");
    }
    clocked_ports |= 1U << port;
    cpu_spend(PORT_ACCESS_TIME);
}

void gpio_start_clocks(board_pins first, board_pins second)
{
    clocked_ports |= 1U << second.port;
    hw_gpio_enable((uint8_t)first.port);
}

/* As on the target, a port ignores everything until its clock runs. */
static bool reach(uint8_t port)
{
    if (port >= BOARD_PORTS) {
        host_fail("the ports are A to E, or 0 to 4");
    }
    if (!cpu_spend(PORT_ACCESS_TIME)) {
        return false;
    }
    if (((clocked_ports | reported_ports) >> port & 1U) == 0) {
        reported_ports |= 1U << port;
        board_violation("board.port-clock", "port %c is used before a _CONFIG_PORT macro has started its clock",
                        'A' + port);
    }
    return (clocked_ports >> port & 1U) != 0;
}

void hw_gpio_mode(uint8_t port, uint16_t mask, hw_pin_mode mode)
{
    static const board_pin_mode modes[] = {
        [HW_PIN_INPUT] = BOARD_PIN_INPUT,           [HW_PIN_PULL_UP] = BOARD_PIN_PULL_UP,
        [HW_PIN_PULL_DOWN] = BOARD_PIN_PULL_DOWN,   [HW_PIN_OUTPUT] = BOARD_PIN_OUTPUT,
        [HW_PIN_OPEN_DRAIN] = BOARD_PIN_OPEN_DRAIN,
    };
    if ((unsigned)mode > HW_PIN_OPEN_DRAIN) {
        host_fail("hw_gpio_mode: no such mode");
    }
    if (reach(port)) {
        board_gpio_mode(port, mask, modes[mode]);
        gpio_after_change();
    }
}

void hw_gpio_write(uint8_t port, uint16_t mask, uint16_t value)
{
    if (reach(port)) {
        board_gpio_write(port, mask, value);
        gpio_after_change();
    }
}

void hw_gpio_toggle(uint8_t port, uint16_t mask)
{
    if (reach(port)) {
        board_gpio_write(port, mask, (uint16_t)~board_gpio_latch(port));
        gpio_after_change();
    }
}

uint16_t hw_gpio_read(uint8_t port)
{
    return reach(port) ? board_gpio_read(port) : 0;
}

void hw_backlight_set(uint8_t level)
{
    hw_gpio_enable(HW_PORT_A);
    if (!clock_stopped()) {
        board_set_backlight(level);
    }
}

uint32_t *hw_frame_buffer_open(uint16_t width, uint16_t height)
{
    const panel_info *info = panel_describe(board_panel());
    return width == info->width && height == info->height ? panel_frame_buffer(board_panel()) : NULL;
}
