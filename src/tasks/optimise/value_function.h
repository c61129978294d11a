/* The optimum as a function of parameters. */
#ifndef QELIM_TASKS_OPTIMISE_VALUE_FUNCTION_H
#define QELIM_TASKS_OPTIMISE_VALUE_FUNCTION_H

#include "strategy/optimum/target.h"

/* `assumption` is on the parameters, and may be NULL. */
OptimumCases value_function(Store *store, const Target *target, const VarVec *parameters,
                            const Formula *assumption);

#endif
