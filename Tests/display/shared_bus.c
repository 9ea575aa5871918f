#include "display/shared_bus.h"

#if defined(RIG_SHARES_BUS) && PANEL_BUS == PANEL_BUS_SPI

#include <string.h>

#include "app_hw_stm32.h"
#include "glcd.h"
#include "parts/w25q.h"

#define US UINT64_C(1000)
#define RECORD_BYTES 16U
#define LONGEST_WAIT_NS (1800 * US) /* a block at 9 MHz, and the flash's own bytes */

typedef enum { TO_ERASE, TO_WRITE, TO_READ } flash_step;
typedef enum { IN_BACKGROUND, AT_ONCE, NEVER_ENDING } port_manner;

static struct {
    W25Q chip;
    flash_step step;
    uint32_t address;
    uint64_t seed;
    uint8_t record[RECORD_BYTES];
    unsigned checked, wrong;
    uint64_t longest_ns;
    bool paused;
} flash;

static struct {
    port_manner manner;
    unsigned transfers;
} port;

void shared_bus_power_up(void)
{
    memset(&flash, 0, sizeof(flash));
    memset(&port, 0, sizeof(port));
}

static void use_flash(void)
{
    uint8_t found[RECORD_BYTES];
    if (flash.step == TO_ERASE && fnW25QEraseSector(&flash.chip, 0)) {
        flash.address = 0;
        flash.step = TO_WRITE;
    } else if (flash.step == TO_WRITE) {
        for (unsigned index = 0; index < RECORD_BYTES; index++) {
            flash.record[index] = (uint8_t)random_next(&flash.seed);
        }
        flash.step = fnW25QProgram(&flash.chip, flash.address, flash.record, RECORD_BYTES) != 0 ? TO_READ : TO_WRITE;
    } else if (flash.step == TO_READ && fnW25QRead(&flash.chip, flash.address, found, RECORD_BYTES)) {
        flash.checked++;
        flash.wrong += memcmp(found, flash.record, RECORD_BYTES) != 0;
        flash.address += RECORD_BYTES;
        flash.step = flash.address == W25Q_SECTOR_BYTES ? TO_ERASE : TO_WRITE;
    }
}

void shared_bus_task(TTASKTABLE *task)
{
    if (uTaskerStatistics(task->TaskID)->runs == 1) { /* also after a restart */
        fnW25QOpen(&flash.chip, HW_PORT(B), PORT_BIT(5));
        flash.step = TO_ERASE;
    }
    if (!flash.paused) {
        const uint64_t began = upanel_test_now_ns();
        use_flash();
        const uint64_t took = upanel_test_now_ns() - began;
        flash.longest_ns = took > flash.longest_ns ? took : flash.longest_ns;
    }
}

void shared_bus_check(void)
{
    assert_int_equal(flash.wrong, 0);
    assert_in_range(flash.longest_ns, 0, LONGEST_WAIT_NS);
}

/* Flips the whole picture, and checks two corners at the instant of the acknowledgement. */
static void flip_everything(void)
{
    const bool lit = !upanel_test_lit(0, 0);
    const unsigned wanted = rig.events[E_LCD_READY] + 1;
    assert_int_equal(fnDoLCD_rect(&(GLCD_RECT){PAINT_INVERTED | REDRAW | GIVE_ACK, {0, 0, GLCD_X, GLCD_Y}}), 0);
    rig_await(E_LCD_READY, wanted);
    assert_true(upanel_test_lit(0, 0) == lit && upanel_test_lit(PANEL_WIDTH - 1, PANEL_HEIGHT - 1) == lit);
}

static int set_up(void **state)
{
    rig_set_up(state);
    upanel_test_run_ms(500); /* for an OLED to light, and the first erasure to end */
    return 0;
}

