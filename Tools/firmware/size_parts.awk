# Reads what size_report.sh gathers, and prints where flash and RAM go. size_advice.awk goes on from what it finds:
#   fact[NAME]                       from size_facts.c
#   used[NAME]                       the application's sources have this identifier
#   calls[FUNCTION]                  how many places call it
#   flash_of[KEY], ram_of[KEY]       bytes, by object ("blink.o") and by symbol
#   font_names[1..fonts], font_bytes the built-in fonts, and the flash of those that are linked
#   tasks, queue_bytes, heap_bytes   of the task table and the heap
BEGIN { MERGED = "merged by LTO" }

function hex(text,    value, at) {
    for (at = text ~ /^0x/ ? 3 : 1; at <= length(text); at++) value = value * 16 + index("123456789abcdef", substr(text, at, 1))
    return value
}

function round_up(bytes, unit) {
    return int((bytes + unit - 1) / unit) * unit
}

function part_of_source(path) {
    if (path ~ /^uGLCDLIB\/fonts/) return "fonts"
    if (path ~ /^uGLCDLIB\/(view|ui)/) return "views and widgets"
    if (path ~ /^uGLCDLIB/) return "display"
    return path ~ /^uTaskerCore/ ? "kernel" : "port"
}

# `file` is a path, or ARCHIVE(MEMBER). CMake names its objects NAME.c.obj.
function object_of(file) {
    sub(/\)$/, "", file)
    sub(/.*[(\/]/, "", file)
    sub(/\.c\.o(bj)?$/, ".o", file)
    return file
}

function part_of(file, symbol) {
    if (symbol in made) return made[symbol]
    if (symbol ~ /^glcd_(font|icon)/) return "fonts"
    if (file ~ /\.ltrans[0-9]*\.(ltrans\.)?o$/) return MERGED
    if (file ~ /libport\.a\(|Hardware\/(STM32\/[a-z_]*|board_description)\.(c\.)?o(bj)?$/) return "port"
    if (file ~ /libupanel\.a\(/) return library_part[object_of(file)]
    return file ~ /lib(c|g|m|gcc|nosys|stdc\+\+)(_nano)?\.a\(/ ? "C library" : "application"
}

function ram_part_of(part, object, symbol, bytes) {
    if (part == "application") return part
    if (symbol == "heap" && (object == "heap.o" || part == MERGED)) {
        heap_bytes = bytes
        return "heap"
    }
    if (symbol == "shadow") return "shadow"
    return part == "port" && object ~ /^(backlog|debug|receiver|uart)\.o$/ ? "serial buffers" : part
}

# A section has all up to the next one: its padding too, and only the strings that were not merged with another's.
function close_section(end) {
    if (flash_part != "") flash[flash_part] += end - start
    if (ram_part != "") ram[ram_part] += end - start
    flash_part = ram_part = ""
}

function add_section(symbol, address, bytes, file,    object, part, font) {
    close_section(address)
    start = address
    sub(/^\.[a-z_]+\./, "", symbol)
    sub(/\..*/, "", symbol)
    object = object_of(file)
    part = output == ".vectors" ? "port" : part_of(file, symbol)
    if (output != ".bss" && output != ".noinit") {
        flash_part = part
        flash_of[object] += bytes
        flash_of[symbol] += bytes
    }
    if (output == ".bss" || output == ".noinit" || output == ".data") {
        ram_part = ram_part_of(part, object, symbol, bytes)
        ram_of[object] += bytes
        ram_of[symbol] += bytes
    }
    font = symbol
    sub(/_(bits|starts|ranges).*/, "", font)
    if (font in font_of_symbol) font_bytes[font_of_symbol[font]] += bytes
}

function read_map_line(    file) {
    if (NF == 1 && /^ ?[^ *]/) { # a long name, whose numbers are on the next line
        held = $0
        return
    }
    if (held != "" && $1 ~ /^0x/ && $2 ~ /^0x/) $0 = held $0
    held = ""
    if ($2 !~ /^0x/ || $3 !~ /^0x/ || $1 == "*fill*") return
    if (/^[^ ]/) {
        close_section(output_end)
        output = hex($2) != 0 && $1 != ".data_flash" ? $1 : ""
        output_end = hex($2) + hex($3)
    } else if (output != "" && hex($3) != 0) {
        file = $0
        sub(/^ [^ ]+ +0x[^ ]+ +0x[^ ]+ /, "", file)
        add_section($1, hex($2), hex($3), file)
    }
}

function read_task_table(    row, at) {
    for (row = 1; substr(table, row, 8) ~ /[1-9a-f]/; row += 2 * fact["row_bytes"]) {
        at = row + 2 * fact["queue_offset"]
        queue_bytes += hex(substr(table, at + 2, 2) substr(table, at, 2))
        tasks++
    }
}

# Largest first, in lines of up to 100 characters.
function print_parts(title, bytes,    line, name, largest, item, comma) {
    for (line = title; ; comma = ",") {
        largest = ""
        for (name in bytes) if (bytes[name] > 0 && (largest == "" || bytes[name] > bytes[largest])) largest = name
        if (largest == "") break
        item = " " largest " " bytes[largest]
        if (length(line item) >= 100) {
            print line comma
            line = "           " item
        } else {
            line = line comma item
        }
        bytes[largest] = 0
    }
    print line
}

/^@[a-z]+$/ { reading = $0; next }
reading == "@library" {
    object = object_of($0 ".o")
    if (!(object in library_part)) library_part[object] = part_of_source($0)
}
reading == "@fonts" { font_of_symbol["glcd_font_" tolower($1)] = font_names[++fonts] = $1 }
reading == "@symbols" && sub(/^upanel_fact_/, "", $NF) { fact[$NF] = $1 + 0 }
reading == "@table" && /^ [0-9a-f]+ / {
    digits = substr($0, length($1) + 3, 35)
    gsub(/ /, "", digits)
    table = table digits
}
reading == "@calls" { calls[$1]++ }
reading == "@names" && $1 == "used" { used[$2]; has_sources = 1 }
reading == "@names" && $1 != "used" { made[$2] = $1 }
reading == "@map" && /^Linker script and memory map/ { reading = "@layout" }
reading == "@layout" { read_map_line() }

END {
    close_section(output_end)
    if ("row_bytes" in fact) read_task_table()
    if (ram["shadow"] > 0) ram["shadow"] -= ram["glass copy"] = fact["glass_copy_bytes"]
    has_lto = flash[MERGED] > 0
    print_parts("  In flash:", flash)
    print_parts("  In RAM:  ", ram)
    if (has_lto) print "  Build without LTO to see the parts of the code, and what blinking costs."
}
