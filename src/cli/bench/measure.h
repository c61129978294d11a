/* One run of one configuration on one problem. This happens in a worker. */
#ifndef QELIM_CLI_BENCH_MEASURE_H
#define QELIM_CLI_BENCH_MEASURE_H

#include "cli/bench/process.h"
#include "qelim.h"

/* The planned record with its measurements. */
json_t *measure_run(const json_t *planned, const void *unused);

/* Records time and memory. False, with the status set, if the process met a limit or failed. */
bool record_outcome(json_t *run, const ProcessOutcome *outcome);
/* The first line of `message` says why there is no answer. */
void record_failure(json_t *run, const char *status, const char *message);
/* `answer` is an SMT-LIB term. */
void record_answer(json_t *run, const char *answer);
/* Takes the answer from a solver's first `sat`, `unsat` or `unknown`. */
void record_decision(json_t *run, const char *output);

/* The record's problem, or NULL if it cannot be read. */
qe_problem *load_problem(qe_context *context, const json_t *record);

#endif
