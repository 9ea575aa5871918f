#include "models/breaches.h"

#include <stdio.h>
#include <string.h>

void breach_name(const char *chip, const char *rule, char name[BREACH_RULE_SIZE])
{
    const bool is_whole = strchr(rule, '.') != NULL;
    snprintf(name, BREACH_RULE_SIZE, "%s%s%s", is_whole ? "" : chip, is_whole ? "" : ".", rule);
}

static bool is_allowed(const breach_book *book, const char *name)
{
    for (size_t index = 0; index < book->allowed_count; index++) {
        if (strcmp(book->allowed[index], name) == 0) {
            return true;
        }
    }
    return false;
}

static breach_tally *find_by_name(breach_book *book, const char *chip, const char *rule, bool warning)
{
    char name[BREACH_RULE_SIZE];
    breach_name(chip, rule, name);
    for (breach_tally *tally = book->tallies; tally < book->tallies + book->tally_count; tally++) {
        if (tally->warning == warning && strcmp(tally->rule, name) == 0) {
            tally->literal = rule;
            return tally;
        }
    }
    return NULL;
}

breach_tally *breach_find(breach_book *book, const char *chip, const char *rule, bool warning)
{
    if (book == NULL) {
        return NULL;
    }
    for (breach_tally *tally = book->tallies; tally < book->tallies + book->tally_count; tally++) {
        if (tally->literal == rule && tally->warning == warning) {
            return tally;
        }
    }
    return find_by_name(book, chip, rule, warning);
}

breach_tally *breach_add(breach_book *book, const char *chip, const char *rule, bool warning, uint64_t times)
{
    breach_tally *tally = breach_find(book, chip, rule, warning);
    if (tally == NULL && book != NULL && book->tally_count < BREACH_MOST_RULES) {
        tally = &book->tallies[book->tally_count++];
        *tally = (breach_tally){.literal = rule, .warning = warning};
        breach_name(chip, rule, tally->rule);
        tally->allowed = is_allowed(book, tally->rule);
    }
    if (tally != NULL) {
        tally->count += times;
    }
    return tally;
}

bool breach_is_quiet(const breach_book *book, const breach_tally *tally)
{
    return tally != NULL && (tally->allowed || (book->mentions != 0 && tally->count >= book->mentions));
}

void breach_allow(breach_book *book, const char *name)
{
    if (!is_allowed(book, name) && book->allowed_count < BREACH_MOST_RULES) {
        snprintf(book->allowed[book->allowed_count++], BREACH_RULE_SIZE, "%s", name);
    }
    for (breach_tally *tally = book->tallies; tally < book->tallies + book->tally_count; tally++) {
        tally->allowed = is_allowed(book, tally->rule);
    }
}

uint64_t breach_count_allowed(const breach_book *book)
{
    uint64_t count = 0;
    for (const breach_tally *tally = book->tallies; tally < book->tallies + book->tally_count; tally++) {
        count += tally->allowed && !tally->warning ? tally->count : 0;
    }
    return count;
}
