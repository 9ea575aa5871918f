/* The SPI master's whole bytes against its edges. Each seeded story is told twice, and all that can be seen must agree.
 */
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/processor.h"
#include "colour_models/bench.h"
#include "models/model.h"
#include "models/rules.h"

#define ROUNDS 6
#define ACTS 150
#define STORY_SIZE (1 << 20)

enum { PORT_A, PORT_B, PORT_C };
enum { CS = 0x01, DC = 0x02, RST = 0x04, FLASH = 0x08, TOUCH = 0x10, OUTPUTS = 0x1f }; /* pins of port A */

static const struct {
    const char *controller, *options;
    uint16_t width, height;
} modules[] = {{"ili9341", "", 240, 320},     {"ili9488", "", 32, 48},       {"st7735", "", 128, 160},
               {"st7789", "", 64, 48},        {"st7789", "-nocs", 240, 240}, {"st7796", "", 64, 48},
               {"gc9a01", "", 64, 48},        {"s1d15g10", "", 130, 130},    {"ssd1306", "", 128, 64},
               {"sh1106", "", 128, 64},       {"st7565", "", 128, 64},       {"ssd1329", "", 128, 96},
               {"st7920", "-serial", 128, 64}};

/* Half periods in nanoseconds, on both sides of the models' and the parts' limits. */
static const unsigned halves[] = {3,  4,  7,  8,  9,  10, 12, 14, 15, 19, 20, 24,  25,  29,  30,  32,  33,  34, 37,
                                  38, 39, 40, 49, 50, 61, 62, 63, 82, 83, 99, 100, 124, 125, 199, 200, 299, 300};

/* Those that open the RAM, begin a reply, end the excuse of a fault, or frame a word, and the parts' own. */
static const uint8_t commands[] = {0x2c, 0x2c, 0x2c, 0x2a, 0x3a, 0x01, 0x11, 0x29, 0x04, 0x2e, 0xd3,
                                   0xae, 0xaf, 0xf8, 0xfa, 0x9f, 0x06, 0x02, 0x03, 0x05, 0xd0, 0x00};

typedef struct {
    char text[STORY_SIZE];
    size_t length;
    void *state; /* the model's, at the end */
} story;

static story stories[2], *told;
static uint64_t seed, whole_bytes;
static board_spi_pins pins;
static sim_time half;
static bool sending;
static size_t (*models_own)(panel *self, uint32_t clock, uint32_t data, const panel_bytes *run);

__attribute__((format(printf, 1, 2))) static void tell(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    told->length += (size_t)vsnprintf(told->text + told->length, STORY_SIZE - told->length, format, arguments);
    va_end(arguments);
    assert_true(told->length < STORY_SIZE);
}

static uint32_t draw(uint32_t limit)
{
    return limit != 0 ? random_below(&seed, limit) : 0;
}

static void tell_violation(void *context, const panel_violation *violation)
{
    (void)context;
    tell("%" PRIu64 " %s %d %d %s\n", violation->time, violation->rule, violation->warning, violation->allowed,
         violation->text);
}

static void tell_end(void *context, bool is_i2c, unsigned result)
{
    (void)context, (void)is_i2c;
    sending = false;
    tell("%" PRIu64 " ends with %02x\n", clock_now(), result);
}

static void tell_state(void)
{
    const panel_counters counted = board_count();
    const panel *module = board_panel();
    tell("%" PRIu64 ": %" PRIu64 " %" PRIu64 " %" PRIu64 " %" PRIu64 ", wires %x %x, edges %" PRIu64 " %" PRIu64 "\n",
         clock_now(), counted.bus_writes, counted.bus_reads, counted.violations, counted.warnings, board_wires().levels,
         board_gpio_read(pins.mosi.port), module->changed_at[0], module->changed_at[1]);
}

static void hear_wires(void *context, panel_pins wires)
{
    (void)context, (void)wires;
}

static size_t count_whole_bytes(panel *self, uint32_t clock, uint32_t data, const panel_bytes *run)
{
    const size_t taken = models_own(self, clock, data, run);
    whole_bytes += taken;
    return taken;
}

static void configure(void)
{
    half = draw(3) != 0 ? halves[draw(COUNT_OF(halves))] : 500;
    board_spi_configure(pins, (uint32_t)((SIM_S / 2 + half - 1) / half), draw(8) != 0 ? 3 * draw(2) : 1 + draw(2));
}

