/* A DMA controller: the F103's channels (RM0008, section 13) or the F405's streams (RM0090, section 10), between memory
 * and an SPI unit. A request is served in the instant that it is made, and memory is read item by item. The F405's
 * FIFO, bursts and double buffers are not modelled, nor are copies from memory to memory. */
#include "elf/stm32/peripheral.h"

#define MOST_CHANNELS 8
#define F4_DMA2 0x40026400U
#define F4_FCR_AT_RESET 0x21U
#define F4_FCR_STATUS 0x38U
#define F4_FCR_IN_DIRECT_MODE 0x83U /* the threshold, and an interrupt that never comes */
#define CR_EN BIT(0)

enum { CR, NDTR, PAR, MAR, M1AR, FCR, CHANNEL_WORDS };

/* Where the two chips keep the same things. An event's flag lies `flag_shift` above its enable bit in CR. */
typedef struct {
    const char *noun;
    unsigned first_number, channels, flag_words, channel_words;
    uint32_t modelled, complete, half, error, to_peripheral, circular, peripheral_steps, memory_steps;
    unsigned flag_shift, sizes_at, priority_at;
} dma_layout;

/* clang-format off */
static const dma_layout layouts[2] = {
    {"channel", 1, 7, 1, 5, 0x00003fffU, BIT(1), BIT(2), BIT(3), BIT(4), BIT(5), BIT(6), BIT(7),  0, 8,  12},
    {"stream",  0, 8, 2, 6, 0x0e037f5fU, BIT(4), BIT(3), BIT(2), BIT(6), BIT(8), BIT(9), BIT(10), 1, 11, 16},
};

static const uint8_t f1_requests[MOST_CHANNELS] = {[1] = SPI1_RX, SPI1_TX, SPI2_RX, SPI2_TX};

/* By controller, CHSEL and stream. */
static const uint8_t f4_requests[2][8][MOST_CHANNELS] = {
    {[0] = {SPI3_RX, NO_REQUEST, SPI3_RX, SPI2_RX, SPI2_TX,    SPI3_TX, NO_REQUEST, SPI3_TX}},
    {[3] = {SPI1_RX, NO_REQUEST, SPI1_RX, SPI1_TX, NO_REQUEST, SPI1_TX}},
};
/* clang-format on */

static const uint8_t interrupts[2][MOST_CHANNELS] = {{11, 12, 13, 14, 15, 16, 17, 47},
                                                     {56, 57, 58, 59, 60, 68, 69, 70}};

typedef struct dma dma;

typedef struct {
    dma_bulk bulk;
    dma *owner;
    uint32_t registers[CHANNEL_WORDS];
    uint32_t events; /* as their enable bits */
    uint32_t count;  /* as it was written */
    unsigned number;

    /* Worked out when it is enabled. */
    uint32_t request; /* its bit of the interconnect's; 0 while it is off */
    uint32_t memory_address, peripheral_address;
    unsigned memory_size, peripheral_size;
    bool sends;
    uint32_t item; /* on its way. A stream fetches each from memory before it is asked for */
} channel;

struct dma {
    peripheral unit;
    const dma_layout *layout;
    channel channels[MOST_CHANNELS];
    channel *by_priority[MOST_CHANNELS + 1]; /* those that are on; ends with null */
};

#define MISUSE(self, which, format, ...)                                                                               \
    PERIPHERAL_VIOLATION(&(self)->unit, "stm32.dma", "%s's %s %u " format, (self)->unit.config->name,                  \
                         (self)->layout->noun, (which)->number + (self)->layout->first_number, __VA_ARGS__)

static bool is_dma2(const dma *self)
{
    return self->unit.config->address == F4_DMA2;
}

static void set_events(const dma *self, channel *which, uint32_t events)
{
    which->events = events;
    peripheral_set_line(&self->unit, interrupts[is_dma2(self)][which->number], (events & which->registers[CR]) != 0);
}

static void sort_channels(dma *self)
{
    channel **next = self->by_priority;
    for (unsigned priority = 4; priority-- != 0;) {
        for (channel *each = self->channels; each < self->channels + MOST_CHANNELS; each++) {
            if (each->request != 0 && (each->registers[CR] >> self->layout->priority_at & 3U) == priority) {
                *next++ = each;
            }
        }
    }
    *next = NULL;
}

/* NO_REQUEST ends its service. */
static void serve_line(dma *self, channel *which, unsigned line)
{
    dma_bulk **serving = self->unit.signals->serving;
    if (which->request != 0) {
        serving[__builtin_ctz(which->request)] = NULL;
    }
    which->request = line != NO_REQUEST ? BIT(line) : 0;
    serving[line] = line != NO_REQUEST ? &which->bulk : NULL;
    sort_channels(self);
}

