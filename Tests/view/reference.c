#include "panel_choice.h"
#if PANEL_STORAGE != PANEL_STORES_CHARACTERS

#include "reference.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define SIDE (GLCD_X > GLCD_Y ? GLCD_X : GLCD_Y)
#define HAS_COLOUR (!PANEL_IS_MONO && !PANEL_IS_GREY)

typedef struct {
    long left, top, past_right, past_bottom;
} area;

/* Red, green and blue; without colour, each is the luma. */
static struct {
    uint8_t least[3], most[3];
} frame[SIDE][SIDE];

static area clip;

static unsigned part_of(COLORREF colour, unsigned part)
{
    return colour >> 8 * part & 0xffU;
}

static uint8_t blended(unsigned under, unsigned over, unsigned alpha)
{
    return (uint8_t)((2 * (over * alpha + under * (255 - alpha)) + 255) / 510);
}

static unsigned alpha_of(COLORREF colour, double covered)
{
    return (unsigned)lround((255 - part_of(colour, 3)) * (PANEL_IS_MONO ? covered >= 0.5 : covered));
}

void reference_plot(long x, long y, COLORREF colour, cover covered)
{
    if (x < clip.left || x >= clip.past_right || y < clip.top || y >= clip.past_bottom || covered.most == 0) {
        return;
    }
    const unsigned luma = (77 * part_of(colour, 0) + 150 * part_of(colour, 1) + 29 * part_of(colour, 2)) / 256;
    const unsigned weak = alpha_of(colour, covered.least);
    const unsigned strong = alpha_of(colour, covered.most);
    for (unsigned part = 0; part < 3; part++) {
        const unsigned over = HAS_COLOUR ? part_of(colour, part) : luma;
        uint8_t *least = &frame[y][x].least[part];
        uint8_t *most = &frame[y][x].most[part];
        *least = blended(*least, over, over > *least ? weak : strong);
        *most = blended(*most, over, over > *most ? strong : weak);
    }
}

static void confine(const int16_t *is)
{
    clip = (area){clip.left > is[X] ? clip.left : is[X], clip.top > is[Y] ? clip.top : is[Y],
                  clip.past_right < is[X] + is[WIDTH] ? clip.past_right : is[X] + is[WIDTH],
                  clip.past_bottom < is[Y] + is[HEIGHT] ? clip.past_bottom : is[Y] + is[HEIGHT]};
}

static COLORREF gradient_at(const scene_call *call, long x, long y)
{
    const int16_t *is = call->values;
    const bool across = call->choice % 2 == VIEW_ACROSS;
    const double step = (double)(across ? x - is[X] : y - is[Y]);
    const double steps = fmax(1, is[across ? WIDTH : HEIGHT] - 1);
    COLORREF colour = 0;
    for (unsigned part = 0; part < 4; part++) {
        const double sum = part_of(call->colour, part) * (steps - step) + part_of(call->other_colour, part) * step;
        colour |= (COLORREF)lround(sum / steps) << 8 * part;
    }
    return colour;
}

/* The top bits of a part, widened again by repeating them. */
static unsigned top_bits(unsigned part, unsigned bits)
{
    const unsigned kept = (part & 0xffU) >> (8 - bits) << (8 - bits);
    return kept | kept >> bits;
}

static void plot_picture(const scene_call *call, long x, long y)
{
    static const long bits[] = {[GBITMAP_MONO] = 1,    [GBITMAP_GREY4] = 4,  [GBITMAP_RGB565] = 16,
                                [GBITMAP_RGB888] = 24, [GBITMAP_ALPHA4] = 4, [GBITMAP_RGB565_ALPHA] = 24};
    const GBITMAP *picture = scene_picture(call);
    const long column = x - call->values[X];
    const long row = y - call->values[Y];
    const long width = picture->ucWidth[1];
    const uint8_t type = picture->ucType;
    if (column < 0 || column >= width || row < 0 || row >= picture->ucHeight[1]) {
        return;
    }
    const uint8_t *at = &picture->ucData[row * ((width * bits[type] + 7) / 8) + column * bits[type] / 8];
    const unsigned level = 17U * (column % 2 == 0 ? *at / 16U : *at % 16U);
    COLORREF colour = call->colour;
    double covered = 1;
    if (type == GBITMAP_MONO) {
        covered = *at >> (7 - column % 8) & 1;
    } else if (type == GBITMAP_ALPHA4) {
        covered = level / 255.0;
    } else if (type == GBITMAP_GREY4) {
        colour = RGB(level, level, level);
    } else if (type == GBITMAP_RGB888) {
        colour = RGB(at[0], at[1], at[2]);
    } else {
        const unsigned word = at[0] * 256U + at[1];
        colour = RGBA(top_bits(word >> 8, 5), top_bits(word >> 3, 6), top_bits(word << 3, 5),
                      type == GBITMAP_RGB565_ALPHA ? at[2] : 255);
    }
    reference_plot(x, y, colour, (cover){covered, covered});
}

static void plot(const scene_call *call, long x, long y)
{
    if (call->kind == CALL_FILL || call->kind == CALL_GRADIENT) {
        reference_plot(x, y, call->kind == CALL_FILL ? call->colour : gradient_at(call, x, y), (cover){1, 1});
    } else if (call->kind == CALL_PICTURE) {
        plot_picture(call, x, y);
    } else {
        reference_plot(x, y, call->colour, reference_shape(call, x, y));
    }
}

static void draw(const scene_call *call)
{
    const area outer = clip;
    const uint8_t kind = call->kind;
    if (kind <= CALL_OUTLINE || kind == CALL_GRADIENT || kind == CALL_TEXT_BOX) {
        confine(call->values);
    }
    if (kind == CALL_TEXT || kind == CALL_TEXT_BOX) {
        reference_text(call);
    } else {
        for (long y = clip.top; y < clip.past_bottom; y++) {
            for (long x = clip.left; x < clip.past_right; x++) {
                plot(call, x, y);
            }
        }
    }
    clip = outer;
}

void reference_draw_scene(void)
{
    memset(frame, 0, sizeof(frame));
    area outer = clip = (area){0, 0, scene_width(), scene_height()};
    for (const scene_call *call = scene.calls; call != scene.calls + scene.count; call++) {
        if (call->kind == CALL_CLIP) {
            outer = clip;
            confine(call->values);
        } else if (call->kind == CALL_UNCLIP) {
            clip = outer;
        } else {
            draw(call);
        }
    }
}

static unsigned as_shown(unsigned value, unsigned part)
{
    if (PANEL_IS_MONO) {
        return value >= 128 ? 255 : 0;
    }
    if (PANEL_IS_GREY || PANEL_CONTROLLER == PANEL_S1D15G10) {
        return top_bits(value, 4);
    }
    const unsigned sent = top_bits(value, PANEL_CONTROLLER == PANEL_TFT ? 8 : part == 1 ? 6 : 5);
    return PANEL_CONTROLLER == PANEL_ILI9488 ? top_bits(sent, 6) : sent;
}

bool reference_allows(int x, int y, uint32_t shown)
{
    for (unsigned part = 0; part < 3; part++) {
        const unsigned least = as_shown(frame[y][x].least[part], part);
        const unsigned most = as_shown(frame[y][x].most[part], part);
        const unsigned found = part_of(shown, 2 - part);
        if (found < least || found > most) {
            printf("part %u of the pixel at %d,%d is %u, not %u to %u\n", part, x, y, found, least, most);
            return false;
        }
    }
    return true;
}

#endif
