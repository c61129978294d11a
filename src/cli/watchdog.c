#include "cli/watchdog.h"

#include "cli/console.h"

#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

static const double GRACE_SECONDS = 0.15, POLL_SECONDS = 0.02;
/* Of the memory limit: where the library stops of its own accord, and where the process is ended. The rest is
 * for what is allocated between two looks. */
static const double LIBRARY_SHARE = 0.9, PROCESS_SHARE = 0.97;

static struct {
    pthread_mutex_t lock;
    const Arguments *arguments;
    qe_context *context;
    double timeout; /* 0 for none */
    size_t memory;
    double work_began; /* negative while there is no work */
    bool stopped;
} watch = {.lock = PTHREAD_MUTEX_INITIALIZER, .work_began = -1};

/* The number at this position in a small file, or 0. It allocates nothing, since memory may be short. */
static size_t number_in_file(const char *path, int position) {
    char text[128] = "", *cursor = text;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return 0;
    ssize_t length = read(descriptor, text, sizeof text - 1);
    close(descriptor);
    size_t number = 0;
    for (int i = 0; length > 0 && i <= position; i++)
        number = strtoul(cursor, &cursor, 10);
    return number;
}

size_t resident_bytes(long process) {
    char path[48];
    snprintf(path, sizeof path, "/proc/%ld/statm", process);
    size_t pages = number_in_file(path, 1);
    /* Without /proc, only this process's peak is known. */
    struct rusage usage;
    if (!pages && process == getpid() && getrusage(RUSAGE_SELF, &usage) == 0)
        return (size_t)usage.ru_maxrss * 1024;
    return pages * (size_t)sysconf(_SC_PAGESIZE);
}

size_t available_bytes(void) {
    size_t machine = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
    size_t group = number_in_file("/sys/fs/cgroup/memory.max", 0);
    return group && group < machine ? group : machine;
}

static bool was_given(const char *option) {
    const char *value = argument(watch.arguments, option);
    return value && strcmp(value, "auto") != 0;
}

static _Noreturn void give_up(const char *what, const char *remedy) {
    CommandBit command = watch.arguments->command->bit;
    bool may_assume = command & (ELIMINATE | SOLVE) && !was_given("assume");
    fail(QE_LIMIT, "%s\n  Stopped after %.1f s; the last step was: %s.\n  Try %s%s%s%s%s%s.", what,
         elapsed_seconds(), qe_phase(watch.context), remedy,
         was_given("method") ? "leaving --method to qelim, " : "",
         was_given("order") && command != CAD ? "leaving --order to qelim, " : "",
         may_assume ? "--assume to narrow the parameters, " : "",
         command == ELIMINATE && !was_given("generic") ? "--generic, " : "",
         watch.arguments->command->advice);
}

static _Noreturn void out_of_time(void) {
    char what[80];
    snprintf(what, sizeof what, "the time limit of %g s was reached", watch.timeout);
    give_up(what, "a longer --timeout, ");
}

static _Noreturn void over_memory_limit(void) {
    char what[80];
    snprintf(what, sizeof what, "the memory limit of %zu MB was reached", watch.memory >> 20);
    give_up(what, "a larger --memory, ");
}

static void out_of_memory(void) {
    give_up("the system has no more memory to give", "");
}

void watchdog_report_limit(void) {
    watchdog_stop();
    const char *message = qe_error_message(watch.context);
    if (watch.timeout > 0 && elapsed_seconds() >= watch.timeout)
        out_of_time();
    if (strstr(message, "memory limit"))
        over_memory_limit();
    give_up(message, "");
}

static void look(void) {
    double now = elapsed_seconds();
    if (watch.timeout > 0 && now >= watch.timeout + GRACE_SECONDS)
        out_of_time();
    if ((double)resident_bytes(getpid()) > PROCESS_SHARE * (double)watch.memory)
        over_memory_limit();
}

static void draw_progress(void) {
    char line[160];
    snprintf(line, sizeof line, "%.1f s, %zu MB: %s", elapsed_seconds(), resident_bytes(getpid()) >> 20,
             qe_phase(watch.context));
    show_status(line);
}

static void *patrol(void *unused) {
    for (unsigned round = 0;; round++) {
        double left = watch.timeout + GRACE_SECONDS - elapsed_seconds();
        double pause = watch.timeout > 0 && left > 0 && left < POLL_SECONDS ? left : POLL_SECONDS;
        nanosleep(&(struct timespec){.tv_nsec = (long)(pause * 1e9)}, NULL);
        pthread_mutex_lock(&watch.lock);
        if (watch.stopped) {
            pthread_mutex_unlock(&watch.lock);
            return unused;
        }
        look();
        if (round % 5 == 0 && watch.work_began >= 0 && elapsed_seconds() >= watch.work_began + 1)
            draw_progress();
        pthread_mutex_unlock(&watch.lock);
    }
}

void watchdog_start(const Arguments *arguments, qe_context *context) {
    watch.arguments = arguments;
    watch.context = context;
    watch.timeout = argument_seconds(arguments, 0);
    watch.memory = argument_bytes(arguments, available_bytes() / 5 * 4);
    qe_set_memory_limit(context, (size_t)(LIBRARY_SHARE * (double)watch.memory));
    qe_on_out_of_memory(out_of_memory);

    /* The thread takes no signals, so that `write_file` can hold them back. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    pthread_t thread;
    if (pthread_create(&thread, NULL, patrol, NULL) != 0)
        out_of_memory();
    pthread_detach(thread);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void watchdog_begin_work(void) {
    double now = elapsed_seconds();
    if (watch.timeout > 0)
        qe_set_timeout(watch.context, now < watch.timeout ? watch.timeout - now : -1);
    pthread_mutex_lock(&watch.lock);
    if (watch.work_began < 0)
        watch.work_began = now;
    pthread_mutex_unlock(&watch.lock);
}

void watchdog_end_work(void) {
    pthread_mutex_lock(&watch.lock);
    watch.work_began = -1;
    show_status(NULL);
    pthread_mutex_unlock(&watch.lock);
}

void watchdog_stop(void) {
    watchdog_end_work();
    pthread_mutex_lock(&watch.lock);
    watch.stopped = true;
    pthread_mutex_unlock(&watch.lock);
}
