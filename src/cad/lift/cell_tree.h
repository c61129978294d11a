/* Reading a finished decomposition: formulas for its cells, and their sample points. */
#ifndef QELIM_CAD_LIFT_CELL_TREE_H
#define QELIM_CAD_LIFT_CELL_TREE_H

#include "cad/lift/decompose.h"

/* With ROOT atoms: the union of the cells that have this count. Equal neighbours are joined, and nothing is
 * said about skipped sections. */
const Formula *tree_formula(Store *store, const Cell *space, int free_count, int count);
/* Adds the polynomials of the skipped sections. */
void tree_collect_skipped(Store *store, const Cell *cell, PolyVec *polys);

/* NULL for an infinity, or if there is no such root over the point. */
Real *root_value(Point *point, RootOf root);
RootOf root_restore(Store *store, const Prenex *prenex, RootOf root);
/* The bounds exist over the point, and are in order. */
void bounds_push_sample(Point *point, const Bounds *bounds);

/* A visit, in ascending order, to each examined cell of the last free level. */
typedef struct TreeWalk {
    int free_count;
    PolyVec avoided; /* no sample of a sector is a root of these */
    void (*visit)(const struct TreeWalk *path, const Cell *cell);
    void *data;

    /* The cell being visited. */
    Point *point;
    int *index;
    Bounds *bounds;
    Algebraic *sample;
    int dimension;
} TreeWalk;

void tree_walk(Store *store, TreeWalk *path, const Cell *space);
/* A copy of the cell being visited, in the problem's variables. */
ListedCell tree_walk_cell(Store *store, const TreeWalk *path, const Prenex *prenex);

void cell_free(Store *store, Cell *cell);

#endif
