/* What the host port's own files share. */
#ifndef UPANEL_SIM_HOST_INTERNAL_H
#define UPANEL_SIM_HOST_INTERNAL_H

#include "board/processor.h"
#include "host/host.h"
#include "host/port/hw_port.h"

#include "hardware.h"

#define PORT_ACCESS_TIME 6 /* nanoseconds: one cycle at 168 MHz */
#define UNMASK_TIME 60     /* stands for the code around it, so that a task which only polls still lets time pass */

/* In order of priority. No handler interrupts another. */
typedef enum {
    IRQ_SPI_BYTE,
    IRQ_SPI_DESELECT,
    IRQ_UART_RECEIVE,
    IRQ_UART_SEND,
    IRQ_SPI_DONE,
    IRQ_I2C_DONE,
    IRQ_TICK,
    IRQ_OUTSIDE,
    IRQ_WAKE,
    IRQ_COUNT,
} host_irq;

/* A function that lets time pass does not return when the clock stops. The exception is firmware that a test has called
 * between runs: then it returns false, and the caller must leave the board alone. */
bool cpu_spend(sim_time span); /* then serves interrupts */
bool cpu_stall_until(sim_time then);

void cpu_reset(void);
void cpu_halt(void);
void cpu_raise(host_irq irq, void (*handler)(void)); /* the handler may be null */
bool cpu_stalled(void);
extern void (*cpu_after_time)(void); /* called whenever time has passed, before firmware runs; may be null */

extern volatile bool host_in_firmware; /* and not in the owner's code, which a run also calls */

void way_out_reset(const host_owner *new_owner);
bool way_out_enter(void (*body)(void)); /* false when way_out_of_spin ended it */
_Noreturn void way_out_of_spin(void);
bool cpu_leave(void); /* with the clock stopped; it returns false outside way_out_enter */

void host_note(const char *text);
_Noreturn void host_fail(const char *text);
_Noreturn void host_abandon(void); /* with the clock stopped */

sim_time watchdog_deadline(void); /* SIM_NEVER when it is not running */

void gpio_reset(void);
void gpio_start_clocks(board_pins first, board_pins second); /* as a unit does for its pins */
extern void (*gpio_after_change)(void);                      /* called when the firmware has moved any pin */
void flash_fit(void);

/* A bus's background transfer. It has ENDED from its last bit until `done` runs. */
typedef struct {
    board_pins clock;
    host_irq irq;
    void (*interrupt)(void); /* calls background_serve */
    void (*call_done)(void);
    enum { BACKGROUND_IDLE, BACKGROUND_SENDING, BACKGROUND_ENDED } state;
    bool in_done;
    const char *function; /* that started it */
    const uint8_t *out;
    uint16_t length, first_changed; /* equal while no change has been seen */
    uint8_t as_started[UINT16_MAX];
} background;

void background_reset(background *self, board_pins clock, host_irq irq, void (*interrupt)(void),
                      void (*call_done)(void));
void background_begin(background *self, const char *function, const uint8_t *out, uint16_t length);
void background_check_buffer(background *self, size_t first, size_t end); /* bytes that are leaving */
void background_end(background *self);
void background_serve(background *self);
bool background_wait(background *self); /* until `done` has run; false as cpu_spend */

extern bool spi_ends_in_start; /* the program links hw_spi_configure */
void spi_reset(void);
void spi_acquire(const char *function, uint32_t max_hz, uint8_t mode);
void spi_bus_done(void);

void i2c_reset(void);
void i2c_bus_done(unsigned result);

void serial_ports_reset(void);

/* False when the markers do not enclose the firmware. */
bool statics_restore(const volatile void *a_static);

/* Calls `check` in a signal handler, on the calling thread, for each period of CPU time. It may jump out. */
#define SPIN_CHECKS_A_SECOND 10
void spin_guard_start(void (*check)(void));

#endif
