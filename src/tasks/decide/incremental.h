/* A series of related decisions, such as the checks of a script. The conjuncts of each are assumptions of one
 * search, so whatever it learns stays true, however they come and go. */
#ifndef QELIM_TASKS_DECIDE_INCREMENTAL_H
#define QELIM_TASKS_DECIDE_INCREMENTAL_H

#include "common/logic/problem.h"

typedef struct Experience Experience;

/* It lives as long as the store. */
Experience *experience_new(Store *store);
/* As `strategy_decide`, in any store. */
bool experience_decide(Experience *experience, Store *store, const Problem *problem, Model *model);

#endif
