/* What the size report advises for these programs. */
#ifndef BENCH_COLOUR
#define EN_SEVEN_DOT
#define GLCD_GLASS_COPY 0
#define VIEW_LIST_BYTES 512
#else
#define GLCD_NO_BUILT_IN_FONTS
#define MAX_USER_FONTS 0
#define VIEW_LIST_BYTES 1024
#endif
#define OUR_HEAP_SIZE 128
#define MAX_BLINKING_OBJECTS 0
#define UTASKER_STATISTICS 0
#define GLCD_BACKGROUND_TRANSFERS 0
