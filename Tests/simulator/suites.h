/* The groups of one test program. Each returns its count of failures. */
#ifndef UPANEL_TEST_SIMULATOR_SUITES_H
#define UPANEL_TEST_SIMULATOR_SUITES_H

int run_background_tests(void);
int run_board_tests(void);
int run_parser_tests(void);
int run_part_tests(void);
int run_processor_tests(void);

#endif
