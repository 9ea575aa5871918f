/* An LCD117 serial character terminal. docs/lcd117.md has its commands and these settings. */
#define SUPPORT_LCD
#define LCD_CHARACTERS 20
#define LCD_LINES 4
#define OUR_HEAP_SIZE 2560
#define TIMER_QUANTITY 1
#define PARAMETER_PAGES 16 /* or as many as the board has: nothing else here needs them */

#ifndef LCD117_BAUD
#define LCD117_BAUD 9600
#endif
#ifndef LCD117_J_IS_DOWN
#define LCD117_J_IS_DOWN 0 /* 1 makes ?j move down and ?k up, as some manuals say */
#endif

#define LCD117_OUTPUT_PORT B
#define LCD117_OUTPUT_4 PORT_BIT(0)
#define LCD117_OUTPUT_5 PORT_BIT(1)
#define LCD117_OUTPUT_6 PORT_BIT(3)
#define LCD117_OUTPUT_7 PORT_BIT(4)
#define LCD117_BEEPER_PORT B
#define LCD117_BEEPER PORT_BIT(5)

// clang-format off
#define BOARD_PARTS(part) \
    part(LED, "OUT4", LCD117_OUTPUT_PORT, LCD117_OUTPUT_4) \
    part(LED, "OUT5", LCD117_OUTPUT_PORT, LCD117_OUTPUT_5) \
    part(LED, "OUT6", LCD117_OUTPUT_PORT, LCD117_OUTPUT_6) \
    part(LED, "OUT7", LCD117_OUTPUT_PORT, LCD117_OUTPUT_7) \
    part(BEEPER, "BEEP", LCD117_BEEPER_PORT, LCD117_BEEPER)
// clang-format on

#define BOARD_SERIAL_EXAMPLE "echo '?fHello?nfrom uPanel?H4?g' > PTY"
