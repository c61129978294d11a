/* Rational values of variables, and the exact truth of formulas there. */
#ifndef QELIM_LOGIC_VALUATION_H
#define QELIM_LOGIC_VALUATION_H

#include "common/base/map.h"
#include "common/logic/problem.h"

/* Give it back with `valuation_free`. A variable that has not been set is 0. */
typedef struct {
    Store *store;
    fmpq *values;
    int count;
    Map truths; /* of the formulas met since the last change */
    fmpq_t term, power, sum;
} Valuation;

Valuation *valuation_new(Store *store);
void valuation_free(Valuation *valuation);
/* Valid until the next variable is asked for or set. */
const fmpq *valuation_of(Valuation *valuation, Var var);
void valuation_set(Valuation *valuation, Var var, const fmpq_t value);
/* Valid until the next evaluation. */
const fmpq *valuation_evaluate(Valuation *valuation, const Poly *p);
/* `f` is quantifier-free and not extended. */
bool valuation_satisfies(Valuation *valuation, const Formula *f);
/* Appends true atoms that together imply `f`, which holds. An atom `!=` is given with its side. */
void valuation_implicant(Valuation *valuation, const Formula *f, FormulaVec *atoms);
/* `f` with the values in place of the listed variables. */
const Formula *valuation_apply(Valuation *valuation, const Formula *f, const VarVec *vars);
Model valuation_model(Valuation *valuation, const VarVec *vars);

#endif
