#include "outputs.h"

#define FIRST_OUTPUT 4U
#define BEEP_HALF_PERIODS 50

static uint8_t half_periods_left;

void outputs_set(uint16_t number, bool high)
{
    static const uint16_t pins[] = {LCD117_OUTPUT_4, LCD117_OUTPUT_5, LCD117_OUTPUT_6, LCD117_OUTPUT_7};
    if (number >= FIRST_OUTPUT && number < FIRST_OUTPUT + sizeof(pins) / sizeof(pins[0])) {
        _CONFIG_DRIVE_PORT_OUTPUT_VALUE(LCD117_OUTPUT_PORT, pins[number - FIRST_OUTPUT], high ? 0xffffU : 0);
    }
}

void outputs_beep(void)
{
    if (half_periods_left == 0) {
        uTaskerMonoTimer(TASK_BEEPER, UTASKER_MS(1), 0);
    }
    half_periods_left = (uint8_t)(BEEP_HALF_PERIODS + half_periods_left % 2); /* a beep under way keeps its phase */
}

void beeper_task(TTASKTABLE *task)
{
    (void)task;
    if (half_periods_left != 0) {
        half_periods_left--;
    }
    _CONFIG_DRIVE_PORT_OUTPUT_VALUE(LCD117_BEEPER_PORT, LCD117_BEEPER, half_periods_left % 2 != 0 ? 0xffffU : 0);
    if (half_periods_left != 0) {
        uTaskerMonoTimer(TASK_BEEPER, UTASKER_MS(1), 0);
    }
}
