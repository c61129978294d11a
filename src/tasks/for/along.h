/* Questions about a formula without quantifiers whose ROOT atoms are all in one variable, and on irreducible
 * polynomials. A covering that projects this variable first takes such atoms as they are, where elimination
 * would have to count roots. */
#ifndef QELIM_TASKS_FOR_ALONG_H
#define QELIM_TASKS_FOR_ALONG_H

#include "common/logic/problem.h"

/* An equivalent of `formula_quantify` without ROOT atoms. It may keep the quantifier. */
const Formula *quantified_along(Store *store, FormulaKind kind, Var var, const Formula *f);
/* Without ROOT atoms, and equivalent to `f` where the assumption, on other variables, holds. */
const Formula *described_along(Store *store, Var var, const Formula *f, const Formula *assumption);
/* Whether `f` can hold; if so, `model`, unless it is NULL, receives values for its variables. */
bool satisfiable_along(Store *store, Var var, const Formula *f, Model *model);

#endif
