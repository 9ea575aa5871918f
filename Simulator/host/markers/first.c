/* Linked just before the firmware; see statics.c. */
#include <stdint.h>

uint64_t host_data_first = 1;
uint64_t host_bss_first;
