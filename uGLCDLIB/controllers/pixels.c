#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "controllers/controller.h"

#if PANEL_BUS != PANEL_BUS_MEMORY
#include "buses/direct.h"
#endif

#define SCAN_MY 0x80U
#define SCAN_MX 0x40U
#define SCAN_MV 0x20U

uint8_t pixels_rotation;

bool pixels_apply(const uint8_t *settings)
{
    pixels_rotation = settings[LCD_SET_ROTATION];
    return (settings[LCD_SET_INVERSE] != 0) != (PANEL_INVERTED != 0);
}

pixel_scan pixels_scan(void)
{
    const uint8_t turns = pixels_turns();
    return (pixel_scan){.exchange = turns % 2 != 0,
                        .reverse_x = (turns == 1 || turns == 2) != (PANEL_MIRRORED != 0),
                        .reverse_y = turns >= 2};
}

uint8_t pixels_scan_bits(uint8_t upright)
{
    const pixel_scan scan = pixels_scan();
    const unsigned x_bit = (upright & SCAN_MV) != 0 ? SCAN_MY : SCAN_MX;
    const unsigned y_bit = x_bit ^ (SCAN_MX | SCAN_MY);
    return (uint8_t)(upright ^ (scan.exchange ? SCAN_MV : 0) ^ (scan.reverse_x ? x_bit : 0) ^
                     (scan.reverse_y ? y_bit : 0));
}

static uint16_t margin(bool reversed, unsigned offset, unsigned spare)
{
    return (uint16_t)(reversed ? spare - offset : offset);
}

pixel_place pixels_origin(void)
{
    const pixel_scan scan = pixels_scan();
    const uint16_t beside = margin(scan.reverse_x, PANEL_X_OFFSET, PANEL_RAM_WIDTH - PANEL_WIDTH);
    const uint16_t above = margin(scan.reverse_y, PANEL_Y_OFFSET, PANEL_RAM_HEIGHT - PANEL_HEIGHT);
    return scan.exchange ? (pixel_place){above, beside} : (pixel_place){beside, above};
}

pixel_place pixels_place(int x, int y)
{
    const pixel_scan scan = pixels_scan();
    const int across = scan.exchange ? y : x;
    const int down = scan.exchange ? x : y;
    return (pixel_place){PANEL_X_OFFSET + (scan.reverse_x ? PANEL_WIDTH - 1 - across : across),
                         PANEL_Y_OFFSET + (scan.reverse_y ? PANEL_HEIGHT - 1 - down : down)};
}

#if PANEL_BUS != PANEL_BUS_MEMORY
void pixels_put(bool is_data, const uint8_t *bytes, unsigned length)
{
    if (!direct_begin(length)) {
        for (unsigned index = 0; index < length; index++) {
            link_put(is_data ? LINK_DATA(bytes[index]) : LINK_COMMAND(bytes[index]));
        }
    } else if (is_data) {
        direct_data(bytes, length);
    } else {
        direct_commands(bytes, length);
    }
}
#endif

#endif
