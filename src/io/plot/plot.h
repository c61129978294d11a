/* Pictures in SVG of cells in one or two variables. Points on the curves are computed as exact roots, and
 * only then rounded. What cannot be drawn fails with STATUS_BAD_INPUT. */
#ifndef QELIM_IO_PLOT_H
#define QELIM_IO_PLOT_H

#include "common/logic/picture/scan.h"
#include "common/logic/solutions.h"

/* The part of an axis that the user wants to see. */
typedef struct {
    Var var;
    Span span;
} Extent;

typedef VEC(Extent) Window;

/* The words beside a picture. Each may be NULL. */
typedef struct {
    const char *heading; /* over the shades */
    const char *graph;   /* names the function whose graph the set is */
    const char *slice;   /* the values of the variables that were fixed */
} Legend;

/* What the window says of the horizontal and the vertical axis, or NULL. An unknown stands for the latter. */
void window_spans(Store *store, const Window *window, const VarVec *axes, const VarVec *unknowns,
                  const Span *spans[2]);

/* Regions by their count; over a single parameter, also the solutions. */
const char *plot_solutions(Store *store, const Solutions *solutions, const Window *window, Legend legend);
/* The union of the true cells. */
const char *plot_set(Store *store, const CellList *list, const Window *window, Legend legend);
/* Every cell, by its truth value or its signs. */
const char *plot_cells(Store *store, const CellList *list, const Window *window, Legend legend);

/* A set that is known along lines. */
const char *plot_scan(Store *store, const Scan *scan, Legend legend);

/* Fails unless so many variables can be drawn. `what` names them. */
void plot_check_dimension(Store *store, int count, const char *what);

#endif
