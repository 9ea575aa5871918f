/* The calls of glcd.h, each beside the action that carries it out in the display task. */
#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "bmp/bitmap_size.h"
#include "mono/blink.h"
#include "mono/mono_command.h"
#include "mono/shadow.h"
#include "text/font.h"
#include "text/utf8.h"

/* Dots drawn in one run of the task, as whole bands of eight rows. Marking each changed byte is slower. */
#define DOTS_PER_STEP (GLCD_GLASS_COPY ? 12288UL : 6144UL)
#define STRIPE_ROWS (DOTS_PER_STEP / GLCD_X >= 8 ? DOTS_PER_STEP / GLCD_X / 8 * 8 : 8)

typedef struct {
    int16_t x, y;
    uint8_t font;
} text_place;

_Static_assert(MAX_TEXT_LENGTH >= 1 && MAX_TEXT_LENGTH <= COMMAND_MAX_CONTENT - sizeof(text_place),
               "MAX_TEXT_LENGTH is 1 to 249");

draw_stripe mono_next_stripe(command *self, uint16_t top)
{
    const uint32_t first = top + self->progress;
    self->progress += STRIPE_ROWS;
    return (draw_stripe){(uint16_t)first, (uint16_t)(first + STRIPE_ROWS < GLCD_Y ? first + STRIPE_ROWS : GLCD_Y)};
}

static bool step_text(command *self)
{
    text_place place;
    CHAR text[MAX_TEXT_LENGTH + 1];
    const size_t length = self->length - sizeof(place);
    command_read(0, &place, sizeof(place));
    command_read(sizeof(place), text, length);
    text[length] = '\0';

    const GLCD_FONT *font = font_numbered(place.font);
    const draw_stripe stripe = mono_next_stripe(self, draw_first_visible(place.y));
    draw_text(place.x, place.y, font, text, self->mode, stripe);
    return mono_is_last_stripe(stripe, (int32_t)place.y + font->height);
}

int fnDoLCD_text(const GLCD_TEXT_POSITION *text_pos, const CHAR *cText)
{
    static command_action action = {.step = step_text};

    if (text_pos == NULL || cText == NULL || font_numbered(text_pos->ucFont) == NULL) {
        return LCD_REFUSED_INVALID;
    }
    const size_t length = utf8_size(cText, MAX_TEXT_LENGTH);
    if (length > MAX_TEXT_LENGTH) {
        return LCD_REFUSED_TOO_LONG;
    }
    const text_place place = {(int16_t)text_pos->usX, (int16_t)text_pos->usY, text_pos->ucFont};
    return mono_post(&action, text_pos->ucMode, &place, sizeof(place), cText, length);
}

static bool step_picture(command *self)
{
    draw_picture picture;
    command_read(0, &picture, sizeof(picture));
    const draw_stripe stripe = mono_next_stripe(self, draw_first_visible(picture.y));
    draw_rows(&picture, self->mode, stripe);
    return mono_is_last_stripe(stripe, (int32_t)picture.y + picture.height);
}

int fnDoLCD_pic(const GLCD_PIC *pic)
{
    static command_action action = {.step = step_picture};

    if (pic == NULL || pic->ptrPic == NULL || pic->ptrPic->ucType != GBITMAP_MONO) {
        return LCD_REFUSED_INVALID;
    }
    const GBITMAP *bitmap = pic->ptrPic;
    const draw_picture picture = {bitmap->ucData, (int16_t)pic->usX, (int16_t)pic->usY, bitmap_width(bitmap),
                                  bitmap_height(bitmap)};
    return mono_post(&action, pic->ucMode, &picture, sizeof(picture), NULL, 0);
}

typedef struct {
    int16_t x, y;
    uint16_t count;
} pixel_run;

static bool step_pixels(command *self)
{
    pixel_run run;
    uint8_t bits[GLCD_MAX_PIXEL_RUN / 8];
    command_read(0, &run, sizeof(run));
    command_read(sizeof(run), bits, self->length - sizeof(run));
    draw_rows(&(draw_picture){bits, run.x, run.y, run.count, 1}, self->mode, DRAW_EVERYWHERE);
    return true;
}

