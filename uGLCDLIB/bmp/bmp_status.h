/* How the reading of a BMP file stands. Part of glcd_bmp.h. */
#ifndef UPANEL_BMP_STATUS_H
#define UPANEL_BMP_STATUS_H

/* Errors are negative, and final. */
typedef enum {
    GLCD_BMP_DONE = 0, /* the whole picture has been read, and its drawing queued */
    GLCD_BMP_MORE = 1, /* every byte so far was taken; the file goes on */
    GLCD_BMP_BUSY = 2, /* the display's queue is full */
    GLCD_BMP_NOT_BMP = -1,
    GLCD_BMP_BAD_HEADER = -2,
    GLCD_BMP_BAD_SIZE = -3,
    GLCD_BMP_BAD_DEPTH = -4,
    GLCD_BMP_BAD_COMPRESSION = -5,
    GLCD_BMP_BAD_PALETTE = -6,
    GLCD_BMP_CUT_SHORT = -7,
    GLCD_BMP_NO_DISPLAY = -8, /* no GLCD task, or its queue can never hold a run of pixels */
} GLCD_BMP_STATUS;

#endif
