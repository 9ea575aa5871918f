/* A flash chip on the panel's SPI. The library's transfers pass through Tests/display/shared_bus.c, which can play a
 * port that behaves otherwise. */
#define RIG_SHARES_BUS
#define BOARD_PARTS(part) part(SPI_DEVICE, "w25q32", B, PORT_BIT(5))

#ifndef RIG_POLLS
#define RIG_WATCHES_TRANSFERS
#define hw_spi_start_write shared_bus_start_write
#define hw_spi_start_fill shared_bus_start_fill
#endif
