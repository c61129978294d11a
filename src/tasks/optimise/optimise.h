/* Exact global optima. Both functions follow `store->job->options`, and fail through the store. The objective
 * is optimised where it is defined. */
#ifndef QELIM_TASKS_OPTIMISE_OPTIMISE_H
#define QELIM_TASKS_OPTIMISE_OPTIMISE_H

#include "common/logic/optimum.h"

/* Over all the free variables, in whose order the point stands. An assumption is one more constraint. */
Optimum strategy_optimise(Store *store, const Problem *problem, const Objective *objective);
/* Over the other free variables. A part of the assumption that has one of those is a constraint. */
OptimumCases strategy_optimise_cases(Store *store, const Problem *problem, const Objective *objective,
                                     const VarVec *parameters);

#endif
