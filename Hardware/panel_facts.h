/* Internal: the facts that a controller's description, uGLCDLIB/controllers/<name>.h, gives as macros. They may depend
 * on the options; to test the size with #if, a description first includes panel_size.h. No fact has a default. Make and
 * CMake read the storage, the sizes and the options from the text, so those are written out and unconditional.
 *
 * PANEL_CHIP_NAME       as in the panel's name and the file's
 * PANEL_STORAGE         a PANEL_STORES_ constant
 * PANEL_FAMILY          a PANEL_FAMILY_ constant: the driver code that it shares
 * PANEL_USUAL_WIDTH, PANEL_USUAL_HEIGHT, PANEL_MAX_WIDTH, PANEL_MAX_HEIGHT
 * PANEL_OPTION_LIST     ONE(setting, "name") for each option, or EITHER(...) for two that exclude each other
 * PANEL_USUAL_COLOURS   of a mono picture
 * PANEL_BURST           bus writes in one run of the display task
 * PANEL_BUS             a PANEL_BUS_ constant
 * PANEL_WIRES(WIRE)     WIRE(name) for each wire to the processor, by its bare name in docs/models.md, data lines last
 *
 * Mono       PANEL_CELL_BITS, the dots in a byte; PANEL_CELL_GROUP, the bytes that the chip takes only together;
 *            PANEL_CELL_BRIDGE, the unchanged bytes that cost no more to send than a new address;
 *            PANEL_PUTS_CELLS and PANEL_GOES_STALE, 1 if the driver has controller_cells' `put` and `is_stale`
 * Paged      PANEL_FIRST_COLUMN, where in RAM the glass starts; PANEL_USUAL_CONTRAST, 0 to 63
 * Pixels     PANEL_PIXELS, as they are drawn; PANEL_WRITES_PER_PAIR of them; PANEL_WINDOW_COST, in pixels;
 *            PANEL_MODULE(pick): pick(RAM width, RAM height, x, y, BGR, inverted), as seen with the glass upright
 * MIPI       PANEL_ADDRESS_BYTES, only where it is not 2; PANEL_LACKS_BGR, only where no bit exchanges red and blue
 * Round      PANEL_IS_ROUND, only where the glass may be round: 1 if the corners of the picture are not seen
 * SPI        PANEL_SPI_HZ, the fastest clock; PANEL_SPI_MODE. With a sync byte: PANEL_BUSY_US, after each write
 * I2C        PANEL_I2C_ADDRESS; PANEL_I2C_HZ
 * Parallel   PANEL_DATA_BITS; PANEL_DRIVES_5V, 1 if the usual module puts 5 V on the data lines;
 *            PANEL_SETUP_NS, PANEL_PULSE_NS and PANEL_HOLD_NS, before, during and after the strobe;
 *            for a mono chip on a 6800 bus PANEL_BUSY_NS, the wait for each byte when R/W is not connected
 * 6800       also behind an expander: PANEL_CHIPS; PANEL_CAN_READ. With selects: PANEL_CHIPS; PANEL_CHIP_WIDTH */
#ifndef UPANEL_PANEL_FACTS_H
#define UPANEL_PANEL_FACTS_H

#define PANEL_STORES_CHARACTERS 1
#define PANEL_STORES_ROWS 2    /* a byte is a run of dots, left to right */
#define PANEL_STORES_COLUMNS 3 /* a byte is eight dots, top to bottom */
#define PANEL_STORES_PIXELS 4  /* greys or colours */

#define PANEL_FAMILY_NONE 1
#define PANEL_FAMILY_MIPI 2
#define PANEL_FAMILY_PAGED 3

#define PANEL_PIXELS_GREY 1 /* 16 levels, two to a byte */
#define PANEL_PIXELS_RGB565 2
#define PANEL_PIXELS_ARGB 3 /* in a frame buffer, which can blend and be read */

