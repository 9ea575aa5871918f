#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_ST7735 || PANEL_CONTROLLER == PANEL_ILI9341 || PANEL_CONTROLLER == PANEL_ST7637

#include "controllers/mipi.h"

#define WAKE_LENGTH 2

static struct {
    pixel_box window; /* as the chip has it, while `known` */
    uint8_t scan_order;
    bool known;
    bool asleep;
} chip;

void mipi_reset(void)
{
    pixels_reset_chip(5);
    link_put(LINK_COMMAND(MIPI_SOFTWARE_RESET));
    link_put(LINK_WAIT_MS(MIPI_SETTLE_MS));
    chip.asleep = false; /* once the script has run */
}

void mipi_configure(const link_op *script)
{
    chip.known = false;
    link_play(chip.asleep ? script + WAKE_LENGTH : script);
}

void mipi_apply(const uint8_t *settings)
{
    const bool sleep = settings[LCD_SET_SLEEP] != 0;
    link_put(LINK_COMMAND(MIPI_INVERSION + pixels_apply(settings)));
    if (sleep) {
        link_put(LINK_COMMAND(MIPI_DISPLAY_OFF));
    }
    if (sleep != chip.asleep) {
        link_put(LINK_COMMAND(sleep ? MIPI_SLEEP_IN : MIPI_SLEEP_OUT));
        link_put(LINK_WAIT_MS(MIPI_SETTLE_MS));
        chip.asleep = sleep;
    }
    if (!sleep) {
        link_put(LINK_COMMAND(MIPI_DISPLAY_ON));
    }
}

static void put_range(uint8_t opcode, uint16_t first, uint16_t past, bool wide)
{
    link_put(LINK_COMMAND(opcode));
    if (wide) {
        link_put(LINK_DATA(first >> 8));
    }
    link_put(LINK_DATA(first));
    if (wide) {
        link_put(LINK_DATA((past - 1U) >> 8));
    }
    link_put(LINK_DATA(past - 1U));
}

void mipi_window(const pixel_box *box, uint8_t upright, bool wide)
{
    const pixel_box ram = pixels_in_ram(box);
    const uint8_t scan_order = pixels_scan_bits(upright);
    const bool known = chip.known && scan_order == chip.scan_order;
    if (!known) {
        link_put(LINK_COMMAND(MIPI_SCAN_ORDER));
        link_put(LINK_DATA(scan_order));
    }
    if (!known || ram.left != chip.window.left || ram.past_right != chip.window.past_right) {
        put_range(MIPI_COLUMNS, ram.left, ram.past_right, wide);
    }
    if (!known || ram.top != chip.window.top || ram.past_bottom != chip.window.past_bottom) {
        put_range(MIPI_ROWS, ram.top, ram.past_bottom, wide);
    }
    link_put(LINK_COMMAND(MIPI_WRITE_RAM));
    chip.window = ram;
    chip.scan_order = scan_order;
    chip.known = true;
}

#endif
