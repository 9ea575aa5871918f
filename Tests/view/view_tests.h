/* The groups of the views' test program. */
#ifndef UPANEL_VIEW_TESTS_H
#define UPANEL_VIEW_TESTS_H

int run_frame_tests(void);
int run_frame_fault_tests(void);
int run_random_tests(void);
int run_sequence_tests(void);
int run_shape_tests(void);
int run_text_tests(void);

#endif
