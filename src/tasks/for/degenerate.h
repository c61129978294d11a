/* Answers that are long only because of their degenerate cases. */
#ifndef QELIM_TASKS_FOR_DEGENERATE_H
#define QELIM_TASKS_FOR_DEGENERATE_H

#include "common/logic/problem.h"

/* That a few short polynomials do not vanish, if this agrees with the problem's assumption and makes most of
 * a long answer unnecessary; else NULL. The effort is bounded, by a small share of that spent so far. */
const Formula *shortening_assumption(Store *store, const Problem *problem, const Formula *answer);

#endif
