#include "web/request.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define MAX_BOUNDARY 70

/* What follows `prefix`, which is in lower case; null when the text does not start with it in either case. */
static const char *after(const char *text, const char *prefix)
{
    for (; text && *prefix; text++, prefix++) {
        if (tolower((unsigned char)*text) != *prefix) {
            return NULL;
        }
    }
    return text;
}

/* The ":port" of a loopback name, which may be empty; null for any other name. Any port will do: it may be a tunnel's.
 */
static const char *loopback_port(const char *authority)
{
    const char *port = after(authority, "127.0.0.1");
    port = port ? port : after(authority, "localhost");
    if (!port || *port == '\0') {
        return port;
    }
    return port[0] == ':' && port[1] != '\0' && port[1 + strspn(port + 1, "0123456789")] == '\0' ? port : NULL;
}

const char *web_check_sender(const char *host, const char *origin)
{
    const char *port = loopback_port(host);
    if (host && !port) {
        return "foreign Host: this server answers only as 127.0.0.1 or localhost";
    }
    const char *origin_port = loopback_port(after(origin, "http://"));
    if (origin && (!port || !origin_port || strcmp(port, origin_port) != 0)) {
        return "foreign Origin: only this server's own page may use it";
    }
    return NULL;
}

/* Splits `text` around the first `mark`: `before` gets what precedes it, and `text` what follows. */
static bool split(web_span *text, const char *mark, web_span *before)
{
    const size_t length = strlen(mark);
    for (size_t at = 0; at + length <= text->length; at++) {
        if (text->bytes[at] == (uint8_t)mark[0] && memcmp(&text->bytes[at], mark, length) == 0) {
            *before = (web_span){text->bytes, at};
            *text = (web_span){&text->bytes[at + length], text->length - at - length};
            return true;
        }
    }
    return false;
}

static bool starts_with(web_span text, const char *prefix)
{
    return text.length >= strlen(prefix) && memcmp(text.bytes, prefix, strlen(prefix)) == 0;
}

static bool read_delimiter(const char *parameters, char *delimiter, size_t size)
{
    const char *value = NULL;
    for (const char *at = strchr(parameters, ';'); at && !value; at = strchr(at + 1, ';')) {
        value = after(at + 1 + strspn(at + 1, " \t"), "boundary=");
    }
    if (!value) {
        return false;
    }
    const bool quoted = *value == '"';
    const size_t length = strcspn(value + quoted, quoted ? "\"" : "; \t");
    if (length == 0 || length > MAX_BOUNDARY) {
        return false;
    }
    snprintf(delimiter, size, "\r\n--%.*s", (int)length, value + quoted);
    return true;
}

const char *web_find_upload(const char *content_type, web_span body, web_span *file)
{
    const char *parameters = after(content_type, "multipart/form-data");
    char delimiter[MAX_BOUNDARY + 8];
    web_span part;
    *file = body;
    if (body.length == 0) {
        return "the upload is empty";
    }
    if (!parameters) {
        return NULL;
    }
    if (!read_delimiter(parameters, delimiter, sizeof delimiter)) {
        return "the form's Content-Type has no usable boundary";
    }
    if (!split(&body, delimiter + 2, &part)) { /* the first has no line before it */
        return "the form's boundary is not in its body";
    }
    file->length = 0;
    while (!starts_with(body, "--")) {
        web_span headers;
        web_span ignored;
        if (!split(&body, delimiter, &part)) {
            return "the form is cut short";
        }
        if (file->length == 0 && split(&part, "\r\n\r\n", &headers) &&
            (starts_with(part, "BM") || split(&headers, "filename", &ignored))) {
            *file = part;
        }
    }
    return file->length == 0 ? "the form holds no file" : NULL;
}
