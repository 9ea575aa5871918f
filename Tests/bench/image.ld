ENTRY(bench_reset)
SECTIONS
{
    .text 0 : { KEEP(*(.vectors)) *(.text .text.*) *(.rodata .rodata.*) . = ALIGN(4); }
    bench_data_image = .;
    .data 0x20000000 : AT(bench_data_image) { bench_data_start = .; *(.data .data.*) . = ALIGN(4); bench_data_end = .; }
    .bss bench_data_end : { *(SORT_BY_ALIGNMENT(.bss*)) . = ALIGN(4); bench_bss_end = .; }
    bench_stack_top = 0x20100000;
    /DISCARD/ : { *(.ARM.exidx*) }
}
