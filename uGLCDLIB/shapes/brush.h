/* Internal: dashes and patterns, painted in the shadow. */
#ifndef UPANEL_BRUSH_H
#define UPANEL_BRUSH_H

#include "glcd_shapes.h"
#include "mono/raster.h"

/* Paints the dot that is `position` steps along a dashed path, if it lies in the buffer. */
void brush_dot(int32_t x, int32_t y, uint8_t dashes, uint32_t position, uint8_t mode);

/* A pattern as the shadow's words: 8 x 8 dots take two where bytes stand in columns, and a word for each row if not. */
#define BRUSH_LINES (8U / SHADOW_LINE_HEIGHT)
#define BRUSH_WORDS (SHADOW_IN_COLUMNS ? 2U : 1U)

typedef struct {
    uint32_t words[BRUSH_LINES][BRUSH_WORDS];
    raster_ink ink;
} brush;

GLCD_PATTERN brush_pattern_or_solid(const GLCD_PATTERN *pattern);
void brush_load(brush *self, const GLCD_PATTERN *pattern, uint8_t mode);

/* The box may reach past the right and the bottom, or be empty. */
void brush_fill(const brush *self, uint32_t left, uint32_t top, uint32_t past_right, uint32_t past_bottom);

#endif
