/* The LCD117's grammar, a byte at a time. It touches nothing but its own state. */
#ifndef LCD117_PARSER_H
#define LCD117_PARSER_H

#include <stdbool.h>
#include <stdint.h>

#define LCD117_MAX_COLUMNS 40
#define LCD117_MAX_ROWS 4

#define LCD117_TEXT 0 /* as a command's name: one code to show, in `number` */

typedef struct {
    uint8_t name;   /* the byte after the question mark; 0xFE counts as '!' */
    uint8_t length; /* of the data */
    uint16_t number;
    uint8_t data[LCD117_MAX_COLUMNS]; /* the rows of ?D, or the text of ?C */
} lcd117_command;

/* All zeros is the state between commands. */
typedef struct {
    lcd117_command command;
    uint8_t state;
    uint8_t digits_left;
} lcd117_parser;

/* Returns the command that this byte completes, valid until the next call, or null. Its name may be unknown, and its
 * number out of range. ?C takes `columns` bytes, 1 to LCD117_MAX_COLUMNS. */
const lcd117_command *lcd117_parse(lcd117_parser *self, uint8_t byte, uint8_t columns);

#endif
