/* The gallery of widgets. It runs on any panel, with three buttons to ground. */
#define PANEL_CONTROLLER PANEL_ILI9341
#define OUR_HEAP_SIZE 768
#define EN_SEVEN_DOT
#define MAX_BLINKING_OBJECTS 0

#define BUTTON_PORT C
#define BUTTON_UP PORT_BIT(13)
#define BUTTON_DOWN PORT_BIT(14)
#define BUTTON_SELECT PORT_BIT(15)

// clang-format off
#define BUTTON_PARTS(part) \
    part(BUTTON, "up", BUTTON_PORT, BUTTON_UP) \
    part(BUTTON, "down", BUTTON_PORT, BUTTON_DOWN) \
    part(BUTTON, "select", BUTTON_PORT, BUTTON_SELECT)
// clang-format on

/* The large SPI modules have a touch screen too, on the same bus. */
#if !defined(PANEL_OVERRIDE) ||                                                                                        \
    (PANEL_OVERRIDE_WIDTH >= 240 && PANEL_OVERRIDE_HEIGHT >= PANEL_OVERRIDE_WIDTH && !defined(PANEL_NOCS))
#define TOUCH_PORT B
#define TOUCH_SELECT PORT_BIT(0)
#define TOUCH_PEN PORT_BIT(1)
#define BOARD_PARTS(part)                                                                                              \
    BUTTON_PARTS(part) part(SPI_DEVICE, "xpt2046", TOUCH_PORT, TOUCH_SELECT, TOUCH_PORT, TOUCH_PEN)
#else
#define BOARD_PARTS(part) BUTTON_PARTS(part)
#endif
