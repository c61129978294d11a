#include "api/context/worker.h"

#include "common/poly/flint.h"

#include <errno.h>
#include <fenv.h>
#include <signal.h>
#include <unistd.h>

static void wait_for(sem_t *semaphore) {
    while (sem_wait(semaphore) != 0 && errno == EINTR)
        continue;
}

static void *serve(void *data) {
    Worker *worker = data;
    /* Error bounds assume rounding to nearest and no traps, whatever the program has chosen for itself. */
    (void)fesetenv(FE_DFL_ENV);
    for (wait_for(&worker->wanted); worker->function; wait_for(&worker->wanted)) {
        worker->function(worker->data);
        sem_post(&worker->done);
    }
    flint_cleanup();
    return NULL;
}

/* The program's signals belong to its own threads. A fault can only go to the thread that caused it. */
static void block_signals(sigset_t *before) {
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    sigset_t blocked;
    sigfillset(&blocked);
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        sigdelset(&blocked, faults[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, before);
}

static bool start(Worker *worker) {
    sem_init(&worker->wanted, 0, 0);
    sem_init(&worker->done, 0, 0);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, (size_t)WORKER_STACK_MEGABYTES << 20);
    sigset_t before;
    block_signals(&before);
    bool started = pthread_create(&worker->thread, &attributes, serve, worker) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    worker->process = started ? getpid() : 0;
    return started;
}

bool worker_run(Worker *worker, void (*function)(void *data), void *data) {
    if (worker->process != getpid() && !start(worker))
        return false;
    worker->function = function;
    worker->data = data;
    sem_post(&worker->wanted);
    wait_for(&worker->done);
    return true;
}

void worker_stop(Worker *worker) {
    if (worker->process != getpid())
        return;
    worker->function = NULL;
    sem_post(&worker->wanted);
    pthread_join(worker->thread, NULL);
    sem_destroy(&worker->wanted);
    sem_destroy(&worker->done);
    worker->process = 0;
}
