/* What size_report.sh cannot read from the linker's map, as absolute symbols. None of this reaches the flash. */
#include "kernel.h"

#if PANEL_STORAGE != PANEL_STORES_CHARACTERS
#include "mono/shadow.h"
#endif
#if PANEL_STORAGE == PANEL_STORES_PIXELS
#include "controllers/pixel_blocks.h"
#endif

#define FACT(name, value) __asm__(".global upanel_fact_" #name "\n.set upanel_fact_" #name ", %c0" : : "i"(value))

__attribute__((used)) static void state_facts(void)
{
    FACT(row_bytes, sizeof(UTASKTABLEINIT));
    FACT(queue_offset, offsetof(UTASKTABLEINIT, QueLength));
    FACT(task_bytes, sizeof(kernel_task) + 1); /* as in uTaskerStart */
#if UTASKER_STATISTICS
    FACT(statistics_bytes, sizeof(UTASK_STATISTICS));
#endif
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS
    FACT(glass_copy_bytes, GLCD_GLASS_COPY ? sizeof(uint32_t) * SHADOW_LINES * SHADOW_WORDS : 0);
    FACT(widgets_use_seven_dot, PANEL_IS_MONO || PANEL_WIDTH < 64 || PANEL_HEIGHT < 64); /* see ui/theme.c */
#endif
#if PANEL_STORAGE == PANEL_STORES_PIXELS
    FACT(loan_bytes, LINK_HAS_BACKGROUND ? PIXEL_STORE_MOST_BORROWED : 0);
#endif
}
