/* Checking an answer against its input, by a route that shares neither the simplifier, substitution nor the
 * strategy with elimination. Only counting quantifiers, which no prenex form holds, are first eliminated in
 * the usual way. */
#ifndef QELIM_TASKS_VERIFY_H
#define QELIM_TASKS_VERIFY_H

#include "tasks/answer.h"

/* Proves that `answer->formula` is equivalent to `input` where `assumption` holds, if `budget` allows; else
 * compares them exactly at sample points. Records in the answer which it did. Fails with STATUS_INTERNAL on
 * a difference. Neither formula has ROOT atoms. */
void verify_answer(Store *store, const Formula *input, const Formula *assumption, Ticks budget,
                   Answer *answer);

/* Only the comparison at points. `input` is not extended. */
void verify_at_points(Store *store, const Formula *input, const Formula *assumption, Ticks budget,
                      Answer *answer);

#endif
