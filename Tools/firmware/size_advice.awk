# Follows size_parts.awk: names the settings that would give most back, and those that are too small. A saving counts
# only what the setting is sure to remove, rounded down to the 8 bytes that the image is aligned to.
BEGIN {
    LEAST_WORTH = 48 # bytes
    MOST_SHOWN = 6
    RAM_WEIGHT = 3   # both chips have at least so much more flash than RAM
    PC_TASK_EXTRA = 16 # a task's four pointers are twice as long in the simulator, which has the same setting
}

function advise(lines, flash_bytes, ram_bytes, proviso,    saving, line) {
    flash_bytes -= flash_bytes % 8
    ram_bytes -= ram_bytes % 8
    if (flash_bytes + ram_bytes < LEAST_WORTH) return
    saving = flash_bytes > 0 ? flash_bytes " of flash" : ""
    if (ram_bytes > 0) saving = saving (saving != "" ? " and " : "") ram_bytes " of RAM"
    advice[++advised] = sprintf("    #define %-26s /* %s%s */", lines[1], saving, proviso)
    for (line = 2; line in lines; line++) advice[advised] = advice[advised] "\n    #define " lines[line]
    worth[advised] = flash_bytes + RAM_WEIGHT * ram_bytes
}

function advise_line(setting, flash_bytes, ram_bytes, proviso,    lines) {
    lines[1] = setting
    advise(lines, flash_bytes, ram_bytes, proviso)
}

function remark(text) {
    remarks = remarks "  " text "\n"
}

function warn(text) {
    warnings = warnings "warning: " text "\n"
}

function uses_widgets(    name) {
    for (name in used) if (name ~ /^fnUI_/) return 1
    return 0
}

function consider_fonts(    number, name, setting, kept, count, spare) {
    for (number = 1; number <= fonts; number++) {
        name = font_names[number]
        setting = "EN_" name (name ~ /DOT/ ? "" : "_DOT")
        if (name == "SEVEN_DOT" && font_bytes[name] > 0 && fact["widgets_use_seven_dot"] && uses_widgets()) {
            kept[++count] = setting
        } else if (!(("FONT_" name) in used)) {
            spare += font_bytes[name]
        } else if (font_bytes[name] > 0) {
            kept[++count] = setting
        } else if (flash_of["font_numbered"] + flash_of["font_of_any_format"] > 0 && !(setting in used)) {
            warn("FONT_" name " is not compiled in. To draw with it, add #define " setting " to app_config.h")
        }
    }
    if (count == 0) kept[1] = "GLCD_NO_BUILT_IN_FONTS"
    advise(kept, spare, 0, ", if it uses only the fonts that its sources name")
    if (count == 0 && !("fnLCD_add_font" in used) && flash_of["glyph_paint_cells"] > 0) {
        advise_line("MAX_USER_FONTS 0", flash_of["glyph_paint_cells"] + flash_of["step_over_cell"], 0, ", with GLCD_NO_BUILT_IN_FONTS")
    }
}

# Others than uTaskerStart ask for amounts that are known only once the program runs. LTO may hide their calls.
function others_allocate() {
    return calls["uMalloc"] > 1 || flash_of["_sbrk"] > 0 || "uMalloc" in used || "fnSerialOpen" in used ||
        "fnParametersLoad" in used
}

function consider_heap(    needed, with_pc, loan) {
    loan = has_lto || flash_of["heap_borrow"] > 0 ? fact["loan_bytes"] : 0
    needed = tasks * (fact["task_bytes"] + fact["statistics_bytes"]) + queue_bytes
    with_pc = round_up(needed + tasks * PC_TASK_EXTRA, 8)
    if (needed > heap_bytes) {
        warn("the tasks and their queues do not fit the heap, so the program cannot start. Raise OUR_HEAP_SIZE in " \
             "app_config.h to " with_pc " or more")
    } else if (!others_allocate()) {
        advise_line("OUR_HEAP_SIZE " with_pc + loan, 0, heap_bytes - with_pc - loan,
                    ": this just holds the tasks" (loan > 0 ? ", their queues and the DMA's blocks" : " and their queues"))
    } else if (heap_bytes - needed - loan >= 1024) {
        remark("The tasks take " needed " of the heap. At run time, fnHeapFree() says how far OUR_HEAP_SIZE can come down.")
    }
}

# Unless the application starts such transfers itself.
function background_flash(    name) {
    for (name in used) if (name ~ /^hw_(spi|i2c)_/) return 0
    return flash_of["spi_background.o"] + flash_of["i2c_background.o"]
}

function consider_display(    marks) {
    if (ram_of["shadow"] > 0 && fact["glass_copy_bytes"] > 0) {
        marks = round_up(fact["glass_copy_bytes"] / 8, 4)
        advise_line("GLCD_GLASS_COPY 0", 0, fact["glass_copy_bytes"] - marks, ", but drawing is slower and its code a little longer")
    }
    if (!("BLINKING_OBJECT" in used)) {
        advise_line("MAX_BLINKING_OBJECTS 0", flash_of["blink.o"], ram_of["blink.o"], ", as nothing blinks")
    }
    advise_line("GLCD_BACKGROUND_TRANSFERS 0", background_flash(), 0, ", but the display task waits for its bus")
    if (ram_of["list.o"] >= 2048) {
        remark("VIEW_LIST_BYTES sets the " ram_of["list.o"] " of RAM that hold a view. The debug port says when it is too low.")
    }
}

# The scheduler reads the clock before and after each task.
function consider_statistics() {
    if (fact["statistics_bytes"] > 0 && !("uTaskerStatistics" in used) && calls["hw_microseconds"] == 2) {
        advise_line("UTASKER_STATISTICS 0", flash_of["hw_microseconds"], 0, ", as the program does not read them")
    }
}

function print_advice(    shown, number, best) {
    if (advised > 0) print "  Each of these, in app_config.h, would give back at least so many bytes:"
    for (shown = 0; shown < advised && shown < MOST_SHOWN; shown++) {
        best = 1
        for (number = 2; number <= advised; number++) if (worth[number] > worth[best]) best = number
        print advice[best]
        worth[best] = -1
    }
    printf "%s", remarks
}

END {
    if (has_sources) {
        consider_fonts()
        if (tasks > 0) consider_heap()
        consider_display()
        consider_statistics()
    }
    advise_line("DATA_FLASH_PAGES 2", 1024 * spare_pages, 0, ", if two pages hold all that it saves")
    print_advice()
    fflush()
    printf "%s", warnings >"/dev/stderr"
}
