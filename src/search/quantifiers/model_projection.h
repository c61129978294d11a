/* Model-based projection (Bjorner and Janota 2015): of the test points for a variable, just the one that
 * given values pick. Only finitely many results can come from one linear formula. */
#ifndef QELIM_SEARCH_QUANTIFIERS_MODEL_PROJECTION_H
#define QELIM_SEARCH_QUANTIFIERS_MODEL_PROJECTION_H

#include "common/logic/points/valuation.h"

/* A conjunction without `vars` that holds at the values and implies `exists vars. f`. `f` is quantifier-free
 * and holds at the values. A variable that does not occur linearly, with numbers as coefficients, just gets
 * its value. */
const Formula *project_by_model(Valuation *values, const Formula *f, const VarVec *vars);

/* The same, but where the free variables that multiply one of `vars` are all 0, 1 or -1, these keep their
 * values, so that it need not. NULL if there is none such. */
const Formula *project_at_simple_slopes(Valuation *values, const Formula *f, const VarVec *vars);

/* Where the value of x is huge, or very near a simple number: `f` with x at that infinity, or just beside
 * that number, and the rest of `vars` at their values. It follows from `forall vars. f`. NULL for an ordinary
 * value. `f` is quantifier-free. */
const Formula *instance_in_the_limit(Valuation *values, const Formula *f, const VarVec *vars, Var x);

#endif
