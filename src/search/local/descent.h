/* Local search: a floating-point minimum of the penalty, from seeded random starts, made into exact values.
 */
#ifndef QELIM_SEARCH_LOCAL_DESCENT_H
#define QELIM_SEARCH_LOCAL_DESCENT_H

#include "common/logic/problem.h"

/* Values for the variables of `f`, which is quantifier-free and not extended. They have been checked exactly.
 * False if so many starts have led to none, which proves nothing. What it allocates stays with the store. */
bool descend_to_model(Store *store, const Formula *f, int starts, Model *model);

#endif