static void boot(void)
{
    board_attach(&(board_processor){.bus_done = tell_end});
    sending = false;
    board_gpio_write(PORT_A, OUTPUTS, OUTPUTS);
    board_gpio_mode(PORT_A, OUTPUTS, BOARD_PIN_OUTPUT);
    configure();
    board_gpio_mode(pins.sck.port, pins.sck.mask, BOARD_PIN_PERIPHERAL);
    board_gpio_mode(pins.mosi.port, pins.mosi.mask, BOARD_PIN_PERIPHERAL);
    board_gpio_mode(pins.miso.port, pins.miso.mask, BOARD_PIN_PULL_UP);
}

/* At any instant, from a timer or from the processor. */
static void meddle(void *context)
{
    (void)context;
    switch (draw(16)) {
    case 0:
        board_inject(draw(4) != 0 ? PANEL_FAULT_STRAY_PULSE : PANEL_FAULT_UNPLUG, 0);
        break;
    case 1:
        board_inject(draw(4) == 0 ? PANEL_FAULT_REPLUG : PANEL_FAULT_PROCESSOR_RESET, 0);
        break;
    case 2:
    case 3:
        board_gpio_write(PORT_A, (uint16_t)(1U << draw(5)), (uint16_t)~board_gpio_latch(PORT_A));
        break;
    case 4:
        board_force_pins(pins.miso, (board_level)draw(3));
        break;
    case 5:
        board_reset();
        break;
    case 6:
        board_set_touch((board_touch){draw(2) != 0, 5, 7});
        break;
    case 7:
    case 8:
    case 9:
        tell_state();
        break;
    default:
        break;
    }
}

static void send(uint8_t *bytes, size_t count)
{
    static clock_timer meddler = {.fire = meddle};
    const uint32_t span = (uint32_t)(16 * half * count);
    if (draw(3) == 0) {
        clock_set(&meddler, clock_now() + (draw(2) != 0 ? draw(span) : half * draw(16 * (uint32_t)count + 1)));
    }
    const unsigned way = draw(4);
    for (size_t sent = 0; way < 2 && sent < count && !clock_stopped();) {
        if (way == 0) {
            tell("%02x ", board_spi_transfer(bytes[sent++]));
        } else {
            sent += board_spi_write(bytes + sent, count - sent);
        }
    }
    if (way >= 2) {
        sending = true;
        board_spi_begin_run(bytes, way == 2 || count < 3 ? count : 1 + draw(3), count);
    }
    size_t fetched = 0;
    while (sending && clock_advance(1 + draw(span))) {
        if (draw(2) == 0) {
            fetched += board_spi_fetch();
            bytes[draw((uint32_t)count)] ^= 0x5a;
        } else if (draw(4) == 0) {
            meddle(NULL);
        }
    }
    tell("%zu fetched\n", fetched);
}

static void act(uint16_t selected_panel)
{
    static uint8_t bytes[40];
    const unsigned kind = draw(10);
    if (kind == 0) {
        configure();
    } else if (kind < 3) {
        const uint16_t part = draw(4) != 0 ? 0 : draw(2) != 0 ? FLASH : TOUCH;
        board_gpio_write(PORT_A, CS | RST | FLASH | TOUCH, (uint16_t)(~CS | ~selected_panel));
        clock_advance(draw(300));
        board_gpio_write(PORT_A, CS | part, part != 0 ? (uint16_t)(~selected_panel & CS) : selected_panel);
    } else {
        const size_t count = kind < 6 ? 1 + draw(2) * draw(3) : 1 + draw(sizeof(bytes));
        for (size_t index = 0; index < count; index++) {
            bytes[index] = kind < 6       ? commands[draw(COUNT_OF(commands))]
                           : draw(3) != 0 ? (uint8_t)draw(256)
                                          : (uint8_t)-draw(2);
        }
        board_gpio_write(PORT_A, DC, kind < 6 ? 0 : DC);
        clock_advance(draw(2) * draw(200));
        send(bytes, count);
    }
    if (!clock_advance(draw(20) != 0 ? draw(2) * draw(200) : 6 * SIM_MS)) {
        assert_true(board_recover());
        boot();
    }
    tell_state();
}

