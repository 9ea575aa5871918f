/* What a request needs done on the board: a picture read or drawn. It knows nothing of HTTP but the status codes. */
#ifndef UPANEL_SIM_WEB_ERRAND_H
#define UPANEL_SIM_WEB_ERRAND_H

#include "models/panel.h"
#include "web/request.h"
#include "web/web.h"

typedef struct web_errand {
    void (*finished)(struct web_errand *errand);
    web_span upload; /* null to read the picture */

    unsigned status; /* this and the next four are the outcome */
    const char *text;
    uint8_t *picture; /* a BMP file, for the caller to free; null with any status but 200 */
    size_t picture_size;
    bool from_firmware;

    bool started; /* the rest is internal */
    size_t drawn; /* bytes of the upload */
    sim_time deadline;
    struct web_errand *next;
} web_errand;

/* Null where pictures can be drawn, else why not. */
const char *errand_why_no_drawing(void);

/* The errand must stay in place until `finished` is called, which may be before this returns. */
void errand_start(web_errand *errand);

/* Wakes the firmware for any errands, and ends those that have waited too long. True while some remain. */
bool errand_advance(bool paused);

void errand_abandon_all(void);

#endif
