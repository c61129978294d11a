/* Choosing the order of a decomposition's variables. */
#ifndef QELIM_CAD_PROJECT_ORDER_H
#define QELIM_CAD_PROJECT_ORDER_H

#include "cad/project/prenex.h"

typedef enum {
    ORDER_BY_DEGREE,     /* Brown's heuristic: the variable of lowest degree is projected first */
    ORDER_BY_PROJECTION, /* greedily by the predicted size of each projection, using equations */
    ORDER_BY_DEGREE_SUM, /* by the sum of the degrees */
    ORDER_BY_CONSTRAINT, /* first the variables that complete most atoms, so conflicts show early */
    ORDER_HEURISTICS
} OrderHeuristic;

/* Permutes `levels` within each run of equal kind. Variables that `user` lists keep its order. */
void order_levels(Store *store, Level *levels, int count, const Formula *matrix, OrderHeuristic heuristic,
                  const VarVec *user);
/* The logarithm of a rough bound on the number of cells in this order; 0 if there are too many variables to
 * tell. */
double order_size(Store *store, const Level *levels, int count, const Formula *matrix);

#endif
