/* Internal: what only the frame buffer can do. */
#ifndef UPANEL_TFT_H
#define UPANEL_TFT_H

#include "uTasker.h"

/* A pixel within the turned picture, as it was drawn. False while there is no frame buffer. */
bool tft_read(int x, int y, COLORREF *colour);

#endif
