/* Internal: the brightness of a colour, 0 to 255, by the weights of BT.601. */
#ifndef UPANEL_LUMA_H
#define UPANEL_LUMA_H

#include <stdint.h>

#define LUMA(red, green, blue) ((77U * (uint8_t)(red) + 150U * (uint8_t)(green) + 29U * (uint8_t)(blue)) >> 8)
#define LUMA_OF_COLOUR(colour) LUMA(colour, (colour) >> 8, (colour) >> 16)

#endif
