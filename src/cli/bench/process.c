#include "cli/bench/process.h"

#include "cli/console.h"
#include "cli/files.h"
#include "cli/watchdog.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* A file without a name. Unlike a pipe it never blocks its writer. */
static int scratch_file(const char *text) {
    int descriptor = memfd_create("qelim", MFD_CLOEXEC);
    size_t size = strlen(text);
    if (descriptor < 0 || pwrite(descriptor, text, size, 0) != (ssize_t)size)
        fail(QE_INTERNAL, "cannot make a temporary file: %s", strerror(errno));
    return descriptor;
}

static char *take_contents(int descriptor) {
    lseek(descriptor, 0, SEEK_SET);
    char *text = checked(read_descriptor(descriptor, SIZE_MAX, NULL));
    close(descriptor);
    return text;
}

/* The child receives `signal` when this process ends. */
static pid_t fork_dependent(int signal) {
    pid_t parent = getpid(), child = fork();
    if (child < 0)
        fail(QE_INTERNAL, "cannot start a process: %s", strerror(errno));
    if (child == 0 && (prctl(PR_SET_PDEATHSIG, signal) != 0 || getppid() != parent))
        _exit(QE_INTERNAL);
    return child;
}

/* Sums the resident memory of a process's descendants, and sends each the signal unless that is 0. */
static size_t visit_descendants(long process, int signal) {
    char path[80];
    snprintf(path, sizeof path, "/proc/%ld/task/%ld/children", process, process);
    char *children = read_file(path, NULL), *cursor = children;
    size_t bytes = 0;
    for (long child = 0; children && (child = strtol(cursor, &cursor, 10)) > 0;) {
        bytes += resident_bytes(child) + visit_descendants(child, signal);
        if (signal)
            kill((pid_t)child, signal);
    }
    free(children);
    return bytes;
}

static void supervise(pid_t child, const sigset_t *signals, double started, Limits limits,
                      ProcessOutcome *outcome) {
    int status = 0;
    struct rusage usage = {0};
    while (wait4(child, &status, WNOHANG, &usage) == 0) {
        int signal = sigtimedwait(signals, NULL, &(struct timespec){.tv_nsec = 10000000});
        if (signal == SIGCHLD)
            continue;
        size_t bytes = visit_descendants(getpid(), 0);
        outcome->peak_bytes = bytes > outcome->peak_bytes ? bytes : outcome->peak_bytes;
        outcome->out_of_memory |= bytes > limits.bytes;
        if (signal > 0 || outcome->out_of_memory || elapsed_seconds() - started > limits.seconds) {
            visit_descendants(getpid(), SIGKILL);
            kill(-child, SIGKILL);
        }
        if (signal > 0)
            _exit(128 + signal);
    }
    outcome->seconds = elapsed_seconds() - started;
    outcome->out_of_time = !outcome->out_of_memory && outcome->seconds > limits.seconds;
    if ((size_t)usage.ru_maxrss * 1024 > outcome->peak_bytes)
        outcome->peak_bytes = (size_t)usage.ru_maxrss * 1024;
    outcome->exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    visit_descendants(getpid(), SIGKILL);
}

/* A signal that is waited for arrives even if it is ignored, as SIGHUP is under nohup. */
static void add_unless_ignored(sigset_t *signals, int signal) {
    struct sigaction action;
    if (sigaction(signal, NULL, &action) != 0 || action.sa_handler != SIG_IGN)
        sigaddset(signals, signal);
}

ProcessOutcome run_function(void (*body)(const void *data), const void *data, const char *input,
                            Limits limits) {
    int streams[] = {scratch_file(input), scratch_file(""), scratch_file("")};
    sigset_t signals, before;
    sigemptyset(&signals);
    sigaddset(&signals, SIGCHLD);
    sigaddset(&signals, SIGTERM);
    add_unless_ignored(&signals, SIGINT);
    add_unless_ignored(&signals, SIGHUP);
    sigprocmask(SIG_BLOCK, &signals, &before);
    /* Orphans, such as the algebra system that QEPCAD B starts, then stay among our descendants. */
    prctl(PR_SET_CHILD_SUBREAPER, 1);

    double started = elapsed_seconds();
    pid_t child = fork_dependent(SIGKILL);
    if (child == 0) {
        setpgid(0, 0);
        sigprocmask(SIG_SETMASK, &before, NULL);
        for (int i = 0; i < 3; i++)
            dup2(streams[i], i);
        body(data);
        exit(QE_OK);
    }
    ProcessOutcome outcome = {0};
    supervise(child, &signals, started, limits, &outcome);
    sigprocmask(SIG_SETMASK, &before, NULL);
    close(streams[0]);
    outcome.output = take_contents(streams[1]);
    outcome.errors = take_contents(streams[2]);
    return outcome;
}

static void execute(const void *data) {
    char *const *argv = data;
    signal(SIGPIPE, SIG_DFL);
    execvp(argv[0], argv);
    fail(QE_INTERNAL, "cannot run %s: %s", argv[0], strerror(errno));
}

ProcessOutcome run_program(const char *const *argv, const char *input, Limits limits) {
    return run_function(execute, (const void *)argv, input, limits);
}

bool program_is_installed(const char *name) {
    bool found = false;
    for (const char *path = getenv("PATH"); path && *path && !found;) {
        size_t length = strcspn(path, ":");
        char *file = format("%.*s/%s", (int)length, path, name);
        found = access(file, X_OK) == 0;
        free(file);
        path += length + (path[length] == ':');
    }
    return found;
}

typedef struct {
    pid_t process; /* 0 while the place is free */
    int record;    /* the descriptor that it writes to */
} BenchWorker;

static BenchWorker start_worker(const Pool *pool, const json_t *task) {
    BenchWorker worker = {.record = scratch_file("")};
    worker.process = fork_dependent(SIGTERM);
    if (worker.process == 0)
        exit(json_dumpfd(pool->work(task, pool->data), worker.record, JSON_COMPACT) ? QE_INTERNAL : QE_OK);
    return worker;
}

/* Waits for a worker, and returns its place. */
static BenchWorker *finish_worker(const Pool *pool, BenchWorker *workers) {
    for (;;) {
        pid_t process = wait(NULL);
        if (process < 0 && errno != EINTR)
            fail(QE_INTERNAL, "cannot wait for a worker: %s", strerror(errno));
        for (BenchWorker *worker = workers; worker < workers + pool->jobs; worker++) {
            if (worker->process != process)
                continue;
            char *text = take_contents(worker->record);
            json_t *record = json_loads(text, 0, NULL);
            free(text);
            if (!record)
                fail(QE_INTERNAL, "a worker ended without a result; run the same command to go on");
            pool->collect(record, pool->data);
            worker->process = 0;
            return worker;
        }
    }
}

void pool_run(const Pool *pool, const json_t *tasks) {
    signal(SIGCHLD, SIG_DFL);
    BenchWorker *workers = checked(calloc((size_t)pool->jobs, sizeof *workers));
    size_t count = json_array_size(tasks), started = 0;
    for (; started < count && started < (size_t)pool->jobs; started++)
        workers[started] = start_worker(pool, json_array_get(tasks, started));
    for (size_t done = 0; done < count; done++) {
        char *line = format("%s: %zu of %zu done after %.0f s", pool->title, done, count, elapsed_seconds());
        show_status(line);
        free(line);
        BenchWorker *place = finish_worker(pool, workers);
        if (started < count)
            *place = start_worker(pool, json_array_get(tasks, started++));
    }
    show_status(NULL);
    free(workers);
}
