#include "display/rig.h"

#include <stdlib.h>
#include <string.h>

#include "app_hw_stm32.h"
#include "buses/link.h"
#include "display/shared_bus.h"

#define BEAT_NS UINT64_C(10000000)
#define PATIENCE_MS 60000

rig_state rig;

static uint64_t first_beat_ns;
static enum { TO_ASK, ASKED, SETTLED } settling;

static uint8_t next_event(const TTASKTABLE *task)
{
    uint8_t message[HEADER_LENGTH + 1];
    return fnRead(task->TaskID, message, sizeof(message)) != 0 ? message[MSG_CONTENT_COMMAND] : 0;
}

static void partner(TTASKTABLE *task)
{
    for (uint8_t event = 0; !rig.deaf && (event = next_event(task)) != 0;) {
        rig.events[event < COUNT_OF(rig.events) ? event : 0]++;
    }
}

static void settler(TTASKTABLE *task)
{
    if (next_event(task) == E_LCD_READY) {
        settling = SETTLED;
    } else if (settling == TO_ASK && fnDoLCD_setting(REDRAW | GIVE_ACK, LCD_SET_BACKLIGHT, 255) == 0) {
        settling = ASKED;
    } else if (settling == TO_ASK) {
        fnLCD_notify_room();
    }
}

static void beat(TTASKTABLE *task)
{
    (void)task;
    const uint64_t now = upanel_test_now_ns();
    if (rig.beats == 0) {
        first_beat_ns = now / BEAT_NS * BEAT_NS;
    }
    const uint64_t late = now - first_beat_ns - rig.beats++ * BEAT_NS;
    rig.latest_beat_ns = late > rig.latest_beat_ns ? late : rig.latest_beat_ns;
}

void rig_power_up(void)
{
    static const UTASKTABLEINIT tasks[] = {
        {"app", partner, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
        {"LCD", fnLCD, RIG_QUEUE_BYTES, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
        {"settler", settler, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
        {"beat", beat, NO_QUEUE, 0, UTASKER_MS(10), UTASKER_STOP},
#ifdef RIG_SHARES_BUS
        {"flash", shared_bus_task, NO_QUEUE, 0, 1, UTASKER_STOP},
#endif
        {0},
    };
#ifdef RIG_SHARES_BUS
    shared_bus_power_up();
#endif
    rig = (rig_state){0};
    upanel_test_start(tasks);
}

int rig_set_up(void **state)
{
    (void)state;
    rig_power_up();
    uTaskerStateChange(TASK_LCD, UTASKER_ACTIVATE);
    rig_await(E_LCD_INITIALISED, 1);
    return 0;
}

int rig_tear_down(void **state)
{
    (void)state;
    const upanel_test_counters counted = upanel_test_count();
    assert_int_equal(counted.violations, 0);
#if !LINK_HAS_BACKGROUND || !defined(GLCD_BURST_IS_USUAL)
    assert_in_range(counted.max_writes_per_run, 0, MAX_GLCD_WRITE_BURST);
#endif
#ifdef RIG_SHARES_BUS
    shared_bus_check();
#endif
    assert_int_equal(rig.events[0], 0);
    return 0;
}

static struct {
    uint8_t event;
    unsigned count;
} awaited;

static bool has_come(void)
{
    return rig.events[awaited.event] >= awaited.count;
}

void rig_await(uint8_t event, unsigned count)
{
    awaited.event = event;
    awaited.count = count;
    if (!upanel_test_run_until(has_come, PATIENCE_MS)) {
        fail_msg("event %u came %u times, not %u", event, rig.events[event], count);
    }
}

static bool has_settled(void)
{
    return settling == SETTLED;
}

void rig_settle(void)
{
    settling = TO_ASK;
    uTaskerStateChange('s', UTASKER_ACTIVATE);
    assert_true(upanel_test_run_until(has_settled, PATIENCE_MS));
    upanel_test_run_us(10); /* the partner's turn */
}

unsigned rig_rounds(unsigned usual)
{
    const char *asked = getenv("UPANEL_ROUNDS");
    return asked != NULL ? (unsigned)strtoul(asked, NULL, 10) : usual;
}

int rig_run_groups(const rig_group *groups, size_t count, int argc, char *const argv[])
{
    int failures = 0;
    int groups_run = 0;
    for (const rig_group *group = groups; group != groups + count; group++) {
        bool wanted = argc == 1;
        for (int index = 1; index < argc; index++) {
            wanted |= strcmp(argv[index], group->name) == 0;
        }
        failures += wanted ? group->run() : 0;
        groups_run += wanted;
    }
    return failures != 0 || groups_run < argc - 1;
}
