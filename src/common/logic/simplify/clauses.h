/* Propositional simplification of a conjunction of disjunctions. For the simplifier only. */
#ifndef QELIM_LOGIC_SIMPLIFY_CLAUSES_H
#define QELIM_LOGIC_SIMPLIFY_CLAUSES_H

#include "common/logic/formula.h"

/* Replaces the clauses that others subsume by true, and shortens those that others resolve with. */
void clauses_subsume(Store *store, FormulaVec *clauses);
/* (A or B) and (A or C) as A or (B and C); NULL unless all conjuncts of `f` share something. */
const Formula *clauses_pull_common(Store *store, const Formula *f);

#endif
