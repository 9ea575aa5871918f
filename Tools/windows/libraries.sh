#!/bin/sh
# Usage: libraries.sh LINK PACKAGE... Builds for Windows those Debian source packages that the user's cache lacks, and
# points LINK at the folder with their include, lib and licences. WINDOWS_CROSS is the prefix of the compiler's name.
set -eu
RECIPES=$(cd "$(dirname "$0")" && pwd)
export RECIPES WINDOWS_CROSS
link=$1
shift

# Another compiler or another recipe gets a folder of its own.
key=$({ "${WINDOWS_CROSS}gcc" --version && cat "$RECIPES/library.mk" "$RECIPES/sdl_choices.h"; } | cksum | cut -d' ' -f1)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/upanel/windows-$key
mkdir -p "$cache/include" "$cache/lib" "$cache/licences" "$(dirname "$link")"

# Clones that build at once take turns.
exec 9>"$cache/lock"
flock 9
work=$cache/work
rm -rf "$work"
for package in "$@"; do
    [ ! -e "$cache/licences/$package.txt" ] || continue
    sh "$RECIPES/../setup/need.sh" windows-libraries
    mkdir -p "$work"
    sh "$RECIPES/fetch_source.sh" "$package" "$work/$package" "$work/apt"
    if ! "${MAKE:-make}" -C "$work/$package" -f "$RECIPES/library.mk" PACKAGE="$package" >"$work/log" 2>&1; then
        tail -n 30 "$work/log" >&2
        echo "Could not build $package for Windows; $work/log has the rest" >&2
        exit 1
    fi
    cp "$work/$package/debian/copyright" "$cache/licences/$package.txt" # last, as the sign that it is complete
done
rm -rf "$work"
[ "$(readlink "$link")" = "$cache" ] || ln -sfn "$cache" "$link"
