#!/bin/sh
# Usage: flash.sh BOARD FOLDER [st-flash|openocd]. Writes FOLDER's image to the board through an ST-Link.
set -eu
board=$1 folder=$2 tool=${3:-}

if [ -z "$tool" ]; then
    if ! command -v st-flash >/dev/null && command -v openocd >/dev/null; then
        tool=openocd
    else
        tool=st-flash
    fi
fi

case $tool in
st-flash)
    sh "$(dirname "$0")/../setup/need.sh" st-flash
    st-flash --reset write "$folder/firmware.bin" 0x08000000
    ;;
openocd)
    sh "$(dirname "$0")/../setup/need.sh" openocd
    cd "$folder" # the path stays out of OpenOCD's command language
    openocd -f interface/stlink.cfg -f "target/${board%??}x.cfg" -c 'program firmware.hex verify reset exit'
    ;;
*)
    echo "PROGRAMMER=$tool: choose st-flash or openocd" >&2
    exit 2
    ;;
esac || {
    echo "$tool could not write the $board. Check the ST-Link's SWDIO (PA13), SWCLK (PA14) and ground, the board's power, and that you may use USB." >&2
    exit 1
}
