#!/bin/sh
# Usage: default_panel.sh COMPILER [FLAG...]. Prints the name of the panel that the settings choose.
set -eu
settings=$("$@" -E -P -x c "$(dirname "$0")/panel_name.in")
printf '%s\n' "$settings" | sed -n 's/^upanel_panel//p' | tr -d '" ' | {
    IFS=';' read -r name width height
    controller=${name%%-*}
    echo "$controller-$(($width))x$(($height))${name#"$controller"}"
}
