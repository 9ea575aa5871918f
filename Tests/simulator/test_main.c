#include "suites.h"

int main(void)
{
    return run_parser_tests() + run_processor_tests() + run_board_tests() + run_part_tests() + run_background_tests() !=
           0;
}
