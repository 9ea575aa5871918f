/* The layout that both chips share; each chip's memory.ld gives the addresses. Sizes are checked by
 * Tools/firmware/sizes.sh, which can say what to change. */
ENTRY(stm32_reset)

SECTIONS
{
    .vectors 0x08000000 : { KEEP(*(.vectors)) }

    .data_flash DATA_FLASH_AT (NOLOAD) : { *(.data_flash) }
    stm32_data_flash_or_none = SIZEOF(.data_flash) != 0 ? DATA_FLASH_AT : 0;

    .text (SIZEOF(.data_flash) != 0 && CODE_AFTER_DATA_FLASH ? DATA_FLASH_AT + SIZEOF(.data_flash)
                                                             : ALIGN(ADDR(.vectors) + SIZEOF(.vectors), 8)) :
    {
        *(.text .text.*)
        *(.rodata .rodata.*)
        . = ALIGN(4);
        stm32_constructors = .;
        KEEP(*(SORT(.init_array.*) .init_array))
        stm32_constructors_end = .;
    }
    .ARM.exidx : { *(.ARM.exidx*) }
    stm32_data_image = ALIGN(8);

    /* The stack has all the RAM that is left, and lies lowest: an overflow faults, and overwrites nothing. */
    stm32_stack_bottom = 0x20000000;
    stm32_stack_top = (stm32_stack_bottom + RAM_BYTES - SIZEOF(.data) - SIZEOF(.bss) - ALIGNOF(.bss) + 8) &
                      ~(MAX(MAX(ALIGNOF(.data), ALIGNOF(.bss)), 8) - 1);

    .data stm32_stack_top : AT(stm32_data_image)
    {
        stm32_data_start = .;
        *(.ram_code)
        *(.data .data.*)
        . = ALIGN(8);
        stm32_data_end = .;
    }
    .bss (NOLOAD) : ALIGN(8)
    {
        stm32_bss_start = .;
        *(.bss .bss.* COMMON)
        . = ALIGN(8);
        stm32_bss_end = .;
    }

    .upanel_board 0 (INFO) : { KEEP(*(.upanel_board)) }
    .upanel_image 0 (INFO) : { KEEP(*(.upanel_image)) }
}
