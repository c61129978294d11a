/* Reading and writing whole files. */
#ifndef QELIM_CLI_FILES_H
#define QELIM_CLI_FILES_H

#include <stddef.h>

/* Reads to the end, or until more than `limit` bytes have come. The result is from malloc and has a zero
 * after its last byte. NULL, with errno set, on failure. `size` may be NULL. */
char *read_descriptor(int descriptor, size_t limit, size_t *size);
char *read_file(const char *path, size_t *size);

/* Writes the text whole or leaves the file as it was. A failure ends the program with exit code 1. */
void write_file(const char *path, const char *text);
/* Ends the program in the same way now, before the work, if `write_file` is bound to fail. */
void check_writable(const char *path);

#endif
