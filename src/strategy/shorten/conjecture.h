/* A short condition by search: a formula over candidate polynomials is fitted to sample points, and decisions
 * prove it or give a point where it is wrong. No decomposition of all the free variables is made. */
#ifndef QELIM_STRATEGY_SHORTEN_CONJECTURE_H
#define QELIM_STRATEGY_SHORTEN_CONJECTURE_H

#include "common/logic/formula.h"

/* Two formulas for one set, of which the first may be NULL. Neither is extended. */
typedef struct {
    const Formula *source; /* with quantifiers */
    const Formula *known;  /* without; its factors are the candidates */
    const Formula *assumption;
} Conjecture;

/* An equivalent where the assumption holds, or NULL if the candidates do not suffice. What it allocates stays
 * with the store. */
const Formula *guess_and_prove(Store *store, const Conjecture *conjecture);

#endif
