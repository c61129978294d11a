/* Witnesses in terms of the parameters, by extended virtual substitution. */
#ifndef QELIM_TASKS_ELIMINATE_WITNESSES_H
#define QELIM_TASKS_ELIMINATE_WITNESSES_H

#include "common/logic/problem.h"
#include "common/logic/witness.h"

/* Values for the problem's outermost block that satisfy its body or, for a universal block, refute it.
 * No cases if there is no block. Substitution takes on any degree here, whatever the options say. */
WitnessCases strategy_cases(Store *store, const Problem *problem);

#endif
