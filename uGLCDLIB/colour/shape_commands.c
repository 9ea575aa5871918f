/* The shapes of glcd_colour.h. Each is cut into boxes of one colour, as few as is cheap to work out: a line into its
 * straight pieces, and the others into the spans of rows that are alike. */
#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/backdrop.h"
#include "colour/line.h"
#include "colour/painter.h"
#include "glcd_colour.h"
#include "task/command.h"

typedef struct {
    COLORREF colour;
    shape what;
} request;

static struct {
    shape what;
    pixel_value pixel;
    uint8_t lines_begun; /* 0 for a shape that is drawn by rows */
    union {
        line_walk walk;
        struct {
            uint16_t y, past_y;
            uint8_t next_span;
        } rows;
    };
} drawing;

static bool draw_lines(void)
{
    if (colour_line_paint(&drawing.walk, drawing.pixel)) {
        return true;
    }
    const unsigned line = drawing.lines_begun++;
    if (line == (drawing.what.kind == SHAPE_LINE ? 1U : 3U)) {
        return false;
    }
    colour_line_begin(&drawing.walk, drawing.what.points[line], drawing.what.points[(line + 1) % 3]);
    return true;
}

static bool draw_rows(void)
{
    const int32_t y = drawing.rows.y;
    if (y == drawing.rows.past_y) {
        return false;
    }
    const shape_row row = shape_row_at(&drawing.what, y);
    for (unsigned index = drawing.rows.next_span; index < row.count;) {
        const shape_span *span = &row.spans[index++];
        pixel_box box;
        if (painter_clip(&box, span->left, y, span->right + 1, row.past_same) && !painter_fill(&box, drawing.pixel) &&
            index < row.count) {
            drawing.rows.next_span = (uint8_t)index;
            return true;
        }
    }
    drawing.rows.next_span = 0;
    drawing.rows.y = row.past_same < drawing.rows.past_y ? (uint16_t)row.past_same : drawing.rows.past_y;
    return true;
}

static bool begin(const command *self)
{
    request asked;
    command_read(0, &asked, self->length);
    shape_span across;
    shape_span down;
    pixel_box bounds;
    shape_extent(&asked.what, &across, &down);
    if (painter_is_invisible(asked.colour) ||
        !painter_clip(&bounds, across.left, down.left, across.right + 1, down.right + 1)) {
        return false;
    }
    drawing.what = asked.what;
    drawing.pixel = pixel_of_colour(asked.colour);

    /* A triangle's lines overlap at its corners, which only a blend would show. */
    const bool blends = GLCD_BLENDS && asked.colour >> 24 != 0;
    drawing.lines_begun =
        asked.what.kind == SHAPE_LINE || (asked.what.kind == SHAPE_TRIANGLE && !asked.what.filled && !blends);
    if (drawing.lines_begun != 0) {
        colour_line_begin(&drawing.walk, asked.what.points[0], asked.what.points[1]);
    } else {
        drawing.rows.y = bounds.top;
        drawing.rows.past_y = bounds.past_bottom;
        drawing.rows.next_span = 0;
    }
    backdrop_note(&drawing.what, &bounds, drawing.pixel);
    return true;
}

static bool draw(void)
{
    return drawing.lines_begun != 0 ? draw_lines() : draw_rows();
}

static bool step_shape(command *self)
{
    return painter_step(self, begin, draw);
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
