#!/bin/sh
# Usage: need.sh GROUP... Installs whichever of a group's packages (packages.txt) are missing, and says so.
set -eu
list=$(dirname "$0")/packages.txt

has_header() {
    echo "#include <$1>" | "${CC:-cc}" -E -x c -
}

find_missing() {
    for wanted in "$@"; do
        while read -r group package probe; do
            if [ "$group" = "$wanted" ] && ! eval "$probe" >/dev/null 2>&1 </dev/null; then
                echo "$package"
            fi
        done <"$list"
    done | sort -u | tr '\n' ' '
}

# Parallel jobs take turns: only one may run the package manager, and a package that is half installed passes its test.
if command -v flock >/dev/null; then
    exec 9<"$list"
    flock 9
fi
missing=$(find_missing "$@")
[ -n "$missing" ] || exit 0

as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
if ! command -v apt-get >/dev/null || ! command -v "${as_root:-apt-get}" >/dev/null; then
    echo "uPanel needs these Debian packages, or your system's equivalents, and cannot install them: $missing" >&2
    exit 1
fi

echo "Installing: $missing" >&2
log=$(mktemp)
trap 'rm -f "$log"' EXIT
apt="$as_root env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=600 -qq -y"
$apt update >"$log" 2>&1 || true # one unreachable source need not stop the install
if ! $apt install --no-install-recommends $missing >>"$log" 2>&1; then
    cat "$log" >&2
    echo "Could not install: $missing" >&2
    exit 1
fi
