/* Choosing the next step that branches: a variable to substitute for, or a disjunction to split. */
#ifndef QELIM_STRATEGY_BRANCHING_H
#define QELIM_STRATEGY_BRANCHING_H

#include "strategy/goal.h"
#include "vs/vs.h"

enum { FORCED_VS_DEGREE = 3 };

/* Which substitutions may be made. */
typedef struct {
    int degree;
    bool by_equations; /* only where an equation gives the test points, or there is just one */
} Licence;

/* The cheapest elimination set of this kind, and in `*var` its variable; or NULL. The goal's formula is
 * quantifier-free. */
EliminationSet *choose_substitution(const Goal *goal, Licence wanted, Var *var);

/* The disjunction among the conjuncts whose cases have most equations for their number, or NULL. */
const Formula *disjunction_to_split(const Formula *f);

#endif
