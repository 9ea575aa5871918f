#include "common/system.h"

#include "common/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define NAME_ATTEMPTS 100

#ifdef _WIN32

#include <io.h>
#include <windows.h>

FILE *system_binary(FILE *stream)
{
    _setmode(_fileno(stream), _O_BINARY);
    return stream;
}

void system_follow_links(const char *path, buffer *target)
{
    buffer_print(target, "%s", path);
}

bool system_rename_over(const char *from, const char *to)
{
    errno = EACCES;
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) != 0;
}

bool system_same_file(const char *first, const char *second)
{
    char full[2][4 * MAX_PATH];
    return access(first, F_OK) == 0 && _fullpath(full[0], first, sizeof full[0]) != NULL &&
           _fullpath(full[1], second, sizeof full[1]) != NULL && lstrcmpiA(full[0], full[1]) == 0;
}

#else

#define O_BINARY 0

FILE *system_binary(FILE *stream)
{
    return stream;
}

void system_follow_links(const char *path, buffer *target)
{
    char *real = realpath(path, NULL);
    buffer_print(target, "%s", real != NULL ? real : path);
    free(real);
}

bool system_rename_over(const char *from, const char *to)
{
    struct stat old;
    if (stat(to, &old) == 0) {
        (void)chmod(from, old.st_mode & 0777); /* some file systems have no permissions */
    }
    return rename(from, to) == 0;
}

bool system_same_file(const char *first, const char *second)
{
    struct stat one;
    struct stat other;
    return stat(first, &one) == 0 && stat(second, &other) == 0 && S_ISREG(one.st_mode) && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

#endif

FILE *system_create_beside(const char *path, buffer *name)
{
    for (int attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        buffer_truncate(name, 0);
        buffer_print(name, "%.*s.upanel-%ld-%d", (int)(file_base_name(path) - path), path, (long)getpid(), attempt);
        const int descriptor = open(buffer_text(name), O_WRONLY | O_CREAT | O_EXCL | O_BINARY, 0666);
        if (descriptor >= 0) {
            return fdopen(descriptor, "wb");
        }
        if (errno != EEXIST) {
            break;
        }
    }
    return NULL;
}
