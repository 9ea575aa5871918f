/* One flash chip is written in the background, and the other shares its bus. */
#define BOARD_PARTS(PART)                                                                                              \
    PART(SPI_DEVICE, "w25q32", A, PORT_BIT(0))                                                                         \
    PART(SPI_DEVICE, "w25q128", A, PORT_BIT(1))
