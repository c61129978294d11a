/* Listing the cells of a decomposition. Both functions follow the options `projection` and `constraints`,
 * and fail through the store. */
#ifndef QELIM_TASKS_CELLS_LIST_CELLS_H
#define QELIM_TASKS_CELLS_LIST_CELLS_H

#include "common/logic/cell_list.h"
#include "common/logic/problem.h"

/* A decomposition of the space of the free variables, with the formula's truth constant on each cell. An
 * assumption counts as a part of the formula. A sentence has one cell, of dimension 0. */
CellList strategy_cells(Store *store, const Problem *problem);

/* A decomposition of the space of `variables`, with each polynomial's sign constant on each cell. `order`
 * is as in a Problem. */
CellList strategy_sign_cells(Store *store, const PolyVec *polynomials, const VarVec *variables,
                             const VarVec *order);

#endif
