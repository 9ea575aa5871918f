/* The commands that ask most of the display task, for the ELF runner. Prints for each: its name, the microseconds that
 * it took, and the task's longest run so far. */
#include "glcd_colour.h"
#include "hardware.h"

#define WIDTH GLCD_WIDTH_AT(0)
#define HEIGHT GLCD_HEIGHT_AT(0)
#define ORANGE RGB(250, 130, 10)

static uint8_t noise[sizeof(GBITMAP) + (GLCD_X + 7) / 8 * 16] = {GBITMAP_MONO, GLCD_X >> 8, GLCD_X & 0xff, 0, 16};
static CHAR text[MAX_TEXT_LENGTH + 1];
static uint32_t began;

static void flip_noise(unsigned sparseness)
{
    static uint32_t state = 1;
    for (size_t index = sizeof(GBITMAP); index < sizeof(noise); index++) {
        noise[index] = 0xff;
        for (unsigned round = 0; round < sparseness; round++) {
            state = state * 1103515245 + 12345;
            noise[index] &= (uint8_t)(state >> 16);
        }
    }
    for (int y = 0; y < GLCD_Y; y += 16) {
        fnDoLCD_pic(&(GLCD_PIC){PAINT_INVERTED, 0, (uint16_t)y, (const GBITMAP *)noise});
    }
}

/* Takes as long as a serial flash on the panel's bus would. */
static bool read_flash(uint32_t address, uint8_t *data, size_t length)
{
    for (size_t index = 0; index < length; index++) {
        data[index] = (uint8_t)(address + index);
    }
    _DELAY_NS((uint32_t)(length + 4) * 900);
    return true;
}

static void stored(uint8_t type, uint16_t width, COLORREF background)
{
    fnDoLCD_colour_stored(&(GLCD_COLOUR_BLOCK){0, ORANGE, background, {1, 1}, width, HEIGHT, type}, read_flash, 0);
}

static void write(uint8_t font, int16_t x, COLORREF background)
{
    for (size_t index = 0; index < MAX_TEXT_LENGTH; index++) {
        text[index] = (CHAR)(index % 40 < 20 ? 'i' : 'A' + index % 26);
    }
    fnDoLCD_colour_text(&(GLCD_COLOUR_TEXT){0, ORANGE, background, {x, 9}, font, 1}, text);
}

static const CHAR *queue_job(unsigned job)
{
    switch (job) {
    case 0:
        flip_noise(0);
        return "mono-frame";
    case 1:
        flip_noise(1);
        return "mono-noise";
    case 2:
        flip_noise(5);
        return "mono-specks";
    case 3:
        fnDoLCD_colour_clear(0, RGB(0, 0, 90));
        return "clear";
    case 4:
        for (int16_t step = 0; step < 16; step++) {
            const GLCD_POINT apex = {(int16_t)(WIDTH / 2 + step), -9};
            fnDoLCD_colour_triangle(&(GLCD_COLOUR_TRIANGLE){0, ORANGE, {apex, {-9, HEIGHT}, {WIDTH, HEIGHT / 2}}});
        }
        return "triangles";
    case 5:
        fnDoLCD_colour_circle(&(GLCD_COLOUR_CIRCLE){0, ORANGE, {WIDTH / 2, HEIGHT / 2}, WIDTH / 2});
        fnDoLCD_colour_circle(&(GLCD_COLOUR_CIRCLE){0, ORANGE, {0, 0}, 30000});
        fnDoLCD_colour_circle(&(GLCD_COLOUR_CIRCLE){SHAPE_FILLED, ORANGE, {WIDTH / 2, HEIGHT / 2}, WIDTH / 3});
        return "circles";
    case 6:
        write(FONT_FIVE_DOT, -400, 0);
        write(FONT_EIGHTEEN_DOT, 1, 0);
        return "opaque-text";
    case 7:
        write(FONT_FIVE_DOT, -400, COLOUR_NONE);
        write(FONT_EIGHTEEN_DOT, 1, COLOUR_NONE);
        return "transparent-text";
    case 8:
        stored(GBITMAP_RGB565, WIDTH, 0);
        stored(GBITMAP_RGB565, 1, 0);
        return "stored-rgb565";
    case 9:
        stored(GBITMAP_RGB888, WIDTH, 0);
        stored(GBITMAP_GREY4, WIDTH, 0);
        return "stored-others";
    case 10:
        stored(GBITMAP_MONO, WIDTH, 0);
        stored(GBITMAP_MONO, 40, COLOUR_NONE);
        return "stored-masks";
    case 11:
        fnDoLCD_setting(0, LCD_SET_ROTATION, 1);
        return "turn";
    default:
        return NULL;
    }
}

static void report(const CHAR *name)
{
    fnDebugMsg(name);
    fnDebugMsg(" ");
    fnDebugDec((int32_t)(hw_microseconds() - began));
    fnDebugMsg(" ");
    fnDebugDec((int32_t)uTaskerStatistics(TASK_LCD)->longest_run_us);
    fnDebugMsg("\n");
}

/* A mono job is timed from its REDRAW, a native one from when it is queued. All are done twice, the second time turned.
 */
static void fnApplication(TTASKTABLE *task)
{
    static const CHAR *name = "start";
    static unsigned job;
    static bool to_redraw;
    uint8_t message[HEADER_LENGTH + 1];

    while (fnRead(task->TaskID, message, sizeof(message)) != 0) {
        if (to_redraw) {
            to_redraw = false;
            began = hw_microseconds();
            fnDoLCD_colour_clear(REDRAW | GIVE_ACK, COLOUR_NONE);
            continue;
        }
        report(name);
        name = queue_job(job % 12);
        if (job == 23) {
            fnDebugMsg("done\n");
            return;
        }
        to_redraw = job++ % 12 < 3;
        began = hw_microseconds();
        fnDoLCD_colour_clear(GIVE_ACK, COLOUR_NONE);
    }
}

const UTASKTABLEINIT ctTaskTable[] = {
    {"app", fnApplication, SMALL_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},
    {"LCD", fnLCD, 1024, 1, 0, UTASKER_STOP},
    {0},
};
