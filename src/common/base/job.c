#define _GNU_SOURCE /* sched_getaffinity */
#include "common/base/job.h"

#include <fcntl.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static int core_count(void) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (int)online : 1;
}

static size_t peak_bytes(void) {
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return (size_t)usage.ru_maxrss;
#else
    return (size_t)usage.ru_maxrss * 1024;
#endif
}

void job_init(Job *job) {
    memset(job, 0, sizeof *job);
    atomic_init(&job->cancelled, false);
    atomic_init(&job->phase, "starting");
    pthread_mutex_init(&job->lock, NULL);
    pthread_cond_init(&job->changed, NULL);
}

static void forget_memo(Job *job) {
    if (job->memo)
        job->free_memo(job->memo);
    job->memo = NULL;
}

void job_start(Job *job) {
    forget_memo(job);
    job->started = now();
    job->last_progress = 0;
    job->earlier_peak = job->options.memory ? peak_bytes() : 0;
    job->cores = job->options.threads > 0 ? job->options.threads : core_count();
    job->idle_cores = job->cores - 1;
}

void job_clear(Job *job) {
    forget_memo(job);
    pthread_mutex_destroy(&job->lock);
    pthread_cond_destroy(&job->changed);
}

double job_seconds(const Job *job) {
    return now() - job->started;
}

void job_report_progress(Job *job) {
    if (!job->progress)
        return;
    pthread_mutex_lock(&job->lock);
    double seconds = job_seconds(job);
    if (seconds >= job->last_progress + 0.1) {
        job->last_progress = seconds;
        if (!job->progress(job->progress_data, atomic_load(&job->phase), seconds))
            atomic_store(&job->cancelled, true);
    }
    pthread_mutex_unlock(&job->lock);
}

size_t job_resident_bytes(const Job *job) {
    char text[128] = "";
    int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        size_t peak = peak_bytes();
        return peak > job->earlier_peak ? peak : 0;
    }
    ssize_t length = read(file, text, sizeof text - 1);
    close(file);
    const char *resident = length > 0 ? strchr(text, ' ') : NULL;
    return resident ? strtoul(resident, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE) : 0;
}
