#include "cli/console.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static atomic_bool status_is_shown;
static double started;

/* Safe in a signal handler. There is nowhere to report that standard error failed. */
static void write_error(const char *text) {
    ssize_t ignored = write(STDERR_FILENO, text, strlen(text));
    (void)ignored;
}

static void clear_status(void) {
    if (atomic_exchange(&status_is_shown, false))
        write_error("\r\033[K");
}

static void on_interrupt(int number) {
    clear_status();
    signal(number, SIG_DFL);
    raise(number);
}

static void on_abort(int number) {
    (void)number;
    clear_status();
    write_error("qelim: error: an internal check failed; please report it, with the input\n");
    _exit(QE_INTERNAL);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void console_start(void) {
    started = now();
    /* Ignored, so that a closed pipe or a file size limit is an error that can be reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGABRT, on_abort);
    if (signal(SIGINT, on_interrupt) == SIG_IGN)
        signal(SIGINT, SIG_IGN);
}

double elapsed_seconds(void) {
    return now() - started;
}

int terminal_width(int descriptor) {
    struct winsize size = {0};
    if (ioctl(descriptor, TIOCGWINSZ, &size) != 0)
        return 0;
    return size.ws_col ? size.ws_col : 80;
}

void print_line(const char *text) {
    show_status(NULL);
    if (puts(text) == EOF || fflush(stdout) == EOF)
        fail(QE_INTERNAL, "cannot write to standard output: %s", strerror(errno));
}

static bool continues_a_character(char byte) {
    return (byte & 0xc0) == 0x80;
}

size_t count_characters(const char *text) {
    size_t count = 0;
    for (; *text; text++)
        count += !continues_a_character(*text);
    return count;
}

void print_answer(const char *text, bool whole) {
    enum { MOST_FOR_TERMINAL = 50000, BEGINNING = 1000 };
    size_t length = whole || !isatty(STDOUT_FILENO) ? 0 : count_characters(text);
    if (length <= MOST_FOR_TERMINAL) {
        print_line(text);
        return;
    }
    int shown = BEGINNING;
    while (continues_a_character(text[shown]))
        shown++;
    char *beginning = format("%.*s ...", shown, text);
    print_line(beginning);
    free(beginning);
    say("qelim: note: that is only the beginning of %zu characters; a pipe, a file or --all gets them all",
        length);
}

void say(const char *format, ...) {
    va_list values;
    va_start(values, format);
    pthread_mutex_lock(&lock);
    clear_status();
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    pthread_mutex_unlock(&lock);
    va_end(values);
}

/* Keeps the lock, so that of several threads that fail only one is heard. */
void fail(qe_status status, const char *format, ...) {
    va_list values;
    va_start(values, format);
    pthread_mutex_lock(&lock);
    clear_status();
    fputs("qelim: error: ", stderr);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    va_end(values);
    _exit((int)status);
}

void show_status(const char *text) {
    int width = text ? terminal_width(STDERR_FILENO) : 0;
    const char *terminal = getenv("TERM");
    pthread_mutex_lock(&lock);
    if (width && !(terminal && strcmp(terminal, "dumb") == 0)) {
        status_is_shown = true;
        fprintf(stderr, "\r%.*s\033[K", width - 1, text);
    } else {
        clear_status();
    }
    pthread_mutex_unlock(&lock);
}

void *checked(void *memory) {
    if (!memory)
        fail(QE_LIMIT, "out of memory");
    return memory;
}

char *format(const char *format, ...) {
    va_list values;
    va_start(values, format);
    char *text = NULL;
    int length = vasprintf(&text, format, values);
    va_end(values);
    return checked(length < 0 ? NULL : text);
}

FILE *text_open(ConsoleText *text) {
    text->stream = checked(open_memstream(&text->bytes, &text->size));
    return text->stream;
}

char *text_close(ConsoleText *text) {
    bool failed = ferror(text->stream);
    failed |= fclose(text->stream) != 0;
    return checked(failed ? NULL : text->bytes);
}
