/* Writes a short trace with everything that the writer can put into one, for other programs to read. */
#include "vcd/vcd_writer.h"

#include <stdio.h>

int main(void)
{
    char error[256] = "";
    panel *module = panel_create("hd44780-8x1", 1, error, sizeof error);
    vcd_writer *writer =
        module != NULL ? vcd_writer_open("-", panel_describe(module), 1, 0, error, sizeof error) : NULL;
    if (writer == NULL) {
        fputs(error, stderr);
        return 1;
    }
    vcd_writer_expect_faults(writer);
    for (uint32_t step = 1; step <= 10; step++) {
        vcd_writer_levels(writer, 10 * (sim_time)step, step % 2);
        vcd_writer_backlight(writer, 10 * (sim_time)step, (uint8_t)step);
        vcd_writer_fault(writer, 10 * (sim_time)step, PANEL_FAULT_OSCILLATOR, 100 + step);
    }
    panel_destroy(module);
    return !vcd_writer_close(writer, 200, error, sizeof error);
}
