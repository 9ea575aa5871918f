#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "scene.h"

#include "formats/second/smooth_font.inc"

#include <string.h>

#include "testing.h"

#define PICTURE_WIDTH 19
#define PICTURE_HEIGHT 5
#define PICTURE_BYTES (sizeof(GBITMAP) + PICTURE_HEIGHT * (3 + 4 * PICTURE_WIDTH))

scene_state scene;

static uint64_t seed;
static uint32_t revision;
static uint8_t pictures[SCENE_PICTURE_TYPES][2][PICTURE_BYTES]; /* plain and compressed */

static int between(int low, int high)
{
    return low + (int)random_below(&seed, (uint32_t)(high - low + 1));
}

static bool one_in(unsigned times)
{
    return random_below(&seed, times) == 0;
}

int scene_width(void)
{
    return scene.rotation % 2 != 0 ? GLCD_Y : GLCD_X;
}

int scene_height(void)
{
    return scene.rotation % 2 != 0 ? GLCD_X : GLCD_Y;
}

const GBITMAP *scene_picture(const scene_call *call)
{
    return (const GBITMAP *)pictures[call->choice / 2 % SCENE_PICTURE_TYPES][0];
}

uint8_t scene_font(const scene_call *call)
{
    const uint8_t fonts[] = {FONT_FIVE_DOT, FONT_NINE_DOT, FONT_SANS_12, FONT_SANS_16,
                             (uint8_t)fnLCD_add_font(&kept_smooth)};
    return fonts[call->choice % COUNT_OF(fonts)];
}

const CHAR *scene_text(const scene_call *call)
{
    static const CHAR *const texts[] = {"",
                                        "8",
                                        "21.5\xc2\xb0"
                                        "C",
                                        "21.6\xc2\xb0"
                                        "C",
                                        "AVATAR jiffy",
                                        "no \xe2\x98\x83 glyph",
                                        "Two\nlines of it",
                                        "To wrap, a text needs many words and a_very_long_one that is cut somewhere"};
    return texts[call->choice / 4 % COUNT_OF(texts)];
}

/* Fills a picture with runs and noise, and packs its twin as docs/formats.md says. */
static void invent_picture(unsigned type)
{
    static const uint8_t bits[SCENE_PICTURE_TYPES] = {1, 4, 16, 24, 4, 24};
    const size_t unit = (bits[type] + 7U) / 8;
    const size_t row_bytes = (PICTURE_WIDTH * bits[type] + 7U) / 8;
    for (unsigned twin = 0; twin < 2; twin++) {
        const uint8_t header[] = {(uint8_t)(type | twin * GBITMAP_RUN_LENGTH), 0, PICTURE_WIDTH, 0, PICTURE_HEIGHT};
        memcpy(pictures[type][twin], header, sizeof(header));
    }
    uint8_t *plain = pictures[type][0] + sizeof(GBITMAP);
    uint8_t *table = pictures[type][1] + sizeof(GBITMAP);
    uint8_t *const packets = table + (size_t)3 * PICTURE_HEIGHT;
    uint8_t *packed = packets;
    for (unsigned row = 0; row < PICTURE_HEIGHT; row++) {
        *table++ = 0;
        *table++ = (uint8_t)((packed - packets) >> 8);
        *table++ = (uint8_t)(packed - packets);
        for (size_t left = row_bytes / unit; left != 0;) {
            const size_t units = (size_t)between(1, (int)left);
            const bool repeats = one_in(2);
            const size_t stored = repeats ? unit : units * unit;
            *packed++ = (uint8_t)(units - 1 + (repeats ? 128 : 0));
            for (size_t index = 0; index < stored; index++) {
                packed[index] = (uint8_t)(one_in(3) ? between(-1, 0) : between(0, 255));
            }
            for (size_t index = 0; index < units * unit; index++) {
                *plain++ = packed[index % stored];
            }
            packed += stored;
            left -= units;
        }
    }
    revision++;
}

/* Mostly from `low` to `high`, but at times anything, or at an end of the range. */
static int16_t value_near(int low, int high)
{
    if (!one_in(24)) {
        return (int16_t)between(low, high);
    }
    return (int16_t)(one_in(2)   ? between(INT16_MIN, INT16_MAX)
                     : one_in(2) ? INT16_MIN + between(0, 2)
                                 : INT16_MAX - between(0, 2));
}

static COLORREF random_colour(void)
{
    const uint32_t bits = random_next(&seed);
    return one_in(3) ? bits : one_in(4) ? RGB(255, 255, 255) : one_in(20) ? COLOUR_NONE : bits & 0xffffffU;
}

