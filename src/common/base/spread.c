#include "common/base/spread.h"

#include <math.h>

enum { MOST_WORKERS = 8, LEAST_BATCH = 4 };
/* A batch cannot be interrupted, and less work than the least does not repay a thread. */
static const double BATCH_TICKS = 8 * TICKS_PER_MS;
static const double LEAST_TICKS = TICKS_PER_MS;

typedef struct {
    const Loop *loop;
    atomic_int next;
    int end;
} Batch;

typedef struct {
    Batch *batch;
    int number;
    pthread_t thread;
} SpreadWorker;

static void *work(void *data) {
    const SpreadWorker *worker = data;
    Batch *batch = worker->batch;
    for (int index; (index = atomic_fetch_add(&batch->next, 1)) < batch->end;)
        batch->loop->step(batch->loop->data, worker->number, index);
    return NULL;
}

static int borrow_cores(Job *job, int wanted) {
    if (wanted == 0)
        return 0;
    pthread_mutex_lock(&job->lock);
    int count = job->idle_cores < wanted ? job->idle_cores : wanted;
    job->idle_cores -= count;
    pthread_mutex_unlock(&job->lock);
    return count;
}

static void return_cores(Job *job, int count) {
    if (count == 0)
        return;
    pthread_mutex_lock(&job->lock);
    job->idle_cores += count;
    pthread_cond_broadcast(&job->changed);
    pthread_mutex_unlock(&job->lock);
}

static void run_batch(Job *job, const Loop *loop, int start, int end) {
    Batch batch = {loop, start, end};
    SpreadWorker workers[MOST_WORKERS];
    int borrowed = borrow_cores(job, (end - start < loop->workers ? end - start : loop->workers) - 1);
    int started = 1;
    for (; started <= borrowed; started++) {
        workers[started] = (SpreadWorker){&batch, .number = started};
        if (pthread_create(&workers[started].thread, NULL, work, &workers[started]) != 0)
            break;
    }
    work(&(SpreadWorker){&batch, .number = 0});
    while (--started > 0)
        pthread_join(workers[started].thread, NULL);
    return_cores(job, borrowed);
}

int spread_workers(const Store *store, double ticks) {
    return (int)fmax(1, fmin(fmin(store->job->cores, MOST_WORKERS), ticks / LEAST_TICKS));
}

void spread(Store *store, const Loop *loop) {
    double fitting = fmax(LEAST_BATCH, floor(BATCH_TICKS / fmax(loop->ticks_each, 1)));
    for (int start = 0, size; start < loop->count; start += size) {
        size = (int)fmin(fitting, loop->count - start);
        spend_estimate(store, size * loop->ticks_each);
        run_batch(store->job, loop, start, start + size);
    }
}
