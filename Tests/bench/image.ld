ENTRY(bench_reset)
SECTIONS
{
    .text 0x08000000 : { KEEP(*(.vectors)) *(.text .text.*) *(.rodata .rodata.*) . = ALIGN(4); }
    bench_data_image = .;
    .data 0x20000000 : AT(bench_data_image) { bench_data_start = .; *(.data .data.*) . = ALIGN(4); bench_data_end = .; }
    .bss bench_data_end : { *(SORT_BY_ALIGNMENT(.bss*)) . = ALIGN(4); bench_bss_end = .; }
    bench_stack_top = DEFINED(upanel_board_description) ? 0x20005000 : 0x20100000;

    /* What upanel-run needs to know of an image. None of it is in flash. */
    stm32_stack_bottom = bench_bss_end;
    stm32_stack_top = bench_stack_top;
    stm32_data_flash_or_none = 0;
    .upanel_board 0 (INFO) : { KEEP(*(.upanel_board)) }
    .upanel_image 0 (INFO) : { KEEP(*(.upanel_image)) }

    /DISCARD/ : { *(.ARM.exidx*) }
}
