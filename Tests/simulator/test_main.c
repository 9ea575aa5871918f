#include "suites.h"

int main(void)
{
    return run_parser_tests() + run_processor_tests() + run_board_tests() != 0;
}
