/* A thread with a deep stack, which runs functions for its owner. The core recurses over formulas, and the
 * owner's stack may be small.
 *
 * The thread waits between functions. A new one for each would cost more than most calls take, and would
 * begin a pool of FLINT integers that a single surviving integer keeps alive. */
#ifndef QELIM_API_CONTEXT_WORKER_H
#define QELIM_API_CONTEXT_WORKER_H

#include <pthread.h>
#include <semaphore.h>
#include <stdbool.h>
#include <sys/types.h>

/* Only the pages that are touched cost memory. */
enum { WORKER_STACK_MEGABYTES = 256 };

/* All zero has no thread yet. */
typedef struct {
    pid_t process; /* in which the thread runs; a forked child must start its own */
    pthread_t thread;
    sem_t wanted, done;
    void (*function)(void *data); /* NULL ends the thread */
    void *data;
} Worker;

/* Returns when the function has. False if no thread could be started. */
bool worker_run(Worker *worker, void (*function)(void *data), void *data);
/* Ends the thread, if there is one, and so gives back its stack and FLINT's caches. */
void worker_stop(Worker *worker);

#endif
