/* Neither chip has an LCD controller; wiring_check.c refuses the panel that would need one. */
#include "hardware.h"

uint32_t *hw_frame_buffer_open(uint16_t width, uint16_t height)
{
    (void)width;
    (void)height;
    return NULL;
}
