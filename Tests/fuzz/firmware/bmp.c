/* A byte that chooses the display's queue and the size of the pieces, then a BMP file for glcd_bmp.h. */
#include <stdlib.h>

#include "glcd_bmp.h"
#include "rig.h"

static GLCD_BMP_INPUT stream;
static unsigned acknowledgements;
static bool has_room;

static void application_task(TTASKTABLE *task)
{
    uint8_t message[SMALL_MESSAGE];
    while (fnRead(task->TaskID, message, HEADER_LENGTH) != 0) {
        fnRead(task->TaskID, message, message[MSG_CONTENT_LENGTH]);
        acknowledgements += message[0] == E_LCD_READY;
        has_room |= message[0] == E_LCD_ROOM;
    }
}

static bool is_acknowledged(void)
{
    return acknowledgements != 0;
}

static bool is_told_of_room(void)
{
    return has_room;
}

static GLCD_BMP_STATUS offer(fuzz_input piece)
{
    for (;;) {
        size_t taken;
        const GLCD_BMP_STATUS status = fnLCD_bmp_write(&stream, piece.bytes, piece.size, &taken);
        REQUIRE(taken <= piece.size && (status != GLCD_BMP_MORE || taken == piece.size));
        if (status != GLCD_BMP_BUSY) {
            return status;
        }
        fuzz_take(&piece, taken);
        has_room = false;
        fnLCD_notify_room();
        REQUIRE(upanel_test_run_until(is_told_of_room, 1000));
    }
}

static GLCD_BMP_STATUS draw(fuzz_input file, size_t piece_size, QUEUE_TRANSFER queue_size)
{
    static UTASKTABLEINIT tasks[3];
    tasks[0] = (UTASKTABLEINIT){"app", application_task, MEDIUM_QUEUE, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP};
    tasks[1] = (UTASKTABLEINIT){"LCD", fnLCD, queue_size, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP};
    upanel_test_start(tasks);
    acknowledgements = 0;
    fnLCD_bmp_start(&stream, GIVE_ACK);
    GLCD_BMP_STATUS status = GLCD_BMP_MORE;
    while (status == GLCD_BMP_MORE && file.size != 0) {
        const fuzz_input piece = fuzz_take(&file, piece_size);
        uint8_t *copy = fuzz_copy(piece);
        status = offer((fuzz_input){copy, piece.size});
        free(copy);
    }
    if (status == GLCD_BMP_DONE) {
        REQUIRE(upanel_test_run_until(is_acknowledged, 5000) && acknowledgements == 1);
    }
    rig_check();
    return status == GLCD_BMP_MORE ? GLCD_BMP_CUT_SHORT : status;
}

FUZZER(bmp)
{
    const uint8_t choice = fuzz_byte(&input);
    const GLCD_BMP_STATUS verdict = fnLCD_bmp_check(&stream, input.bytes, input.size);
    REQUIRE(verdict <= GLCD_BMP_DONE && fuzz_is_message(fnLCD_bmp_status_text(verdict)));
    REQUIRE(draw(input, choice % 16 + 1U, (QUEUE_TRANSFER)(64 + choice)) == verdict);
    if (verdict == GLCD_BMP_DONE) {
        const uint64_t in_pieces = rig_glass();
        REQUIRE(draw(input, input.size, 1024) == verdict && rig_glass() == in_pieces);
    }
}
