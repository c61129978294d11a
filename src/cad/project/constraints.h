/* Propagating equational constraints (Collins 1998): where two polynomials vanish, so does their
 * resultant. */
#ifndef QELIM_CAD_PROJECT_CONSTRAINTS_H
#define QELIM_CAD_PROJECT_CONSTRAINTS_H

#include "common/logic/formula.h"

/* An equivalent formula in which each conjunction also states the equations that it implies in fewer
 * variables, case by case for the factors of its own, and each disjunction does so for its negation. It
 * stays equivalent if any new atom is replaced by its value where its polynomial is zero.
 * With `divisors`, subresultants are stated too, which give a common root by a polynomial of low degree. */
const Formula *constraints_propagate(Store *store, const Formula *matrix, bool divisors);

#endif