static void open_board(size_t module)
{
    static board_description described;
    char error[RULES_ERROR_SIZE];
    pins = (board_spi_pins){{PORT_B, 0x01}, {PORT_B, 0x02}, {draw(2) != 0 ? PORT_B : PORT_C, 0x04}};
    described = (board_description){.magic = BOARD_DESCRIPTION_MAGIC,
                                    .version = BOARD_DESCRIPTION_VERSION,
                                    .width = modules[module].width,
                                    .height = modules[module].height,
                                    .wires = {{"SCK", pins.sck},
                                              {"MOSI", pins.mosi},
                                              {"MISO", pins.miso},
                                              {"CS", {PORT_A, CS}},
                                              {"DC", {PORT_A, DC}},
                                              {"RST", {PORT_A, RST}}},
                                    .parts = {{BOARD_PART_SPI_DEVICE, "xpt2046", {{PORT_A, TOUCH}}},
                                              {BOARD_PART_SPI_DEVICE, "w25q32", {{PORT_A, FLASH}}}},
                                    .units = {.sck = pins.sck, .miso = pins.miso, .mosi = pins.mosi}};
    snprintf(described.controller, sizeof(described.controller), "%s", modules[module].controller);
    snprintf(described.options, sizeof(described.options), "%s", modules[module].options);
    if (!board_open(&described, NULL, 1, error, sizeof(error)) ||
        (draw(2) != 0 && !rules_allow(board_breaches(), board_panel(), RULES_SPI_CLOCK, error))) {
        fail_msg("%s", error);
    }
    board_breaches()->mentions = draw(6) != 0 ? BREACH_USUAL_MENTIONS : 200;
    models_own = board_panel()->clock_bytes;
    board_panel()->clock_bytes = count_whole_bytes;
}

/* Returns the size of the model's state. */
static size_t tell_story(size_t module, uint64_t number, bool by_edges)
{
    static board_listener listener;
    seed = number;
    told = &stories[by_edges];
    told->length = 0;
    open_board(module);
    listener = (board_listener){.violation = tell_violation, .wires_changed = by_edges ? hear_wires : NULL};
    board_listen(&listener);
    boot();
    for (unsigned count = 0; count < ACTS; count++) {
        act(strcmp(modules[module].controller, "st7920") == 0 ? CS : 0);
    }
    const breach_book *book = board_breaches();
    for (const breach_tally *tally = book->tallies; tally < book->tallies + book->tally_count; tally++) {
        tell("%s %d: %" PRIu64 "\n", tally->rule, tally->warning, tally->count);
    }
    const size_t size = board_panel()->type->state_size;
    told->state = memcpy(malloc(size), board_panel()->state, size);
    board_close();
    return size;
}

static void compare_stories(size_t module, uint64_t number, size_t state_size)
{
    size_t line = 0;
    for (size_t at = 0; at <= stories[0].length; at++) {
        if (stories[0].text[at] != stories[1].text[at]) {
            fail_msg("%s, story %" PRIu64 "\nby bytes: %.300s\nby edges: %.300s", modules[module].controller, number,
                     stories[0].text + line, stories[1].text + line);
        }
        line = stories[0].text[at] == '\n' ? at + 1 : line;
    }
    const bool same_state = memcmp(stories[0].state, stories[1].state, state_size) == 0;
    free(stories[0].state);
    free(stories[1].state);
    if (!same_state) {
        fail_msg("%s, story %" PRIu64 ": the chip's registers or RAM differ", modules[module].controller, number);
    }
}

static void whole_bytes_give_what_edges_give(void **unused)
{
    (void)unused;
    const char *wanted = getenv("UPANEL_ROUNDS");
    const uint64_t rounds = wanted != NULL ? strtoul(wanted, NULL, 10) : ROUNDS;
    for (size_t module = 0; module < COUNT_OF(modules); module++) {
        whole_bytes = 0;
        for (uint64_t round = 0; round < rounds; round++) {
            const uint64_t number = 1 + round * COUNT_OF(modules) + module;
            const uint64_t before = whole_bytes;
            tell_story(module, number, true);
            assert_int_equal(whole_bytes, before);
            compare_stories(module, number, tell_story(module, number, false));
        }
        assert_true(whole_bytes > 100 * rounds);
    }
}

int run_whole_byte_tests(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(whole_bytes_give_what_edges_give)};
    return cmocka_run_group_tests_name("whole bytes", tests, NULL, NULL);
}
