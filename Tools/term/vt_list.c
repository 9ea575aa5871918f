#include <stdio.h>

#include "crc32.h"
#include "little_endian.h"
#include "term/vt_store.h"

static void print_picture(const vt_store *store, const picture_record *record)
{
    const uint8_t *frames = store->bytes + record->offset + PICTURE_HEADER;
    const uint32_t checked = record->size - PICTURE_HEADER - PICTURE_CRC;
    const uint8_t *first = picture_find_frame(store->bytes, store->size, record->number, 0);
    char size[32];
    if (record->format > PICTURE_FORMAT) {
        snprintf(size, sizeof(size), "newer");
    } else if (first == NULL || crc32_add(0, frames, checked) != little_get32(frames + checked)) {
        snprintf(size, sizeof(size), "damaged");
    } else {
        snprintf(size, sizeof(size), "%dx%d", first[1] << 8 | first[2], first[3] << 8 | first[4]);
    }
    printf("%7u %9s %7u %7lu\n", record->number, size, record->frames, (unsigned long)record->size);
}

static term_status run(term_call *call)
{
    vt_store store;
    const bool opened = vt_store_open(&store, call);
    if (opened) {
        uint32_t used = 0;
        printf("%7s %9s %7s %7s\n", "picture", "size", "frames", "bytes");
        for (picture_record each = {0}; vt_store_next(&store, &each);) {
            print_picture(&store, &each);
            used += each.size;
        }
        const uint32_t room = vt_store_room(&store);
        printf("%lu of %lu bytes free, and %lu to reclaim. The display is %ux%u.\n", (unsigned long)room,
               (unsigned long)store.size, (unsigned long)(store.size - used - room), store.width, store.height);
    }
    return vt_store_close(&store, opened);
}

const term_command vt_list_command = {
    .name = "vt-list", .operands = "", .summary = "List vt_term's pictures", .line = VT_LINE, .run = run};
