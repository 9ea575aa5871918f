/* Internal: the CRC-32 of zlib and Ethernet. */
#ifndef UPANEL_CRC32_H
#define UPANEL_CRC32_H

#include <stddef.h>
#include <stdint.h>

/* Carries `crc` on over more bytes. Start from 0. */
uint32_t crc32_add(uint32_t crc, const uint8_t *bytes, size_t length);

#endif
