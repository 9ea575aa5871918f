/* Recordings, played back by giflib's decoder. */
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "testing.h"
#include "view/recorder.h"
#include "window/groups.h"

enum { WIDTH = 256, HEIGHT = 160, PIXELS = WIDTH * HEIGHT, FRAMES = 8 };

static uint32_t frames[FRAMES][PIXELS];
static uint32_t shown[PIXELS];

static int read_bytes(GifFileType *gif, GifByteType *bytes, int count)
{
    return (int)fread(bytes, 1, (size_t)count, gif->UserData);
}

static GifFileType *decode(FILE *file)
{
    assert_int_equal(fseek(file, 0, SEEK_SET), 0);
    GifFileType *gif = DGifOpen(file, read_bytes, NULL);
    assert_non_null(gif);
    assert_int_equal(DGifSlurp(gif), GIF_OK);
    fclose(file);
    return gif;
}

/* Lays a frame over `shown`, and returns its delay in hundredths of a second. */
static int play(GifFileType *gif, int number)
{
    const SavedImage *frame = &gif->SavedImages[number];
    const GifImageDesc *area = &frame->ImageDesc;
    GraphicsControlBlock control;
    DGifSavedExtensionToGCB(gif, number, &control);
    for (int at = 0; at < area->Width * area->Height; at++) {
        if (frame->RasterBits[at] != control.TransparentColor) {
            const GifColorType colour = area->ColorMap->Colors[frame->RasterBits[at]];
            shown[(area->Top + at / area->Width) * WIDTH + area->Left + at % area->Width] =
                (uint32_t)colour.Red << 16 | (uint32_t)colour.Green << 8 | colour.Blue;
        }
    }
    return control.DelayTime;
}

static void add(recorder *film, sim_time now, int frame)
{
    recorder_add(film, now, (render_picture){frames[frame], WIDTH, HEIGHT});
}

static void frames_of_few_colours_play_back_exactly(void **unused)
{
    (void)unused;
    uint64_t seed = 3;
    FILE *file = tmpfile();
    recorder *film = recorder_create(file, WIDTH, HEIGHT);
    for (int frame = 0; frame < FRAMES; frame++) {
        for (int change = 0; change < 250; change++) {
            frames[frame][random_below(&seed, PIXELS)] = random_next(&seed) >> 8;
        }
        add(film, (sim_time)frame * 70 * SIM_MS, frame);
        add(film, (sim_time)frame * 70 * SIM_MS + 30 * SIM_MS, frame);
    }
    assert_true(recorder_finish(film, (sim_time)FRAMES * 70 * SIM_MS));
    GifFileType *gif = decode(file);
    assert_int_equal(gif->ImageCount, FRAMES);
    for (int frame = 0; frame < FRAMES; frame++) {
        assert_int_equal(play(gif, frame), 7);
        assert_int_equal(memcmp(shown, frames[frame], sizeof shown), 0);
    }
    DGifCloseFile(gif, NULL);
}

static void a_frame_of_many_colours_stays_close_and_keeps_a_long_time(void **unused)
{
    (void)unused;
    FILE *file = tmpfile();
    recorder *film = recorder_create(file, WIDTH, HEIGHT);
    for (uint32_t at = 0; at < PIXELS; at++) {
        frames[0][at] = at % WIDTH << 16 | at / WIDTH << 8;
    }
    add(film, 0, 0);
    assert_true(recorder_finish(film, 3600 * SIM_S));
    GifFileType *gif = decode(file);
    int hundredths = 0;
    for (int frame = 0; frame < gif->ImageCount; frame++) {
        hundredths += play(gif, frame);
    }
    assert_int_equal(hundredths, 360000);
    for (int at = 0; at < PIXELS; at++) {
        assert_in_range(abs((int)(shown[at] >> 16) - at % WIDTH), 0, 16);
        assert_in_range(abs((int)(shown[at] >> 8 & 0xff) - at / WIDTH), 0, 16);
    }
    DGifCloseFile(gif, NULL);
}

static void a_failed_write_is_reported(void **unused)
{
    (void)unused;
    char little[64];
    FILE *file = fmemopen(little, sizeof little, "wb");
    recorder *film = recorder_create(file, WIDTH, HEIGHT);
    add(film, 0, 0);
    assert_false(recorder_finish(film, SIM_S));
    fclose(file);
}

int run_recorder_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(frames_of_few_colours_play_back_exactly),
        cmocka_unit_test(a_frame_of_many_colours_stays_close_and_keeps_a_long_time),
        cmocka_unit_test(a_failed_write_is_reported),
    };
    return cmocka_run_group_tests_name("recorder", tests, NULL, NULL);
}