#define PANEL_BUS_MEMORY 1
#define PANEL_BUS_SPI 2          /* with a wire that tells commands from data */
#define PANEL_BUS_SPI_9BIT 3     /* a ninth bit does that; clocked by software */
#define PANEL_BUS_SPI_SYNC 4     /* a synchronising byte does that; the select is active high */
#define PANEL_BUS_I2C 5          /* a control byte does that */
#define PANEL_BUS_I2C_EXPANDER 6 /* a 4-bit 6800 bus on the pins of a port expander */
#define PANEL_BUS_6800 7         /* RS, R/W and an enable for each chip */
#define PANEL_BUS_6800_SELECTS 8 /* one enable, and chip selects */
#define PANEL_BUS_8080 9         /* only written */
#define PANEL_BUS_8080_STATUS 10 /* the status is read before every byte */
#define PANEL_BUS_IS_SPI (PANEL_BUS >= PANEL_BUS_SPI && PANEL_BUS <= PANEL_BUS_SPI_SYNC)
#define PANEL_BUS_IS_I2C (PANEL_BUS == PANEL_BUS_I2C || PANEL_BUS == PANEL_BUS_I2C_EXPANDER)
#define PANEL_BUS_IS_PARALLEL (PANEL_BUS >= PANEL_BUS_6800)

// clang-format off
#define PANEL_SPI_WIRES(WIRE) WIRE(RST) WIRE(CS) WIRE(DC) WIRE(SCK) WIRE(MOSI)
#define PANEL_D4_TO_D7(WIRE) WIRE(D4) WIRE(D5) WIRE(D6) WIRE(D7)
#define PANEL_D0_TO_D7(WIRE) WIRE(D0) WIRE(D1) WIRE(D2) WIRE(D3) PANEL_D4_TO_D7(WIRE)
#define PANEL_D8_TO_D15(WIRE) WIRE(D8) WIRE(D9) WIRE(D10) WIRE(D11) WIRE(D12) WIRE(D13) WIRE(D14) WIRE(D15)
// clang-format on

/* A lit dot, and the glass with the backlight on and off. */
#define PANEL_BLACK_ON_GREEN(pick) pick(RGB(10, 30, 10), RGB(60, 220, 60), RGB(70, 160, 0))
#define PANEL_WHITE_ON_BLACK(pick) pick(RGB(255, 255, 255), RGB(0, 0, 0), RGB(0, 0, 0))
#define PANEL_WHITE_ON_BLUE(pick) pick(RGB(255, 255, 255), RGB(0, 0, 255), RGB(0, 0, 70))

#define PANEL_CENTRED(pick, ram_width, ram_height, bgr, inverted)                                                      \
    pick(ram_width, ram_height, ((ram_width)-PANEL_WIDTH) / 2, ((ram_height)-PANEL_HEIGHT) / 2, bgr, inverted)

/* By its path, since a port is compiled without the display library on its include path. */
#include "../uGLCDLIB/controllers/list.h"
#include "panel_size.h"

/* The PANEL_BURST of four-wire SPI. It shrinks with a clock that the user has lowered, to the bytes of half a
 * millisecond, as the port's clock may be half of that. */
#ifdef GLCD_SPI_HZ
#define PANEL_SPI_BURST(usual)                                                                                         \
    ((GLCD_SPI_HZ) / 16000 >= (usual) ? (usual) : (GLCD_SPI_HZ) / 16000 > 32 ? (GLCD_SPI_HZ) / 16000 : 32)
#else
#define PANEL_SPI_BURST(usual) (usual)
#endif

#if PANEL_STORAGE == PANEL_STORES_PIXELS
#define PANEL_IS_GREY (PANEL_PIXELS == PANEL_PIXELS_GREY)
#define PANEL_IS_FRAME_BUFFER (PANEL_PIXELS == PANEL_PIXELS_ARGB)
#else
#define PANEL_IS_GREY 0
#define PANEL_IS_FRAME_BUFFER 0
#endif

