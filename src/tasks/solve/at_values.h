/* The solutions for one choice of the parameters, by a race of counting and decomposition. */
#ifndef QELIM_TASKS_SOLVE_AT_VALUES_H
#define QELIM_TASKS_SOLVE_AT_VALUES_H

#include "common/logic/problem.h"
#include "common/logic/solutions.h"

/* `f` is a result of `levels_formula`, in the unknowns and the variables of `values`. Without `listed` only
 * the count is found. The region is left at -1. */
PointSolutions solve_at_values(Store *store, const Formula *f, const VarVec *unknowns, const Model *values,
                               bool listed);
/* From one order of the unknowns to another. */
void point_solutions_reorder(Store *store, PointSolutions *point, const VarVec *from, const VarVec *to);
/* `f` with the rational ones of the values put in. The others are appended to `irrational`. */
const Formula *formula_at_values(Store *store, const Formula *f, const Model *values, Model *irrational);

#endif
