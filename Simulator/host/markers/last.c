/* Linked just after the firmware; see statics.c. */
#include <stdint.h>

uint64_t host_data_last = 1;
uint64_t host_bss_last;
