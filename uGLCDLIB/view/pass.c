#include "buses/link.h"
#include "view/frame.h"

#define MOST_NEW_STARTS 8
#define MOST_COMPLAINTS 8

static struct {
    GLCD_VIEW chosen, of_frame;
    void (*finish)(void);
    uintptr_t told[MOST_COMPLAINTS]; /* each as the sum of its two addresses */
    uint8_t new_starts;
    bool running, first, start_over;
} pass;

void view_complain(const char *call, const char *problem)
{
    const uintptr_t complaint = (uintptr_t)call + (uintptr_t)problem;
    for (uintptr_t *told = pass.told; told != pass.told + MOST_COMPLAINTS && *told != complaint; told++) {
        if (*told == 0) {
            *told = complaint;
            fnDebugMsg(call);
            fnDebugMsg(": ");
            fnDebugMsg(problem);
            fnDebugMsg("\r\n");
            return;
        }
    }
}

bool view_is_running(const char *call)
{
    if (!pass.running) {
        view_complain(call, "call this within a view, and give that to fnDoLCD_view");
    }
    return pass.running;
}

GLCD_VIEW view_current(void)
{
    return pass.chosen;
}

void view_on_return(void (*finish)(void))
{
    pass.finish = finish;
}

bool view_begins_frame(void)
{
    return pass.first;
}

void view_start_over(void)
{
    if (pass.first && pass.new_starts < MOST_NEW_STARTS) {
        pass.start_over = true;
    } else {
        (void)fnDoLCD_view(0, pass.chosen);
    }
}

void view_pass_choose(GLCD_VIEW view)
{
    pass.chosen = view;
}

void view_pass_again(void)
{
    link_release(); /* the view may read a chip on the panel's bus */
    pass.running = true;
    pass.of_frame();
    void (*const finish)(void) = pass.finish;
    if (finish != NULL) {
        pass.finish = NULL;
        finish();
    }
    pass.running = false;
}

bool view_pass_first(void)
{
    pass.of_frame = pass.chosen;
    pass.start_over = false;
    pass.first = true;
    view_pass_again();
    pass.first = false;
    pass.new_starts = pass.start_over ? pass.new_starts + 1 : 0;
    return !pass.start_over;
}
