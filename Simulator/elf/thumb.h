/* What the core needs to know of a Thumb instruction: its least cost, and whether it deserves a closer look. */
#ifndef UPANEL_SIM_THUMB_H
#define UPANEL_SIM_THUMB_H

#include <stddef.h>
#include <stdint.h>

#define THUMB_UNMASKS 0x01U     /* may clear PRIMASK */
#define THUMB_DELAY 0x02U       /* begins "subs rN, #1; bne" to itself */
#define THUMB_POLL 0x04U        /* begins the loop of STM32_POLL or STM32_POLL_BIT */
#define THUMB_ENDLESS 0x08U     /* a branch to itself */
#define THUMB_CONDITIONAL 0x10U /* in an IT block */
#define THUMB_WATCHED 0x20U     /* the core's own mark */
#define THUMB_SETS_MASK 0x40U   /* writes PRIMASK */
#define THUMB_KNOWN 0x80U

/* Unicorn says nothing of the instructions that an IT block skips, so the IT is charged for its whole block. */
typedef struct {
    uint8_t flags;
    uint8_t instructions;
    uint8_t cycles;
    uint8_t span;    /* bytes to the next instruction, or to the end of an IT block */
    uint8_t prepaid; /* cycles of the later instructions of its IT block */
} thumb_instruction;

#define THUMB_DELAY_BRANCH 2 /* bytes from the start of each loop to its last instruction */
#define THUMB_POLL_BRANCH 8

/* Fills `out`, which has an entry for each half-word of `code`; for an IT, the entries of its block too. */
void thumb_decode(const uint8_t *code, size_t size, thumb_instruction *out);

#endif
