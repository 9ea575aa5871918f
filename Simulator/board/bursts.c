#include "board/bursts.h"

#include "board/pins.h"

static struct bursts {
    uint64_t counted; /* the panel's writes so far */
    uint64_t most;
    uint64_t of_run, of_starter; /* the run in progress, and an earlier one whose transfer goes on */
    bool running, transferring, starter_is_running;
} bursts;

static void count(void)
{
    const uint64_t total = pins_panel_writes();
    uint64_t *account = bursts.transferring && !bursts.starter_is_running ? &bursts.of_starter : &bursts.of_run;
    if (bursts.running || bursts.transferring) {
        *account += total - bursts.counted;
        bursts.most = *account > bursts.most ? *account : bursts.most;
    }
    bursts.counted = total;
}

void board_task_run_begin(void)
{
    board_task_run_end();
    bursts.running = true;
    bursts.of_run = 0;
}

void board_task_run_end(void)
{
    if (!bursts.transferring) {
        count();
    } else if (bursts.starter_is_running) {
        bursts.of_starter = bursts.of_run;
    }
    bursts.running = bursts.starter_is_running = false;
}

void board_background_begin(board_pins clock)
{
    if (pins_reach_panel(clock)) {
        count();
        bursts.transferring = true;
        bursts.starter_is_running = bursts.running;
        bursts.of_starter = 0;
    }
}

void board_background_end(board_pins clock)
{
    if (pins_reach_panel(clock)) {
        count();
        bursts.transferring = bursts.starter_is_running = false;
    }
}

uint64_t board_most_writes_per_run(void)
{
    count();
    return bursts.most;
}

static void reset(void)
{
    count();
    bursts.running = bursts.transferring = bursts.starter_is_running = false;
}

static void clear(const board_processor *processor)
{
    (void)processor;
    bursts = (struct bursts){0};
}

const board_unit board_bursts_unit = {clear, reset};
