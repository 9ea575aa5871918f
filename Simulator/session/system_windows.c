#include "session/system.h"

#ifdef _WIN32

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <signal.h>
#include <windows.h>

#include "board/bytes.h"

static volatile sig_atomic_t interrupted;

static void note_signal(int number)
{
    signal(number, note_signal);
    interrupted = 1;
}

void system_catch_signals(void)
{
    signal(SIGINT, note_signal);
    signal(SIGTERM, note_signal);
}

bool system_interrupted(void)
{
    return interrupted != 0;
}

sim_time system_wall_time(void)
{
    return GetTickCount64() * SIM_MS;
}

void system_sleep(sim_time span)
{
    Sleep((DWORD)(span / SIM_MS));
}

long system_read(FILE *file, uint8_t *bytes, size_t size, bool wait)
{
    const int descriptor = _fileno(file);
    DWORD ready = 0;
    if (_isatty(descriptor) != 0 ||
        (!wait && PeekNamedPipe((HANDLE)_get_osfhandle(descriptor), NULL, 0, NULL, &ready, NULL) && ready == 0)) {
        return 0;
    }
    return _read(descriptor, bytes, (unsigned)size);
}

FILE *system_make_binary(FILE *stream)
{
    _setmode(_fileno(stream), _O_BINARY);
    return stream;
}

char *system_follow_links(const char *path)
{
    return bytes_copy_text(path);
}

bool system_commit(FILE *file)
{
    return _commit(_fileno(file)) == 0;
}

bool system_move_over(const char *from, const char *to)
{
    errno = EACCES;
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) != 0;
}

#endif
