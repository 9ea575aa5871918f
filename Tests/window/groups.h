/* Each returns its count of failures. */
#ifndef UPANEL_TESTS_WINDOW_GROUPS_H
#define UPANEL_TESTS_WINDOW_GROUPS_H

int run_render_tests(void);
int run_recorder_tests(void);
int run_input_tests(void);

#endif