static void the_flash_has_its_turns_while_the_panel_is_always_drawn(void **state)
{
    (void)state;
    const unsigned checked = flash.checked;
    const uint64_t until = upanel_test_now_ns() + 60000 * US;
    while (upanel_test_now_ns() < until) {
        flip_everything();
    }
    assert_true(flash.checked - checked >= 15); /* a record takes two ticks at least */
#if defined(RIG_WATCHES_TRANSFERS) && MAX_GLCD_WRITE_BURST >= 32
    assert_true(port.transfers != 0);
#endif
}

#ifdef RIG_WATCHES_TRANSFERS
#undef hw_spi_start_write
#undef hw_spi_start_fill
void hw_spi_start_write(const uint8_t *out, uint16_t length, void (*done)(void));
void hw_spi_start_fill(uint16_t pattern, uint16_t count, void (*done)(void));
void shared_bus_start_write(const uint8_t *out, uint16_t length, void (*done)(void));
void shared_bus_start_fill(uint16_t pattern, uint16_t count, void (*done)(void));

static void say_nothing(void)
{
}

static void after_start(void)
{
    port.transfers++;
    if (port.manner == AT_ONCE) {
        hw_spi_acquire(PANEL_SPI_HZ, PANEL_SPI_MODE);
    }
}

void shared_bus_start_write(const uint8_t *out, uint16_t length, void (*done)(void))
{
    hw_spi_start_write(out, length, port.manner == NEVER_ENDING ? say_nothing : done);
    after_start();
}

void shared_bus_start_fill(uint16_t pattern, uint16_t count, void (*done)(void))
{
    hw_spi_start_fill(pattern, count, port.manner == NEVER_ENDING ? say_nothing : done);
    after_start();
}

static void runs_stay_short_where_each_transfer_ends_within_its_start(void **state)
{
    (void)state;
    rig_power_up();
    port.manner = AT_ONCE;
    rig_settle();
    upanel_test_run_ms(500);
    flip_everything();
    assert_true(port.transfers != 0);
    assert_in_range(upanel_test_count().max_writes_per_run, 1, MAX_GLCD_WRITE_BURST);
    assert_in_range(uTaskerStatistics(TASK_LCD)->longest_run_us, 1, 999);
}

static void a_transfer_that_never_ends_is_a_fault_of_the_panel(void **state)
{
    (void)state;
    flash.paused = true;
    port.manner = NEVER_ENDING;
    assert_int_equal(fnDoLCD_rect(&(GLCD_RECT){PAINT_LIGHT | REDRAW | GIVE_ACK, {0, 0, GLCD_X, GLCD_Y}}), 0);
    const uint32_t runs = uTaskerStatistics(TASK_LCD)->runs;
    upanel_test_run_ms(90);
    assert_in_range(uTaskerStatistics(TASK_LCD)->runs - runs, 1, 20); /* it sleeps meanwhile */
    assert_int_equal(rig.events[E_LCD_ERROR], 0);
    upanel_test_run_ms(30);
    assert_int_equal(rig.events[E_LCD_ERROR], 1);
    assert_int_equal(rig.events[E_LCD_READY], 0);

    flash.paused = false; /* the bus is free again */
    port.manner = IN_BACKGROUND;
    rig_await(E_LCD_READY, 1);
    assert_int_equal(rig.events[E_LCD_RECOVERED], 1);
    upanel_test_run_ms(300);
    assert_true(upanel_test_lit(0, 0) && upanel_test_lit(PANEL_WIDTH - 1, PANEL_HEIGHT - 1));
}
#endif

int run_transfer_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(the_flash_has_its_turns_while_the_panel_is_always_drawn, set_up, rig_tear_down),
#ifdef RIG_WATCHES_TRANSFERS
        cmocka_unit_test_teardown(runs_stay_short_where_each_transfer_ends_within_its_start, rig_tear_down),
        cmocka_unit_test_setup_teardown(a_transfer_that_never_ends_is_a_fault_of_the_panel, set_up, rig_tear_down),
#endif
    };
    return cmocka_run_group_tests_name("transfers", tests, NULL, NULL);
}

#endif
