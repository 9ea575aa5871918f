#include "glcd_tests.h"

#include <stdio.h>

#define PICTURE_WIDTH (PANEL_ROTATION % 2 != 0 ? PANEL_HEIGHT : PANEL_WIDTH)
#define PICTURE_HEIGHT (PANEL_WIDTH + PANEL_HEIGHT - PICTURE_WIDTH)

/* Turns the picture clockwise, a quarter at a time. */
static void to_glass(unsigned *x, unsigned *y)
{
    unsigned height = PICTURE_HEIGHT;
    for (int turn = 0; turn < PANEL_ROTATION; turn++) {
        const unsigned old_x = *x;
        *x = height - 1 - *y;
        *y = old_x;
        height = PANEL_WIDTH + PANEL_HEIGHT - height;
    }
    *x = PANEL_MIRRORED ? PANEL_WIDTH - 1 - *x : *x;
}

bool picture_lit(unsigned x, unsigned y)
{
    to_glass(&x, &y);
    return upanel_test_lit(x, y);
}

uint32_t picture_pixel(unsigned x, unsigned y)
{
    to_glass(&x, &y);
    return upanel_test_pixel(x, y);
}

bool reference_shows(bool inverse)
{
    for (unsigned y = 0; y < PICTURE_HEIGHT; y++) {
        for (unsigned x = 0; x < PICTURE_WIDTH; x++) {
            if (picture_lit(x, y) != (reference_lit(x, y) != inverse)) {
                printf("the dot at %u,%u should be %s\n", x, y, reference_lit(x, y) != inverse ? "lit" : "unlit");
                return false;
            }
        }
    }
    return true;
}

bool reference_is_on_glass(void)
{
    return reference_shows(false);
}

static void random_sequences_give_the_reference_picture(void **state)
{
    (void)state;
    unsigned requests = 0;
    reference_clear();
    for (unsigned sequence = 0; sequence < rig_rounds(40); sequence++) {
        uint64_t seed = sequence;
        for (uint32_t left = random_below(&seed, 10); left != 0; left--) {
            const uint32_t bits = random_next(&seed);
            const uint8_t flags = (uint8_t)(bits & bits >> 8 & (GIVE_ACK | REDRAW));
            send_random_command(&seed, flags);
            requests += (flags & GIVE_ACK) != 0;
            if (random_below(&seed, 3) == 0) { /* so that commands also arrive while the task is at work */
                upanel_test_run_us(random_below(&seed, 3000));
            }
        }
#if PANEL_BUS == PANEL_BUS_SPI && !defined(PANEL_NOCS)
        hw_spi_acquire(42000000, 1); /* as another device on the bus may leave it */
#endif
        send_random_command(&seed, GIVE_ACK | REDRAW);
        rig_await(E_LCD_READY, ++requests);
        if (!reference_is_on_glass()) {
            fail_msg("after sequence %u", sequence);
        }
    }
    upanel_test_run_ms(100);
    assert_int_equal(rig.events[E_LCD_READY], requests);
    assert_int_equal(rig.events[E_LCD_ERROR], 0);
}

int run_random_tests(void)
{
    const struct CMUnitTest tests[] = {RIG_TEST(random_sequences_give_the_reference_picture)};
    return cmocka_run_group_tests_name("random", tests, NULL, NULL);
}
