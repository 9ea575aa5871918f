/* Ilitek ILI9488 on SPI, where it takes only pixels of 18 bits, in three bytes. */
#include "panel_choice.h"
#if PANEL_CONTROLLER == PANEL_ILI9488

#include "controllers/mipi_setup.h"

// clang-format off
#ifndef ILI9488_SETUP /* the values that public drivers agree on */
#define ILI9488_SETUP(COMMAND, WAIT_MS)                                                                                \
    COMMAND(0xc0, 0x17, 0x15) COMMAND(0xc1, 0x41) COMMAND(0xc5, 0x00, 0x12, 0x80) /* supplies and VCOM */              \
    COMMAND(0xb1, 0xa0) COMMAND(0xb4, 0x02) /* frame rate and inversion style */                                       \
    COMMAND(0xf7, 0xa9, 0x51, 0x2c, 0x82) /* the maker's adjustment; then the gamma tables */                          \
    COMMAND(0xe0, 0x00, 0x03, 0x09, 0x08, 0x16, 0x0a, 0x3f, 0x78, 0x4c, 0x09, 0x0a, 0x08, 0x16, 0x1a, 0x0f)            \
    COMMAND(0xe1, 0x00, 0x16, 0x19, 0x03, 0x0f, 0x05, 0x32, 0x45, 0x46, 0x04, 0x0e, 0x0d, 0x35, 0x37, 0x0f)
#endif

MIPI_SETUP_CHECKS(ILI9488_SETUP)

static const link_op configuration[] = {
    MIPI_WAKE,
    LINK_COMMAND(0xb6), LINK_DATA(0x02), LINK_DATA(0x02), LINK_DATA(0x3b), /* 480 lines, in the usual direction */
    MIPI_SETUP_SCRIPT(ILI9488_SETUP)
    MIPI_FINISH(0x66),
};
// clang-format on

/* Red and blue get their top bit again as a sixth, so that white stays white. The chip ignores bits 1 and 0. The pixels
 * grow, so the last goes first. */
void mipi_encode(pixel_value *pixels, unsigned count)
{
    uint8_t *next = (uint8_t *)pixels + (size_t)3 * count;
    for (const pixel_value *pixel = pixels + count; pixel != pixels;) {
        const unsigned high = (--pixel)->high;
        const unsigned low = pixel->low;
        *--next = (uint8_t)(low << 3 | (low >> 2 & 0x07U));
        *--next = (uint8_t)(high << 5 | low >> 3);
        *--next = (uint8_t)((high & 0xf8U) | high >> 5);
    }
}

const mipi_chip_data mipi_chip = {
    .configuration = configuration, .reset_ms = MIPI_SETTLE_MS, .upright = 0x40 | MIPI_BGR_BIT};

#endif
