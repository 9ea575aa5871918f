/* Reads the parts of a request that a client chooses: plain functions on bytes in memory. */
#ifndef UPANEL_SIM_WEB_REQUEST_H
#define UPANEL_SIM_WEB_REQUEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const uint8_t *bytes;
    size_t length;
} web_span;

/* Null when the headers, either of which may be null, show a client on this computer and no other site's page. Else
 * the cause. */
const char *web_check_sender(const char *host, const char *origin);

/* The file in a POST's body: the first file of a multipart form, or else the body itself. Null, or the cause. */
const char *web_find_upload(const char *content_type, web_span body, web_span *file);

#endif
