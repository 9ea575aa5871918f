/* A list of pictures: on each line a file, options, and an array's name. Reading one touches no file. */
#ifndef UPANEL_FILECREATE_LIST_H
#define UPANEL_FILECREATE_LIST_H

#include "filecreate/conversion.h"

#define LIST_MAX_FILE ((size_t)4 << 20)
#define LIST_MAX_ENTRIES 10000
#define LIST_MAX_WORDS 64

typedef struct {
    conversion picture; /* its paths are as the line has them */
    int line;
    char *words; /* holds the conversion's strings */
} list_entry;

typedef struct {
    list_entry *entries;
    size_t count;
    int line; /* the last one read: after a failure, the one at fault, or 0 for the file as a whole */
} picture_list;

/* Each line starts from the defaults. The caller frees the list whatever the result. */
bool list_parse(picture_list *self, const uint8_t *bytes, size_t size, const conversion *defaults, failure *why);
void list_free(picture_list *self);

#endif
