#!/bin/sh
# A project's Makefile runs this in its own folder, and includes the file whose name it prints. Every released project
# does so, which fixes this script's path. Make cannot name a file with a space or the like in it, so it reaches such an
# installation through a link.
set -eu
unset CDPATH
home=$(cd "$(dirname "$0")/../.." && pwd -P)
case $home in
*[!A-Za-z0-9_./+-]*)
    [ "$(readlink .upanel 2>/dev/null)" = "$home" ] || ln -sfn "$home" .upanel
    home=.upanel
    ;;
esac
echo "$home/Tools/install/project.mk"