static void switch_off(dma *self, channel *which, uint32_t events)
{
    which->registers[CR] &= ~CR_EN;
    serve_line(self, which, NO_REQUEST);
    set_events(self, which, which->events | events);
}

/* ---- Moving items ---- */

static bool fail(dma *self, channel *which, const char *action, uint32_t address)
{
    const bool core_coupled = self->unit.is_f4 && address >> 16 == 0x1000U;
    MISUSE(self, which, "cannot %s 0x%08x%s", action, address, core_coupled ? ", in the core-coupled RAM" : "");
    switch_off(self, which, self->layout->error);
    return false;
}

static const uint8_t *flash_at(dma *self, const channel *which)
{
    const cpu *processor = self->unit.cpu;
    const uint32_t offset = which->memory_address - processor->image->facts.data_flash;
    if (board_flash_ready_at() > clock_now()) {
        MISUSE(self, which, "reads 0x%08x while flash is being written, which would stall it", which->memory_address);
    }
    return processor->image->facts.data_flash != 0 &&
                   offset < processor->image->chip->data_layout.page_size * processor->image->data_pages
               ? processor->data_flash + offset
               : core_memory(processor->core, which->memory_address, which->memory_size);
}

static void step_memory(const dma *self, channel *which)
{
    which->memory_address += (which->registers[CR] & self->layout->memory_steps) != 0 ? which->memory_size : 0;
}

static bool load(dma *self, channel *which)
{
    const uint8_t *bytes = core_memory(self->unit.cpu->core, which->memory_address, which->memory_size);
    if (bytes == NULL) {
        return fail(self, which, "read", which->memory_address);
    }
    bytes = which->memory_address < CORE_RAM ? flash_at(self, which) : bytes;
    which->item = which->memory_size == 1 ? *bytes : which->memory_size == 2 ? elf_half(bytes) : elf_word(bytes);
    step_memory(self, which);
    return true;
}

static bool store(dma *self, channel *which)
{
    uint8_t *bytes = core_memory(self->unit.cpu->core, which->memory_address, which->memory_size);
    if (bytes == NULL || which->memory_address < CORE_RAM) {
        return fail(self, which, "write", which->memory_address);
    }
    for (unsigned index = 0; index < which->memory_size; index++) {
        bytes[index] = (uint8_t)(which->item >> 8 * index);
    }
    step_memory(self, which);
    return true;
}

/* The bridge to the peripherals repeats a byte across the word. */
static uint32_t item_on_bus(const channel *which)
{
    return which->peripheral_size == 1 ? (which->item & 0xffU) * 0x01010101U : which->item;
}

static bool access_peripheral(dma *self, channel *which)
{
    const register_bus *bus = &self->unit.signals->registers;
    const uint32_t address = which->peripheral_address;
    const unsigned size = which->peripheral_size;
    uint32_t value = which->sends ? item_on_bus(which) : 0;
    if (!bus->access(bus->context, address, size, which->sends, &value)) {
        return fail(self, which, "find a register at", address);
    }
    which->item = value & UINT32_MAX >> (32 - 8 * size);
    which->peripheral_address += (which->registers[CR] & self->layout->peripheral_steps) != 0 ? size : 0;
    return true;
}

static void rewind_addresses(channel *which)
{
    which->memory_address = which->registers[MAR];
    which->peripheral_address = which->registers[PAR];
}

/* A channel of the F103 stays enabled when it has finished. */
static void complete(dma *self, channel *which)
{
    if ((which->registers[CR] & self->layout->circular) != 0) {
        which->registers[NDTR] = which->count;
        rewind_addresses(which);
    } else {
        which->registers[CR] &= self->unit.is_f4 ? ~CR_EN : UINT32_MAX;
        serve_line(self, which, NO_REQUEST);
    }
    set_events(self, which, which->events | self->layout->complete);
}

static void move_item(dma *self, channel *which)
{
    const bool fetches_ahead = self->unit.is_f4 && which->sends;
    if (which->sends ? !((fetches_ahead || load(self, which)) && access_peripheral(self, which))
                     : !(access_peripheral(self, which) && store(self, which))) {
        return;
    }
    if (--which->registers[NDTR] == which->count / 2) {
        set_events(self, which, which->events | self->layout->half);
    }
    if (which->registers[NDTR] == 0) {
        complete(self, which);
    }
    if (fetches_ahead && which->request != 0) {
        load(self, which);
    }
}

