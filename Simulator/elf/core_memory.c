/* The core's flash, RAM and devices. */
#include <stdlib.h>
#include <string.h>

#include "elf/core_state.h"

uint8_t *core_memory(core *self, uint32_t address, uint32_t size)
{
    const region *in = region_of(self, address);
    const uint32_t offset = address - in->start;
    return offset <= in->size && size <= in->size - offset ? in->bytes + offset : NULL;
}

/* Unicorn searches its translated code at each write to RAM, which takes several times as long as this. So it is told
 * that RAM is read-only, and the writes are made here. Code in RAM must therefore not change once it has run. */
static bool on_refused_access(uc_engine *engine, uc_mem_type type, uint64_t address, int size, int64_t value,
                              void *context)
{
    (void)engine;
    core *self = context;
    if (type == UC_MEM_WRITE_PROT && address >= CORE_RAM && address + (unsigned)size <= CORE_RAM + self->ram.size) {
        put_bytes(self->ram.bytes + (address - CORE_RAM), (uint64_t)value, (unsigned)size);
        return true;
    }
    if (self->stop < CORE_BAD_READ) {
        self->bad_address = (uint32_t)address;
        self->stop = type == UC_MEM_WRITE_UNMAPPED || type == UC_MEM_WRITE_PROT ? CORE_BAD_WRITE
                     : type == UC_MEM_READ_UNMAPPED || type == UC_MEM_READ_PROT ? CORE_BAD_READ
                                                                                : CORE_BAD_FETCH;
    }
    return false;
}

uint8_t *core_flash(core *self)
{
    return self->flash.bytes;
}

uint8_t *core_ram(core *self)
{
    return self->ram.bytes;
}

static uint64_t read_device(uc_engine *engine, uint64_t offset, unsigned size, void *context)
{
    (void)engine;
    const mapping *map = context;
    return map->device->read(map->start + (uint32_t)offset, size);
}

static void write_device(uc_engine *engine, uint64_t offset, unsigned size, uint64_t value, void *context)
{
    (void)engine;
    const mapping *map = context;
    map->device->write(map->start + (uint32_t)offset, size, (uint32_t)value);
}

bool core_add_device(core *self, uint32_t address, uint32_t size, const core_device *device)
{
    if (self->mapping_count == MOST_DEVICES ||
        (core_memory(self, address, size) != NULL && uc_mem_unmap(self->engine, address, size) != UC_ERR_OK)) {
        return false;
    }
    mapping *map = &self->mappings[self->mapping_count++];
    *map = (mapping){device, address};
    return uc_mmio_map(self->engine, address, size, read_device, map, write_device, map) == UC_ERR_OK;
}

static bool add_region(core *self, region *made, uint32_t start, uint32_t size)
{
    *made = (region){calloc(size, 1), calloc(size / 2, sizeof(thumb_instruction)), start, size};
    return made->bytes != NULL && made->decoded != NULL &&
           uc_mem_map_ptr(self->engine, start, size, UC_PROT_ALL, made->bytes) == UC_ERR_OK &&
           uc_mem_protect(self->engine, start, size, UC_PROT_READ | UC_PROT_EXEC) == UC_ERR_OK;
}

bool core_map_memory(core *self, uint32_t flash_size, uint32_t ram_size)
{
    if (!add_region(self, &self->flash, CORE_FLASH, flash_size) || !add_region(self, &self->ram, CORE_RAM, ram_size)) {
        return false;
    }
    memset(self->flash.bytes, 0xff, flash_size);
    return core_add_hook(self, UC_HOOK_MEM_INVALID, (void *)on_refused_access);
}
