/* Two tasks, two queues and a timer. It is run too, which proves that the heap of app_config.h is enough. */
#include "bench/probe.h"
#include "uTasker.h"

#define QUEUE_BYTES 16

static void ping(TTASKTABLE *task)
{
    uint8_t message[HEADER_LENGTH + 1];
    if (fnRead(task->TaskID, message, sizeof(message)) == HEADER_LENGTH) {
        fnEventMessage('b', 'a', 1);
    } else {
        uTaskerMonoTimer('a', 0, 1);
    }
}

static void pong(TTASKTABLE *task)
{
    uint8_t message[HEADER_LENGTH + 1];
    if (fnRead(task->TaskID, message, sizeof(message)) != 0) {
        fnEventMessage('a', 'b', 2);
        PROBE_REGISTERS[PROBE_EXIT] = 0;
    }
}

const UTASKTABLEINIT ctTaskTable[] = {
    {"a", ping, QUEUE_BYTES, 0, 0, UTASKER_ACTIVATE},
    {"b", pong, QUEUE_BYTES, 0, 0, UTASKER_STOP},
    {0},
};
