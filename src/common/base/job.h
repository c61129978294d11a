/* A job: what all threads that work on one request share. */
#ifndef QELIM_BASE_JOB_H
#define QELIM_BASE_JOB_H

#include "common/base/options.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>

/* Deterministic units of work, about a nanosecond each. Decisions use ticks, never the clock. */
typedef int64_t Ticks;
#define TICKS_PER_MS ((Ticks)1000000)
#define TICKS_UNLIMITED (INT64_MAX / 4)

/* Called some ten times a second, from any of the job's threads but never from two at once. Returning
 * false cancels the job. */
typedef bool (*Progress)(void *data, const char *phase, double seconds);

struct Store;

typedef struct {
    Options options;
    atomic_bool cancelled;       /* may be set from any thread */
    _Atomic(const char *) phase; /* a static string that says what is being done */
    Progress progress;
    void *progress_data;
    Ticks cancel_at;  /* lets tests cancel at a chosen tick count; 0 for never */
    bool eager_teams; /* lets tests form teams for tasks of any size */
    /* Lets the tool that measures routes see each race of the strategy before it starts; NULL for none. */
    void (*survey)(const struct Store *store, const void *survey);

    /* What the job's stores share (memo.h); guarded by `lock`, and freed when the next request starts. */
    void *memo;
    void (*free_memo)(void *);

    double started;
    double last_progress;
    size_t earlier_peak; /* of resident memory, under a limit */
    int cores, idle_cores;
    int hungry_races; /* that wait for a core */
    pthread_mutex_t lock;
    pthread_cond_t changed;
} Job;

void job_init(Job *job);
/* Starts the clock and counts the cores; call it after setting the options and before each request. */
void job_start(Job *job);
void job_clear(Job *job);
double job_seconds(const Job *job);
void job_report_progress(Job *job);
/* Of the whole process. Where the system tells only the peak, it is that if this request has raised it, and
 * else 0. */
size_t job_resident_bytes(const Job *job);

#endif
