/* Each save appends a whole record to a ring of pages, and the intact record with the highest number counts. The page
 * that holds that record is never erased, which is all that safety against a power cut needs. */
#include "uParameters.h"

#include "crc32.h"
#include "kernel.h"
#include "little_endian.h"

#define SETTLE_MS 40
#define LATEST_MS 2000

#define MARK 0x50U
#define FORMAT 1U
#define ERASED 0xffU

/* A record: these fields, the block padded to an even size, and a CRC of all that. */
enum { AT_MARK = 0, AT_FORMAT = 1, AT_SIZE = 2, AT_NUMBER = 4, AT_OWNER = 8, AT_VERSION = 10, AT_BLOCK = 12 };
#define CRC_BYTES 4U

_Static_assert(AT_BLOCK + CRC_BYTES == PARAMETERS_OVERHEAD, "the header tells the truth");
_Static_assert(PARAMETER_PAGES >= 2, "PARAMETER_PAGES is at least 2");

typedef enum { IDLE, ERASING, PROGRAMMING } phase;

static struct {
    PARAMETER_BLOCK block;
    uint8_t *draft;        /* the record being written; null while saves are refused */
    const uint8_t *newest; /* null when no record is intact */
    uint32_t target, written;
    UTASK_TICK first_asked, last_asked;
    uint16_t pages_tried;
    uint8_t phase;
    bool wanted, failed;
} store;

static uint32_t record_size(uint16_t block_size)
{
    return ((uint32_t)block_size + 1) / 2 * 2 + PARAMETERS_OVERHEAD;
}

static uint32_t size_of(const uint8_t *record)
{
    return record_size(little_get16(record + AT_SIZE));
}

static uint32_t crc_of(const uint8_t *record)
{
    return crc32_add(0, record, (size_t)(size_of(record) - CRC_BYTES));
}

static bool is_erased(const uint8_t *bytes, uint32_t length)
{
    while (length != 0 && bytes[length - 1] == ERASED) {
        length--;
    }
    return length == 0;
}

static bool are_equal(const uint8_t *one, const uint8_t *other, uint32_t length)
{
    while (length != 0 && one[length - 1] == other[length - 1]) {
        length--;
    }
    return length == 0;
}

static void copy(uint8_t *to, const uint8_t *from, uint16_t length)
{
    for (uint16_t index = 0; index < length; index++) {
        to[index] = from[index];
    }
}

uint16_t fnParametersPages(void)
{
    const uint16_t fitted = hw_flash_describe().page_count;
    return fitted < PARAMETER_PAGES ? fitted : (uint16_t)PARAMETER_PAGES;
}

/* ---- Loading ---- */

static void search_page(const uint8_t *record, uint32_t room)
{
    while (room >= PARAMETERS_OVERHEAD && size_of(record) <= room) {
        const uint32_t size = size_of(record);
        if (record[AT_MARK] == MARK && crc_of(record) == little_get32(record + size - CRC_BYTES) &&
            (store.newest == NULL || little_get32(record + AT_NUMBER) > little_get32(store.newest + AT_NUMBER))) {
            store.newest = record;
        }
        record += size;
        room -= size;
    }
}

static int judge_newest(uint32_t area_size)
{
    if (store.newest == NULL) {
        return is_erased(hw_flash_data(), area_size) ? PARAMETERS_NONE : PARAMETERS_DAMAGED;
    }
    if (store.newest[AT_FORMAT] > FORMAT) {
        return PARAMETERS_NEWER;
    }
    if (little_get16(store.newest + AT_OWNER) != store.block.usOwner) {
        return PARAMETERS_NONE;
    }
    return little_get16(store.newest + AT_VERSION) > store.block.usVersion ? PARAMETERS_NEWER : PARAMETERS_LOADED;
}

int fnParametersLoad(const PARAMETER_BLOCK *block)
{
    const uint32_t page_size = hw_flash_describe().page_size;
    const uint16_t pages = fnParametersPages();
    if (block == NULL || block->ptrData == NULL || block->usSize == 0 || record_size(block->usSize) > page_size ||
        record_size(block->usSize) > fnHeapFree() || pages < 2 || store.block.ptrData != NULL) {
        fnDebugMsg("parameters: the block needs room in a flash page and in OUR_HEAP_SIZE, two pages, and one load\n");
        return PARAMETERS_INVALID;
    }
    store.block = *block;
    for (uint16_t page = 0; page < pages; page++) {
        search_page(hw_flash_data() + page * page_size, page_size);
    }

    const int result = judge_newest(pages * page_size);
    if (result == PARAMETERS_NEWER) {
        fnDebugMsg("parameters: the saved settings are from a newer version; using defaults, and saving nothing\n");
        return result;
    }
    if (result == PARAMETERS_DAMAGED) {
        fnDebugMsg("parameters: the saved settings are damaged; using defaults\n");
    } else if (result == PARAMETERS_LOADED) {
        const uint16_t stored = little_get16(store.newest + AT_SIZE);
        copy(block->ptrData, store.newest + AT_BLOCK, stored < block->usSize ? stored : block->usSize);
    }
    store.draft = uMalloc((size_t)record_size(block->usSize));
    return result;
}

