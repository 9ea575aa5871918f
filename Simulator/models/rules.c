#include "models/rules.h"

#include <stdio.h>
#include <string.h>

#include "models/buses/spi_slave.h"
#include "models/panel.h"
#include "models/panel_name.h"

#define LINE_WIDTH 100

/* Lists are of words that each end in a space. */
static const char every_chips[] = "contention ";
static const char beside_the_panel[] =
    "board.buffer-changed board.contention board.port-clock board.spi-busy board.spi-selects stm32.clock "
    "stm32.debug-sleep stm32.dma stm32.flash stm32.i2c stm32.pin-mode stm32.pin-speed stm32.pwm stm32.spi "
    "stm32.unclocked stm32.unmodelled stm32.unwired stm32.usart stm32.wait-states stm32.watchdog stm32.wfi w25q.busy "
    "w25q.clock w25q.power-up w25q.write-enable xpt2046.clock ";

/* Gives the whole name of the list's first rule, and moves on. False at the end. */
static bool take_name(const char **list, const char *chip, char name[BREACH_RULE_SIZE])
{
    char word[BREACH_RULE_SIZE];
    if (*list == NULL || **list == '\0') {
        return false;
    }
    const size_t length = strcspn(*list, " ");
    snprintf(word, sizeof word, "%.*s", (int)length, *list);
    breach_name(chip, word, name);
    *list += length + ((*list)[length] == ' ');
    return true;
}

static bool is_listed(const char *list, const char *chip, const char *wanted)
{
    for (char name[BREACH_RULE_SIZE]; take_name(&list, chip, name);) {
        if (strcmp(name, wanted) == 0) {
            return true;
        }
    }
    return false;
}

/* Any panel's rule will do, so that one command line can serve several. */
static bool is_known(const char *name)
{
    const model_type *type = NULL;
    for (size_t index = 0; (type = panel_name_model(index)) != NULL; index++) {
        if (is_listed(type->rules, type->name, name) || is_listed(every_chips, type->name, name)) {
            return true;
        }
    }
    return is_listed(beside_the_panel, "", name);
}

static const char *clock_rules(const panel *fitted)
{
    return panel_find_wire(fitted, "SCK") >= 0 ? SPI_CLOCK_RULES : "";
}

static void append_list(char *error, const char *list, const char *chip)
{
    for (char name[BREACH_RULE_SIZE], word[BREACH_RULE_SIZE + 2]; take_name(&list, chip, name);) {
        const size_t length = strlen(error);
        snprintf(word, sizeof word, " %s ", name);
        if (strstr(error, word) == NULL) {
            const bool is_full = strlen(strrchr(error, '\n')) + strlen(word) > LINE_WIDTH;
            snprintf(error + length, RULES_ERROR_SIZE - length, "%s%s", is_full ? "\n  " : "", word + 1);
        }
    }
}

static bool allow(breach_book *book, const panel *fitted, const char *word)
{
    const char *chip = fitted->type->name;
    char name[BREACH_RULE_SIZE];
    if (strcmp(word, RULES_SPI_CLOCK) == 0) {
        for (const char *list = clock_rules(fitted); take_name(&list, chip, name);) {
            breach_allow(book, name);
        }
        return true;
    }
    breach_name(chip, word, name);
    if (!is_known(name)) {
        return false;
    }
    breach_allow(book, name);
    return true;
}

bool rules_allow(breach_book *book, const panel *fitted, const char *list, char error[RULES_ERROR_SIZE])
{
    for (bool more = true; more;) {
        char word[BREACH_RULE_SIZE];
        list += strspn(list, " ");
        const size_t length = strcspn(list, ",");
        snprintf(word, sizeof word, "%.*s", (int)length, list);
        if (!allow(book, fitted, word)) {
            snprintf(error, RULES_ERROR_SIZE, "there is no rule '%s'. With the %s, the rules are:\n  %s", word,
                     fitted->type->name, clock_rules(fitted)[0] != '\0' ? RULES_SPI_CLOCK " " : "");
            append_list(error, fitted->type->rules, fitted->type->name);
            append_list(error, every_chips, fitted->type->name);
            append_list(error, beside_the_panel, "");
            return false;
        }
        more = list[length] == ',';
        list += length + more;
    }
    return true;
}