static GLCD_POINT random_point(void)
{
    const int16_t x = value_near(-12, scene_width() + 4);
    return (GLCD_POINT){x, value_near(-12, scene_height() + 4)};
}

/* Makes a shape huge, and places it so that its edge still crosses the picture. */
static void enlarge(scene_call *call)
{
    static const int8_t fifths[][2] = {{5, 0}, {4, 3}, {3, 4}, {0, 5}};
    int16_t *values = call->values;
    const int size = one_in(2) ? between(100, 3000) : between(30000, 32000);
    const int way = between(0, 3);
    const int right = size / 5 * fifths[way][0] * (one_in(2) ? 1 : -1);
    const int down = size / 5 * fifths[way][1] * (one_in(2) ? 1 : -1);
    if (call->kind == CALL_BOX || call->kind == CALL_OUTLINE) {
        values[WIDTH] = values[HEIGHT] = values[RADIUS] = (int16_t)size;
        values[X] = (int16_t)(values[X] + (right - size) / 2);
        values[Y] = (int16_t)(values[Y] + (down - size) / 2);
        return;
    }
    values[X] = (int16_t)(values[X] + right);
    values[Y] = (int16_t)(values[Y] + down);
    values[RADIUS] = (int16_t)size;
    if (call->kind == CALL_LINE) {
        values[END_X] = (int16_t)(values[END_X] - right);
        values[END_Y] = (int16_t)(values[END_Y] - down);
    } else {
        values[START] = (int16_t)(90 * between(0, 3));
    }
}

static scene_call random_call(call_kind last_kind)
{
    const GLCD_POINT at = random_point();
    const int side = scene_width() < scene_height() ? scene_width() : scene_height();
    scene_call call = {.values = {at.sX, at.sY}};
    int16_t *values = call.values;
    call.kind = (uint8_t)between(0, (int)last_kind);
    call.choice = (uint8_t)between(0, 255);
    call.colour = random_colour();
    call.other_colour = random_colour();
    values[WIDTH] = value_near(-1, scene_width() + 20);
    values[HEIGHT] = value_near(-1, scene_height() + 20);
    values[RADIUS] = value_near(-1, one_in(2) ? 6 : side);
    values[THICKNESS] = value_near(0, one_in(4) ? 24 : 3);
    if (call.kind == CALL_ARC) {
        values[START] = (int16_t)(one_in(4) ? 45 * between(-8, 8) : value_near(-360, 360));
        values[SWEEP] = (int16_t)(one_in(4) ? 45 * between(0, 8) : value_near(-5, 400));
    } else if (call.kind == CALL_LINE && one_in(4)) {
        const int axis = between(X, Y);
        values[END_X + axis] = values[axis];
    } else if (call.kind == CALL_POLYLINE) {
        values[POINT_COUNT] = (int16_t)(one_in(16) ? VIEW_MAX_POINTS : between(0, 12));
        values[FIRST_POINT] = (int16_t)between(0, values[POINT_COUNT] < VIEW_MAX_POINTS ? 12 : 0);
    } else if (call.kind == CALL_TEXT_BOX) {
        const int scale = one_in(30) ? 255 : one_in(3) ? between(0, 3) : 0;
        const int across = between(0, 2);
        const int down = between(0, 2);
        values[STYLE] = (int16_t)(VIEW_SCALE(scale) | across | down << 2 | between(0, 3) << 4);
    }
    if (call.kind >= CALL_BOX && call.kind <= CALL_ARC && one_in(10)) {
        enlarge(&call);
    }
    return call;
}

static void begin_scene(unsigned number)
{
    seed = number;
    for (unsigned type = 0; type < SCENE_PICTURE_TYPES; type++) {
        invent_picture(type);
    }
    const bool is_chart = one_in(2);
    for (int index = 0; index < VIEW_MAX_POINTS; index++) {
        scene.points[index] = random_point();
        if (is_chart) {
            scene.points[index] = (GLCD_POINT){(int16_t)(2 * index), (int16_t)between(10, 24)};
        }
    }
    /* One in eight is too long for the list. Its calls are cheap ones, as the view has to run in one piece. */
    const bool is_crowd = number % 8 == 5;
    scene.count = is_crowd ? SCENE_MOST_CALLS - SCENE_FRAMES : (unsigned)between(1, 12);
    for (unsigned index = 0; index < scene.count; index++) {
        scene_call *call = &scene.calls[index];
        *call = random_call(is_crowd && index > 4 ? CALL_LINE : CALL_KINDS - 1);
        if (is_crowd && call->kind <= CALL_OUTLINE) {
            call->values[HEIGHT] = (int16_t)between(1, number % 16 == 5 ? 8 : 40);
            call->values[Y] = (int16_t)between(0, number % 16 == 5 ? scene_height() : 8);
        }
    }
}

