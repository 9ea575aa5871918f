#include "view/screen.h"

#define SDL_MAIN_HANDLED
#include <SDL.h>
#include <stdio.h>

#include "view/artwork.h"

#define TITLE_BAR_HEIGHT 40
#define CLEAR_SCALE 3 /* the least that shows the gaps between dots well */

static struct {
    SDL_Window *window;
    SDL_Surface *frame; /* the whole window, in the renderer's pixel format */
    board_view module;
    bool stale, help;
    overlay_status status;
} screen;

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* SDL unloads or abandons these libraries with memory still allocated. */
const char *__lsan_default_suppressions(void)
{
    return "leak:libdbus\nleak:libasound\nleak:libpulse\n";
}
#endif

static bool no_display(char *error, size_t error_size, const char *cause)
{
    snprintf(error, error_size, "cannot open a window: %s", cause);
    screen_close();
    return false;
}

static bool is_set(const char *variable)
{
    const char *value = SDL_getenv(variable);
    return value && *value;
}

static bool driver_is(const char *name)
{
    return SDL_strcmp(SDL_GetCurrentVideoDriver(), name) == 0;
}

/* SDL would fall back on a driver that shows nothing, or take over the console. */
static bool start_video(char *error, size_t error_size)
{
    const bool chosen = is_set("SDL_VIDEODRIVER");
#if !defined(_WIN32) && !defined(__APPLE__)
    if (!chosen && !is_set("WAYLAND_DISPLAY")) {
        if (!is_set("DISPLAY")) {
            return no_display(error, error_size, "there is no display");
        }
        SDL_SetHint("SDL_VIDEODRIVER", "x11");
    }
#endif
    SDL_SetMainReady();
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    if (SDL_Init(SDL_INIT_VIDEO) != 0) {
        return no_display(error, error_size, "the display does not answer");
    }
    if (!chosen && (driver_is("offscreen") || driver_is("dummy"))) {
        return no_display(error, error_size, "the display does not answer");
    }
    if (driver_is("x11")) {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0"); /* OpenGL would send the whole window for each change */
    }
    return true;
}

static SDL_Point size_for(const board_view *module)
{
    const render_picture picture = render_view(module->drawing);
    return (SDL_Point){SDL_max((int)picture.width, OVERLAY_LEAST_WIDTH),
                       SDL_max((int)picture.height, OVERLAY_LEAST_HEIGHT) + OVERLAY_STATUS_HEIGHT};
}

static bool fits(const board_view *module, int width, int height)
{
    const SDL_Point size = size_for(module);
    return size.x <= width && size.y <= height;
}

static bool set_scale(unsigned scale)
{
    board_view module;
    char ignored[1];
    if (!board_view_open(&module, scale, ignored, sizeof ignored)) {
        return false;
    }
    board_view_close(&screen.module);
    screen.module = module;
    screen.stale = true;
    return true;
}

static void shrink_to_fit(int width, int height, unsigned least_scale)
{
    while (!fits(&screen.module, width, height) && render_scale(screen.module.drawing) > least_scale &&
           set_scale(render_scale(screen.module.drawing) - 1)) {
    }
}

bool screen_open(const char *title, unsigned scale, char *error, size_t error_size)
{
    if (!start_video(error, error_size)) {
        return false;
    }
    if (!board_view_open(&screen.module, scale, error, error_size)) {
        screen_close();
        return false;
    }
    SDL_Rect desktop;
    if (scale == 0 && SDL_GetDisplayUsableBounds(0, &desktop) == 0) {
        shrink_to_fit(desktop.w * 7 / 8, desktop.h * 7 / 8, CLEAR_SCALE); /* leaves room for a terminal */
        shrink_to_fit(desktop.w, desktop.h - TITLE_BAR_HEIGHT, 1);
    }
    const SDL_Point size = size_for(&screen.module);
    screen.window =
        SDL_CreateWindow(title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.x, size.y, SDL_WINDOW_RESIZABLE);
    if (!screen.window || !SDL_GetWindowSurface(screen.window)) {
        return no_display(error, error_size, SDL_GetError());
    }
    SDL_SetWindowMinimumSize(screen.window, OVERLAY_LEAST_WIDTH, OVERLAY_LEAST_HEIGHT + OVERLAY_STATUS_HEIGHT);
    screen.stale = true;
    return true;
}

void screen_close(void)
{
    board_view_close(&screen.module);
    SDL_FreeSurface(screen.frame);
    if (screen.window) {
        SDL_DestroyWindow(screen.window);
    }
    SDL_Quit();
    SDL_zero(screen);
}

const board_view *screen_module(void)
{
    return &screen.module;
}

