/* A byte is 17 steps, half a period apart; its last falls on the first of the next byte. The master lags behind the
 * clock, and takes the steps that are due, each at its own instant, when its timer fires or something needs them. */
#include "board/spi_master.h"

#include "board/pins.h"
#include "board/spi_devices.h"

enum { AFTER_FIRST_BIT = 2, LAST_STEP = 16 };

static struct spi_master {
    const board_processor *processor;
    board_spi_pins pins;
    uint32_t hz;
    unsigned mode;
    sim_time half_period;
    clock_timer timer;

    bool reports_end;
    const uint8_t *bytes;
    size_t period, count;
    size_t index;  /* of the byte that is leaving; `count` once all have */
    unsigned step; /* the next one, */
    sim_time due;  /* and its instant */
    uint8_t only, out, in;
} spi;

static void drive(board_pins pin, bool high)
{
    pins_drive_unit(pin.port, pin.mask, pin.mask, high ? pin.mask : 0);
}

static void put_bit(bool clock_high, bool data_high)
{
    const board_pins sck = spi.pins.sck;
    const board_pins mosi = spi.pins.mosi;
    if (sck.port == mosi.port) {
        pins_drive_unit(sck.port, sck.mask | mosi.mask, sck.mask | mosi.mask,
                        (clock_high ? sck.mask : 0) | (data_high ? mosi.mask : 0));
    } else {
        drive(sck, clock_high);
        drive(mosi, data_high);
    }
}

/* Even steps put a bit out, and odd steps are the edges that sample it. */
static void take_step(void)
{
    const bool idles_high = (spi.mode & 2U) != 0;
    const bool samples_high = ((spi.mode & 1U) != 0) == idles_high;
    const unsigned step = spi.step++;
    if (step == LAST_STEP) {
        spi.step = 0;
        spi.index++;
        drive(spi.pins.sck, idles_high);
        spi.in = spi_devices_exchange(spi.out, spi.in, spi.hz, spi.mode);
        return;
    }
    spi.due += spi.half_period;
    if (step == 0) {
        spi.out = spi.bytes[spi.index % spi.period];
    }
    if (step % 2 == 0) {
        put_bit(!samples_high, (spi.out << step / 2 & 0x80U) != 0);
    } else {
        spi.in = (uint8_t)(spi.in << 1 | board_gpio_is_high(spi.pins.miso));
        drive(spi.pins.sck, samples_high);
    }
}

static sim_time byte_time(void)
{
    return LAST_STEP * spi.half_period;
}

static sim_time end_of_byte(void)
{
    return spi.due + (LAST_STEP - spi.step) * spi.half_period;
}

/* A part takes each byte as it ends. */
static size_t bytes_to_next_event(void)
{
    return spi_devices_any_selected() ? 1 : spi.count - spi.index;
}

/* From a byte's first sampling edge to the last one of a byte that ends by `until`. Edges outside that stretch meet
 * whatever came before and after the transfer, so they are always stepped. MISO stands still within it. */
static void skip_edges(sim_time until)
{
    if (end_of_byte() > until || spi.mode == 1 || spi.mode == 2 || pins_need_edges(spi.pins.sck, spi.pins.mosi) ||
        spi.out != spi.bytes[spi.index % spi.period]) {
        return;
    }
    const size_t most = bytes_to_next_event();
    const sim_time in_time = 1 + (until - end_of_byte()) / byte_time();
    const panel_bytes run = {spi.bytes, spi.period, spi.index % spi.period, in_time < most ? (size_t)in_time : most,
                             spi.half_period};
    const size_t taken = pins_clock_bytes(spi.pins.sck, spi.pins.mosi, spi.pins.miso, &run);
    if (taken != 0) {
        spi.due = end_of_byte() + (taken - 1) * byte_time();
        spi.step = LAST_STEP;
        spi.index += taken - 1;
        spi.out = panel_byte_at(&run, taken - 1);
        spi.in = (spi.in & 1U) != 0 ? 0xff : 0;
    }
}

static void play(sim_time until)
{
    const sim_time now = clock_now();
    while (spi.index < spi.count && spi.due <= until) {
        clock_look_back(spi.due);
        take_step();
        if (spi.step == AFTER_FIRST_BIT) {
            skip_edges(until);
        }
    }
    clock_look_back(now);
}

/* Whoever calls for the steps early may be about to change the board, so the plan is made anew at the next step. */
static void go_on(void *context)
{
    (void)context;
    const bool is_early = clock_now() < spi.timer.due;
    play(clock_now());
    if (spi.index == spi.count) {
        if (spi.reports_end && spi.processor->bus_done != NULL) {
            spi.processor->bus_done(spi.processor->context, false, spi.in);
        }
    } else if (is_early || pins_need_edges(spi.pins.sck, spi.pins.mosi)) {
        clock_set_ahead(&spi.timer, spi.due);
    } else {
        clock_set_lagging(&spi.timer, end_of_byte() + (bytes_to_next_event() - 1) * byte_time());
    }
}

static void begin(const uint8_t *bytes, size_t period, size_t count, bool reports_end)
{
    clock_cancel(&spi.timer);
    spi.reports_end = reports_end;
    spi.bytes = bytes;
    spi.period = period;
    spi.count = count;
    spi.index = spi.step = 0;
    spi.due = spi.timer.due = clock_now();
    go_on(NULL);
}

static void complete(const uint8_t *bytes, size_t count)
{
    begin(bytes, count, count, false);
    clock_advance_to(clock_now() + count * byte_time());
}

void board_spi_configure(board_spi_pins pins, uint32_t hz, unsigned mode)
{
    clock_catch_up();
    spi.pins = pins;
    spi.hz = hz != 0 ? hz : 1;
    spi.mode = mode;
    spi.half_period = (SIM_S / 2 + spi.hz - 1) / spi.hz;
    drive(pins.sck, (mode & 2U) != 0);
}

uint8_t board_spi_transfer(uint8_t byte)
{
    spi.only = byte;
    complete(&spi.only, 1);
    return spi.in;
}

void board_spi_begin(uint8_t byte)
{
    clock_catch_up();
    spi.only = byte;
    begin(&spi.only, 1, 1, true);
}

size_t board_spi_write(const uint8_t *bytes, size_t count)
{
    const sim_time span = clock_next_due() - clock_now();
    const sim_time fitting = span != 0 ? (span - 1) / byte_time() + 1 : 1;
    const size_t sent = fitting < count ? (size_t)fitting : count;
    complete(bytes, sent);
    return sent;
}

void board_spi_begin_run(const uint8_t *bytes, size_t period, size_t count)
{
    begin(bytes, period, count, true);
}

size_t board_spi_fetch(void)
{
    if (spi.index < spi.count && end_of_byte() <= clock_now()) { /* so it lags, and no event lies in that time */
        const sim_time planned = spi.timer.due;
        clock_cancel(&spi.timer);
        play(clock_now() - (clock_now() - end_of_byte()) % byte_time());
        clock_set_lagging(&spi.timer, planned);
    }
    return spi.index < spi.count ? spi.index + 1 : spi.count;
}

static void reset(void)
{
    clock_cancel(&spi.timer);
    spi.count = spi.index;
}

static void clear(const board_processor *processor)
{
    spi = (struct spi_master){.processor = processor, .timer.fire = go_on};
}

const board_unit board_spi_master_unit = {clear, reset};