static void change_scene(void)
{
    const unsigned index = (unsigned)between(0, (int)scene.count - 1);
    scene_call *call = &scene.calls[index];
    scene_call *other = &scene.calls[between(0, (int)scene.count - 1)];
    const scene_call before = *call;
    const int step = one_in(2) ? between(-1, 1) : between(-20, 20);
    switch (between(0, 11)) {
    case 0:
        call->colour = random_colour();
        break;
    case 1:
        *call = *other;
        *other = before;
        break;
    case 2:
        memmove(call + 1, call, (scene.count++ - index) * sizeof(*call));
        *call = one_in(4) ? before : random_call(CALL_KINDS - 1);
        break;
    case 3:
        scene.count -= scene.count > 1;
        memmove(call, call + 1, (scene.count - index) * sizeof(*call));
        break;
    case 4:
        call->choice = (uint8_t)between(0, 255);
        call->other_colour = random_colour();
        break;
    case 5:
        invent_picture(call->choice / 2U % SCENE_PICTURE_TYPES);
        break;
    default:
        if (call->kind == CALL_POLYLINE && !one_in(4)) {
            GLCD_POINT *point = &scene.points[call->values[FIRST_POINT] + call->values[POINT_COUNT] / 2];
            point->sY = (int16_t)(point->sY + step);
        } else {
            const int last = call->kind == CALL_TEXT_BOX ? HEIGHT : THICKNESS;
            int16_t *value = &call->values[call->kind == CALL_POLYLINE ? THICKNESS : between(X, last)];
            *value = (int16_t)(*value + step);
        }
        break;
    }
}

void scene_advance(unsigned number, unsigned frame)
{
    if (PANEL_STORAGE == PANEL_STORES_PIXELS && frame == SCENE_FRAMES / 2) {
        scene.rotation = (uint8_t)((scene.rotation + 1 + number / 4 % 3) % 4);
        (void)fnDoLCD_setting(0, LCD_SET_ROTATION, scene.rotation);
    } else if (frame == 0) {
        begin_scene(number);
    } else {
        change_scene();
    }
}

void scene_view(void)
{
    GLCD_CLIP outer = {0, 0, INT16_MAX, INT16_MAX};
    for (const scene_call *call = scene.calls; call != scene.calls + scene.count; call++) {
        const int16_t *const is = call->values;
        switch (call->kind) {
        case CALL_FILL:
            fnView_fill(is[X], is[Y], is[WIDTH], is[HEIGHT], call->colour);
            break;
        case CALL_BOX:
            fnView_box(is[X], is[Y], is[WIDTH], is[HEIGHT], is[RADIUS], call->colour);
            break;
        case CALL_OUTLINE:
            fnView_outline(is[X], is[Y], is[WIDTH], is[HEIGHT], is[RADIUS], is[THICKNESS], call->colour);
            break;
        case CALL_LINE:
            fnView_line(is[X], is[Y], is[END_X], is[END_Y], is[THICKNESS], call->colour);
            break;
        case CALL_DISC:
            fnView_disc(is[X], is[Y], is[RADIUS], call->colour);
            break;
        case CALL_ARC:
            fnView_arc(is[X], is[Y], is[RADIUS], is[THICKNESS], is[START], is[SWEEP], call->colour);
            break;
        case CALL_GRADIENT:
            fnView_gradient(is[X], is[Y], is[WIDTH], is[HEIGHT], call->colour, call->other_colour, call->choice % 2);
            break;
        case CALL_CLIP:
            outer = fnView_clip(is[X], is[Y], is[WIDTH], is[HEIGHT]);
            break;
        case CALL_UNCLIP:
            fnView_unclip(outer);
            break;
        case CALL_POLYLINE:
            fnView_polyline(&scene.points[is[FIRST_POINT]], (uint16_t)is[POINT_COUNT], is[THICKNESS], call->colour);
            break;
        case CALL_PICTURE:
            fnView_pic(is[X], is[Y],
                       (const GBITMAP *)pictures[call->choice / 2 % SCENE_PICTURE_TYPES][call->choice % 2],
                       call->colour);
            fnView_revision(is[X], is[Y], PICTURE_WIDTH, PICTURE_HEIGHT, revision);
            break;
        case CALL_TEXT:
            fnView_text(is[X], is[Y], scene_font(call), call->colour, scene_text(call));
            break;
        default:
            fnView_text_box(is[X], is[Y], is[WIDTH], is[HEIGHT], scene_font(call), (uint16_t)is[STYLE], call->colour,
                            scene_text(call));
            break;
        }
    }
}

#endif