#if !defined(PANEL_CHIP_NAME)
#error "The controller's description lacks PANEL_CHIP_NAME"
#elif !defined(PANEL_FAMILY)
#error "The controller's description lacks PANEL_FAMILY"
#elif !defined(PANEL_OPTION_LIST)
#error "The controller's description lacks PANEL_OPTION_LIST"
#elif !defined(PANEL_USUAL_COLOURS)
#error "The controller's description lacks PANEL_USUAL_COLOURS"
#elif !defined(PANEL_BURST)
#error "The controller's description lacks PANEL_BURST"
#elif !defined(PANEL_BUS)
#error "The controller's description lacks PANEL_BUS"
#elif !defined(PANEL_WIRES)
#error "The controller's description lacks PANEL_WIRES"
#elif PANEL_IS_MONO && !(defined(PANEL_CELL_BITS) && defined(PANEL_CELL_GROUP) && defined(PANEL_CELL_BRIDGE))
#error "The controller's description lacks PANEL_CELL_BITS, PANEL_CELL_GROUP or PANEL_CELL_BRIDGE"
#elif PANEL_IS_MONO && !(defined(PANEL_PUTS_CELLS) && defined(PANEL_GOES_STALE))
#error "The controller's description lacks PANEL_PUTS_CELLS or PANEL_GOES_STALE"
#elif PANEL_FAMILY == PANEL_FAMILY_PAGED && !(defined(PANEL_FIRST_COLUMN) && defined(PANEL_USUAL_CONTRAST))
#error "The controller's description lacks PANEL_FIRST_COLUMN or PANEL_USUAL_CONTRAST"
#elif PANEL_STORAGE == PANEL_STORES_PIXELS && !(defined(PANEL_PIXELS) && defined(PANEL_MODULE))
#error "The controller's description lacks PANEL_PIXELS or PANEL_MODULE"
#elif PANEL_STORAGE == PANEL_STORES_PIXELS && !(defined(PANEL_WRITES_PER_PAIR) && defined(PANEL_WINDOW_COST))
#error "The controller's description lacks PANEL_WRITES_PER_PAIR or PANEL_WINDOW_COST"
#elif PANEL_BUS_IS_SPI && !(defined(PANEL_SPI_HZ) && defined(PANEL_SPI_MODE))
#error "The controller's description lacks PANEL_SPI_HZ or PANEL_SPI_MODE"
#elif PANEL_BUS == PANEL_BUS_SPI_SYNC && !defined(PANEL_BUSY_US)
#error "The controller's description lacks PANEL_BUSY_US"
#elif PANEL_BUS_IS_I2C && !(defined(PANEL_I2C_ADDRESS) && defined(PANEL_I2C_HZ))
#error "The controller's description lacks PANEL_I2C_ADDRESS or PANEL_I2C_HZ"
#elif PANEL_BUS_IS_PARALLEL && !(defined(PANEL_DATA_BITS) && defined(PANEL_DRIVES_5V))
#error "The controller's description lacks PANEL_DATA_BITS or PANEL_DRIVES_5V"
#elif PANEL_BUS_IS_PARALLEL && PANEL_BUS != PANEL_BUS_8080_STATUS &&                                                   \
    !(defined(PANEL_SETUP_NS) && defined(PANEL_PULSE_NS) && defined(PANEL_HOLD_NS))
#error "The controller's description lacks PANEL_SETUP_NS, PANEL_PULSE_NS or PANEL_HOLD_NS"
#elif (PANEL_BUS == PANEL_BUS_6800 || PANEL_BUS == PANEL_BUS_I2C_EXPANDER) &&                                          \
    !(defined(PANEL_CHIPS) && defined(PANEL_CAN_READ) && defined(PANEL_DATA_BITS))
#error "The controller's description lacks PANEL_CHIPS, PANEL_CAN_READ or PANEL_DATA_BITS"
#elif PANEL_BUS == PANEL_BUS_6800_SELECTS && !(defined(PANEL_CHIPS) && defined(PANEL_CHIP_WIDTH))
#error "The controller's description lacks PANEL_CHIPS or PANEL_CHIP_WIDTH"
#elif PANEL_IS_MONO && (PANEL_BUS == PANEL_BUS_6800 || PANEL_BUS == PANEL_BUS_6800_SELECTS) && !defined(PANEL_BUSY_NS)
#error "The controller's description lacks PANEL_BUSY_NS"
#endif

#endif
