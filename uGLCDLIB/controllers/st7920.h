/* Sitronix ST7920 mono LCD, in graphics mode. Hardware/panel_facts.h explains each fact. */
#define PANEL_CHIP_NAME "st7920"
#define PANEL_STORAGE PANEL_STORES_ROWS
#define PANEL_FAMILY PANEL_FAMILY_NONE
#define PANEL_USUAL_WIDTH 128
#define PANEL_USUAL_HEIGHT 64
#define PANEL_MAX_WIDTH 128
#define PANEL_MAX_HEIGHT 64
#define PANEL_OPTION_LIST(ONE, EITHER) ONE(PANEL_SERIAL, "serial")
#define PANEL_USUAL_COLOURS PANEL_WHITE_ON_BLUE
#define PANEL_CELL_BITS 8U
#define PANEL_CELL_GROUP 2U
#define PANEL_CELL_BRIDGE 2U
#define PANEL_PUTS_CELLS 1
#define PANEL_GOES_STALE 1

#ifdef PANEL_SERIAL
#define PANEL_BURST 1
#define PANEL_BUS PANEL_BUS_SPI_SYNC
#define PANEL_WIRES(WIRE) WIRE(CS) WIRE(SCK) WIRE(MOSI)
#define PANEL_SPI_HZ 1000000UL
#define PANEL_SPI_MODE 3
#define PANEL_BUSY_US 83U /* 72 at the usual 540 kHz; the oscillator may be as slow as 470 */
#else
#define PANEL_BURST 8
#define PANEL_BUS PANEL_BUS_6800
#define PANEL_WIRES(WIRE) WIRE(RS) WIRE(RW) WIRE(E) PANEL_D0_TO_D7(WIRE)
#define PANEL_CHIPS 1
#define PANEL_CAN_READ 1
#define PANEL_DATA_BITS 8
#define PANEL_DRIVES_5V 1
#define PANEL_SETUP_NS 70 /* the times for a 2.7 V supply, which also suit 5 V */
#define PANEL_PULSE_NS 460
#define PANEL_HOLD_NS 1280
#define PANEL_BUSY_NS 83000 /* the wait for each byte without R/W */
#endif
