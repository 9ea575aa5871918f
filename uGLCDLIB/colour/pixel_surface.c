/* The surface of a grey or colour panel. Native drawing is kept nowhere, so all that can be painted again is a view,
 * or the mono picture and the blank glass beside and below it. */
#include "panel_choice.h"
#if PANEL_STORAGE == PANEL_STORES_PIXELS

#include "colour/pixel_surface.h"

#include "colour/backdrop.h"
#include "controllers/frame_buffer.h"
#include "glcd_colour.h"
#include "task/surface.h"

typedef enum { FINISHED, BESIDE, BELOW, MONO } stage;

static struct {
    const surface_emulation *emulation, *view;
    uint16_t mono_width, mono_height;
    uint8_t stage;
    uint8_t rotation; /* as of the last repaint */
} surface;

void surface_emulate(const surface_emulation *emulation)
{
    surface.emulation = emulation;
}

void surface_set_view(const surface_emulation *view)
{
    if (surface.stage == FINISHED) {
        surface.view = view;
    }
}

static const surface_emulation *picture(void)
{
    return surface.view != NULL ? surface.view : surface.emulation;
}

/* LCD_SET_ROTATION as the driver has it. It starts at 0, so nothing is repainted before the panel has been started. */
static uint8_t rotation(void)
{
    return (uint8_t)((pixels_turns() + 4U - (PANEL_ROTATION)) % 4);
}

static void blank(int32_t left, int32_t top, int32_t past_bottom)
{
    pixel_box box;
    if (painter_clip(&box, left, top, INT16_MAX, past_bottom)) {
        (void)painter_fill_later(&box, pixel_of_colour(LCD_ON_COLOUR));
    }
}

static bool paint_next(void)
{
    switch (surface.stage) {
    case BESIDE:
        blank(surface.mono_width, 0, surface.mono_height);
        surface.stage = BELOW;
        return true;
    case BELOW:
        blank(0, surface.mono_height, INT16_MAX);
        surface.stage = MONO;
        return true;
    default:
        return picture() != NULL && picture()->job();
    }
}

void surface_repaint(bool cold)
{
    const pixel_box mono = picture() != NULL ? picture()->begin_repaint() : (pixel_box){0};
    surface.mono_width = mono.past_right;
    surface.mono_height = mono.past_bottom;
    surface.rotation = rotation();
    surface.stage = MONO;
    if (cold || !painter_has_native_drawing()) {
        surface.stage = BESIDE;
        backdrop_note_box(&(pixel_box){0, 0, pixels_width(), pixels_height()}, pixel_of_colour(LCD_ON_COLOUR));
    }
}

void surface_redraw(void)
{
    if (surface.view == NULL && surface.emulation != NULL) {
        surface.emulation->begin_redraw();
        surface.stage = MONO;
    }
}

bool surface_paint(void)
{
    if (display_controller.pixels.work != NULL && display_controller.pixels.work()) {
        return true;
    }
    if (surface.rotation != rotation()) {
        surface.rotation = rotation();
        if (picture() != NULL) {
            surface_repaint(false);
        }
    }
    if (surface.stage == FINISHED) {
        return false;
    }
    if (painter_run(paint_next)) {
        surface.stage = FINISHED;
    }
    return true;
}

int fnLCD_get_colour(int16_t x, int16_t y, COLORREF *colour)
{
    if (colour == NULL || x < 0 || y < 0 || (uint16_t)x >= pixels_width() || (uint16_t)y >= pixels_height()) {
        return LCD_REFUSED_INVALID;
    }
#if PANEL_IS_FRAME_BUFFER
    return frame_buffer_read(x, y, colour) ? 0 : LCD_REFUSED_UNSUPPORTED;
#else
    *colour = COLOUR_NONE;
    return LCD_REFUSED_UNSUPPORTED;
#endif
}

#endif
