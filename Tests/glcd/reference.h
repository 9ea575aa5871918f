/* What glcd.h promises, drawn a dot at a time and sharing no code with the library. */
#ifndef UPANEL_REFERENCE_H
#define UPANEL_REFERENCE_H

#include "glcd.h"

void reference_clear(void);
void reference_rect(uint8_t mode, GLCD_CORNERS corners);
void reference_line(uint8_t mode, GLCD_CORNERS ends);
void reference_picture(uint8_t mode, long x, long y, const uint8_t *rows, long width, long height);
void reference_scroll(long left, long up);

/* Returns the width of the text. */
long reference_text(uint8_t mode, long x, long y, const GLCD_FONT *font, const uint32_t *code_points, size_t count);

/* False outside GLCD_X by GLCD_Y. */
bool reference_lit(long x, long y);

#endif
