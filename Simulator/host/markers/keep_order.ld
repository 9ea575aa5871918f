/* For a partial link, which would otherwise group data by the name of its section, outside the markers. */
SECTIONS
{
    .data 0 : { *(.data .data.*) }
    .bss 0 : { *(.bss .bss.*) }
}
