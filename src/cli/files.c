#include "cli/files.h"

#include "cli/console.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

char *read_descriptor(int descriptor, size_t limit, size_t *size) {
    size_t length = 0, capacity = 4096;
    char *bytes = checked(malloc(capacity));
    while (length <= limit) {
        if (length + 1 == capacity)
            bytes = checked(realloc(bytes, capacity *= 2));
        ssize_t count = read(descriptor, bytes + length, capacity - length - 1);
        if (count == 0)
            break;
        if (count > 0) {
            length += (size_t)count;
        } else if (errno != EINTR) {
            free(bytes);
            return NULL;
        }
    }
    bytes[length] = 0;
    if (size)
        *size = length;
    return bytes;
}

char *read_file(const char *path, size_t *size) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return NULL;
    char *bytes = read_descriptor(descriptor, SIZE_MAX, size);
    int error = errno;
    close(descriptor);
    errno = error;
    return bytes;
}

/* Returns 0 or an errno. */
static int write_and_close(const char *path, const char *mode, const char *text) {
    FILE *file = fopen(path, mode);
    if (!file)
        return errno;
    int error = fputs(text, file) == EOF || fflush(file) == EOF ? errno : 0;
    return fclose(file) == EOF && !error ? errno : error;
}

/* Signals wait, so that no temporary file stays behind. */
static int replace(const char *path, const struct stat *old, const char *text) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    char *temporary = format("%s.%ld.tmp", path, (long)getpid());
    int error = write_and_close(temporary, "wx", text);
    if (!error && old)
        chmod(temporary, old->st_mode & 07777);
    if (!error && rename(temporary, path) != 0)
        error = errno;
    if (error && error != EEXIST)
        unlink(temporary);
    free(temporary);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

static _Noreturn void cannot_write(const char *path, int error) {
    fail(QE_INTERNAL, "cannot write '%s': %s", path, strerror(error));
}

void check_writable(const char *path) {
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && S_ISDIR(status.st_mode))
        cannot_write(path, EISDIR);
    char *copy = format("%s", path);
    if (access(exists ? path : dirname(copy), W_OK) != 0)
        cannot_write(path, errno);
    free(copy);
}

void write_file(const char *path, const char *text) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    /* A link stays a link, and a device or pipe is written in place. */
    char *target = realpath(path, NULL);
    int error = exists && !S_ISREG(old.st_mode) ? write_and_close(path, "w", text)
                                                : replace(target ? target : path, exists ? &old : NULL, text);
    free(target);
    if (error)
        cannot_write(path, error);
}
