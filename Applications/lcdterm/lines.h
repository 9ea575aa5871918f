/* The UART and the SPI slave. Each has a parser of its own, and gets the replies to its own frames. */
#ifndef LCDTERM_LINES_H
#define LCDTERM_LINES_H

#include <stdbool.h>

void lines_open(void);

/* Both return whether there is more to do at once. */
bool lines_listen(void);
bool lines_serve(void);

#endif
