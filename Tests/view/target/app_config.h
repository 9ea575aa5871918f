#define OUR_HEAP_SIZE 512
#define EN_FIVE_DOT
#define EN_NINE_DOT
