#!/bin/sh
# Usage: sizes.sh ELF BOARD STACK_BYTES [MAP FOLDER...]. Prints the image's use of flash and RAM; fails, saying what to
# change, if it does not fit. With the linker's map and the application's folders, it adds size_report.sh's report.
set -eu
elf=$1 board=$2 least_stack=$3
map=${4:-}
shift $(($# > 3 ? 4 : 3))
cross=${CROSS:-arm-none-eabi-}

case $least_stack in '' | *[!0-9]* | 0?*)
    echo "STACK_BYTES=$least_stack: give a number of bytes" >&2
    exit 1
    ;;
esac

sections=$("${cross}size" -A "$elf")
symbols=$("${cross}nm" -t d "$elf")

size_of() {
    echo "$sections" | awk -v names=" $* " 'index(names, " " $1 " ") { sum += $2 } END { print sum + 0 }'
}

value_of() {
    echo "$symbols" | awk -v name="$1" '$3 == name { printf "%.0f\n", $1 }'
}

# largest TYPES: the biggest symbols whose nm type is one of these letters.
largest() {
    "${cross}nm" -t d -S --size-sort -r "$elf" | awk -v types="$1" \
        'index(types, $3) && $4 != "stm32_data_flash" && shown++ < 5 { printf "  %8d  %s\n", $2, $4 }'
}

data_flash=$(size_of .data_flash)
flash=$(($(value_of stm32_data_image) - 0x08000000 + $(size_of .data)))
flash_room=$(($(value_of FLASH_BYTES) - data_flash))
[ "$(value_of CODE_AFTER_DATA_FLASH)" = 0 ] || flash=$((flash - data_flash))
ram_room=$(value_of RAM_BYTES)
ram=$(($(value_of stm32_stack_bottom) + ram_room - $(value_of stm32_stack_top)))
[ "$board" = stm32f405 ] && other_board= || other_board=", or use BOARD=stm32f405"

# Only on the F103 does data flash decide what fits. Its pages have 1 KiB, and two of them must stay.
spare_pages=0
[ "$board" != stm32f103 ] || [ "$data_flash" = 0 ] || spare_pages=$((data_flash / 1024 - 2))

report() {
    [ ! -f "$map" ] || sh "$(dirname "$0")/size_report.sh" "$elf" "$map" $spare_pages "$@"
}

fits=true
if [ $flash -gt $flash_room ]; then
    fits=false
    echo "The image does not fit the $board: it needs $flash bytes of flash, $((flash - flash_room)) more than the $flash_room there are."
    pages_short=$(((flash - flash_room + 1023) / 1024))
    if [ $pages_short -le $spare_pages ]; then
        echo "$data_flash bytes are set aside for data. It would fit with DATA_FLASH_PAGES at $((spare_pages + 2 - pages_short)) or less in app_config.h."
    elif [ $spare_pages -gt 0 ]; then
        echo "$data_flash bytes are set aside for data. DATA_FLASH_PAGES in app_config.h can give back $((spare_pages * 1024)) of them."
    fi
    echo "Name only the fonts that you use (EN_..._DOT in app_config.h), use fewer or smaller pictures$other_board. The largest:"
    largest tTrR
fi >&2
if [ $((ram + least_stack)) -gt "$ram_room" ]; then
    fits=false
    echo "The image does not fit the $board: it needs $ram bytes of RAM and $least_stack of stack (STACK_BYTES), $((ram + least_stack - ram_room)) more than the $ram_room there are."
    echo "In app_config.h lower OUR_HEAP_SIZE, set GLCD_GLASS_COPY to 0 or make GLCD_X and GLCD_Y smaller$other_board. The largest:"
    largest bBdD
fi >&2
$fits || report "$@" >&2
$fits

[ "$data_flash" = 0 ] && aside= || aside=", besides $data_flash set aside for data"
[ $spare_pages -le 0 ] || aside="$aside (DATA_FLASH_PAGES asks for less)"
echo "flash: $flash of $flash_room bytes ($((flash * 100 / flash_room))%)$aside"
echo "RAM:   $ram of $ram_room bytes ($((ram * 100 / ram_room))%), which leaves $((ram_room - ram)) for the stack"
report "$@"
