#include "common/image_formats.h"

#include <gif_lib.h>
#include <stdlib.h>

#define MILLISECONDS_A_TICK 10

typedef struct {
    GifFileType *gif;
    byte_source source;
    image *canvas;
    image before;                 /* the canvas under a frame that is to be taken off again */
    GraphicsControlBlock control; /* of the next frame */
    int frames;
    GifPixelType indices[IMAGE_MAX_SIDE];
} gif_reader;

static const GraphicsControlBlock no_control = {.TransparentColor = NO_TRANSPARENT_COLOR};

static int on_read(GifFileType *gif, GifByteType *bytes, int count)
{
    return byte_source_take(gif->UserData, bytes, (size_t)count) ? count : 0;
}

static bool refuse(const gif_reader *self, int error, failure *why)
{
    const char *cause = GifErrorString(error);
    return self->source.ran_out ? FAIL(why, "the GIF file is cut short")
                                : FAIL(why, "the GIF is damaged: %s", cause != NULL ? cause : "a frame makes no sense");
}

static bool check(const gif_reader *self, int result, failure *why)
{
    return result != GIF_ERROR || refuse(self, self->gif->Error, why);
}

static bool read_extension(gif_reader *self, failure *why)
{
    int code = 0;
    GifByteType *block = NULL;
    int result = DGifGetExtension(self->gif, &code, &block);
    if (result != GIF_ERROR && code == GRAPHICS_EXT_FUNC_CODE && block != NULL) {
        DGifExtensionToGCB(block[0], block + 1, &self->control);
    }
    while (result != GIF_ERROR && block != NULL) {
        result = DGifGetExtensionNext(self->gif, &block);
    }
    return check(self, result, why);
}

static bool skip_pixels(gif_reader *self, failure *why)
{
    int code_size = 0;
    GifByteType *block = NULL;
    int result = DGifGetCode(self->gif, &code_size, &block);
    while (result != GIF_ERROR && block != NULL) {
        result = DGifGetCodeNext(self->gif, &block);
    }
    return check(self, result, why);
}

static void paint_row(gif_reader *self, const ColorMapObject *palette, int y)
{
    const GifImageDesc *frame = &self->gif->Image;
    for (int x = 0; y < self->canvas->height && x < frame->Width && frame->Left + x < self->canvas->width; x++) {
        const int index = self->indices[x];
        if (index != self->control.TransparentColor) {
            const GifColorType colour = index < palette->ColorCount ? palette->Colors[index] : (GifColorType){0};
            image_row(self->canvas, y)[frame->Left + x] = (rgba){colour.Red, colour.Green, colour.Blue, 255};
        }
    }
}

static bool paint_frame(gif_reader *self, failure *why)
{
    static const int interlaced_start[] = {0, 4, 2, 1};
    static const int interlaced_step[] = {8, 8, 4, 2};
    const GifImageDesc *frame = &self->gif->Image;
    const ColorMapObject *palette = frame->ColorMap != NULL ? frame->ColorMap : self->gif->SColorMap;
    if (palette == NULL) {
        return refuse(self, D_GIF_ERR_NO_COLOR_MAP, why);
    }
    for (int pass = 0; pass < (frame->Interlace ? 4 : 1); pass++) {
        for (int y = interlaced_start[pass]; y < frame->Height; y += frame->Interlace ? interlaced_step[pass] : 1) {
            if (!check(self, DGifGetLine(self->gif, self->indices, frame->Width), why)) {
                return false;
            }
            paint_row(self, palette, frame->Top + y);
        }
    }
    return true;
}

/* As browsers do, it grows the stated screen to hold the first frame, and starts it transparent. */
static bool create_canvas(gif_reader *self, failure *why)
{
    const GifFileType *gif = self->gif;
    const int right = gif->Image.Left + gif->Image.Width;
    const int bottom = gif->Image.Top + gif->Image.Height;
    return image_create(self->canvas, right > gif->SWidth ? right : gif->SWidth,
                        bottom > gif->SHeight ? bottom : gif->SHeight, why);
}

static bool show_frame(gif_reader *self, image_frame_visitor *visit, void *context, failure *why)
{
    const GifImageDesc *frame = &self->gif->Image;
    const int disposal = self->control.DisposalMode;
    if (disposal == DISPOSE_PREVIOUS) {
        if (self->before.pixels == NULL &&
            !image_create(&self->before, self->canvas->width, self->canvas->height, why)) {
            return false;
        }
        image_paste(&self->before, 0, 0, self->canvas);
    }
    if (!paint_frame(self, why) || !visit(context, self->canvas, self->control.DelayTime * MILLISECONDS_A_TICK, why)) {
        return false;
    }
    if (disposal == DISPOSE_PREVIOUS) {
        image_paste(self->canvas, 0, 0, &self->before);
    } else if (disposal == DISPOSE_BACKGROUND) {
        image_fill(self->canvas, frame->Left, frame->Top, frame->Width, frame->Height, (rgba){0});
    }
    return true;
}

static bool read_frame(gif_reader *self, image_frame_visitor *visit, void *context, failure *why)
{
    const bool is_first = self->frames++ == 0;
    if (!check(self, DGifGetImageHeader(self->gif), why) ||
        !image_check_size(self->gif->Image.Width, self->gif->Image.Height, why) ||
        (is_first && !create_canvas(self, why))) {
        return false;
    }
    const bool ok = visit != NULL ? show_frame(self, visit, context, why)
                    : is_first    ? paint_frame(self, why)
                                  : skip_pixels(self, why);
    self->control = no_control;
    return ok;
}

static bool read_records(gif_reader *self, image_frame_visitor *visit, void *context, failure *why)
{
    GifRecordType type = UNDEFINED_RECORD_TYPE;
    while (type != TERMINATE_RECORD_TYPE) {
        if (!check(self, DGifGetRecordType(self->gif, &type), why) ||
            (type == EXTENSION_RECORD_TYPE && !read_extension(self, why)) ||
            (type == IMAGE_DESC_RECORD_TYPE && !read_frame(self, visit, context, why))) {
            return false;
        }
    }
    return self->frames > 0 || FAIL(why, "the GIF has no picture in it");
}

bool image_read_gif(image_reading *self, image_frame_visitor *visit, void *context, failure *why)
{
    gif_reader *reader = calloc(1, sizeof *reader);
    if (reader == NULL) {
        return FAIL_NO_MEMORY(why);
    }
    reader->source = (byte_source){self->bytes, self->size, false};
    reader->canvas = &self->picture;
    reader->control = no_control;
    int error = 0;
    reader->gif = DGifOpen(&reader->source, on_read, &error);
    const bool ok = reader->gif != NULL ? read_records(reader, visit, context, why) : refuse(reader, error, why);
    DGifCloseFile(reader->gif, &error);
    image_free(&reader->before);
    free(reader);
    return ok;
}
