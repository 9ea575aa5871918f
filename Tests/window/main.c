#include "window/groups.h"

int main(void)
{
    return run_render_tests() + run_recorder_tests() + run_input_tests() != 0;
}
