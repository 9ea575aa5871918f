#include "view/violation_log.h"

#include <inttypes.h>
#include <string.h>

#include "models/rules.h"

void violation_log_start(violation_log *log, FILE *stream, breach_book *book)
{
    *log = (violation_log){stream, book, "--allow " RULES_SPI_CLOCK};
    book->mentions = BREACH_USUAL_MENTIONS;
}

void violation_log_print_time(FILE *stream, sim_time time)
{
    fprintf(stream, "%" PRIu64 ".%09" PRIu64 " s", time / SIM_S, time % SIM_S);
}

static const char *severity(bool warning)
{
    return warning ? "warning" : "violation";
}

void violation_log_add(void *log, const panel_violation *violation)
{
    violation_log *self = log;
    violation_log_print_time(self->stream, violation->time);
    fprintf(self->stream, ": %s %s: %s\n", violation->allowed ? "allowed" : severity(violation->warning),
            violation->rule, violation->text);
    if (!violation->warning && !violation->allowed && self->clock_advice != NULL &&
        strstr(violation->rule, ".sck-") != NULL) {
        fprintf(self->stream, "note: lower GLCD_SPI_HZ, or if your module takes this clock, accept it with %s\n",
                self->clock_advice);
        self->clock_advice = NULL;
    }
}

void violation_log_finish(const violation_log *log)
{
    const breach_book *book = log->book;
    bool fails = false;
    for (const breach_tally *tally = book->tallies; tally < book->tallies + book->tally_count; tally++) {
        if (tally->allowed) {
            continue;
        }
        fails |= !tally->warning;
        fprintf(log->stream, "%s: %" PRIu64 " %s%s", tally->rule, tally->count, severity(tally->warning),
                tally->count == 1 ? "" : "s");
        if (book->mentions != 0 && tally->count > book->mentions) {
            fprintf(log->stream, ", %" PRIu64 " not shown", tally->count - book->mentions);
        }
        fputc('\n', log->stream);
    }
    if (breach_count_allowed(book) != 0) {
        fprintf(log->stream, "allowed in all: %" PRIu64 "\n", breach_count_allowed(book));
    }
    if (fails) {
        fputs("note: --allow RULE accepts a rule that is broken on purpose\n", log->stream);
    }
}