int fnDoLCD_pixels(uint8_t mode, uint16_t x, uint16_t y, const uint8_t *bits, uint16_t count)
{
    static command_action action = {.step = step_pixels};

    if (bits == NULL && count != 0) {
        return LCD_REFUSED_INVALID;
    }
    if (count > GLCD_MAX_PIXEL_RUN) {
        return LCD_REFUSED_TOO_LONG;
    }
    const pixel_run run = {(int16_t)x, (int16_t)y, count};
    return mono_post(&action, mode, &run, sizeof(run), bits, (count + 7U) / 8);
}

static bool step_line(command *self)
{
    GLCD_CORNERS ends;
    command_read(0, &ends, sizeof(ends));
    draw_line(&ends, self->mode);
    return true;
}

static bool step_rect(command *self)
{
    GLCD_CORNERS corners;
    command_read(0, &corners, sizeof(corners));
    const draw_stripe stripe = mono_next_stripe(self, corners.usY_start);
    draw_rect(&corners, self->mode, stripe);
    return mono_is_last_stripe(stripe, (int32_t)corners.usY_end + 1);
}

_Static_assert(offsetof(GLCD_LINE, line_start_end) == offsetof(GLCD_RECT_BLINK, rect_corners) &&
                   offsetof(GLCD_LINE_BLINK, blink_half_period) == offsetof(GLCD_RECT_BLINK, blink_half_period),
               "lines and rectangles, blinking or not, are read alike");

/* The object may be of any of four types, so its members are reached by their offsets. */
static int post_object(command_action *action, const uint8_t *object, bool is_line)
{
    if (object == NULL) {
        return LCD_REFUSED_INVALID;
    }
    const uint8_t mode = object[offsetof(GLCD_RECT, ucMode)];
    GLCD_CORNERS corners = *(const GLCD_CORNERS *)(const void *)(object + offsetof(GLCD_RECT, rect_corners));
    if (is_line) {
        draw_order_ends(&corners);
    } else {
        draw_order_corners(&corners);
    }
    if ((mode & BLINKING_OBJECT) != 0) {
        const void *half_period = object + offsetof(GLCD_RECT_BLINK, blink_half_period);
#if MAX_BLINKING_OBJECTS > 0
        return blink_post(mode, is_line, &corners, *(const DELAY_LIMIT *)half_period);
#else
        if (*(const DELAY_LIMIT *)half_period != 0) {
            return LCD_REFUSED_TABLE_FULL;
        }
#endif
    }
    return mono_post(action, mode, &corners, sizeof(corners), NULL, 0);
}

#undef fnDoLCD_line
#undef fnDoLCD_rect

int fnDoLCD_line(const void *line)
{
    static command_action action = {.step = step_line};
    return post_object(&action, line, true);
}

int fnDoLCD_rect(const void *rect)
{
    static command_action action = {.step = step_rect};
    return post_object(&action, rect, false);
}

typedef struct {
    int16_t left, up;
} scroll_distance;

static bool step_scroll(command *self)
{
#if MAX_BLINKING_OBJECTS > 0
    if ((self->mode & KILL_BLINK_OBJECTS) != 0) {
        blink_stop_all();
    }
#endif
    scroll_distance distance;
    command_read(0, &distance, sizeof(distance));
    const draw_stripe stripe = mono_next_stripe(self, 0);
    draw_scroll(distance.left, distance.up, stripe);
    return mono_is_last_stripe(stripe, GLCD_Y);
}

int fnDoLCD_scroll(const GLCD_SCROLL *scroll)
{
    static command_action action = {.step = step_scroll};

    if (scroll == NULL) {
        return LCD_REFUSED_INVALID;
    }
    const scroll_distance distance = {scroll->sX_scroll, scroll->sY_scroll};
    const int result = mono_post(&action, scroll->ucMode, &distance, sizeof(distance), NULL, 0);
#if MAX_BLINKING_OBJECTS > 0
    if (result == 0 && (scroll->ucMode & KILL_BLINK_OBJECTS) != 0) {
        blink_promise_none();
    }
#endif
    return result;
}

#endif
