/* An objective that is a sum over groups of variables, which no constraint ties together. */
#ifndef QELIM_STRATEGY_OPTIMUM_SEPARABLE_H
#define QELIM_STRATEGY_OPTIMUM_SEPARABLE_H

#include "strategy/optimum/target.h"

typedef VEC(Target) TargetVec;

/* One target for each group; none if there are not several. */
TargetVec separate_target(Store *store, const Target *target);
/* The optimum of two groups together. */
Optimum optimum_of_sum(Store *store, Optimum a, const Optimum *b);

#endif
