/* STM32F405xG. Where data flash is used, it takes sectors 1 to 3, and the code starts in sector 4. The 64 KiB of
 * core-coupled RAM are not used. */
FLASH_BYTES = 1024K;
RAM_BYTES = 128K;
DATA_FLASH_AT = 0x08000000 + 16K;
CODE_AFTER_DATA_FLASH = 1;
