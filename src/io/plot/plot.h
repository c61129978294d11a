/* Pictures in SVG of cells in one or two variables. Points on the curves are computed as exact roots, and
 * only then rounded. What cannot be drawn fails with STATUS_BAD_INPUT. */
#ifndef QELIM_IO_PLOT_H
#define QELIM_IO_PLOT_H

#include "common/logic/solutions.h"

typedef struct {
    double low, high;
} Span;

/* The part of an axis that the user wants to see. */
typedef struct {
    Var var;
    Span span;
} Extent;

typedef VEC(Extent) Window;

/* Regions by their count; over a single parameter, also the solutions. */
const char *plot_solutions(Store *store, const Solutions *solutions, const Window *window);
/* The union of the true cells. */
const char *plot_set(Store *store, const CellList *list, const Window *window);
/* Every cell, by its truth value or its signs. */
const char *plot_cells(Store *store, const CellList *list, const Window *window);

/* Fails unless so many variables can be drawn. `what` names them. */
void plot_check_dimension(Store *store, int count, const char *what);

#endif
