/* The display task. It starts the panel, then goes round: upkeep, animation, one command, redraw. Each phase begins
 * only when the link and the surface have nothing left to do, so a command never draws into a picture that is being
 * sent. While the panel is away the round goes on with the link discarding, which keeps the picture current for its
 * return. */
#include "app_hw_stm32.h"
#include "controllers/controller.h"
#include "kernel.h"
#include "task/command.h"
#include "task/display.h"
#include "task/replies.h"
#include "task/surface.h"

#define RETRY_MS 100

/* Bounds the search for changes, which the burst limit does not. */
#define PAINT_STEPS_PER_RUN (MAX_GLCD_WRITE_BURST + 32UL)

/* Characters have no frames to keep apart, so waiting commands share one redraw: a clear and new text do not flicker.
 */
#define COMMANDS_PER_REDRAW (PANEL_STORAGE == PANEL_STORES_CHARACTERS ? 16 : 1)

typedef enum {
    PHASE_UNSTARTED,
    PHASE_PAINT,
    PHASE_SHOW,
    PHASE_PAINT_AGAIN,
    PHASE_STARTED,
    PHASE_UPKEEP,
    PHASE_ANIMATE,
    PHASE_COMMAND,
    PHASE_REDRAW,
} phase;

/* What a phase returns, unless it is the ticks to sleep. */
#define CARRY_ON (DISPLAY_NEVER - 1)
#define YIELD 0

static struct {
    command in_hand;
    UTASK_TICK look_at; /* the next check of the panel, or the next attempt to start it */
    uint8_t settings[CONTROLLER_SETTING_COUNT];
    uint8_t phase;
    bool cold, redraw_wanted;
} display;

/* Apart, so that each costs nothing in a program that has no use for it. */
static UTASK_TICK refresh_at;
static DELAY_LIMIT (*animation)(void);
static uint8_t batched;

static DELAY_LIMIT ticks_until(UTASK_TICK moment)
{
    const int32_t ticks = (int32_t)(moment - kernel_now());
    return ticks > 0 ? (DELAY_LIMIT)ticks : 0;
}

static DELAY_LIMIT sooner(DELAY_LIMIT one, DELAY_LIMIT other)
{
    return one < other ? one : other;
}

static void look_after(uint8_t milliseconds)
{
    display.look_at = kernel_now() + kernel_ticks(milliseconds) + 1;
}

static void start_panel(bool cold)
{
    if (cold) {
        link_open();
    }
    display_controller.start(cold);
    display.cold = cold;
    display.phase = PHASE_PAINT;
}

static void lose_panel(void)
{
    link_fail();
    replies_set_panel_working(false);
    look_after(RETRY_MS);
    if (display.phase < PHASE_UPKEEP) {
        display.phase = PHASE_UPKEEP;
    }
}

static void apply_settings(void)
{
    link_release(); /* the backlight may be on the same bus */
    /* A sleeping colour LCD lets its backlight through. */
    LCD_BACKLIGHT(PANEL_STORAGE == PANEL_STORES_PIXELS && display.settings[LCD_SET_SLEEP] != 0
                      ? 0
                      : display.settings[LCD_SET_BACKLIGHT]);
    display_controller.apply(display.settings);
}

static DELAY_LIMIT ticks_to_look(void)
{
    return link_has_failed() || display_controller.check != NULL ? ticks_until(display.look_at) : DISPLAY_NEVER;
}

static DELAY_LIMIT ticks_to_refresh(void)
{
    return (DELAY_LIMIT)(LCD_REFRESH_PERIOD) != 0 && !link_has_failed() ? ticks_until(refresh_at) : DISPLAY_NEVER;
}

static void upkeep(void)
{
    (void)replies_send(!link_has_failed());
    display.phase = PHASE_ANIMATE;

    if (ticks_to_refresh() == 0) {
        start_panel(false);
    } else if (ticks_to_look() != 0) {
        return;
    } else if (link_has_failed()) {
        start_panel(true);
    } else {
        const uint8_t next_look = display_controller.check();
        if (next_look != 0) {
            look_after(next_look);
        } else {
            lose_panel();
        }
    }
}

static bool take_command(void)
{
    return replies_panel_has_worked() &&
           (command_turns != NULL ? command_turns->peek : command_peek)(&display.in_hand) &&
           ((display.in_hand.mode & GIVE_ACK) == 0 || replies_can_owe(display.in_hand.sender));
}

