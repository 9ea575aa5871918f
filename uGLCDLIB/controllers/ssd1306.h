/* Solomon Systech SSD1306 mono OLED. Hardware/panel_facts.h explains each fact. */
#define PANEL_CHIP_NAME "ssd1306"
#define PANEL_STORAGE PANEL_STORES_COLUMNS
#define PANEL_FAMILY PANEL_FAMILY_PAGED
#define PANEL_USUAL_WIDTH 128
#define PANEL_USUAL_HEIGHT 64
#define PANEL_MAX_WIDTH 128
#define PANEL_MAX_HEIGHT 64
// clang-format off
#define PANEL_OPTION_LIST(ONE, EITHER) \
    ONE(PANEL_I2C, "i2c") EITHER(PANEL_SEQUENTIAL, "sequential", PANEL_ALTERNATE, "alternate") \
    ONE(PANEL_EXTVCC, "extvcc") EITHER(PANEL_IREF, "iref", PANEL_NOIREF, "noiref")
// clang-format on
#define PANEL_USUAL_COLOURS PANEL_WHITE_ON_BLACK
#define PANEL_CELL_BITS 8U
#define PANEL_CELL_GROUP 1U
#define PANEL_CELL_BRIDGE 6U
#define PANEL_PUTS_CELLS 0
#define PANEL_GOES_STALE 0
#define PANEL_USUAL_CONTRAST 51
#define PANEL_FIRST_COLUMN (PANEL_WIDTH >= 96 ? 0 : (128 - PANEL_WIDTH) / 2) /* narrow glass sits in the middle */

#ifdef PANEL_I2C
#define PANEL_BURST 16
#define PANEL_BUS PANEL_BUS_I2C
#define PANEL_WIRES(WIRE) WIRE(RST) WIRE(SCL) WIRE(SDA)
#define PANEL_I2C_ADDRESS 0x3c
#define PANEL_I2C_HZ 400000UL
#else
#if defined(LCD_PIN_SCK) || defined(LCD_PIN_MOSI) || defined(SPI_PIN_SCK) || defined(SPI_PIN_MOSI)
#define PANEL_BURST PANEL_SPI_BURST(136) /* one page, as software may have to clock those pins */
#else
#define PANEL_BURST PANEL_SPI_BURST(528)
#endif
#define PANEL_BUS PANEL_BUS_SPI
#define PANEL_WIRES PANEL_SPI_WIRES
#define PANEL_SPI_HZ 10000000UL
#define PANEL_SPI_MODE 0
#endif
