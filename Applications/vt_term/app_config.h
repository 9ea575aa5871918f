/* An LCD-Term serial terminal for a mono panel. docs/vt-term.md has its commands and these settings. */
#define PANEL_CONTROLLER PANEL_ST7565
#define EN_CHAR_LCD_DOT
#define GLCD_FONT_LATIN1
#define MAX_USER_FONTS 2
#define MAX_BLINKING_OBJECTS 0
#define TIMER_QUANTITY 3

/* It must hold what arrives while a page of flash is erased, which takes the larger chips half a second. */
#if defined(HW_RAM_BYTES) && HW_RAM_BYTES >= 65536
#define VT_RECEIVE_BYTES 16384
#else
#define VT_RECEIVE_BYTES 2048
#endif
#define OUR_HEAP_SIZE (VT_RECEIVE_BYTES + VT_RECEIVE_BYTES / 8 + 2176)

/* The back buffer takes the place of the copy of the glass where there is no RAM for both. */
#if defined(HW_RAM_BYTES) && defined(PANEL_OVERRIDE) && PANEL_OVERRIDE_WIDTH * PANEL_OVERRIDE_HEIGHT > HW_RAM_BYTES
#define GLCD_GLASS_COPY 0
#endif

/* VT_PINS: IO00 upwards, with each pin's use until the set-up says otherwise. VT_KEYS: the key map, row by row. */
// clang-format off
#define VT_GENERAL_PINS(pin) pin(B, 0, IO) pin(B, 1, IO) pin(B, 3, IO) pin(B, 4, IO) pin(B, 5, IO)
#define VT_GENERAL_PART(part, number, bit) \
    part(LED, "OUT" #number, B, PORT_BIT(bit)) part(INPUT, "IN" #number, B, PORT_BIT(bit))
#define VT_GENERAL_PARTS(part) VT_GENERAL_PART(part, 0, 0) VT_GENERAL_PART(part, 1, 1) VT_GENERAL_PART(part, 2, 3) \
    VT_GENERAL_PART(part, 3, 4) VT_GENERAL_PART(part, 4, 5)

#if !defined(PANEL_OVERRIDE) || PANEL_OVERRIDE == PANEL_ST7565 || PANEL_OVERRIDE == PANEL_SSD1306

#define VT_PINS(pin) VT_GENERAL_PINS(pin) \
    pin(A, 11, ROW) pin(A, 12, ROW) pin(A, 15, ROW) pin(C, 13, ROW) \
    pin(B, 8, COLUMN) pin(B, 9, COLUMN) pin(B, 10, COLUMN) pin(B, 11, COLUMN) pin(B, 12, IO)
#define VT_KEYS "123A456B789C*0#D"
#define VT_KEY_ROW(part, port, bit, first, second, third, fourth) \
    part(KEY, first, port, PORT_BIT(bit), B, PORT_BIT(8)) part(KEY, second, port, PORT_BIT(bit), B, PORT_BIT(9)) \
    part(KEY, third, port, PORT_BIT(bit), B, PORT_BIT(10)) part(KEY, fourth, port, PORT_BIT(bit), B, PORT_BIT(11))
#define BOARD_PARTS(part) VT_GENERAL_PARTS(part) VT_GENERAL_PART(part, 13, 12) \
    VT_KEY_ROW(part, A, 11, "1", "2", "3", "A") VT_KEY_ROW(part, A, 12, "4", "5", "6", "B") \
    VT_KEY_ROW(part, A, 15, "7", "8", "9", "C") VT_KEY_ROW(part, C, 13, "*", "0", "#", "D")

#else /* a parallel bus takes PB8 to PB15 */

#define VT_PINS(pin) VT_GENERAL_PINS(pin) pin(A, 11, ROW) pin(A, 12, ROW) pin(A, 15, COLUMN) pin(C, 13, COLUMN)
#define VT_KEYS "1234"
#define VT_KEY_ROW(part, bit, first, second) \
    part(KEY, first, A, PORT_BIT(bit), A, PORT_BIT(15)) part(KEY, second, A, PORT_BIT(bit), C, PORT_BIT(13))
#define BOARD_PARTS(part) VT_GENERAL_PARTS(part) VT_KEY_ROW(part, 11, "1", "2") VT_KEY_ROW(part, 12, "3", "4")

#endif
// clang-format on

#define BOARD_SERIAL_EXAMPLE "printf '\\033[2J\\033[HHello\\033[36;64;22;1;6k\\033[1;1O' > PTY"
