/* Seeded random views, as data that the library and the reference can both draw. This also runs on the STM32F103. */
#ifndef UPANEL_VIEW_SCENE_H
#define UPANEL_VIEW_SCENE_H

#include "glcd_view.h"

#define SCENE_MOST_CALLS 150
#define SCENE_PICTURE_TYPES 6

typedef enum {
    CALL_FILL,
    CALL_BOX,
    CALL_OUTLINE,
    CALL_LINE,
    CALL_DISC,
    CALL_ARC,
    CALL_GRADIENT,
    CALL_CLIP,
    CALL_UNCLIP, /* to the box before the last CALL_CLIP */
    CALL_POLYLINE,
    CALL_PICTURE,
    CALL_TEXT,
    CALL_TEXT_BOX,
    CALL_KINDS
} call_kind;

/* Positions in a call's `values`. Each kind takes those that it needs. */
enum {
    X,
    Y,
    WIDTH,
    HEIGHT,
    RADIUS,
    THICKNESS,
    VALUES,
    END_X = WIDTH, /* of a line */
    END_Y = HEIGHT,
    START = WIDTH, /* of an arc */
    SWEEP = HEIGHT,
    FIRST_POINT = WIDTH, /* of a polyline, in scene.points */
    POINT_COUNT = HEIGHT,
    STYLE = RADIUS, /* of a text box */
};

typedef struct {
    COLORREF colour, other_colour;
    int16_t values[VALUES];
    uint8_t kind;
    uint8_t choice; /* of the direction, the picture, or the font and the text */
} scene_call;

typedef struct {
    scene_call calls[SCENE_MOST_CALLS];
    unsigned count;
    GLCD_POINT points[VIEW_MAX_POINTS];
    uint8_t rotation; /* as LCD_SET_ROTATION was last given */
} scene_state;

extern scene_state scene;

/* The first of a number's frames is a new view, and each of the others changes it a little. It may queue a rotation. */
#define SCENE_FRAMES 8
void scene_advance(unsigned number, unsigned frame);

void scene_view(void);

/* The picture's size in the scene's rotation. */
int scene_width(void);
int scene_height(void);

/* What a call draws. The picture is the uncompressed one, though the view may draw its compressed twin. */
const GBITMAP *scene_picture(const scene_call *call);
uint8_t scene_font(const scene_call *call);
const CHAR *scene_text(const scene_call *call);

#endif
