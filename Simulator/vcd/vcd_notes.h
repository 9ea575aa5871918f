/* How our own traces carry what no wire shows; docs/replay.md gives the format. No comment may stand among the values,
 * because sigrok 0.5 drops what follows one. Internal. */
#ifndef UPANEL_SIM_VCD_NOTES_H
#define UPANEL_SIM_VCD_NOTES_H

#include "models/panel.h"

#define VCD_NOTE_MARK "upanel"
#define VCD_NOTE_VERSION 1U
#define VCD_NOTE_BACKLIGHT "backlight"

/* Null past the last fault. */
static inline const char *vcd_note_for_fault(unsigned fault)
{
    static const char *const names[] = {
        [PANEL_FAULT_UNPLUG] = "unplug",           [PANEL_FAULT_REPLUG] = "replug",
        [PANEL_FAULT_STRAY_PULSE] = "stray-pulse", [PANEL_FAULT_STUCK_BUSY] = "stuck-busy",
        [PANEL_FAULT_OSCILLATOR] = "oscillator",   [PANEL_FAULT_PROCESSOR_RESET] = "processor-reset"};
    return fault < sizeof names / sizeof names[0] ? names[fault] : NULL;
}

#endif
