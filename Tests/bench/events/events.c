/* An event from one task to another and back, read as any application reads its queue; and a tick. With BENCH_CROWD the
 * two tasks are the last of sixteen. With BENCH_WRITE each message is four bytes from fnWrite. */
#include "bench/probe.h"
#include "stm32_port.h"
#include "uTasker.h"

#define ROUND_TRIPS 1000
#define TICKS 1000
#define E_PING 1
#define E_PONG 2

stm32_clocks stm32_clock = {.core_hz = 72 * MHZ};

static unsigned trips_left = ROUND_TRIPS;

static void measure_ticks(void)
{
    for (const UTASKTABLEINIT *task = ctTaskTable; task->pcTaskName != NULL; task++) {
        uTaskerMonoTimer((UTASK_TASK)task->pcTaskName[0], 2 * TICKS + 10, E_PING);
    }
    for (unsigned tick = 0; tick < TICKS; tick++) {
        probe_start();
        stm32_tick_interrupt();
        probe_stop();
    }
    probe_report("tick", TICKS);
    for (unsigned tick = 0; tick < TICKS; tick++) {
        probe_start();
        stm32_tick_interrupt();
        uTaskerSchedule();
        probe_stop();
    }
    probe_report("tick_and_sleep", TICKS);
}

#ifdef BENCH_WRITE
static void write_four_bytes(UTASK_TASK to, UTASK_TASK from, uint8_t first)
{
    const uint8_t message[] = {INTERNAL_ROUTE, INTERNAL_ROUTE, to, from, 4, first, 0, 0, 0};
    fnWrite(INTERNAL_ROUTE, message, sizeof(message));
}
#define SEND write_four_bytes
#else
#define SEND fnEventMessage
#endif

static void start(TTASKTABLE *task)
{
    (void)task;
    if (trips_left != 0) {
        probe_start();
        SEND('z', 'y', E_PING);
    } else {
        probe_stop();
        probe_report("round_trip", ROUND_TRIPS);
        measure_ticks();
        probe_exit();
    }
}

static void ping(TTASKTABLE *task)
{
    uint8_t message[SMALL_MESSAGE];
    while (fnRead(task->TaskID, message, HEADER_LENGTH) != 0) {
        fnRead(task->TaskID, message, message[MSG_CONTENT_LENGTH]);
        if (message[0] == E_PONG && --trips_left != 0) {
            SEND('z', 'y', E_PING);
        } else {
            uTaskerStateChange('a', UTASKER_ACTIVATE);
        }
    }
}

static void pong(TTASKTABLE *task)
{
    uint8_t message[SMALL_MESSAGE];
    while (fnRead(task->TaskID, message, HEADER_LENGTH) != 0) {
        fnRead(task->TaskID, message, message[MSG_CONTENT_LENGTH]);
        if (message[0] == E_PING) {
            SEND('y', 'z', E_PONG);
        }
    }
}

#define WAITING(name, entry)                                                                                           \
    {                                                                                                                  \
        name, entry, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP                                               \
    }

const UTASKTABLEINIT ctTaskTable[] = {
    {"a", start, SMALL_QUEUE, 0, 0, UTASKER_ACTIVATE},
#ifdef BENCH_CROWD
    WAITING("b", pong),
    WAITING("c", pong),
    WAITING("d", pong),
    WAITING("e", pong),
    WAITING("f", pong),
    WAITING("g", pong),
    WAITING("h", pong),
    WAITING("i", pong),
    WAITING("j", pong),
    WAITING("k", pong),
    WAITING("l", pong),
    WAITING("m", pong),
    WAITING("n", pong),
#endif
    WAITING("y", ping),
    WAITING("z", pong),
    {0},
};
