/* Part of every program for Windows: the standard streams carry bytes unchanged, and a console shows them as UTF-8. */
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

static UINT users_code_page;

/* The setting belongs to the console, and would outlast the program. */
static void restore_console(void)
{
    fflush(NULL);
    SetConsoleOutputCP(users_code_page);
}

__attribute__((constructor)) static void prepare_streams(void)
{
    FILE *const streams[] = {stdin, stdout, stderr};
    for (size_t index = 0; index < sizeof(streams) / sizeof(streams[0]); index++) {
        const int descriptor = _fileno(streams[index]);
        if (descriptor >= 0 && _isatty(descriptor) == 0) {
            _setmode(descriptor, _O_BINARY);
        }
    }
    users_code_page = GetConsoleOutputCP();
    if (users_code_page != 0 && SetConsoleOutputCP(CP_UTF8)) {
        atexit(restore_console);
    }
}
