# Reads 'nm -P -t d' of an application's objects. Prints the compiler's flags for Simulator/host/image/watch.c on one
# line, and the linker's on the next. Only what the application uses is watched, so that nothing more is linked.
function watch(name) {
    calls = calls "WATCH(" name ")"
    wraps = wraps " -Wl,--wrap=" name
}

$2 == "U" { used[$1] = 1 }
$2 ~ /^[A-TV-Z]$/ { own[$1] = 1 }
$1 == "ctTaskTable" && $4 > 0 { flags = " -DTASK_TABLE_BYTES=" ($4 + 0) }

END {
    for (name in used) {
        if (name in own || name !~ /^[A-Za-z0-9_]+$/) continue
        if (name ~ /^fn(LCD|TaskParameters)$/) flags = flags " -DUSES_" name
        if (name ~ /^fn(DoLCD_.*|LCD_notify_room|Parameters(Load|Save|SavePromptly))$/) watch(name)
        if (name ~ /^fn(DoLCD_.*|LCD_bmp_write)$/) draws = 1
        if (name ~ /^fnDoLCD_(colour_)?text$/) writes = 1
    }
    if (writes) watch("font_numbered")
    if (draws) {
        flags = flags " -DMAKES_DISPLAY_CALLS"
        watch("command_post")
        watch("link_open")
        watch("replies_set_panel_working")
    }
    print "-DWATCHED_CALLS=" calls flags
    print wraps
}
