#include "host/host.h"
#include "uTasker.h"

int main(int argc, char *argv[])
{
    return host_main(argc, argv, &upanel_board_description, ctTaskTable);
}
