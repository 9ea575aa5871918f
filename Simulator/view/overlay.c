#include "view/overlay.h"

#include <math.h>

#define BAR 0x12151aU
#define RULE 0x343a46U
#define KEY_CAP 0x4a5262U
#define TEXT 0xdde2eaU
#define DIM 0x8d96a6U
#define GOOD 0x6fd08cU
#define BAD 0xff7568U
#define ACCENT 0xffc14dU
#define TEXT_SIZE 1.4F
#define SMALL_SIZE 1.2F
#define INSET 12.0F

static void draw_run_state(const canvas *on, float x, float y, bool paused)
{
    if (paused) {
        canvas_fill(on, (canvas_box){x, y, 3, 10, 0}, ACCENT);
        canvas_fill(on, (canvas_box){x + 6, y, 3, 10, 0}, ACCENT);
        return;
    }
    for (int i = 0; i < 9; i++) {
        const float inset = 0.55F * (float)i;
        canvas_fill(on, (canvas_box){x + (float)i, y + inset, 1, 10 - 2 * inset, 0}, GOOD);
    }
}

void overlay_draw_status(const canvas *on, const overlay_status *status)
{
    const float right = (float)on->width - INSET;
    const float after_time = 30 + fmaxf(canvas_text_width(status->time, TEXT_SIZE), 60) + 18;
    const float violations_left = right - canvas_text_width(status->violations, TEXT_SIZE);
    const canvas before_violations =
        canvas_part(on, (render_area){0, 0, (int)fmaxf(violations_left - 8, 0), on->height});
    canvas_clear(on, (render_area){0, 0, on->width, on->height}, BAR);
    canvas_clear(on, (render_area){0, 0, on->width, 1}, RULE);
    draw_run_state(on, INSET, 10, status->paused);
    canvas_text(on, 30, 10, TEXT_SIZE, status->time, TEXT);
    canvas_text(&before_violations, after_time, 10, TEXT_SIZE, status->details, DIM);
    canvas_text(on, violations_left, 10, TEXT_SIZE, status->violations, status->violated ? BAD : GOOD);

    const float fitting = (right - INSET) / fmaxf(canvas_text_width(status->message, 1), 1);
    canvas_text(on, INSET, 31, fmaxf(fminf(SMALL_SIZE, fitting), 1), status->message,
                status->message_is_violation ? BAD : DIM);
}

static void draw_key_cap(const canvas *on, float x, float y, float width, const char *name)
{
    const canvas_box cap = {x, y, width, 20, 4};
    canvas_fill(on, canvas_moved(cap, 0, 2), RULE);
    canvas_fill(on, cap, KEY_CAP);
    canvas_label(on, x + width / 2, y + 10, name[1] == '\0' ? 1.6F : SMALL_SIZE, width, name, ACCENT);
}

void overlay_draw_help(const canvas *on)
{
    enum { ROWS = 7 };
    static const char *const keys[2 * ROWS][2] = {
        {"Space", "pause or go on"},
        {".", "step to the next write"},
        {",", "step 10 ms"},
        {"[", "slower"},
        {"]", "faster"},
        {"=", "real time"},
        {"W", "highlight writes"},
        {"+", "zoom in"},
        {"-", "zoom out"},
        {"S", "screenshot"},
        {"R", "reset"},
        {"P", "cut the power"},
        {"M", "mute"},
        {"Q", "quit"},
    };
    const float pitch = 26;
    const float width = 480;
    const float height = pitch * ROWS + 42;
    const canvas_box card = {floorf(((float)on->width - width) / 2), floorf(((float)on->height - height) / 2), width,
                             height, 8};
    canvas_haze(on, canvas_moved(card, 0, 4), 0, 0.6F, 14);
    canvas_fill(on, canvas_grown(card, 1), RULE);
    canvas_fill(on, card, BAR);
    for (int i = 0; i < 2 * ROWS; i++) {
        const float right = card.x + (i < ROWS ? 68.0F : 320.0F);
        const float y = card.y + 14 + pitch * (float)(i % ROWS);
        const float cap_width = keys[i][0][1] == '\0' ? 24 : 48;
        draw_key_cap(on, right - cap_width, y, cap_width, keys[i][0]);
        canvas_text(on, right + 12, y + 5, TEXT_SIZE, keys[i][1], TEXT);
    }
    canvas_label(on, card.x + width / 2, card.y + height - 16, SMALL_SIZE, width,
                 "The mouse presses and touches; its right button holds.", DIM);
}
