/* Solving by one decomposition of the parameters and the unknowns. It never declines. */
#ifndef QELIM_TASKS_SOLVE_BY_CELLS_H
#define QELIM_TASKS_SOLVE_BY_CELLS_H

#include "common/logic/problem.h"
#include "common/logic/solutions.h"

/* The formula is a result of `levels_formula`. The conditions are left out if they take more than
 * `condition_ticks`. */
Solutions solve_by_cells(Store *store, const Problem *problem, const VarVec *parameters,
                         const VarVec *unknowns, bool complete, Ticks condition_ticks);

#endif
