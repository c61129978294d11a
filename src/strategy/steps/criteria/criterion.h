/* What the criteria share. Each answers the conjuncts that have a bound variable, by a theorem. */
#ifndef QELIM_STRATEGY_STEPS_CRITERIA_CRITERION_H
#define QELIM_STRATEGY_STEPS_CRITERIA_CRITERION_H

#include "common/logic/criteria/conic.h"
#include "strategy/step.h"

/* The goal has just these conjuncts, with parameters and without quantifiers. */
typedef Conditional (*Criterion)(const Goal *goal);

/* The `reduce` of a step of this kind, within a budget. Where the answer is not proper, the goal is posed
 * again, and this kind declines it. */
bool take_criterion(Goal *goal, const StepKind *kind, Criterion criterion, const char *name);
/* The free variables at which the formula holds. Declines if that takes long to find. */
const Formula *where_holds(Store *store, const Formula *f);

#endif
