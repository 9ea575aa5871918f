/* The SPI master. In a transfer that the caller waits for, interrupts are served between bytes. */
#include <stdio.h>

#include "host/internal.h"

#define FASTEST_SPI 42000000U /* of any supported target */

bool spi_ends_in_start;

static background transfer;
static struct spi {
    bool acquired;
    void (*done)(void);
    uint8_t pattern[2];
    size_t checked; /* bytes of the buffer */
    int cs, dc;     /* the panel's wires, or -1 */
    bool has_panel;
    bool panel_selected, dc_high, part_selected[BOARD_MAX_PARTS]; /* as last seen */
} spi;

static void check_selects(void);

static void serve(void)
{
    background_serve(&transfer);
}

static void call_done(void)
{
    spi.done();
}

void spi_reset(void)
{
    const board_pins sck = board_describe()->units.sck;
    spi = (struct spi){.cs = panel_find_wire(board_panel(), "CS"),
                       .dc = panel_find_wire(board_panel(), "DC"),
                       .has_panel = pins_reach_panel(sck) && panel_find_wire(board_panel(), "SCK") >= 0};
    cpu_after_time = NULL;
    gpio_after_change = check_selects;
    background_reset(&transfer, sck, IRQ_SPI_DONE, serve, call_done);
}

static _Noreturn void refuse(const char *function, const char *cause)
{
    char text[256];
    snprintf(text, sizeof(text), "%s %s", function, cause);
    host_fail(text);
}

void spi_acquire(const char *function, uint32_t max_hz, uint8_t mode)
{
    if (max_hz == 0 || mode > 3) {
        refuse(function, "needs a clock above 0 Hz and a mode from 0 to 3");
    }
    const board_units *units = &board_describe()->units;
    gpio_start_clocks(units->sck, units->mosi);
    if (!background_wait(&transfer)) {
        return;
    }
    const board_spi_pins pins = {units->sck, units->miso, units->mosi};
    board_spi_configure(pins, max_hz < FASTEST_SPI ? max_hz : FASTEST_SPI, mode);
    if (!spi.acquired) {
        spi.acquired = true;
        board_gpio_mode(pins.sck.port, pins.sck.mask, BOARD_PIN_PERIPHERAL);
        board_gpio_mode(pins.mosi.port, pins.mosi.mask, BOARD_PIN_PERIPHERAL);
        board_gpio_mode(pins.miso.port, pins.miso.mask, BOARD_PIN_PULL_UP);
    }
}

void hw_spi_acquire(uint32_t max_hz, uint8_t mode)
{
    spi_acquire("hw_spi_acquire", max_hz, mode);
}

static void require_bus(const char *function)
{
    if (clock_stopped()) {
        return;
    }
    if (!spi.acquired) {
        host_fail("the SPI master is used before hw_spi_configure or hw_spi_acquire");
    }
    if (transfer.state != BACKGROUND_IDLE) {
        refuse(function, "is called during a background transfer; wait for its `done`, or call hw_spi_acquire first");
    }
}

static void exchange(const char *function, const uint8_t *out, uint8_t *in, size_t length)
{
    require_bus(function);
    for (size_t index = 0; index < length;) {
        const bool running = cpu_spend(0);
        require_bus(function); /* which an interrupt may have taken */
        if (running && out != NULL && in == NULL) {
            index += board_spi_write(out + index, length - index);
            continue;
        }
        const uint8_t answer = running ? board_spi_transfer(out != NULL ? out[index] : 0xff) : 0xff;
        if (in != NULL) {
            in[index] = answer;
        }
        index++;
    }
    cpu_spend(PORT_ACCESS_TIME);
}

void hw_spi_exchange(const uint8_t *out, uint8_t *in, size_t length)
{
    exchange("hw_spi_exchange", out, in, length);
}

void hw_spi_write(const uint8_t *out, size_t length)
{
    exchange("hw_spi_write", out, NULL, length);
}

/* ---- In the background ---- */

static void follow_select(const char *device, bool *before, bool selected)
{
    if (selected != *before && transfer.state == BACKGROUND_SENDING) {
        board_violation("board.spi-busy", "%s is %s during the transfer of %s; %s", device,
                        selected ? "selected" : "deselected", transfer.function,
                        selected ? "call hw_spi_acquire first" : "do that in its `done`");
    }
    *before = selected;
}

/* Returns the label of a part that is selected, or null. */
static const char *follow_selects(void)
{
    const char *selected = NULL;
    for (unsigned index = 0; index < board_part_count(); index++) {
        const board_part *part = &board_describe()->parts[index];
        if (part->kind == BOARD_PART_SPI_DEVICE) {
            follow_select(part->label, &spi.part_selected[index], board_part_on(index));
            selected = spi.part_selected[index] ? part->label : selected;
        }
    }
    if (spi.has_panel) {
        const uint32_t levels = board_wires().levels;
        const panel_wire *wires = panel_describe(board_panel())->wires;
        const bool dc_high = spi.dc >= 0 && (levels >> spi.dc & 1U) != 0;
        if (dc_high != spi.dc_high && spi.panel_selected && transfer.state == BACKGROUND_SENDING) {
            board_violation("board.spi-busy", "the panel's D/C moves during the transfer of %s; wait for its `done`",
                            transfer.function);
        }
        spi.dc_high = dc_high;
        follow_select("the panel", &spi.panel_selected,
                      spi.cs < 0 || (levels >> spi.cs & 1U) == wires[spi.cs].idle_level);
    }
    return selected;
}

static void check_selects(void)
{
    if (transfer.state == BACKGROUND_SENDING) {
        follow_selects();
    }
}

static void follow_buffer(void)
{
    const size_t fetched = board_spi_fetch();
    background_check_buffer(&transfer, spi.checked, fetched);
    spi.checked = fetched;
}

void spi_bus_done(void)
{
    follow_buffer();
    cpu_after_time = NULL;
    background_end(&transfer);
}

static void start(const char *function, const uint8_t *out, uint32_t length, uint16_t pattern, void (*done)(void))
{
    if (length == 0 || done == NULL) {
        refuse(function, "needs at least one byte to send, and a `done` function");
    }
    if (!cpu_spend(PORT_ACCESS_TIME)) {
        return;
    }
    require_bus(function);
    const char *part = follow_selects();
    if (part != NULL && spi.panel_selected && spi.cs >= 0) {
        board_violation("board.spi-selects", "%s and the panel are both selected during an SPI transfer", part);
    }
    background_begin(&transfer, function, out, out != NULL ? (uint16_t)length : 0);
    spi.done = done;
    spi.pattern[0] = (uint8_t)(pattern >> 8);
    spi.pattern[1] = (uint8_t)pattern;
    spi.checked = 0;
    cpu_after_time = out != NULL ? follow_buffer : NULL;
    board_spi_begin_run(out != NULL ? out : spi.pattern, out != NULL ? length : sizeof(spi.pattern), length);
    if (spi_ends_in_start) {
        background_wait(&transfer);
    }
}

void hw_spi_start_write(const uint8_t *out, uint16_t length, void (*done)(void))
{
    start("hw_spi_start_write", out, out != NULL ? length : 0, 0, done);
}

void hw_spi_start_fill(uint16_t pattern, uint16_t count, void (*done)(void))
{
    start("hw_spi_start_fill", NULL, 2U * count, pattern, done);
}
