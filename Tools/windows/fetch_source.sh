#!/bin/sh
# Usage: fetch_source.sh PACKAGE FOLDER STATE. Unpacks a Debian source package, with Debian's patches, as FOLDER.
# It asks the machine's own apt sources, through copies of their lists in the folder STATE, and so needs no root and
# changes nothing in the system.
set -eu
package=$1 folder=$2 state=$3

private() {
    program=$1
    shift
    "$program" -o Dir::Etc::SourceList=/dev/null -o Dir::Etc::SourceParts="$state/sources" \
        -o Dir::State::Lists="$state/lists" -o Dir::Cache="$state/cache" -o APT::Sandbox::User="$(id -un)" \
        -o Acquire::Retries=3 -c "$state/no-hooks.conf" "$@"
}

if [ ! -e "$state/updated" ]; then
    mkdir -p "$state/sources" "$state/lists/partial" "$state/cache"
    printf '#clear APT::Update::%s;\n' Pre-Invoke Post-Invoke Post-Invoke-Success >"$state/no-hooks.conf"
    eval "$(apt-config shell main_list Dir::Etc::SourceList/f more_lists Dir::Etc::SourceParts/d)"
    for list in "$main_list" "$more_lists"*.list "$more_lists"*.sources; do
        [ ! -r "$list" ] || sed -E '/^[[:space:]]*deb-src[[:space:]]/d; s/^[[:space:]]*deb[[:space:]]/deb-src /
            s/^[Tt]ypes:.*/Types: deb-src/' "$list" >"$state/sources/${list##*/}"
    done
    private apt-get -qq update || true # some archives offer no sources
    : >"$state/updated"
fi

# A mirror may list an update whose source it does not hold, so the archive's earlier versions come next.
versions=$(private apt-cache showsrc --only-source "$package" | sed -n 's/^Version: //p' | sort -urV)
for version in $versions; do
    mkdir -p "$state/$package-$version"
    cd "$state/$package-$version"
    if private apt-get -qq source --download-only --only-source "$package=$version"; then
        echo "Building $package $version for Windows, once" >&2
        exec dpkg-source -q --no-check --no-copy -x ./*.dsc "$folder" >/dev/null # apt has checked the signature
    fi
    echo "The source of $package $version is not to be had" >&2
done
echo "Could not fetch the source package $package through this machine's apt sources" >&2
exit 1
