/* An atom that divides the work on a conjunction of many clauses into two similar parts. */
#ifndef QELIM_TASKS_SPLIT_WATERSHED_H
#define QELIM_TASKS_SPLIT_WATERSHED_H

#include "common/logic/formula.h"

/* The one that shortens the most clauses on both sides, where short clauses count most. NULL if `f` has few
 * conjuncts, or no atom occurs with its negation. */
const Formula *watershed_of(Store *store, const Formula *f);

#endif
