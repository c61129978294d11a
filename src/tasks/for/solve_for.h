/* Solving an answer for some of its variables, case by case in the others. */
#ifndef QELIM_TASKS_FOR_SOLVE_FOR_H
#define QELIM_TASKS_FOR_SOLVE_FOR_H

#include "common/logic/band.h"
#include "tasks/eliminate/eliminate.h"

/* Bands whose union is the answer to the problem, where its assumption holds. A part of the assumption that
 * has one of the variables shows in the bands. With the option `generic`, leading coefficients in the other
 * variables are added to what the answer assumes not to vanish. */
Bands strategy_solve_for(Store *store, const Problem *problem, Answer *answer, const VarVec *variables,
                         bool counts_multiplicities);
/* Takes the ROOT atoms out of each `plain`. */
void bands_describe_roots(Store *store, Bands *solved);

#endif
