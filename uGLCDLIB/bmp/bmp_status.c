#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "glcd_bmp.h"

const CHAR *fnLCD_bmp_status_text(GLCD_BMP_STATUS status)
{
    switch (status) {
    case GLCD_BMP_DONE:
        return "the picture is complete";
    case GLCD_BMP_MORE:
        return "the file goes on";
    case GLCD_BMP_BUSY:
        return "the display's queue is full";
    case GLCD_BMP_NOT_BMP:
        return "not a BMP file: it does not start with BM";
    case GLCD_BMP_BAD_HEADER:
        return "bad BMP header: its size, pixel offset or colour masks make no sense";
    case GLCD_BMP_BAD_SIZE:
        return "bad BMP size: width and height must be 1 to 16777216";
    case GLCD_BMP_BAD_DEPTH:
        return "unsupported BMP depth: use 1, 2, 4, 8, 16, 24 or 32 bits a pixel";
    case GLCD_BMP_BAD_COMPRESSION:
        return "unsupported BMP compression: use none, RLE4, RLE8 or bit fields, to suit the depth";
    case GLCD_BMP_BAD_PALETTE:
        return "the BMP's palette is missing";
    case GLCD_BMP_CUT_SHORT:
        return "the BMP file is cut short";
    case GLCD_BMP_NO_DISPLAY:
        break;
    }
    return "there is no GLCD task with a queue that can take a picture";
}

#endif
