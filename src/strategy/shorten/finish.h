/* The forms that readers expect of simple answers, whether or not they are the shortest. */
#ifndef QELIM_STRATEGY_SHORTEN_FINISH_H
#define QELIM_STRATEGY_SHORTEN_FINISH_H

#include "common/logic/formula.h"

/* An answer in one variable with rational ends as intervals, and a polyhedron without redundant rows; else
 * `f`. The result is equivalent where the assumption holds. */
const Formula *finish_answer(Store *store, const Formula *f, const Formula *assumption);

#endif
