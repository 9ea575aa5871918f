/* testing.h's generator is used on the target, where there is no CMocka. */
