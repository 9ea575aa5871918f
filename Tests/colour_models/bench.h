/* A slow, careful bus master for one panel, and the picture that its glass should show. */
#ifndef UPANEL_TESTS_COLOUR_MODELS_BENCH_H
#define UPANEL_TESTS_COLOUR_MODELS_BENCH_H

#include "models/panel.h"
#include "testing.h"

#define BENCH_SLOW 2000 /* ns: within every limit of every bus */
#define BENCH_MAX_DOTS (320 * 480)
#define WHITE 0xffffffU

typedef struct {
    panel *panel;
    int width, height;
    sim_time now;
    uint32_t levels;
    uint32_t sck, mosi, miso, cs, dc, rst, wr, rd, d0, data, scl, sda; /* each wire's bit; 0 where it is lacking */
    bool parameters_as_commands;
    unsigned reports;
    bool mixed_reports, warning;
    char rule[48], text[256];
    uint32_t kept[BENCH_MAX_DOTS];     /* the glass at the last keep_glass */
    uint32_t expected[BENCH_MAX_DOTS]; /* starts as a copy of that */
} test_bench;

extern test_bench bench;

/* Each checks that the previous panel left no report unclaimed. bench_start also sets the chip up, upright and lit. */
void bench_open(const char *name, uint32_t seed);
void bench_start(const char *name);
int bench_close(void **unused);
#define BENCH_TEST(test) cmocka_unit_test_teardown(test, bench_close)

void set_up_chip(void);

void set_wires(uint32_t wires, uint32_t levels);
void step_wires(uint32_t wires, uint32_t levels); /* and waits BENCH_SLOW */
void pulse_reset(sim_time low);

/* SPI within one selection: returns what MISO carried. */
uint32_t clock_bits(uint32_t bits, int count);

void i2c_start(void);
bool i2c_write(uint8_t byte); /* true when acknowledged */
void i2c_stop(void);

/* One word on whichever bus the panel has. */
void put(bool is_data, uint32_t word);
uint32_t read_parallel(void);

/* "2A 00 05; +120; =F8 00": hexadecimal commands with their parameters, a wait in ms, display data.
 * "!" pulses RST. */
void play(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Claims the reports so far, which must all be of this rule; its name is given without the controller's. */
void expect_violation(const char *rule);
void expect_warning(const char *rule);
void expect_no_report(void);

uint32_t dot_at(int x, int y);
void keep_glass(void);
void expect_glass(void);
void expect_kept(void);
void expect_all(uint32_t colour);

#define KEPT(x, y) bench.kept[(y)*bench.width + (x)]
#define EXPECTED(x, y) bench.expected[(y)*bench.width + (x)]

/* The glass must show this function of x and y. */
#define EXPECT_DOTS(colour)                                                                                            \
    do {                                                                                                               \
        for (int y = 0; y < bench.height; y++) {                                                                       \
            for (int x = 0; x < bench.width; x++) {                                                                    \
                EXPECTED(x, y) = (colour);                                                                             \
            }                                                                                                          \
        }                                                                                                              \
        expect_glass();                                                                                                \
    } while (0)

int run_rule_tests(void);
int run_mono_tests(void);
int run_colour_tests(void);
int run_common_tests(void);
int run_field_fault_tests(void);
int run_whole_byte_tests(void);

#endif
