/* The UART and the SPI slave. Each holds one received byte, as the target's do. */
#include "board/bytes.h"
#include "host/internal.h"

static struct uart {
    hw_uart_handlers handlers;
    byte_queue received; /* pairs of a byte and its errors */
    bool catching_up;    /* on what came while flash was written */
    bool overrun;
    bool transmitter_on;
} uart;

static struct slave {
    hw_spi_slave_handlers handlers;
    uint8_t received, reply;
    bool full;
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
    cpu_raise(IRQ_UART_RECEIVE);
}

static void uart_sent(void *context)
{
    (void)context;
    cpu_raise(IRQ_UART_SEND);
}

static void serve_receiver(void)
{
    uint8_t entry[2] = {0};
    bytes_take(&uart.received, entry, sizeof(entry));
    if (uart.received.count != 0) {
        cpu_raise(IRQ_UART_RECEIVE);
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
    hw_gpio_enable(HW_PORT_A);
    if (!clock_stopped()) {
        uart.handlers = *handlers;
        board_uart_configure(baud, parity == HW_PARITY_NONE ? 10 : 11);
    }
}

void hw_uart_start_sending(void)
{
    if (uart.handlers.next_to_send != NULL) {
        uart.transmitter_on = true;
        cpu_raise(IRQ_UART_SEND);
    }
    cpu_spend(PORT_ACCESS_TIME);
}

static void slave_select(void *context, bool selected)
{
    (void)context;
    if (!selected && slave.handlers.deselected != NULL) {
        cpu_raise(IRQ_SPI_DESELECT);
    }
}

static uint8_t slave_exchange(void *context, uint8_t byte)
{
    (void)context;
    if (slave.handlers.received == NULL) {
        return 0xff;
    }
    if (!slave.full) {
        slave.full = true;
        slave.received = byte;
        cpu_raise(IRQ_SPI_BYTE);
    }
    return slave.reply;
}

void hw_spi_slave_open(uint8_t first_reply, const hw_spi_slave_handlers *handlers)
{
    hw_gpio_enable(HW_PORT_B);
    slave = (struct slave){.handlers = *handlers, .reply = first_reply};
}

void serial_ports_serve(host_irq irq)
{
    switch (irq) {
    case IRQ_UART_RECEIVE:
        serve_receiver();
        break;
    case IRQ_UART_SEND:
        serve_transmitter();
        break;
    case IRQ_SPI_BYTE:
        slave.full = false;
        slave.reply = slave.handlers.received(slave.received);
        break;
    default:
        slave.reply = slave.handlers.deselected();
        break;
    }
}

void serial_ports_reset(void)
{
    bytes_free(&uart.received);
    uart = (struct uart){0};
    slave = (struct slave){0};
    board_attach(&(board_processor){.uart_received = uart_received,
                                    .uart_sent = uart_sent,
                                    .spi_slave_select = slave_select,
                                    .spi_slave_exchange = slave_exchange});
}
