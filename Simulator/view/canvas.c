#include "view/canvas.h"

#include <math.h>

canvas canvas_part(const canvas *whole, render_area area)
{
    return (canvas){&whole->pixels[(size_t)area.y * whole->stride + (size_t)area.x], area.width, area.height,
                    whole->stride};
}

canvas_box canvas_box_of(render_area area, float radius)
{
    return (canvas_box){(float)area.x, (float)area.y, (float)area.width, (float)area.height, radius};
}

canvas_box canvas_circle(float x, float y, float radius)
{
    return (canvas_box){x - radius, y - radius, 2 * radius, 2 * radius, radius};
}

canvas_box canvas_grown(canvas_box box, float by)
{
    return (canvas_box){box.x - by, box.y - by, box.width + 2 * by, box.height + 2 * by, fmaxf(box.radius + by, 0)};
}

canvas_box canvas_moved(canvas_box box, float right, float down)
{
    box.x += right;
    box.y += down;
    return box;
}

static float clamped(float value, float low, float high)
{
    return value < low ? low : value > high ? high : value;
}

/* The pixels of the canvas that a box touches. */
static render_area touched(const canvas *on, canvas_box box)
{
    const int left = (int)clamped(box.x, 0, (float)on->width);
    const int top = (int)clamped(box.y, 0, (float)on->height);
    const int right = (int)ceilf(clamped(box.x + box.width, 0, (float)on->width));
    const int bottom = (int)ceilf(clamped(box.y + box.height, 0, (float)on->height));
    return (render_area){left, top, right - left, bottom - top};
}

static void blend(const canvas *on, int x, int y, uint32_t colour, float cover)
{
    uint32_t *pixel = &on->pixels[(size_t)y * on->stride + (size_t)x];
    *pixel = canvas_mix(*pixel, colour, (unsigned)(clamped(cover, 0, 1) * 256));
}

void canvas_clear(const canvas *on, render_area area, uint32_t colour)
{
    area = touched(on, canvas_box_of(area, 0));
    for (int y = area.y; y < area.y + area.height; y++) {
        uint32_t *row = &on->pixels[(size_t)y * on->stride];
        for (int x = area.x; x < area.x + area.width; x++) {
            row[x] = colour;
        }
    }
}

/* From the middle of a pixel to the box's edge; negative inside. */
static float edge_distance(const canvas_box *box, int x, int y)
{
    const float across = fabsf((float)x + 0.5F - box->x - box->width / 2) - box->width / 2 + box->radius;
    const float down = fabsf((float)y + 0.5F - box->y - box->height / 2) - box->height / 2 + box->radius;
    if (across > 0 && down > 0) {
        return sqrtf(across * across + down * down) - box->radius;
    }
    return (across > down ? across : down) - box->radius;
}

static void paint_box(const canvas *on, canvas_box box, uint32_t top, uint32_t bottom, float opacity, float blur)
{
    const render_area area = touched(on, canvas_grown(box, blur));
    const int rim = (int)(box.radius + 2 * blur) + 2;
    for (int y = area.y; y < area.y + area.height; y++) {
        const float depth = clamped(((float)y - box.y) / fmaxf(box.height, 1), 0, 1);
        const uint32_t colour = canvas_mix(top, bottom, (unsigned)(depth * 256));
        float cover = 0;
        for (int x = area.x; x < area.x + area.width; x++) {
            if (x <= area.x + rim || x >= area.x + area.width - rim) { /* between the rims a row is even */
                const float inside = clamped(0.5F - edge_distance(&box, x, y) / (2 * blur), 0, 1);
                cover = opacity * inside * inside * (3 - 2 * inside);
            }
            blend(on, x, y, colour, cover);
        }
    }
}

void canvas_fill(const canvas *on, canvas_box box, uint32_t colour)
{
    paint_box(on, box, colour, colour, 1, 0.5F);
}

void canvas_gradient(const canvas *on, canvas_box box, uint32_t top, uint32_t bottom)
{
    paint_box(on, box, top, bottom, 1, 0.5F);
}

void canvas_haze(const canvas *on, canvas_box box, uint32_t colour, float opacity, float blur)
{
    paint_box(on, box, colour, colour, opacity, blur);
}

void canvas_line(const canvas *on, float x0, float y0, float x1, float y1, float thickness, uint32_t colour)
{
    const float run = x1 - x0;
    const float rise = y1 - y0;
    const float length_squared = fmaxf(run * run + rise * rise, 1e-6F);
    const canvas_box bounds = {fminf(x0, x1), fminf(y0, y1), fabsf(run), fabsf(rise), 0};
    const render_area area = touched(on, canvas_grown(bounds, thickness / 2 + 1));
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            const float right = (float)x + 0.5F - x0;
            const float down = (float)y + 0.5F - y0;
            const float along = clamped((right * run + down * rise) / length_squared, 0, 1);
            blend(on, x, y, colour, thickness / 2 + 0.5F - hypotf(right - along * run, down - along * rise));
        }
    }
}
