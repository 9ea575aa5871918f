#define GLCD_I2C_ADDRESS 0x3d
#define EN_FIVE_DOT
