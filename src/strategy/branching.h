/* Choosing the next step that branches: a variable to substitute for, or a disjunction to split. */
#ifndef QELIM_STRATEGY_BRANCHING_H
#define QELIM_STRATEGY_BRANCHING_H

#include "strategy/steps/reductions/reduce.h"
#include "vs/vs.h"

/* The cheapest elimination set that the solver's policy allows, and in `*var` its variable; or NULL. The
 * subproblem's formula is quantifier-free. */
EliminationSet *choose_substitution(Solver *s, const Subproblem *problem, Var *var);

/* The disjunction among the conjuncts whose cases have most equations for their number, or NULL. */
const Formula *disjunction_to_split(const Formula *f);

#endif
