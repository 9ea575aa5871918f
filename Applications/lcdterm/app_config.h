/* An LCDTERM colour terminal. The panel picks the model; docs/lcdterm.md has the commands and these settings. */
#define PANEL_CONTROLLER PANEL_ST7735
#define LCD_ON_COLOUR RGB(0, 0, 0)
#define EN_FIVE_DOT
#define EN_SEVEN_DOT
#define GLCD_FONT_LATIN1
#define MAX_BLINKING_OBJECTS 0
#define OUR_HEAP_SIZE 2304

// #define LCDTERM_WIDE_COORDINATES /* two bytes each on the 177 too */
// #define LCDTERM_BAUD 115200

#define LCDTERM_PORT B
#define LCDTERM_FLASH_CS PORT_BIT(0)
#define LCDTERM_TOUCH_CS PORT_BIT(1)
#define LCDTERM_TOUCH_PEN PORT_BIT(10)
#define LCDTERM_S1 PORT_BIT(3)
#define LCDTERM_S2 PORT_BIT(4)
#define LCDTERM_S3 PORT_BIT(5)

/* What the touch controller reads at the first and last dot of the glass. Exchange a pair to mirror that axis. */
#define LCDTERM_TOUCH_LEFT 200
#define LCDTERM_TOUCH_RIGHT 3900
#define LCDTERM_TOUCH_TOP 200
#define LCDTERM_TOUCH_BOTTOM 3900

/* For the simulator: the firmware asks the chip for its size. */
#if defined(PANEL_OVERRIDE) && PANEL_OVERRIDE_WIDTH > 320
#define LCDTERM_FLASH_CHIP "w25q128"
#else
#define LCDTERM_FLASH_CHIP "w25q32"
#endif

// clang-format off
#define BOARD_PARTS(part) \
    part(BUTTON, "S1", LCDTERM_PORT, LCDTERM_S1) \
    part(BUTTON, "S2", LCDTERM_PORT, LCDTERM_S2) \
    part(BUTTON, "S3", LCDTERM_PORT, LCDTERM_S3) \
    part(SPI_DEVICE, LCDTERM_FLASH_CHIP, LCDTERM_PORT, LCDTERM_FLASH_CS) \
    part(SPI_DEVICE, "xpt2046", LCDTERM_PORT, LCDTERM_TOUCH_CS, LCDTERM_PORT, LCDTERM_TOUCH_PEN)
// clang-format on

#define BOARD_SERIAL_BINARY
#define BOARD_SERIAL_EXAMPLE "printf '\\104\\260\\004\\163Hello\\000' > PTY"
