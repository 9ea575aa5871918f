/* The Hardware contract: all that portable code may ask of a processor. A port is one hw_port.h (pins, delays and the
 * interrupt mask, which may be inline) and the functions below. It need only supply the groups that an application
 * uses. Nothing here is safe in an interrupt unless it says so. */
#ifndef UPANEL_HARDWARE_H
#define UPANEL_HARDWARE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "hw_pins.h"
#include "hw_port.h"

/* ---- Time and sleep ---- */

/* Calls on_tick from an interrupt every period_us (100..100000). */
void hw_tick_start(uint32_t period_us, void (*on_tick)(void));

/* A free-running count of microseconds, which wraps. Valid once the tick has started. */
uint32_t hw_microseconds(void);

/* Called with interrupts masked. Returns, still masked, once an interrupt is pending. */
void hw_sleep(void);

/* ---- Supervision ---- */

/* Restarts the processor unless it is fed within timeout_ms (1..17000). It cannot be stopped. */
void hw_watchdog_start(uint32_t timeout_ms);
void hw_watchdog_feed(void);

/* Restarts the processor. The panel keeps its power. */
_Noreturn void hw_restart(void);

/* Reports "problem: subject" on the debug port and halts. */
_Noreturn void hw_fatal(const char *problem, const char *subject);

/* Text for the debug port. Waits only while the port's own buffer is full. */
void hw_debug_write(const char *text, size_t length);

/* ---- The application's UART: 8 data bits, 1 stop bit ---- */

typedef enum { HW_PARITY_NONE, HW_PARITY_EVEN, HW_PARITY_ODD } hw_parity;

#define HW_UART_OVERRUN 0x01U /* bytes were lost before this one */
#define HW_UART_DAMAGED 0x02U /* this byte failed its parity or stop bit */

/* Both run in an interrupt. */
typedef struct {
    void (*received)(uint8_t byte, uint8_t errors);
    bool (*next_to_send)(uint8_t *byte); /* false stops the transmitter until hw_uart_start_sending */
} hw_uart_handlers;

/* May be called again to change the line (300..921600 baud); a byte being sent is finished first. */
void hw_uart_open(uint32_t baud, hw_parity parity, const hw_uart_handlers *handlers);

/* Safe in an interrupt. */
void hw_uart_start_sending(void);

/* ---- SPI master: 8 bits, most significant first. Chip selects are ordinary pins. ---- */

/* Picks the fastest clock not above max_hz, in mode 0..3. Cheap, so each device on the bus calls it before use. */
void hw_spi_configure(uint32_t max_hz, uint8_t mode);

/* Both return once the last bit has left. A null `out` sends 0xff. */
void hw_spi_write(const uint8_t *out, size_t length);
void hw_spi_exchange(const uint8_t *out, uint8_t *in, size_t length);

/* ---- Short SPI writes, which a display's addresses need by the thousand. Optional: a port that can do better than
 * hw_spi_write defines HW_SPI_SHORT_WRITES as 1 in hw_port.h. ---- */

#ifndef HW_SPI_SHORT_WRITES
#define HW_SPI_SHORT_WRITES 0
#endif

#if HW_SPI_SHORT_WRITES
/* As hw_spi_write of the value's bytes, the high one first. No background transfer may be under way. */
void hw_spi_write8(uint8_t value);
void hw_spi_write16(uint16_t value);
void hw_spi_write32(uint32_t value);
#endif

/* ---- SPI master in the background. Optional: a port that has it defines HW_SPI_BACKGROUND as 1 in hw_port.h. ---- */

#ifndef HW_SPI_BACKGROUND
#define HW_SPI_BACKGROUND 0
#endif

#if HW_SPI_BACKGROUND
/* As hw_spi_configure, but it first waits for the background transfer to end. Call it before selecting a device. A
 * program that links hw_spi_configure may select at any time, so there each transfer ends before its start returns. */
void hw_spi_acquire(uint32_t max_hz, uint8_t mode);

/* Each starts a transfer on a bus that has been acquired. `done` runs once the last bit has left: in an interrupt, in
 * another SPI call (they all wait for the transfer), or before the start returns. It may make no SPI call itself. `out`
 * must not change until then. */
void hw_spi_start_write(const uint8_t *out, uint16_t length, void (*done)(void)); /* 1 byte or more */
void hw_spi_start_fill(uint16_t pattern, uint16_t count, void (*done)(void));     /* 1 or more times, high byte first */
#else
#define hw_spi_acquire hw_spi_configure
#endif

/* ---- SPI slave, mode 3 ---- */

/* Both run in an interrupt, and return the byte that the master is to read next. */
typedef struct {
    uint8_t (*received)(uint8_t byte);
    uint8_t (*deselected)(void);
} hw_spi_slave_handlers;

/* A port that loses a byte calls `deselected` at that place, and drops the rest of the frame. While flash is written
 * the master reads `first_reply`; the handlers run afterwards, and only their last reply is sent. */
void hw_spi_slave_open(uint8_t first_reply, const hw_spi_slave_handlers *handlers);

/* ---- I2C master, 7-bit addresses ---- */

/* Also frees a bus that a slave is holding. */
void hw_i2c_open(uint32_t max_hz);

/* One whole transfer each, of bounded length in time. False when a byte is not acknowledged or the bus is stuck. */
bool hw_i2c_write(uint8_t address, const uint8_t *out, size_t length);
bool hw_i2c_read(uint8_t address, uint8_t *in, size_t length);

/* ---- I2C master in the background. Optional: a port that has it defines HW_I2C_BACKGROUND as 1 in hw_port.h. ---- */

#ifndef HW_I2C_BACKGROUND
#define HW_I2C_BACKGROUND 0
#endif

#if HW_I2C_BACKGROUND
/* Starts one transfer of `first` and then `length` bytes, which must not change until `done` has run. That happens
 * once: in an interrupt, in one of the other I2C calls, or before this returns. It may not start another. Every I2C
 * call first waits for the transfer to end, and fails it if the bus is stuck. */
void hw_i2c_start_write(uint8_t address, uint8_t first, const uint8_t *out, uint16_t length,
                        void (*done)(bool acknowledged));
#endif

/* ---- Backlight ---- */

/* PWM duty, 0 (off) to 255 (fully on). */
void hw_backlight_set(uint8_t level);

/* ---- Internal flash set aside for data. Offsets count from its start; erased bytes read 0xff. ---- */

typedef struct {
    uint32_t page_size; /* bytes erased at once */
    uint16_t page_count;
} hw_flash_layout;

hw_flash_layout hw_flash_describe(void);

/* The area, readable in place. */
const uint8_t *hw_flash_data(void);

/* Both stall the processor until done, yet lose no tick and no UART byte. Programming takes an even offset and
 * length, and each pair of bytes must be erased or become 0x0000. False on a breach of that, or on a flash error. */
bool hw_flash_erase(uint16_t page);
bool hw_flash_program(uint32_t offset, const uint8_t *data, size_t length);

/* ---- A board's own LCD controller ---- */

/* Starts scanning out width x height pixels, 0x00RRGGBB, row after row. Null when the board cannot. */
uint32_t *hw_frame_buffer_open(uint16_t width, uint16_t height);

#endif