/* An SPI unit has room for two items. A request that outlasts many more is not being answered. */
static void follow_requests(void *instance)
{
    enum { MOST_AT_ONCE = 16 };
    dma *self = instance;
    unsigned moved = 0;
    for (channel **each = self->by_priority; *each != NULL;) {
        channel *which = *each++;
        if ((which->request & self->unit.signals->requests) == 0) {
            continue;
        }
        if (++moved > MOST_AT_ONCE) {
            MISUSE(self, which, "works on 0x%08x, which does not answer its request", which->registers[PAR]);
            switch_off(self, which, 0);
        } else {
            move_item(self, which);
        }
        each = self->by_priority;
    }
}

static size_t count_unnoticed(const dma_bulk *bulk, uint32_t register_address)
{
    const channel *which = (const channel *)bulk;
    const dma_layout *layout = which->owner->layout;
    const uint32_t left = which->registers[NDTR];
    const bool steps = (which->registers[CR] & layout->memory_steps) != 0;
    const bool plain = which->peripheral_address == register_address &&
                       (which->registers[CR] & (layout->peripheral_steps | layout->half)) == 0 &&
                       (which->sends || !steps) && board_flash_ready_at() <= clock_now();
    const uint32_t span = (steps ? left : 1) * which->memory_size;
    return plain && left > 2 && core_memory(which->owner->unit.cpu->core, which->memory_address, span) != NULL
               ? left - 2
               : 0;
}

static void move_unnoticed(dma_bulk *bulk, size_t count, uint16_t *sent)
{
    channel *which = (channel *)bulk;
    dma *self = which->owner;
    const bool steps = (which->registers[CR] & self->layout->memory_steps) != 0;
    for (size_t index = 0; sent != NULL && index < count; index++) {
        const bool loads = steps || index == 0;
        if (loads && !self->unit.is_f4) {
            load(self, which);
        }
        sent[index] = (uint16_t)item_on_bus(which);
        if (loads && self->unit.is_f4) {
            load(self, which);
        }
    }
    const bool before_half = which->registers[NDTR] > which->count / 2;
    which->registers[NDTR] -= (uint32_t)count;
    which->events |= before_half && which->registers[NDTR] <= which->count / 2 ? self->layout->half : 0;
}

/* ---- Registers ---- */

/* Null for settings that can work. */
static const char *problem_with(const dma *self, const channel *which, unsigned line)
{
    if (which->memory_size > 4 || which->peripheral_size > 4) {
        return "with a size of item that is reserved";
    }
    if (which->registers[MAR] % which->memory_size != 0 || which->registers[PAR] % which->peripheral_size != 0) {
        return "with an address that is not aligned to its items";
    }
    if (which->registers[NDTR] == 0) {
        return "with a count of 0";
    }
    if (line == NO_REQUEST) {
        return "for a request that is not an SPI unit's, and only those are modelled";
    }
    if (which->sends != ((line - SPI1_RX) % 2 != 0)) {
        return "in the wrong direction for its request";
    }
    if (self->unit.is_f4 && which->events != 0) {
        return "before its flags were cleared";
    }
    return self->unit.signals->serving[line] != NULL ? "for a request that another serves" : NULL;
}

/* Without its FIFO, a stream gives memory the peripheral's size. */
static void switch_on(dma *self, channel *which)
{
    const uint32_t control = which->registers[CR];
    const unsigned line =
        self->unit.is_f4 ? f4_requests[is_dma2(self)][control >> 25 & 7U][which->number] : f1_requests[which->number];
    which->peripheral_size = 1U << (control >> self->layout->sizes_at & 3U);
    which->memory_size =
        self->unit.is_f4 ? which->peripheral_size : 1U << (control >> self->layout->sizes_at >> 2 & 3U);
    which->sends = (control & self->layout->to_peripheral) != 0;
    if (self->unit.is_f4 && which->registers[NDTR] == 0) { /* a stream repeats its last count */
        which->registers[NDTR] = which->count;
    }
    const char *problem = problem_with(self, which, line);
    if (problem != NULL) {
        MISUSE(self, which, "is enabled %s", problem);
        return;
    }
    serve_line(self, which, line);
    rewind_addresses(which);
    self->unit.signals->changes |= REQUESTS_CHANGED;
    if (self->unit.is_f4 && which->sends) {
        load(self, which);
    }
}

