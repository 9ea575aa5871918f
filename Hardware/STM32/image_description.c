#include "image_description.h"

#include "kernel.h"
#include "stm32_port.h"

extern const char stm32_data_flash_or_none[];

__attribute__((section(IMAGE_DESCRIPTION_SECTION), used)) static const image_description description = {
    .version = IMAGE_DESCRIPTION_VERSION,
    .board = STM32_CHIP_NAME,
    .crystal_hz = CRYSTAL_HZ,
    .stack_bottom = (uintptr_t)stm32_stack_bottom,
    .stack_top = (uintptr_t)stm32_stack_top,
    .data_flash = (uintptr_t)stm32_data_flash_or_none,
    .fatal = (uintptr_t)hw_fatal,
    .task_table = (uintptr_t)ctTaskTable,
    .task_size = sizeof(UTASKTABLEINIT),
    .task_name_offset = offsetof(UTASKTABLEINIT, pcTaskName),
    .task_entry_offset = offsetof(UTASKTABLEINIT, ptrTaskEntry),
#if UTASKER_STATISTICS
    .statistics = (uintptr_t)&kernel.statistics,
    .statistics_size = sizeof(UTASK_STATISTICS),
    .queue_peak_offset = offsetof(UTASK_STATISTICS, queue_peak),
    .refused_offset = offsetof(UTASK_STATISTICS, refused),
#endif
};
