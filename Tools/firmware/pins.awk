# For pins.sh: reads an image's symbols, then its uses of pins, and judges each pair of uses that share a pin.
function is_part(use) { return kind[use] ~ /^[A-Z]/ }
function watches(use) { return kind[use] ~ /^(LED|LED_LOW|BEEPER)$/ }
function is_passive(use) { return watches(use) || kind[use] ~ /^(BUTTON|BUTTON_HIGH|INPUT|KEY)$/ }

# By design: the keys of a matrix, and a general pin that is now an output and now an input.
function is_usual(a, b) { return kind[a] == "KEY" && kind[b] == "KEY" || watches(a) && kind[b] == "INPUT" }

# These can work, and programs do it. A pin that a line of its own chose is never meant to be shared.
function can_work(a, b) {
    if (moved[a] || moved[b]) return 0
    return watches(a) || is_passive(a) && is_passive(b) || kind[a] == "KEY" && name[b] ~ /^the panel's D[0-9]/ ||
        kind[a] == "unit" && kind[b] == "unit"
}

# The PC's units take no pin from anything else, so released programs with such a pair run there, and must go on doing so.
function runs_here(a, b) { return on_pc && !moved[a] && !moved[b] && (kind[a] == "unit" || kind[b] == "unit") }

function add(pin, what, is_moved, text,    use) {
    use = ++uses
    pin_of[use] = pin; kind[use] = what; moved[use] = is_moved
    name[use] = what == "wire" ? "the panel's " text : is_part(use) ? "the " what " part \"" text "\"" : text
}

# Link-time optimisation adds a suffix to a function's name. The two calls that set up the SPI count as one.
!/^@/ { sub(/\..*/, "", $1); sub(/^hw_spi_acquire$/, "hw_spi_configure", $1); if ($1 != unused) linked[$1] = 1; next }

{
    split(substr($0, 8), field, ":")
    what = field[1]
    text = substr($0, 10 + length(what field[2]))
    if (field[2] != "" && !(field[2] in linked)) next
    mask = 0
    for (digit = 3; digit <= 6; digit++) mask = 16 * mask + index("bcdefghijklmnop", substr($0, digit, 1))
    if (mask == 0 && what == "needed") {
        print "error: the program reads from SPI, but " text " has no pin. Define SPI_PIN_MISO in app_config.h."
        failed = 1
    }
    for (number = 0; mask != 0; number++) {
        pin = "P" substr($0, 2, 1) number
        if (mask % 2 == 1 && what == "shared") {
            shared[pin] = 1
        } else if (mask % 2 == 1) {
            add(pin, what, substr($0, 7, 1) == "+", text)
            if (what == "wire" && text ~ /^D[0-9]/) text = "D" (substr(text, 2) + 1) # a bus counts up
        }
        mask = int(mask / 2)
    }
}

END {
    for (a = 1; a <= uses; a++) {
        for (b = a + 1; b <= uses; b++) {
            pin = pin_of[a]
            if (pin != pin_of[b] || pin in shared || pin in refused || is_usual(a, b) || is_usual(b, a)) continue
            both = pin " has two uses: " name[a] " and " name[b] "."
            if (can_work(a, b) || can_work(b, a)) {
                if (!(pin in doubted)) print "warning: " both " If that is meant, list the pin in BOARD_SHARED_PINS."
                doubted[pin] = 1
            } else if (runs_here(a, b)) {
                if (!(pin in doubted)) print "warning: " both " 'make firmware' will refuse that: move one of them."
                doubted[pin] = 1
            } else {
                print "error: " both " Move one of them in app_config.h; docs/stm32.md says how, under Wiring."
                refused[pin] = failed = 1
            }
        }
    }
    exit failed
}
