#include "vcd/vcd_words.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define LONGEST_MARK 4

void vcd_words_start(vcd_words *self, vcd_source source, char *error, size_t error_size)
{
    self->source = source;
    self->error = error;
    self->error_size = error_size;
    self->line = self->next_line = 1;
}

bool vcd_words_fail(vcd_words *self, const char *format, ...)
{
    if (!self->failed) {
        char cause[256];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(cause, sizeof cause, format, arguments);
        va_end(arguments);
        snprintf(self->error, self->error_size, "line %" PRIu64 ": %s", self->line, cause);
    }
    self->failed = true;
    return false;
}

const char *vcd_quote(const char *text, char quote[VCD_QUOTE_SIZE])
{
    size_t length = 0;
    for (; length < VCD_QUOTE_SIZE - sizeof "..." && text[length] != '\0'; length++) {
        quote[length] = (char)(text[length] >= ' ' && text[length] <= '~' ? text[length] : '?');
    }
    snprintf(quote + length, sizeof "...", "%s", text[length] != '\0' ? "..." : "");
    return quote;
}

const char *vcd_parse_number(const char *text, uint64_t *number)
{
    const char *end = text;
    uint64_t value = 0;
    for (; *end >= '0' && *end <= '9'; end++) {
        if (value > (UINT64_MAX - 9) / 10) {
            return NULL;
        }
        value = value * 10 + (uint64_t)(*end - '0');
    }
    *number = value;
    return end != text ? end : NULL;
}

static bool starts_with(const vcd_words *self, const char *mark)
{
    return self->filled >= strlen(mark) && memcmp(self->buffer, mark, strlen(mark)) == 0;
}

/* Editors add a byte-order mark, and PowerShell's redirection makes UTF-16. */
static void recognise_encoding(vcd_words *self)
{
    self->started = true;
    self->wide = starts_with(self, "\xff\xfe") || starts_with(self, "\xfe\xff");
    if (self->wide || starts_with(self, "\xef\xbb\xbf")) {
        memset(self->buffer, ' ', self->wide ? 2 : 3);
    } else if (starts_with(self, "PK\3\4")) {
        vcd_words_fail(self, "this is a ZIP archive; convert a sigrok session with 'sigrok-cli -i FILE.sr -O vcd'");
    }
}

static void drop_zero_bytes(vcd_words *self)
{
    size_t kept = 0;
    for (size_t n = 0; n < self->filled; n++) {
        self->buffer[kept] = self->buffer[n];
        kept += self->buffer[n] != 0;
    }
    self->filled = kept;
}

static bool refill(vcd_words *self)
{
    self->position = self->filled = 0;
    while (!self->ended && !self->failed && self->filled < (self->started ? 1U : LONGEST_MARK)) {
        const char *failure = NULL;
        const size_t count = self->source.read(self->source.context, self->buffer + self->filled,
                                               sizeof self->buffer - self->filled, &failure);
        self->ended = count == 0;
        self->filled += count;
        if (failure != NULL) {
            self->line = self->next_line;
            vcd_words_fail(self, "%s", failure);
        }
        if (!self->started && self->filled >= LONGEST_MARK) {
            recognise_encoding(self);
        }
        if (self->wide) {
            drop_zero_bytes(self);
        }
    }
    return self->filled != 0 && !self->failed;
}

bool vcd_words_next(vcd_words *self)
{
    size_t length = 0;
    while (self->position < self->filled || refill(self)) {
        const uint8_t byte = self->buffer[self->position];
        if (byte > ' ') {
            if (length == 0) {
                self->line = self->next_line;
                self->after_return = false;
            } else if (length == VCD_LONGEST_WORD) {
                return vcd_words_fail(self, "a word is longer than %d characters", VCD_LONGEST_WORD);
            }
            self->word[length++] = (char)byte;
        } else if (byte == 0) {
            self->line = self->next_line;
            return vcd_words_fail(self, "a zero byte: this is not VCD text");
        } else if (length != 0) {
            break;
        } else {
            self->next_line += byte == '\r' || (byte == '\n' && !self->after_return);
            self->after_return = byte == '\r';
        }
        self->position++;
    }
    self->word[length] = '\0';
    self->length = length;
    return length != 0 && !self->failed;
}
