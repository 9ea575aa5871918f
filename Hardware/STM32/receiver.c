/* Apart from uart.c and backlog.c, so that using one does not link the other. */
#include "stm32_port.h"

stm32_receiver_state stm32_receiver;
