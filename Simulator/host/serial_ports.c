/* The UART and the SPI slave. Each holds one received byte, as the target's do. */
#include "host/internal.h"
#include "pc/bytes.h"
#include "spi_slave_frames.h"

static void serve_receiver(void);
static void serve_transmitter(void);
static void serve_slave_bytes(void);
static void serve_deselection(void);

static struct uart {
    hw_uart_handlers handlers;
    byte_queue received; /* pairs of a byte and its errors */
    bool catching_up;    /* on what came while flash was written */
    bool overrun;
    bool transmitter_on;
} uart;

static struct slave {
    slave_frames frames;
    slave_recording kept; /* what came while flash was written */
    uint8_t received, reply;
    bool full, overrun;
    bool selected, has_deselected;
} slave;

static void uart_received(void *context, uint8_t byte)
{
    (void)context;
    uart.catching_up = cpu_stalled() || (uart.catching_up && uart.received.count != 0);
    if (uart.received.count != 0 && !uart.catching_up) {
        uart.overrun = true;
        return;
    }
    const uint8_t entry[2] = {byte, uart.overrun ? HW_UART_OVERRUN : 0};
    uart.overrun = false;
    bytes_add(&uart.received, entry, sizeof(entry));
    cpu_raise(IRQ_UART_RECEIVE, serve_receiver);
}

static void uart_sent(void *context)
{
    (void)context;
    cpu_raise(IRQ_UART_SEND, serve_transmitter);
}

static void serve_receiver(void)
{
    uint8_t entry[2] = {0};
    bytes_take(&uart.received, entry, sizeof(entry));
    if (uart.received.count != 0) {
        cpu_raise(IRQ_UART_RECEIVE, serve_receiver);
    }
    uart.handlers.received(entry[0], entry[1]);
}

static void serve_transmitter(void)
{
    uint8_t byte = 0;
    if (uart.transmitter_on && !board_uart_sending()) {
        uart.transmitter_on = false;
        if (uart.handlers.next_to_send(&byte) && !clock_stopped()) {
            uart.transmitter_on = true;
            board_uart_send(byte);
        }
    }
}

void hw_uart_open(uint32_t baud, hw_parity parity, const hw_uart_handlers *handlers)
{
    if (baud < 300 || baud > 921600) {
        host_fail("hw_uart_open: the baud rate is 300 to 921600");
    }
    gpio_start_clocks(board_describe()->units.tx, board_describe()->units.rx);
    if (!clock_stopped()) {
        uart.handlers = *handlers;
        board_uart_configure(baud, parity == HW_PARITY_NONE ? 10 : 11);
    }
}

void hw_uart_start_sending(void)
{
    if (uart.handlers.next_to_send != NULL) {
        uart.transmitter_on = true;
        cpu_raise(IRQ_UART_SEND, serve_transmitter);
    }
    cpu_spend(PORT_ACCESS_TIME);
}

/* Like the target's port, it first takes what was waiting for an interrupt. */
static void keep(uint16_t entry)
{
    if (slave.full) {
        slave_record(&slave.kept, slave.received | (slave.overrun ? SLAVE_THEN_LOST : 0));
    }
    if (slave.has_deselected) {
        slave_record(&slave.kept, SLAVE_END);
    }
    slave.full = slave.overrun = slave.has_deselected = false;
    slave_record(&slave.kept, entry);
    cpu_raise(IRQ_SPI_BYTE, serve_slave_bytes);
}

static void slave_select(void *context, bool selected)
{
    (void)context;
    slave.selected = selected;
    if (selected || slave.frames.handlers.deselected == NULL) {
        return;
    }
    if (cpu_stalled()) {
        keep(SLAVE_END);
    } else {
        slave.has_deselected = true;
        cpu_raise(IRQ_SPI_DESELECT, serve_deselection);
    }
}

static uint8_t slave_exchange(void *context, uint8_t byte)
{
    (void)context;
    const uint8_t reply = slave.reply;
    if (slave.frames.handlers.received == NULL) {
        return 0xff;
    }
    if (cpu_stalled()) {
        keep(byte);
        slave.reply = slave.frames.idle_reply;
    } else if (slave.full) {
        slave.overrun = true;
    } else {
        slave.full = true;
        slave.received = byte;
        cpu_raise(IRQ_SPI_BYTE, serve_slave_bytes);
    }
    return reply;
}

static void serve_slave_bytes(void)
{
    bool lost = false;
    for (uint32_t index = 0; index < slave.kept.count && !lost; index++) {
        slave.reply = slave_play(&slave.frames, slave.kept.entries[index]);
        lost = slave_is_lost_after(&slave.kept, index);
    }
    slave.kept.count = 0;
    const bool takes = slave.full && !lost;
    lost |= slave.overrun;
    slave.full = slave.overrun = false;
    if (takes) {
        slave.reply = slave_take_byte(&slave.frames, slave.received);
    }
    if (lost) {
        slave.has_deselected = false; /* it lies among the lost bytes, and does not show where a frame starts */
        slave.reply = slave_break_frame(&slave.frames, slave.selected);
    }
}

static void serve_deselection(void)
{
    if (slave.has_deselected) {
        slave.has_deselected = false;
        slave.reply = slave_end_frame(&slave.frames);
    }
}

void hw_spi_slave_open(uint8_t first_reply, const hw_spi_slave_handlers *handlers)
{
    hw_gpio_enable(HW_PORT_B);
    slave = (struct slave){
        .frames = {.handlers = *handlers, .idle_reply = first_reply}, .reply = first_reply, .selected = slave.selected};
}

static void bus_done(void *context, bool is_i2c, unsigned result)
{
    (void)context;
    if (is_i2c) {
        i2c_bus_done(result);
    } else {
        spi_bus_done();
    }
}

void serial_ports_reset(void)
{
    bytes_free(&uart.received);
    uart = (struct uart){0};
    slave = (struct slave){0};
    board_attach(&(board_processor){.uart_received = uart_received,
                                    .uart_sent = uart_sent,
                                    .bus_done = bus_done,
                                    .spi_slave_select = slave_select,
                                    .spi_slave_pin = {HW_PORT_B, PORT_BIT(12)},
                                    .spi_slave_exchange = slave_exchange});
}
