#include "common/base/aside.h"

#include <flint/flint.h>
#include <stdlib.h>
#include <time.h>

enum { STACK_BYTES = 16 << 20, POLL_NANOSECONDS = 10000000 };

/* Outlives its caller if it is abandoned. */
typedef struct {
    Job job; /* without limits: the caller's may be gone. Its lock guards the two flags. */
    Store *scratch;
    Task work;
    void *data;
    bool done, abandoned;
} AsideCall;

static void errand_free(AsideCall *errand) {
    job_clear(&errand->job);
    free(errand);
}

static void *run_errand(void *data) {
    AsideCall *errand = data;
    store_run(errand->scratch, errand->work, errand->data);
    pthread_mutex_lock(&errand->job.lock);
    bool abandoned = errand->abandoned;
    errand->done = true;
    pthread_cond_signal(&errand->job.changed);
    pthread_mutex_unlock(&errand->job.lock);
    if (abandoned) {
        store_free(errand->scratch);
        errand_free(errand);
    }
    flint_cleanup();
    return NULL;
}

static void await_errand(Store *store, void *data) {
    AsideCall *errand = data;
    for (bool done = false; !done;) {
        store_check_limits(store);
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + POLL_NANOSECONDS) / 1000000000;
        until.tv_nsec = (until.tv_nsec + POLL_NANOSECONDS) % 1000000000;
        pthread_mutex_lock(&errand->job.lock);
        if (!errand->done)
            pthread_cond_timedwait(&errand->job.changed, &errand->job.lock, &until);
        done = errand->done;
        pthread_mutex_unlock(&errand->job.lock);
    }
}

/* False if there is no thread to be had. If the store fails meanwhile, the scratch store is taken care of. */
static bool run_detachably(Store *store, Store *scratch, Task work, void *data) {
    AsideCall *errand = calloc(1, sizeof *errand);
    if (!errand)
        return false;
    *errand = (AsideCall){.scratch = scratch, .work = work, .data = data};
    job_init(&errand->job);
    const Store before = *scratch;
    scratch->job = &errand->job;
    scratch->pause = NULL;
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    bool started = pthread_create(&thread, &attributes, run_errand, errand) == 0;
    pthread_attr_destroy(&attributes);
    Status status = started ? store_run(store, await_errand, errand) : STATUS_OK;
    pthread_mutex_lock(&errand->job.lock);
    bool abandoned = errand->abandoned = started && !errand->done;
    pthread_mutex_unlock(&errand->job.lock);
    if (abandoned) {
        pthread_detach(thread);
        store_rethrow(store, store);
    }
    if (started)
        pthread_join(thread, NULL);
    scratch->job = before.job;
    scratch->pause = before.pause;
    errand_free(errand);
    if (status != STATUS_OK) {
        store_free(scratch);
        store_rethrow(store, store);
    }
    return started;
}

/* The work takes place at one instant of the paying store's time. */
static bool still_wanted(void *data, Ticks now) {
    (void)now;
    const Store *store = data;
    return !store->pause || store->pause(store->pause_data, store->ticks);
}

typedef struct {
    const Aside *aside;
    void *data;
} Preparation;

static void prepare(Store *scratch, void *data) {
    Preparation *preparation = data;
    preparation->data = preparation->aside->prepare(scratch, preparation->aside->input);
}

Store *aside_run(Store *store, const Aside *aside, void **data) {
    Store *scratch = store_new(store->job);
    if (!scratch)
        store_fail(store, STATUS_LIMIT, "out of memory");
    scratch->pause = still_wanted;
    scratch->pause_data = store;
    scratch->grace_end = store->ticks < store->grace_end ? TICKS_UNLIMITED : 0;
    Preparation preparation = {aside, NULL};
    if (store_run(scratch, prepare, &preparation) == STATUS_OK &&
        !(aside->detachable && run_detachably(store, scratch, aside->work, preparation.data)))
        store_run(scratch, aside->work, preparation.data);
    if (scratch->status != STATUS_OK) {
        const Store failed = *scratch;
        store_free(scratch);
        store_rethrow(store, &failed);
    }
    *data = preparation.data;
    return scratch;
}