/* ---- Saving ---- */

/* False when it says nothing new. */
static bool make_draft(void)
{
    uint8_t *draft = store.draft;
    const uint32_t number = store.newest != NULL ? little_get32(store.newest + AT_NUMBER) + 1 : 0;
    draft[AT_MARK] = MARK;
    draft[AT_FORMAT] = FORMAT;
    little_put16(draft + AT_SIZE, store.block.usSize);
    little_put32(draft + AT_NUMBER, number);
    little_put16(draft + AT_OWNER, store.block.usOwner);
    little_put16(draft + AT_VERSION, store.block.usVersion);
    copy(draft + AT_BLOCK, store.block.ptrData, store.block.usSize);

    const uint32_t checked = size_of(draft) - CRC_BYTES;
    little_put32(draft + checked, crc_of(draft));
    return store.newest == NULL || !are_equal(draft, store.newest, AT_NUMBER) ||
           !are_equal(draft + AT_OWNER, store.newest + AT_OWNER, checked - AT_OWNER);
}

/* Goes on round the ring, and gives up before it reaches the page of the newest record. */
static void try_next_page(void)
{
    const uint32_t page_size = hw_flash_describe().page_size;
    const uint16_t pages = fnParametersPages();
    const uint32_t first = store.newest != NULL ? (uint32_t)(store.newest - hw_flash_data()) / page_size + 1 : 0;
    if (store.pages_tried == pages - (store.newest != NULL ? 1 : 0)) {
        fnDebugMsg("parameters: the flash would not take the settings\n");
        store.failed = true;
        store.phase = IDLE;
        return;
    }
    store.target = (first + store.pages_tried++) % pages * page_size;
    store.written = 0;
    store.phase = ERASING; /* even a page that reads as blank, which an erasing that was cut short may leave */
}

static void begin_save(void)
{
    store.wanted = false;
    store.failed = false;
    store.pages_tried = 0;
    if (!make_draft()) {
        return;
    }
    if (store.newest != NULL) {
        const uint32_t page_size = hw_flash_describe().page_size;
        const uint32_t place = (uint32_t)(store.newest - hw_flash_data());
        const uint32_t size = size_of(store.draft);
        store.target = place + size_of(store.newest);
        if (place % page_size + size_of(store.newest) + size <= page_size &&
            is_erased(hw_flash_data() + store.target, size)) {
            store.written = 0;
            store.phase = PROGRAMMING;
            return;
        }
    }
    try_next_page();
}

static void erase(void)
{
    if (hw_flash_erase((uint16_t)(store.target / hw_flash_describe().page_size))) {
        store.phase = PROGRAMMING;
    } else {
        try_next_page();
    }
}

static void program(void)
{
    const uint8_t *pair = store.draft + store.written;
    const uint32_t offset = store.target + store.written;
    if (!hw_flash_program(offset, pair, 2) || !are_equal(hw_flash_data() + offset, pair, 2)) {
        try_next_page();
        return;
    }
    store.written += 2;
    if (store.written == size_of(store.draft)) {
        store.newest = hw_flash_data() + store.target;
        store.phase = IDLE;
    }
}

static DELAY_LIMIT ticks_left(UTASK_TICK since, DELAY_LIMIT span)
{
    const DELAY_LIMIT passed = uTaskerNow() - since;
    return passed < span ? span - passed : 0;
}

void fnTaskParameters(TTASKTABLE *task)
{
    (void)task;
    if (store.phase == ERASING) {
        erase();
    } else if (store.phase == PROGRAMMING) {
        program();
    } else if (store.wanted) {
        const DELAY_LIMIT settled = ticks_left(store.last_asked, UTASKER_MS(SETTLE_MS));
        const DELAY_LIMIT latest = ticks_left(store.first_asked, UTASKER_MS(LATEST_MS));
        if (settled != 0 && latest != 0) {
            kernel_wake_after(TASK_PARAMETERS, settled < latest ? settled : latest);
            return;
        }
        begin_save();
    }
    if (store.phase != IDLE || store.wanted) {
        uTaskerStateChange(TASK_PARAMETERS, UTASKER_ACTIVATE);
    }
}

int fnParametersSave(void)
{
    if (store.draft == NULL || kernel_find(TASK_PARAMETERS) == NULL) {
        return -1;
    }
    store.last_asked = uTaskerNow();
    if (!store.wanted) {
        store.wanted = true;
        store.first_asked = store.last_asked;
        uTaskerStateChange(TASK_PARAMETERS, UTASKER_ACTIVATE);
    }
    return 0;
}

int fnParametersState(void)
{
    if (store.wanted || store.phase != IDLE) {
        return PARAMETERS_SAVING;
    }
    return store.failed ? PARAMETERS_FAILED : PARAMETERS_SAVED;
}
