/* The F103's AFIO and the F405's SYSCFG: which port feeds EXTI's line 12, and on the F103 the remapping of pins. */
#include "elf/stm32/peripheral.h"

enum { F1_MAPR = 0x04, EXTICR4 = 0x14 };

#define MAPR_UNITS 0x3fU /* SPI1, I2C1 and the USARTs */

/* MAPR's bits for the debug port cannot be read back, so firmware that relies on them switches JTAG on again. */
static bool read_afio(void *instance, uint32_t offset, uint32_t *value)
{
    const peripheral *self = instance;
    if (offset != EXTICR4 && (offset != F1_MAPR || self->is_f4)) {
        return false;
    }
    *value = offset == EXTICR4 ? self->signals->exti_ports : self->signals->pins.remap & MAPR_UNITS;
    return true;
}

static bool write_afio(void *instance, uint32_t offset, uint32_t value)
{
    const peripheral *self = instance;
    if (offset == EXTICR4) {
        self->signals->exti_ports = value;
    } else if (offset == F1_MAPR && !self->is_f4) {
        peripheral_check_bits(self, "'s MAPR", value, MAPR_SWD_ONLY | MAPR_UNITS);
        self->signals->pins.remap = value;
        self->signals->pins.revision++;
        self->signals->changes |= PINS_CHANGED;
    } else {
        return false;
    }
    return true;
}

const peripheral_type afio_type = {.size = sizeof(peripheral), .read = read_afio, .write = write_afio};
