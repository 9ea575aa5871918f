#include "models/families/pixel_ram.h"

typedef struct {
    int column, row;
} cell;

static cell locate(const pixel_wiring *wiring, uint8_t scan, int x, int y)
{
    cell at = scan & SCAN_EXCHANGE ? (cell){y, x} : (cell){x, y};
    if (scan & SCAN_MIRROR_COLUMNS) {
        at.column = wiring->ram_width - 1 - at.column;
    }
    if (scan & SCAN_MIRROR_ROWS) {
        at.row = wiring->ram_height - 1 - at.row;
    }
    return at;
}

void pixel_ram_reset(pixel_ram *self, uint8_t scan)
{
    const pixel_span across = {0, (uint16_t)(self->wiring.ram_width - 1)};
    const pixel_span down = {0, (uint16_t)(self->wiring.ram_height - 1)};
    const bool exchanged = scan & SCAN_EXCHANGE;
    self->access =
        (pixel_access){.scan = scan, .columns = exchanged ? down : across, .rows = exchanged ? across : down};
    self->view = (pixel_view){.partial_lines = down, .scroll_height = self->wiring.ram_height};
}

void pixel_ram_fill_with_noise(panel *owner, pixel_ram *self)
{
    const size_t count = (size_t)self->wiring.ram_width * self->wiring.ram_height;
    model_fill_with_noise(owner, self->colours, count * sizeof *self->colours);
    for (size_t index = 0; index < count; index++) {
        self->colours[index] = pixel_from_666(self->colours[index]);
        self->written_at[index] = 0;
    }
}

static void check_order(panel *owner, const char *axis, pixel_span span)
{
    if (span.start > span.end) {
        model_violation(owner, "window-order", "the window starts at %s %u, past its end at %u", axis, span.start,
                        span.end);
    }
}

void pixel_ram_rewind(panel *owner, pixel_ram *self)
{
    pixel_access *access = &self->access;
    check_order(owner, "column", access->columns);
    check_order(owner, "row", access->rows);
    access->x = access->columns.start;
    access->y = access->rows.start;
    access->stopped = access->outside_reported = false;
}

/* True when it wrapped. */
static bool step(uint16_t *position, pixel_span span, bool down)
{
    const bool wraps = down ? *position <= span.start : *position >= span.end;
    *position = wraps ? (down ? span.end : span.start) : (uint16_t)(*position + (down ? -1 : 1));
    return wraps;
}

static bool step_x(pixel_access *access)
{
    return step(&access->x, access->columns, access->x_counts_down);
}

static bool step_y(pixel_access *access)
{
    return step(&access->y, access->rows, access->y_counts_down);
}

/* The pointer's index in the memory, or -1; the pointer then moves on. */
static inline int take_index(pixel_ram *self)
{
    pixel_access *access = &self->access;
    const cell at = locate(&self->wiring, access->scan, access->x, access->y);
    const bool finished = access->rows_first ? step_y(access) && step_x(access) : step_x(access) && step_y(access);
    access->stopped = finished && access->stop_at_end;
    if (at.column < 0 || at.column >= self->wiring.ram_width || at.row < 0 || at.row >= self->wiring.ram_height) {
        return -1;
    }
    return at.row * self->wiring.ram_width + at.column;
}

void pixel_ram_write(panel *owner, pixel_ram *self, uint32_t colour)
{
    const unsigned x = self->access.x;
    const unsigned y = self->access.y;
    if (self->access.stopped) {
        return;
    }
    MODEL_DECODE(owner, "pixel %06X at %u, %u", (unsigned)colour, x, y);
    const int index = take_index(self);
    if (index >= 0) {
        self->colours[index] = colour;
        self->written_at[index] = owner->now;
    } else if (!self->access.outside_reported) {
        self->access.outside_reported = true;
        model_warning(owner, "outside-ram", "the pixel for %u, %u is dropped; the RAM is %ux%u", x, y,
                      self->wiring.ram_width, self->wiring.ram_height);
    }
}

uint32_t pixel_ram_read(pixel_ram *self)
{
    const int index = take_index(self);
    return index < 0 ? 0 : self->colours[index];
}

static bool is_in_partial_area(pixel_span area, int line)
{
    return area.start <= area.end ? line >= area.start && line <= area.end : line >= area.start || line <= area.end;
}

/* An area that overhangs the memory is cut to fit. */
static int scrolled_row(const pixel_view *view, int ram_height, int line)
{
    const int room = ram_height - view->scroll_top;
    const int height = view->scroll_height < room ? view->scroll_height : room;
    const int within = line - view->scroll_top;
    if (within < 0 || within >= height) {
        return line;
    }
    const int shift = (view->scroll_start - view->scroll_top) % height + height;
    return view->scroll_top + (within + shift) % height;
}

void pixel_ram_map_lines(const pixel_ram *self, int16_t rows[PIXEL_RAM_MAX_HEIGHT])
{
    const pixel_view *view = &self->view;
    const int last = self->wiring.ram_height - 1;
    /* Scroll and partial areas are counted in the order of refresh. */
    const bool bottom_up = self->access.scan & SCAN_BOTTOM_UP;
    for (int turn = 0; turn <= last; turn++) {
        const int shown = view->scrolling ? scrolled_row(view, last + 1, turn) : turn;
        const int line = bottom_up ? last - turn : turn;
        const int row = bottom_up ? last - shown : shown;
        const bool dark = view->partial && !is_in_partial_area(view->partial_lines, turn);
        rows[view->outputs & SCAN_MIRROR_ROWS ? last - line : line] = (int16_t)(dark ? PIXEL_RAM_DARK_LINE : row);
    }
}

void pixel_ram_render(panel *owner, const pixel_ram *self, const int16_t rows[PIXEL_RAM_MAX_HEIGHT])
{
    const panel_info *glass = &owner->info;
    uint32_t *pixels = owner->pixels;
    sim_time *written_at = owner->written_at;
    const pixel_wiring *wiring = &self->wiring;
    const uint8_t bonding = wiring->upright ^ (self->view.outputs & SCAN_MIRROR_COLUMNS);
    const bool swapped = (self->access.scan ^ self->view.outputs ^ wiring->upright) & SCAN_BGR;
    const uint32_t inversion = self->view.inverted ^ self->view.polarity_flipped ^ wiring->inverted ? MODEL_LIT : 0;
    for (int y = 0; y < glass->height; y++) {
        for (int x = 0; x < glass->width; x++, pixels++, written_at++) {
            const cell output = locate(wiring, bonding, wiring->left + x, wiring->top + y);
            if (rows[output.row] == PIXEL_RAM_DARK_LINE) {
                continue;
            }
            const int index = rows[output.row] * wiring->ram_width + output.column;
            uint32_t colour = self->colours[index] ^ inversion;
            if (swapped) {
                colour = (colour & 0xffU) << 16 | (colour & 0xff00U) | colour >> 16;
            }
            *pixels = self->view.idle ? (colour >> 7 & 0x010101U) * 0xffU : colour;
            *written_at = self->written_at[index];
        }
    }
}

void pixel_ram_paint(panel *owner, const pixel_ram *self)
{
    int16_t rows[PIXEL_RAM_MAX_HEIGHT] = {0};
    pixel_ram_map_lines(self, rows);
    pixel_ram_render(owner, self, rows);
}