static DELAY_LIMIT animate_or_rest(void)
{
    const DELAY_LIMIT next_animation = MAX_BLINKING_OBJECTS > 0 && animation != NULL ? animation() : DISPLAY_NEVER;
    if (next_animation == 0) {
        display.redraw_wanted = true;
        return YIELD;
    }
    if (take_command()) {
        display.phase = PHASE_COMMAND;
        return CARRY_ON;
    }
    if (display.redraw_wanted) {
        display.phase = PHASE_REDRAW;
        return CARRY_ON;
    }
    display.phase = PHASE_UPKEEP;
    return sooner(next_animation, sooner(ticks_to_look(), ticks_to_refresh()));
}

static void step_command(void)
{
    if (!(command_turns != NULL ? command_turns->step : command_step)(&display.in_hand)) {
        return;
    }
    display.redraw_wanted |= (display.in_hand.mode & REDRAW) != 0;
    if ((display.in_hand.mode & GIVE_ACK) != 0) {
        replies_owe(display.in_hand.sender);
    }
    if (COMMANDS_PER_REDRAW > 1) {
        if (++batched < COMMANDS_PER_REDRAW && take_command()) {
            return;
        }
        batched = 0;
    }
    display.phase = PHASE_REDRAW;
}

static DELAY_LIMIT run_phase(void)
{
    switch (display.phase) {
    case PHASE_UNSTARTED:
        display.settings[LCD_SET_BACKLIGHT] = UINT8_MAX;
        display.settings[LCD_SET_CONTRAST] = display_controller.usual_contrast;
        start_panel(true);
        break;
    case PHASE_PAINT:
        surface_repaint(display.cold);
        display.phase = PHASE_SHOW;
        break;
    case PHASE_SHOW:
        apply_settings();
        display.phase = display.cold && display_controller.paint_twice ? PHASE_PAINT_AGAIN : PHASE_STARTED;
        break;
    case PHASE_PAINT_AGAIN:
        surface_repaint(false);
        display.phase = PHASE_STARTED;
        break;
    case PHASE_STARTED:
        refresh_at = kernel_now() + (DELAY_LIMIT)(LCD_REFRESH_PERIOD);
        replies_set_panel_working(true);
        (void)replies_send(true);
        display.phase = PHASE_ANIMATE; /* past the upkeep, so that no refresh period can starve the commands */
        break;
    case PHASE_UPKEEP:
        upkeep();
        break;
    case PHASE_ANIMATE:
        return animate_or_rest();
    case PHASE_COMMAND:
        step_command();
        /* The end of a transfer wakes the task, so a command that waits for one needs no run before then. */
        return link_waits_for_transfer() ? link_wait() : YIELD;
    default:
        if (display.redraw_wanted) {
            surface_redraw();
        }
        display.redraw_wanted = false;
        display.phase = PHASE_UPKEEP;
        break;
    }
    return CARRY_ON;
}

static DELAY_LIMIT work(void)
{
    for (uint32_t steps = 0; steps < PAINT_STEPS_PER_RUN; steps++) {
        const uint16_t writes_left = link_writes_left();
        const link_status status = link_drain();
        if (status == LINK_FAILED) {
            lose_panel();
        } else if (link_writes_left() != writes_left && !link_has_failed()) {
            look_after(CONTROLLER_SETTLE_MS);
        }
        if (status == LINK_LATER) {
            return link_wait();
        }
        if (link_writes_left() == 0) {
            break;
        }
        if (surface_paint()) {
            continue;
        }
        if (link_is_sending() && display.phase != PHASE_COMMAND) {
            link_await(); /* only the command in hand may go on before the last bit is on the glass */
        } else {
            const DELAY_LIMIT outcome = run_phase();
            if (outcome != CARRY_ON) {
                return outcome;
            }
        }
    }
    return YIELD;
}

void fnLCD(TTASKTABLE *task)
{
    if (task->TaskID != TASK_LCD) {
        hw_fatal("fnLCD's name must start with", "L");
    }
    link_begin_run();
    DELAY_LIMIT sleep = work();
    link_release();
    if (replies_send(false)) {
        sleep = sooner(sleep, 1);
    }
    if (sleep == YIELD) {
        kernel_wake(kernel.running, KERNEL_BY_REQUEST);
    } else if (sleep != DISPLAY_NEVER) {
        kernel_arm(kernel.running, KERNEL_WAKE, sleep);
    }
}

void display_set_animation(DELAY_LIMIT (*animate)(void))
{
    animation = animate;
}

void display_change_setting(uint8_t setting, uint8_t value)
{
    display.settings[setting] = value;
    apply_settings();
}

uint8_t display_setting(uint8_t setting)
{
    return display.settings[setting];
}
