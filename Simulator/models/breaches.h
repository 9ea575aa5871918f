/* Counts the breaches of each rule. One mistake in a driver repeats with every bit, so only the first few of a rule are
 * put into words. */
#ifndef UPANEL_SIM_BREACHES_H
#define UPANEL_SIM_BREACHES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define BREACH_USUAL_MENTIONS 3
#define BREACH_MOST_RULES 96
#define BREACH_RULE_SIZE 48

/* Warnings are tallied apart, so that they never hide a violation of the same rule. */
typedef struct {
    char rule[BREACH_RULE_SIZE];
    const char *literal; /* by which it was last found */
    bool warning;
    bool allowed; /* it is mentioned once, and does not fail the run */
    uint64_t count;
} breach_tally;

/* All zero is a book in which every breach is mentioned, and none is allowed. */
typedef struct {
    uint64_t mentions; /* of each rule; 0 for no limit */
    size_t tally_count, allowed_count;
    breach_tally tallies[BREACH_MOST_RULES];
    char allowed[BREACH_MOST_RULES][BREACH_RULE_SIZE];
} breach_book;

/* `rule` is a string literal. The chip's name and a dot are put before it, unless it has a dot. */
void breach_name(const char *chip, const char *rule, char name[BREACH_RULE_SIZE]);

/* Null before its first breach, and when the book is null. */
breach_tally *breach_find(breach_book *book, const char *chip, const char *rule, bool warning);

/* Counts breaches, and returns their tally. Null when the book is null or full. */
breach_tally *breach_add(breach_book *book, const char *chip, const char *rule, bool warning, uint64_t times);

/* Whether the next breach is only to be counted. */
bool breach_is_quiet(const breach_book *book, const breach_tally *tally);

void breach_allow(breach_book *book, const char *name); /* a whole name; see also rules_allow */
uint64_t breach_count_allowed(const breach_book *book); /* violations only */

#endif
