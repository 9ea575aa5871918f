/* --allow must know every rule that a model reports. */
#ifndef UPANEL_TEST_LISTED_RULES_H
#define UPANEL_TEST_LISTED_RULES_H

#include <string.h>

#include "models/rules.h"
#include "testing.h"

static inline void assert_rule_is_listed(const panel *module, const char *rule)
{
    static breach_book book;
    char error[RULES_ERROR_SIZE];
    for (size_t index = 0; index < book.allowed_count; index++) {
        if (strcmp(book.allowed[index], rule) == 0) {
            return;
        }
    }
    book.allowed_count %= BREACH_MOST_RULES;
    if (!rules_allow(&book, module, rule, error)) {
        fail_msg("%s", error);
    }
}

#endif
