/* Child processes: a pool of workers, and within a worker, one process under limits. */
#ifndef QELIM_CLI_BENCH_PROCESS_H
#define QELIM_CLI_BENCH_PROCESS_H

#include <jansson.h>
#include <stdbool.h>

typedef struct {
    double seconds;
    size_t bytes;
} Limits;

typedef struct {
    int exit_code; /* 128 and the signal's number, if one ended it */
    bool out_of_time, out_of_memory;
    double seconds;
    size_t peak_bytes;
    char *output, *errors;
} ProcessOutcome;

/* Runs `body` in a child, with `input` as its standard input. The limits cover its descendants. */
ProcessOutcome run_function(void (*body)(const void *data), const void *data, const char *input,
                            Limits limits);
/* The same for a program, which is looked up in PATH. */
ProcessOutcome run_program(const char *const *argv, const char *input, Limits limits);
bool program_is_installed(const char *name);

typedef struct {
    const char *title; /* for the progress line */
    int jobs;
    /* Runs in a process of its own, so it need free nothing. */
    json_t *(*work)(const json_t *task, const void *data);
    /* Runs in this process, and takes over the record. */
    void (*collect)(json_t *record, void *data);
    void *data;
} Pool;

/* Works through an array of tasks. However this process ends, the workers and their children end too. */
void pool_run(const Pool *pool, const json_t *tasks);

#endif
