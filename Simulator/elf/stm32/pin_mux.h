/* Which pin each signal of a peripheral reaches: by AFIO's remapping on the F103, and by each pin's function number on
 * the F405. */
#ifndef UPANEL_SIM_PIN_MUX_H
#define UPANEL_SIM_PIN_MUX_H

#include "board/processor.h"

enum { PORT_A, PORT_B, PORT_C, PORT_D };

typedef uint8_t pin_id;
#define NO_PIN 0
#define PIN(port, number) ((pin_id)(16 * ((port) + 1) + (number)))
#define PIN_PORT(pin) ((pin) / 16U - 1)
#define PIN_NUMBER(pin) ((pin) % 16U)
#define PA(number) PIN(PORT_A, number)
#define PB(number) PIN(PORT_B, number)
#define PC(number) PIN(PORT_C, number)
#define PD(number) PIN(PORT_D, number)

#define PIN_SIGNALS 4
#define PIN_CHOICES 4
#define MOST_MASTER_OUTPUTS 12 /* two each for three SPI and three I2C units */
#define MAPR_SWD_ONLY 0x02000000U

/* On the F103, `selector` masks the unit's field of AFIO's MAPR, whose value is the index into each signal's choices.
 * On the F405 it is the function number, and each choice is taken by itself. */
typedef struct {
    uint32_t selector;
    pin_id choices[PIN_SIGNALS][PIN_CHOICES];
} pin_routes;

typedef enum { PIN_FOR_INPUT, PIN_FOR_OUTPUT, PIN_FOR_OPEN_DRAIN } pin_use;

typedef struct {
    const char *name;
    unsigned signal; /* the index into pin_routes */
    pin_use use;
    const char *owner; /* for reports, if not the unit's own name */
} pin_role;

typedef struct {
    uint16_t output, alternate, open_drain, pull_up, pull_down, analogue;
    uint64_t functions; /* four bits a pin, on the F405 */
} port_setup;

/* A signal that the board's SPI or I2C master drives, edge by edge. */
typedef struct {
    const pin_routes *routes;
    const pin_role *role;
} master_output;

typedef struct {
    bool is_f4;
    uint32_t remap;    /* AFIO's MAPR */
    uint64_t revision; /* counts the changes to `remap` and `ports` */
    port_setup ports[BOARD_PORTS];
    master_output master_outputs[MOST_MASTER_OUTPUTS]; /* the unused have a null role */
} pin_mux;

/* The F103's pins that its package lacks, and those that its debug port holds. */
uint16_t pin_mux_lacking(const pin_mux *self, unsigned port);
uint16_t pin_mux_held(const pin_mux *self, unsigned port);

/* Whether the signal is routed to this pin, and the pin is in the mode for it. */
bool pin_mux_serves(const pin_mux *self, const pin_routes *routes, const pin_role *role, pin_id pin);

/* The pin that serves the signal, `expected` before any other. Failing that, the one that most likely was meant to. */
pin_id pin_mux_find(const pin_mux *self, const pin_routes *routes, const pin_role *role, pin_id expected);

/* The port's pins that serve one of `master_outputs`. */
uint16_t pin_mux_mastered(const pin_mux *self, unsigned port);

static inline pin_id pin_from_board(board_pins pin)
{
    return pin.mask != 0 && pin.port < BOARD_PORTS ? PIN(pin.port, __builtin_ctz(pin.mask)) : NO_PIN;
}

static inline board_pins pin_on_board(pin_id pin)
{
    return pin != NO_PIN ? (board_pins){(uint16_t)PIN_PORT(pin), (uint16_t)(1U << PIN_NUMBER(pin))} : (board_pins){0};
}

#endif
