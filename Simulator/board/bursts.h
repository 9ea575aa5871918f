/* The most writes to the panel that one run of a task has caused. Those of a background transfer count against the run
 * that started it, whenever they arrive. */
#ifndef UPANEL_SIM_BOARD_BURSTS_H
#define UPANEL_SIM_BOARD_BURSTS_H

#include "board/unit.h"

void board_task_run_begin(void);
void board_task_run_end(void);

/* Around a transfer that goes on by itself; `clock` is the pin of its SCK or SCL. A reset ends it too. */
void board_background_begin(board_pins clock);
void board_background_end(board_pins clock);

uint64_t board_most_writes_per_run(void); /* since the board was opened */

extern const board_unit board_bursts_unit; /* internal */

#endif
