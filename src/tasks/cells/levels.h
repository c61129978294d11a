/* From a problem to the levels of one decomposition of the whole, for `solve` and for listing cells. */
#ifndef QELIM_TASKS_CELLS_LEVELS_H
#define QELIM_TASKS_CELLS_LEVELS_H

#include "cad/project/order.h"
#include "common/logic/problem.h"

static inline CadChoices chosen_by_user(const Store *store) {
    return (CadChoices){store->job->options.projection, store->job->options.constraints, false};
}

/* The conjunction of the two, which keeps f's leading quantifiers and has all others eliminated. The
 * assumption may be NULL. */
const Formula *levels_formula(Store *store, const Formula *f, const Formula *assumption);

/* The levels are `free`, then `counted`, then the quantifiers of the problem's `levels_formula`. */
Prenex levels_of_problem(Store *store, const Problem *problem, const VarVec *free, const VarVec *counted,
                         OrderHeuristic heuristic);

/* The variables of the levels from `first` up to, but without, `end`. */
VarVec levels_variables(Store *store, const Prenex *prenex, int first, int end);

#endif
