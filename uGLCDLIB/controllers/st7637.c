/* Sitronix ST7637, colour STN, on an 8-bit parallel bus. */
#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_ST7637

#include "controllers/mipi.h"

#ifndef ST7637_VOLTAGE /* of the liquid crystal, 0 to 511, which sets the contrast: this is 14 V */
#define ST7637_VOLTAGE 0x104
#endif

_Static_assert(ST7637_VOLTAGE >= 0 && ST7637_VOLTAGE <= 511, "ST7637_VOLTAGE is 0 to 511");

#define AUTO_LOAD 0xd7
#define OTP_MODE 0xe0
#define OTP_END 0xe1
#define OTP_READ 0xe3

// clang-format off
static const link_op configuration[] = {
    MIPI_WAKE,
    LINK_COMMAND(0xc0), LINK_DATA(ST7637_VOLTAGE & 0xff), LINK_DATA(ST7637_VOLTAGE >> 8),
    LINK_COMMAND(0xc3), LINK_DATA(0x00), /* bias 1/12 */
    LINK_COMMAND(0xc4), LINK_DATA(0x07), /* booster x8 */
    LINK_COMMAND(0xb7), LINK_DATA(0xc0), /* the glass's scan direction */
    LINK_COMMAND(MIPI_PIXEL_FORMAT), LINK_DATA(0x05),
    LINK_COMMAND(MIPI_NORMAL_MODE),
    LINK_END,
};

/* The module's maker has stored its trimming in the chip. */
static const link_op load_trimming[] = {
    LINK_COMMAND(AUTO_LOAD), LINK_DATA(0xbf),
    LINK_COMMAND(OTP_MODE), LINK_DATA(0x00), LINK_WAIT_MS(10),
    LINK_COMMAND(OTP_READ), LINK_WAIT_MS(20),
    LINK_COMMAND(OTP_END), LINK_COMMAND(MIPI_DISPLAY_OFF), LINK_END,
};
// clang-format on

#if PIXELS_ARE_EXCHANGED
/* Red and blue are exchanged here, since no source confirms the chip's own bit for that. */
void mipi_encode(pixel_value *pixels, unsigned count)
{
    for (pixel_value *pixel = pixels; pixel != pixels + count; pixel++) {
        *pixel = (pixel_value){(uint8_t)(pixel->low << 3 | (pixel->high & 0x07U)),
                               (uint8_t)((pixel->low & 0xe0U) | pixel->high >> 3)};
    }
}
#endif

const mipi_chip_data mipi_chip = {
    .configuration = configuration,
    .after_reset = load_trimming,
    .reset_ms = 5,
    .upright = 0x00,
};

#endif
