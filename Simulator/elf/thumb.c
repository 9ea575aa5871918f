/* Costs are the least that a Cortex-M3 or M4 can take with no wait states: a load is pipelined, a division ends early,
 * and IT and NOP are folded away. The core adds a cycle for each branch taken. */
#include "elf/thumb.h"

#include <stdbool.h>

#include "elf/elf_file.h"

static unsigned half_at(const uint8_t *code, size_t size, size_t offset)
{
    return offset + 2 <= size ? elf_half(code + offset) : 0;
}

static unsigned length_of(unsigned first)
{
    return first >= 0xe800U ? 4 : 2;
}

static unsigned cycles_of(unsigned first, unsigned second)
{
    if (first == 0xbf00U) { /* NOP */
        return 0;
    }
    if ((first & 0xf600U) == 0xb400U) { /* PUSH, POP */
        return 1 + (unsigned)__builtin_popcount(first & 0x1ffU);
    }
    if ((first & 0xf000U) == 0xc000U) { /* LDM, STM */
        return 1 + (unsigned)__builtin_popcount(first & 0xffU);
    }
    if ((first & 0xfe40U) == 0xe800U) { /* all four, wide */
        return 1 + (unsigned)__builtin_popcount(second);
    }
    const bool moves_pair = (first & 0xfe40U) == 0xe840U && (first & 0x0120U) != 0;
    const bool divides = (first & 0xffd0U) == 0xfb90U;
    return moves_pair || divides ? 2 : 1;
}

static bool counts_down(unsigned instruction)
{
    return (instruction & 0xf8ffU) == 0x3801U;
}

/* ldr v, [p]; tst v, m; beq or bne out; subs n, #1; bne back; out: with four different registers.
 * Or with three, and "lsls v, v, #k; bmi or bpl out" for the test. */
static bool is_poll(const uint8_t *code, size_t size)
{
    const unsigned load = half_at(code, size, 0);
    const unsigned test = half_at(code, size, 2);
    const unsigned leave = half_at(code, size, 4) & 0xfeffU;
    const unsigned count = half_at(code, size, 6);
    const unsigned value = load & 7;
    const unsigned registers = 1U << value | 1U << (load >> 3 & 7) | 1U << (count >> 8 & 7);
    const bool masks =
        (test & 0xffc7U) == (0x4200U | value) && leave == 0xd001U && (registers >> (test >> 3 & 7) & 1U) == 0;
    const bool shifts = (test & 0xf83fU) == (value << 3 | value) && leave == 0xd401U;
    return (load & 0xffc0U) == 0x6800U && (masks || shifts) && counts_down(count) &&
           half_at(code, size, THUMB_POLL_BRANCH) == 0xd1faU && __builtin_popcount(registers) == 3;
}

static unsigned flags_of(const uint8_t *code, size_t size)
{
    const unsigned first = half_at(code, size, 0);
    if ((first & 0xffe2U) == 0xb662U) { /* CPSIE I, CPSID I */
        return THUMB_SETS_MASK | ((first & 0x10U) == 0 ? THUMB_UNMASKS : 0);
    }
    if ((first & 0xfff0U) == 0xf380U && (half_at(code, size, 2) & 0xd0ffU) == 0x8010U) { /* MSR PRIMASK */
        return THUMB_SETS_MASK | THUMB_UNMASKS;
    }
    if (first == 0xe7feU) {
        return THUMB_ENDLESS;
    }
    if (counts_down(first) && half_at(code, size, THUMB_DELAY_BRANCH) == 0xd1fdU) {
        return THUMB_DELAY;
    }
    return is_poll(code, size) ? THUMB_POLL : 0;
}

static void decode_one(const uint8_t *code, size_t size, thumb_instruction *out)
{
    const unsigned first = half_at(code, size, 0);
    *out = (thumb_instruction){.flags = (uint8_t)((out->flags & THUMB_WATCHED) | THUMB_KNOWN | flags_of(code, size)),
                               .instructions = 1,
                               .cycles = (uint8_t)cycles_of(first, half_at(code, size, 2)),
                               .span = (uint8_t)length_of(first)};
}

static void decode_block(const uint8_t *code, size_t size, unsigned count, thumb_instruction *out)
{
    size_t starts[4];
    size_t end = 2;
    unsigned found = 0;
    for (; found < count && end + 2 <= size; found++) {
        starts[found] = end;
        end += length_of(half_at(code, size, end));
    }
    for (unsigned index = 0; index < found; index++) {
        thumb_instruction *member = &out[starts[index] / 2];
        decode_one(code + starts[index], size - starts[index], member);
        member->flags =
            (uint8_t)((member->flags & (THUMB_UNMASKS | THUMB_SETS_MASK)) | THUMB_KNOWN | THUMB_CONDITIONAL);
        member->instructions = 0;
        member->cycles = member->cycles != 0 ? member->cycles - 1 : 0;
        member->span = (uint8_t)(end - starts[index]);
        member->prepaid = (uint8_t)(found - 1 - index);
    }
    out->instructions = (uint8_t)(1 + found);
    out->cycles = (uint8_t)found;
    out->span = (uint8_t)end;
}

void thumb_decode(const uint8_t *code, size_t size, thumb_instruction *out)
{
    const unsigned first = half_at(code, size, 0);
    decode_one(code, size, out);
    if ((first & 0xff00U) == 0xbf00U && (first & 0xfU) != 0) {
        decode_block(code, size, 4 - (unsigned)__builtin_ctz(first & 0xfU), out);
    }
}
