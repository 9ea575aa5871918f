#include "kernel_tests.h"

#include <string.h>

#define QUEUE_BYTES 43

static const UTASKTABLEINIT one_queue[] = {WAITING("a", record_run, QUEUE_BYTES), {0}};

static void events_have_the_documented_bytes(void **state)
{
    (void)state;
    start_tasks(one_queue);
    assert_int_equal(fnEventMessage('a', 'b', 9), 6);
    assert_int_equal(fnInterruptMessage('a', 7), 5);
    assert_int_equal(fnMsgs('a'), 11);

    uint8_t bytes[16];
    assert_int_equal(fnRead('a', bytes, sizeof(bytes)), 11);
    assert_memory_equal(bytes, ((uint8_t[]){0, 0, 'a', 'b', 1, 9, 0, 0, 'a', INTERRUPT_EVENT, 7}), 11);
    assert_int_equal(fnMsgs('a'), 0);
}

static void wrong_messages_are_refused(void **state)
{
    (void)state;
    start_tasks(one_queue);
    uint8_t message[QUEUE_BYTES + 1] = {[MSG_DESTINATION_TASK] = 'a'};
    assert_int_equal(fnWrite(INTERNAL_ROUTE, message, HEADER_LENGTH - 1), 0);
    assert_int_equal(fnWrite(INTERNAL_ROUTE, message, sizeof(message)), 0);
    assert_int_equal(fnWrite(9, message, HEADER_LENGTH), 0);
    assert_int_equal(fnEventMessage('A', 'a', 1), 0);
    assert_int_equal(fnRead(0, message, 1) + fnRead(2, message, 1) + fnMsgs(0) + fnMsgs(2) + fnQueueRoom('z'), 0);
    upanel_test_run_ms(2);
    assert_int_equal(record_length, 0);
}

static void a_queue_behaves_as_a_plain_list_of_bytes(void **state)
{
    (void)state;
    uint8_t expected[2 * QUEUE_BYTES];
    size_t waiting = 0;
    uint64_t seed = 1;
    start_tasks(one_queue);

    for (int step = 0; step < 50000; step++) {
        uint8_t bytes[QUEUE_BYTES] = {0, 0, 'a', 'b', 1};
        for (size_t index = HEADER_LENGTH; index < sizeof(bytes); index++) {
            bytes[index] = (uint8_t)random_next(&seed);
        }
        const uint32_t choice = random_below(&seed, 4);
        if (choice < 2) {
            const QUEUE_TRANSFER length = (QUEUE_TRANSFER)(choice == 0 ? 6 : HEADER_LENGTH + random_below(&seed, 20));
            const size_t accepted =
                choice == 0 ? fnEventMessage('a', 'b', bytes[5]) : fnWrite(INTERNAL_ROUTE, bytes, length);
            assert_int_equal(accepted, waiting + length <= QUEUE_BYTES ? length : 0);
            memcpy(expected + waiting, bytes, accepted);
            waiting += accepted;
        } else {
            const QUEUE_TRANSFER asked = (QUEUE_TRANSFER)random_below(&seed, 18);
            const size_t taken = fnRead('a', bytes, asked);
            assert_int_equal(taken, asked < waiting ? asked : waiting);
            assert_memory_equal(bytes, expected, taken);
            waiting -= taken;
            memmove(expected, expected + taken, waiting);
        }
        assert_int_equal(fnQueueRoom('a'), QUEUE_BYTES - waiting);
    }
}

/* Two senders number their accepted messages: an interrupt, and a task. */
static struct {
    uint64_t seed;
    uint32_t sent[2], received[2], refused, out_of_order;
    bool stop;
} storm;

static void storm_interrupt(void)
{
    if (fnInterruptMessage('r', (uint8_t)storm.sent[0]) != 0) {
        storm.sent[0]++;
    } else {
        storm.refused++;
    }
    if (!storm.stop) {
        upanel_test_interrupt(20 + random_below(&storm.seed, 2500), storm_interrupt);
    }
}

static void storm_sender(TTASKTABLE *task)
{
    (void)task;
    for (uint32_t count = random_below(&storm.seed, 6); count != 0 && !storm.stop; count--) {
        const uint8_t message[] = {0, 0, 'r', 's', 3, (uint8_t)storm.sent[1], 0x55, 0xaa};
        storm.sent[1] += fnWrite(INTERNAL_ROUTE, message, sizeof(message)) != 0;
    }
}

static void storm_receiver(TTASKTABLE *task)
{
    uint8_t message[HEADER_LENGTH];
    while (fnRead(task->TaskID, message, HEADER_LENGTH) != 0) {
        if (message[MSG_SOURCE_TASK] == INTERRUPT_EVENT) {
            storm.out_of_order += message[MSG_INTERRUPT_EVENT] != (uint8_t)storm.received[0]++;
        } else {
            const QUEUE_TRANSFER length = fnRead(task->TaskID, message, 3);
            storm.out_of_order += length != 3 || message[0] != (uint8_t)storm.received[1]++ || message[2] != 0xaa;
        }
    }
}

static void interrupts_at_random_points_lose_nothing(void **state)
{
    (void)state;
    static const UTASKTABLEINIT tasks[] = {
        {"s", storm_sender, 0, 0, 0, UTASKER_POLLING}, WAITING("r", storm_receiver, QUEUE_BYTES), {0}};
    start_tasks(tasks);
    upanel_test_interrupt(100, storm_interrupt);
    upanel_test_run_ms(30);
    storm.stop = true;
    upanel_test_run_us(100);

    assert_true(storm.sent[0] > 10000 && storm.sent[1] > 10000 && storm.refused > 10);
    assert_memory_equal(storm.received, storm.sent, sizeof(storm.sent));
    assert_int_equal(storm.out_of_order, 0);
}

static void stop_after_a_late_message(TTASKTABLE *task)
{
    record_run(task);
    if (record_length == 1) {
        fnInterruptMessage('a', 1);
        uTaskerStateChange('a', UTASKER_STOP);
    }
}

static void stopping_keeps_the_wake_up_of_a_message(void **state)
{
    (void)state;
    static const UTASKTABLEINIT tasks[] = {{"a", stop_after_a_late_message, SMALL_QUEUE, 0, 0, UTASKER_GO}, {0}};
    start_tasks(tasks);
    upanel_test_run_ms(5);
    assert_int_equal(record_length, 2);
}

int run_queue_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(events_have_the_documented_bytes),
        cmocka_unit_test(wrong_messages_are_refused),
        cmocka_unit_test(a_queue_behaves_as_a_plain_list_of_bytes),
        cmocka_unit_test(interrupts_at_random_points_lose_nothing),
        cmocka_unit_test(stopping_keeps_the_wake_up_of_a_message),
    };
    return cmocka_run_group_tests_name("queues", tests, NULL, NULL);
}
