/* The steps that elimination and decision have in common. */
#ifndef QELIM_TASKS_STAGES_H
#define QELIM_TASKS_STAGES_H

#include "tasks/answer.h"

/* Tells the job what is being done, and returns the time for `end_phase`. */
double begin_phase(Store *store, const char *description);
void end_phase(Store *store, Phase phase, double began);
/* The assumption without quantifiers, true if there is none. Fails if nothing satisfies it. */
const Formula *plain_assumption(Store *store, const Problem *problem);
/* Verifies an answer that took `effort` to find. */
void verify_phase(Store *store, const Formula *input, const Formula *assumption, Ticks effort,
                  Answer *answer);

#endif