static SDL_Point module_origin(void)
{
    const render_picture picture = render_view(screen.module.drawing);
    int width;
    int height;
    SDL_GetWindowSize(screen.window, &width, &height);
    return (SDL_Point){(width - (int)picture.width) / 2, (height - OVERLAY_STATUS_HEIGHT - (int)picture.height) / 2};
}

void screen_to_module(int *x, int *y)
{
    const SDL_Point origin = module_origin();
    *x -= origin.x;
    *y -= origin.y;
}

bool screen_zoom(int steps)
{
    const int scale = (int)render_scale(screen.module.drawing) + steps;
    if (scale < 1 || !set_scale((unsigned)scale)) {
        return false;
    }
    const SDL_Point size = size_for(&screen.module);
    SDL_SetWindowSize(screen.window, size.x, size.y);
    return true;
}

void screen_resized(void)
{
    int width;
    int height;
    SDL_GetWindowSize(screen.window, &width, &height);
    const SDL_Point own = size_for(&screen.module);
    if (own.x != width || own.y != height) { /* the user's doing, so take the largest scale that fits */
        while (fits(&screen.module, width, height) && set_scale(render_scale(screen.module.drawing) + 1)) {
        }
        shrink_to_fit(width, height, 1);
    }
    screen.stale = true;
}

void screen_exposed(void)
{
    screen.stale = true;
}

static bool fit_frame(const SDL_Surface *target)
{
    if (!screen.frame || screen.frame->w != target->w || screen.frame->h != target->h) {
        SDL_FreeSurface(screen.frame);
        screen.frame = SDL_CreateRGBSurfaceWithFormat(0, target->w, target->h, 32, SDL_PIXELFORMAT_RGB888);
        screen.stale = true;
    }
    return screen.frame && screen.frame->h > OVERLAY_STATUS_HEIGHT;
}

/* Returns the part of the stage that it covered. */
static SDL_Rect copy_module(const canvas *stage, render_area part)
{
    const render_picture picture = render_view(screen.module.drawing);
    const SDL_Point origin = module_origin();
    const SDL_Rect wanted = {origin.x + part.x, origin.y + part.y, part.width, part.height};
    const SDL_Rect whole = {0, 0, stage->width, stage->height};
    SDL_Rect covered;
    if (!SDL_IntersectRect(&wanted, &whole, &covered)) {
        return (SDL_Rect){0};
    }
    for (int y = covered.y; y < covered.y + covered.h; y++) {
        SDL_memcpy(&stage->pixels[(size_t)y * stage->stride + (size_t)covered.x],
                   &picture.pixels[(size_t)(y - origin.y) * picture.width + (size_t)(covered.x - origin.x)],
                   (size_t)covered.w * sizeof(uint32_t));
    }
    return covered;
}

static SDL_Rect draw_stage(const canvas *stage, render_area changed)
{
    if (!screen.stale && !(screen.help && changed.width > 0)) {
        return copy_module(stage, changed);
    }
    const render_picture picture = render_view(screen.module.drawing);
    canvas_clear(stage, (render_area){0, 0, stage->width, stage->height}, ARTWORK_DESK);
    copy_module(stage, (render_area){0, 0, (int)picture.width, (int)picture.height});
    if (screen.help) {
        overlay_draw_help(stage);
    }
    return (SDL_Rect){0, 0, stage->width, stage->height};
}

static void send(SDL_Surface *target, SDL_Rect area)
{
    if (area.w > 0) {
        SDL_Rect place = area;
        SDL_BlitSurface(screen.frame, &area, target, &place);
        SDL_UpdateWindowSurfaceRects(screen.window, &area, 1);
    }
}

void screen_show(sim_time highlight_since, bool help, const overlay_status *status)
{
    SDL_Surface *target = SDL_GetWindowSurface(screen.window);
    if (!target || !fit_frame(target)) {
        return;
    }
    const canvas whole = {screen.frame->pixels, target->w, target->h, (size_t)screen.frame->pitch / sizeof(uint32_t)};
    const int bar_top = target->h - OVERLAY_STATUS_HEIGHT;
    const canvas stage = canvas_part(&whole, (render_area){0, 0, target->w, bar_top});
    screen.stale |= help != screen.help;
    screen.help = help;
    send(target, draw_stage(&stage, board_view_update(&screen.module, highlight_since)));
    if (screen.stale || SDL_memcmp(status, &screen.status, sizeof *status) != 0) {
        const canvas bar = canvas_part(&whole, (render_area){0, bar_top, target->w, OVERLAY_STATUS_HEIGHT});
        screen.status = *status;
        overlay_draw_status(&bar, status);
        send(target, (SDL_Rect){0, bar_top, target->w, OVERLAY_STATUS_HEIGHT});
    }
    screen.stale = false;
}
