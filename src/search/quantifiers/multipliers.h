/* Universal quantifiers replaced by multipliers that prove them.
 *
 * Inequalities that are linear in x have no solution exactly if a positive combination of them is a false
 * inequality between numbers (Farkas 1902, Motzkin 1936). For others such a combination, also of their
 * products (Handelman 1988) and of squares, is still a proof, but there may be none. */
#ifndef QELIM_SEARCH_QUANTIFIERS_MULTIPLIERS_H
#define QELIM_SEARCH_QUANTIFIERS_MULTIPLIERS_H

#include "common/logic/formula.h"

/* A quantifier-free formula in f's free variables and new ones, which implies `f`; or NULL. `*exact` says
 * whether each solution of `f` extends to one of it. `f` is not extended. */
const Formula *by_multipliers(Store *store, const Formula *f, bool *exact);

/* `exists vars. f` with universal quantifiers instead: in one of f's cases, no combination is false. `f` is
 * quantifier-free, not extended, and linear in `vars`. */
const Formula *solvable_by_alternative(Store *store, const VarVec *vars, const Formula *f);

#endif
