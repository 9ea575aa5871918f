/* BMP files to and from the display, a piece at a time and in constant RAM, for any transport: a web server, a serial
 * line, a memory card. No call waits, and none is safe in an interrupt. */
#ifndef UPANEL_GLCD_BMP_H
#define UPANEL_GLCD_BMP_H

#include "bmp/bmp_decode.h"
#include "glcd.h"

/* ---- In. The picture is drawn from the top left and cropped. On a mono panel, luma from 128 up is lit. ---- */

#define GLCD_BMP_RUN_BYTES 64 /* internal */

/* Under 1 KiB, most of it the palette. Its members are internal. */
typedef struct {
    bmp_decoder decoder;
    bmp_pixel next; /* decoded, and not yet in the run */
    GLCD_BMP_STATUS status;
    bool has_next;
    uint8_t mode;
    uint16_t x, y, count; /* of the run: pixels side by side that will be one command */
    uint16_t longest_run;
    uint8_t run[GLCD_BMP_RUN_BYTES];
} GLCD_BMP_INPUT;

/* `mode` is 0, or GIVE_ACK for one E_LCD_READY once the whole picture is on the glass. */
void fnLCD_bmp_start(GLCD_BMP_INPUT *input, uint8_t mode);

/* Offers the next bytes of the file, in pieces of any size, and stores in `taken` how many were used. After
 * GLCD_BMP_BUSY offer the rest again later, even if that is none: fnLCD_notify_room says when. It fills no more than
 * half of the display's queue, so that other commands still find room. After an error, rows already drawn stay. */
GLCD_BMP_STATUS fnLCD_bmp_write(GLCD_BMP_INPUT *input, const void *bytes, size_t length, size_t *taken);

/* Whether a whole file in memory would be drawn: GLCD_BMP_DONE or an error. It draws nothing; `scratch` is spoilt. */
GLCD_BMP_STATUS fnLCD_bmp_check(GLCD_BMP_INPUT *scratch, const void *bytes, size_t length);

/* The status in words. A transport that ends after GLCD_BMP_MORE should report GLCD_BMP_CUT_SHORT. */
const CHAR *fnLCD_bmp_status_text(GLCD_BMP_STATUS status);

/* ---- Out, as a 24-bit file. A frame-buffer panel gives its pixels. Any other gives the mono buffer, in
 * LCD_PIXEL_COLOUR on LCD_ON_COLOUR, without what was drawn in colour. ---- */

uint32_t fnLCD_bmp_size(void); /* bytes */

/* Copies up to `size` bytes from `offset` in the file, and returns the count: 0 at its end. It keeps no state, so a
 * transport may ask for a piece again. Drawing between two calls shows in the later pieces. */
size_t fnLCD_bmp_read(uint32_t offset, void *bytes, size_t size);

#endif
