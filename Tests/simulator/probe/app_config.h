#define SUPPORT_LCD
#define WATCHDOG_TIMEOUT_MS 300
#define BOARD_SERIAL_EXAMPLE "echo hello > PTY"

#define BOARD_PARTS(PART)                                                                                              \
    PART(LED, "green", C, PORT_BIT(0))                                                                                 \
    PART(LED_LOW, "red", C, PORT_BIT(1))                                                                               \
    PART(BUTTON, "start", C, PORT_BIT(2))                                                                              \
    PART(KEY, "#", C, PORT_BIT(3), C, PORT_BIT(4))                                                                     \
    PART(RTS, "rts", C, PORT_BIT(5))
