#include "elf/stm32/peripheral.h"

void peripheral_check_bits(const peripheral *self, const char *name, uint32_t value, uint32_t modelled)
{
    if ((value & ~modelled) != 0) {
        PERIPHERAL_VIOLATION(self, "stm32.unmodelled", "bits 0x%x of %s%s are set, and are not modelled",
                             value & ~modelled, name[0] == '\'' ? self->config->name : "", name);
    }
}

uint32_t peripheral_timer_hz(const peripheral *self)
{
    const uint32_t bus_hz = peripheral_hz(self);
    return bus_hz == self->signals->hz[BUS_AHB] ? bus_hz : 2 * bus_hz;
}

pin_id peripheral_pin(const peripheral *self, const pin_role *role, board_pins wire)
{
    return pin_mux_find(&self->signals->pins, &self->config->routes, role, pin_from_board(wire));
}

bool peripheral_has_pin(const peripheral *self, const pin_role *role, pin_id pin)
{
    return pin_mux_serves(&self->signals->pins, &self->config->routes, role, pin);
}

bool peripheral_require(const peripheral *self, const pin_role *role, pin_id pin)
{
    if (peripheral_has_pin(self, role, pin)) {
        return true;
    }
    const char *owner = role->owner != NULL ? role->owner : self->config->name;
    if (pin == NO_PIN) {
        PERIPHERAL_VIOLATION(self, "stm32.pin-mode", "AFIO's MAPR gives %s's %s no pin", owner, role->name);
        return false;
    }
    const board_pins place = pin_on_board(pin);
    const pin_mux *pins = &self->signals->pins;
    const char *problem = "in the wrong mode for";
    if ((pin_mux_lacking(pins, place.port) & place.mask) != 0) {
        problem = "not on this package, so it cannot be";
    } else if ((pin_mux_held(pins, place.port) & place.mask) != 0) {
        problem = "held by the debug port, so it cannot be";
    }
    PERIPHERAL_VIOLATION(self, "stm32.pin-mode", "P%c%u is %s %s's %s", 'A' + place.port, PIN_NUMBER(pin), problem,
                         owner, role->name);
    return false;
}

bool peripheral_require_wire(peripheral *self, const pin_role *role, pin_id pin, board_pins wire)
{
    const bool serves = peripheral_require(self, role, pin);
    const pin_id wired = pin_from_board(wire);
    if (serves && pin != wired && !self->found_unwired) {
        self->found_unwired = true;
        report_at(self->cpu, REPORT_WARNING, "stm32.unwired", "%s's %s is on P%c%u, and the board's %s is not",
                  self->config->name, role->name, 'A' + PIN_PORT(pin), PIN_NUMBER(pin), role->name);
    }
    return serves;
}

void peripheral_drive(const peripheral *self, const pin_role *role)
{
    pin_mux *pins = &self->signals->pins;
    for (size_t index = 0; index < MOST_MASTER_OUTPUTS; index++) {
        master_output *output = &pins->master_outputs[index];
        if (output->role == NULL) {
            *output = (master_output){&self->config->routes, role};
            self->signals->changes |= PINS_CHANGED;
        }
        if (output->routes == &self->config->routes && output->role == role) {
            return;
        }
    }
}

void peripheral_begin_background(peripheral *self, board_pins clock)
{
    if (self->background_clock.mask == 0) {
        self->background_clock = clock;
        board_background_begin(clock);
    }
}

void peripheral_end_background(peripheral *self)
{
    if (self->background_clock.mask != 0) {
        board_background_end(self->background_clock);
        self->background_clock.mask = 0;
    }
}

bool peripheral_take(peripheral *self, shared_unit *unit)
{
    if (unit->busy && unit->user != self) {
        PERIPHERAL_VIOLATION(self, "stm32.unmodelled",
                             "%s starts while %s is at work, and two at once are not modelled", self->config->name,
                             unit->user->config->name);
        return false;
    }
    unit->user = self;
    return true;
}
