/* Internal: the glass of a grey or colour panel, painted a box at a time and within the limits of a run.
 *
 * A job is a function that is called again and again. Each call does a little work, hands over one box at most (or more
 * as painter_fill allows), and returns false once nothing is left. The box before may still be on the wire. */
#ifndef UPANEL_PAINTER_H
#define UPANEL_PAINTER_H

#include "app_hw_stm32.h"
#include "controllers/controller.h"
#include "task/command.h"

/* The most pixels that a painter_source is asked for. */
#define PAINTER_CHUNK (PIXELS_ARE_RGB565 ? 192U : PANEL_IS_GREY ? 128U : 96U)

/* Carries the job on. True when the link has all of it, false when this run is spent or must wait for the link. */
bool painter_run(bool (*job)(void));

/* The step of a native command. `begin` sets the job up from the command, and returns false if none of it shows. */
bool painter_step(command *self, bool (*begin)(const command *self), bool (*job)(void));

/* Whether one has drawn: from then on a repaint keeps to the mono picture. */
bool painter_has_native_drawing(void);

/* Is asked for 1 to PAINTER_CHUNK pixels of a row, in order. Returns how many it has supplied: 0 if it cannot yet. */
typedef unsigned (*painter_source)(unsigned x, unsigned y, unsigned count, pixel_value *pixels);

/* Supplies the next 1 to `most` pixels of the box in order, across the ends of its rows, and returns how many. Or 0 if
 * it cannot yet: the run then ends, and the task soon runs again. It may take up to PAINTER_SHARES_PER_RUN shares, and
 * says so with painter_charge. */
typedef unsigned (*painter_flow_source)(unsigned most, pixel_value *pixels);

/* Each hands over a box that has been clipped, and is not empty. On a grey panel a flow is exact if grey_align has had
 * its box. */
void painter_stream(const pixel_box *box, painter_source source);
void painter_flow(const pixel_box *box, painter_flow_source source);

/* Hands over RGB565 pixels that go to the bus from where they lie, in rows `stride` bytes apart. They must stay until
 * the job's next call. False, with nothing done, where the chip takes another form or copying would cost less. */
bool painter_send_in_place(const pixel_box *box, const uint8_t *first, uint32_t stride);

/* A source runs while the pixels before are being sent. A `begin` that succeeds calls this if its command's sources run
 * the application's code instead. Each of those then calls painter_free_bus first, and on false it cannot yet. */
void painter_expect_reader(void);
bool painter_free_bus(void);

/* The burst limit counts only bus writes, so other work is counted against it in shares, each about a thousand
 * instructions. Every call of a job or a source is charged for a little work already. */
#define PAINTER_SHARES_PER_RUN 24
#define PAINTER_WRITES_PER_SHARE ((MAX_GLCD_WRITE_BURST + PAINTER_SHARES_PER_RUN - 1UL) / PAINTER_SHARES_PER_RUN)
void painter_charge(unsigned shares);

/* Hands over a box of one colour, and returns false. */
bool painter_fill_later(const pixel_box *box, pixel_value pixel);

/* The same, but faster for many small boxes: true if this one is done with, and the run has room for another. */
LINK_INLINE bool painter_fill(const pixel_box *box, pixel_value pixel)
{
    if (PANEL_IS_GREY || link_is_sending()) {
        return painter_fill_later(box, pixel);
    }
    return display_controller.pixels.fill(box, pixel) && link_writes_left() > PAINTER_WRITES_PER_SHARE;
}

/* Sets `box` to the part of an area that is on the picture. False, with `box` as it was, when there is none. */
bool painter_clip(pixel_box *box, int32_t left, int32_t top, int32_t past_right, int32_t past_bottom);

static inline bool painter_is_invisible(COLORREF colour)
{
    return colour >> 24 == 0xffU;
}

#endif
