#!/bin/sh
# Usage: compiler_name.sh COMPILER... Prints a line that is equal for compilers whose objects and sanitizers go together.
echo "$("$@" -dumpmachine) $("$@" -dumpversion) $(echo __clang__ | "$@" -E -P -x c - | sed 's/^1$/clang/; s/__clang__/gcc/' | tr -d '\n')"
