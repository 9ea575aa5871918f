#!/bin/sh
# Usage: summarise.sh FOLDER NAME... Counts the results that run_test.sh left; a CMocka program counts as its cases.
folder=$1
shift
passed=0 failed=0 skipped=0
for name in "$@"; do
    log=$folder/$name/log
    case $(cat "$folder/$name/result") in
    passed)
        cases=$(grep -c '^\[       OK \]' "$log")
        skips=$(awk '/^\[  SKIPPED \] [0-9]+ test/ { sum += $4 } END { print sum + 0 }' "$log")
        passed=$((passed + (cases + skips > 0 ? cases : 1)))
        skipped=$((skipped + skips))
        ;;
    skipped) skipped=$((skipped + 1)) ;;
    *)
        failed=$((failed + 1))
        echo "FAILED: $name, see $log"
        ;;
    esac
done
echo "$passed passed, $failed failed, $skipped skipped"
[ $failed = 0 ] && [ $passed -gt 0 ]