/* A stream that is stopped early says that it is complete. */
static void write_control(dma *self, channel *which, uint32_t value)
{
    const dma_layout *layout = self->layout;
    const uint32_t before = which->registers[CR];
    const uint32_t free_to_change = layout->complete | layout->half | layout->error | BIT(1);
    peripheral_check_bits(&self->unit, "'s control register", value, layout->modelled);
    if (which->request != 0 && (value & CR_EN) != 0 && ((before ^ value) & ~free_to_change) != 0) {
        MISUSE(self, which, "has its %s changed while it is enabled", "settings");
        return;
    }
    which->registers[CR] = value;
    if ((value & ~before & CR_EN) != 0) {
        switch_on(self, which);
    } else if ((before & ~value & CR_EN) != 0) {
        switch_off(self, which, self->unit.is_f4 ? layout->complete : 0);
    }
    set_events(self, which, which->events);
}

static unsigned flags_at(const dma *self, unsigned number)
{
    return self->unit.is_f4 ? number % 2 * 6 + number % 4 / 2 * 16 + self->layout->flag_shift : 4 * number;
}

static bool is_in_word(const dma *self, unsigned number, unsigned word)
{
    return !self->unit.is_f4 || number / 4 == word;
}

/* The F103 has a fourth flag, which stands for the other three. */
static uint32_t read_flags(const dma *self, unsigned word)
{
    uint32_t flags = 0;
    for (unsigned number = 0; number < self->layout->channels; number++) {
        const uint32_t events = is_in_word(self, number, word) ? self->channels[number].events : 0;
        flags |= (events | (!self->unit.is_f4 && events != 0)) << flags_at(self, number);
    }
    return flags;
}

static void clear_flags(dma *self, unsigned word, uint32_t flags)
{
    for (unsigned number = 0; number < self->layout->channels; number++) {
        const uint32_t cleared = is_in_word(self, number, word) ? flags >> flags_at(self, number) : 0;
        channel *which = &self->channels[number];
        if (which->events != 0) {
            set_events(self, which, !self->unit.is_f4 && (cleared & 1U) != 0 ? 0 : which->events & ~cleared);
        }
    }
}

/* Null where there is no register of a channel. */
static channel *channel_at(dma *self, uint32_t offset, unsigned *word)
{
    const unsigned index = offset / 4 - 2 * self->layout->flag_words;
    const unsigned number = index / self->layout->channel_words;
    *word = index % self->layout->channel_words;
    return number < self->layout->channels && (self->unit.is_f4 || *word <= MAR) ? &self->channels[number] : NULL;
}

static bool read_dma(void *instance, uint32_t offset, uint32_t *value)
{
    dma *self = instance;
    if (offset / 4 < 2 * self->layout->flag_words) {
        *value = offset / 4 < self->layout->flag_words ? read_flags(self, offset / 4) : 0;
        return true;
    }
    unsigned word = 0;
    const channel *which = channel_at(self, offset, &word);
    *value = which != NULL ? which->registers[word] : 0;
    return which != NULL;
}

static bool write_dma(void *instance, uint32_t offset, uint32_t value)
{
    dma *self = instance;
    if (offset / 4 < 2 * self->layout->flag_words) {
        const bool clears = offset / 4 >= self->layout->flag_words;
        if (clears) {
            clear_flags(self, offset / 4 - self->layout->flag_words, value);
        }
        return clears;
    }
    unsigned word = 0;
    channel *which = channel_at(self, offset, &word);
    if (which == NULL) {
        return false;
    }
    if (word == CR) {
        write_control(self, which, value);
    } else if ((which->registers[CR] & CR_EN) != 0) {
        MISUSE(self, which, "has its %s changed while it is enabled", word == NDTR ? "count" : "address or FIFO");
    } else if (word == NDTR) {
        peripheral_check_bits(&self->unit, "'s 16-bit count", value, UINT16_MAX);
        which->registers[NDTR] = which->count = value & UINT16_MAX;
    } else if (word == FCR) {
        peripheral_check_bits(&self->unit, "'s FCR", value, F4_FCR_IN_DIRECT_MODE | F4_FCR_STATUS);
        which->registers[FCR] = (value & F4_FCR_IN_DIRECT_MODE) | (F4_FCR_AT_RESET & F4_FCR_STATUS);
    } else {
        which->registers[word] = value;
    }
    return true;
}

static void reset(void *instance)
{
    dma *self = instance;
    self->layout = &layouts[self->unit.is_f4];
    for (unsigned number = 0; number < MOST_CHANNELS; number++) {
        self->channels[number] = (channel){.bulk = {count_unnoticed, move_unnoticed},
                                           .owner = self,
                                           .number = number,
                                           .registers[FCR] = F4_FCR_AT_RESET};
    }
}

const peripheral_type dma_type = {
    .size = sizeof(dma),
    .read = read_dma,
    .write = write_dma,
    .status_registers = UINT64_MAX,
    .reset = reset,
    .follow_requests = follow_requests,
};
