/* Standard output, standard error with its status line, and the ways in which the program ends.
 * Any thread may call these. */
#ifndef QELIM_CLI_CONSOLE_H
#define QELIM_CLI_CONSOLE_H

#include "qelim.h"

#include <stdio.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* Sets up signals. */
void console_start(void);
/* Since `console_start`. */
double elapsed_seconds(void);
/* The columns of the terminal at this descriptor, or 0 if it is none. */
int terminal_width(int descriptor);

/* A line on standard output. If it cannot be written, the program ends with exit code 1. */
void print_line(const char *text);
/* The same, but a terminal gets only the beginning of a very long text, and a note, unless `whole`. */
void print_answer(const char *text, bool whole);
/* A line on standard error. */
void say(const char *format, ...) PRINTF_LIKE(1);
/* Prints "qelim: error: " and the message, and ends the program at once with this exit code. */
_Noreturn void fail(qe_status status, const char *format, ...) PRINTF_LIKE(2);
/* Shows a line on standard error, if that is a terminal, until anything else is written. NULL removes it. */
void show_status(const char *text);

/* These end the program when memory runs out. Strings come from malloc. */
void *checked(void *memory) __attribute__((returns_nonnull));
char *format(const char *format, ...) PRINTF_LIKE(1);

/* Of UTF-8. */
size_t count_characters(const char *text);

/* A string that is written as a stream. */
typedef struct {
    FILE *stream;
    char *bytes;
    size_t size;
} ConsoleText;

FILE *text_open(ConsoleText *text);
char *text_close(ConsoleText *text);

#endif
