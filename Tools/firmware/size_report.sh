#!/bin/sh
# Usage: size_report.sh ELF MAP SPARE_PAGES FOLDER... Prints where the image's flash and RAM go, and the settings that
# would give most back. The folders hold the application's sources. SPARE_PAGES is how many of the F103's pages of data
# flash could go.
set -eu
elf=$1 map=$2 spare_pages=$3
shift 3
cross=${CROSS:-arm-none-eabi-}
here=$(dirname "$0")
export LC_ALL=C

symbols=$("${cross}nm" -t d -S "$elf")
table=$(echo "$symbols" | awk '$4 == "ctTaskTable" { printf "--start-address=%d --stop-address=%d", $1, $1 + $2 }')
{
    echo "@library"
    (cd "$here/../.." && printf '%s\n' uGLCDLIB/*/*.c uTaskerCore/*.c Hardware/*.c Hardware/*/*.c Hardware/STM32/*/*.c)
    echo "@fonts"
    sed -n 's/^#define FONT_\([A-Z_]*\) [0-9].*/\1/p' "$here/../../uGLCDLIB/glcd.h"
    echo "@symbols"
    echo "$symbols"
    echo "@table"
    # shellcheck disable=SC2086 # two options
    [ -z "$table" ] || "${cross}objdump" -s -j .rodata $table "$elf"
    echo "@calls"
    "${cross}objdump" -d --no-show-raw-insn "$elf" | sed -n 's/.*[0-9a-f] <\([A-Za-z_]*\)>$/\1/p'
    echo "@names"
    for folder in "$@"; do
        [ ! -d "$folder" ] || find "$folder/" -type f \( -name '*.[ch]' -o -name '*.[ch]pp' -o -name '*.cc' -o -name '*.inc' \) \
            ! -name 'test_*' -exec awk -f "$here/source_names.awk" {} + 2>/dev/null || :
    done
    echo "@map"
    cat "$map"
} | awk -v spare_pages="$spare_pages" -f "$here/size_parts.awk" -f "$here/size_advice.awk"
