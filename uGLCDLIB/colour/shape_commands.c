/* The shapes of glcd_colour.h. One is drawn in lanes: first the leftmost span of every row, then the second, and so on.
 * Down a lane, equal spans make one box, so an upright edge costs one window. */
#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/backdrop.h"
#include "colour/painter.h"
#include "glcd_colour.h"
#include "task/command.h"

typedef struct {
    COLORREF colour;
    shape what;
} request;

static struct {
    shape what;
    pixel_box bounds;
    pixel_box gathered; /* not yet handed over; there is none while past_right is 0 */
    pixel_value pixel;
    uint16_t y;
    uint8_t lane, lanes;
} drawing;

static void hand_over(void)
{
    if (drawing.gathered.past_right != 0) {
        painter_fill(&drawing.gathered, drawing.pixel);
        drawing.gathered.past_right = 0;
    }
}

static bool draw_next_rows(void)
{
    if (drawing.lane == drawing.lanes) {
        return false;
    }
    if (drawing.y >= drawing.bounds.past_bottom) {
        hand_over();
        drawing.lane++;
        drawing.y = drawing.bounds.top;
        return true;
    }
    const shape_row row = shape_row_at(&drawing.what, drawing.y);
    const shape_span *span = &row.spans[drawing.lane];
    pixel_box box;
    if (drawing.lane >= row.count || !painter_clip(&box, span->left, drawing.y, span->right + 1, row.past_same)) {
        hand_over();
    } else if (box.left == drawing.gathered.left && box.past_right == drawing.gathered.past_right) {
        drawing.gathered.past_bottom = box.past_bottom;
    } else {
        hand_over();
        drawing.gathered = box;
    }
    if (row.count > drawing.lanes) {
        drawing.lanes = row.count;
    }
    drawing.y = (uint16_t)row.past_same;
    return true;
}

static bool begin(const command *self)
{
    request asked;
    command_read(0, &asked, self->length);
    shape_span across;
    shape_span down;
    shape_extent(&asked.what, &across, &down);
    if (painter_is_invisible(asked.colour) ||
        !painter_clip(&drawing.bounds, across.left, down.left, across.right + 1, down.right + 1)) {
        return false;
    }
    drawing.what = asked.what;
    drawing.pixel = pixel_of_colour(asked.colour);
    drawing.y = drawing.bounds.top;
    drawing.lane = 0;
    drawing.lanes = 1;
    backdrop_note(&drawing.what, &drawing.bounds, drawing.pixel);
    return true;
}

static bool step_shape(command *self)
{
    return painter_step(self, begin, draw_next_rows);
}

static int post(uint8_t mode, COLORREF colour, shape what)
{
    static command_action action = {.step = step_shape};

    what.filled = what.kind != SHAPE_LINE && (mode & SHAPE_FILLED) != 0;
    const request asked = {colour, what};
    return command_post(&action, mode, &asked, sizeof(asked), NULL, 0);
}

int fnDoLCD_colour_clear(uint8_t mode, COLORREF colour)
{
    return post(mode | SHAPE_FILLED, colour, (shape){.points = {{0, 0}, {INT16_MAX, INT16_MAX}}, .kind = SHAPE_BOX});
}

int fnDoLCD_colour_line(const GLCD_COLOUR_LINE *line)
{
    if (line == NULL) {
        return LCD_REFUSED_INVALID;
    }
    return post(line->ucMode, line->colour, (shape){.points = {line->start, line->end}, .kind = SHAPE_LINE});
}

int fnDoLCD_colour_rect(const GLCD_COLOUR_RECT *rect)
{
    if (rect == NULL) {
        return LCD_REFUSED_INVALID;
    }
    shape_span across;
    shape_span down;
    shape_extent(&(shape){.points = {rect->start, rect->end}, .kind = SHAPE_BOX}, &across, &down);
    const int32_t width = across.right - across.left;
    const int32_t height = down.right - down.left;
    const int32_t largest = (width < height ? width : height) / 2;
    const int32_t radius = rect->usRadius < largest ? rect->usRadius : largest;
    const shape box = {.points = {{(int16_t)(across.left + radius), (int16_t)(down.left + radius)},
                                  {(int16_t)(across.right - radius), (int16_t)(down.right - radius)}},
                       .radius = (uint16_t)radius,
                       .kind = SHAPE_BOX};
    return post(rect->ucMode, rect->colour, box);
}

int fnDoLCD_colour_circle(const GLCD_COLOUR_CIRCLE *circle)
{
    if (circle == NULL) {
        return LCD_REFUSED_INVALID;
    }
    return post(circle->ucMode, circle->colour,
                (shape){.points = {circle->centre, circle->centre}, .radius = circle->usRadius, .kind = SHAPE_BOX});
}

int fnDoLCD_colour_triangle(const GLCD_COLOUR_TRIANGLE *triangle)
{
    if (triangle == NULL) {
        return LCD_REFUSED_INVALID;
    }
    const GLCD_POINT *corners = triangle->corners;
    return post(triangle->ucMode, triangle->colour,
                (shape){.points = {corners[0], corners[1], corners[2]}, .kind = SHAPE_TRIANGLE});
}

#endif
