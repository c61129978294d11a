/* Partial cylindrical algebraic decomposition, depth first, with equational constraints. It follows the
 * options `projection` and `constraints`. */
#ifndef QELIM_CAD_LIFT_DECOMPOSE_H
#define QELIM_CAD_LIFT_DECOMPOSE_H

#include "cad/project/prenex.h"
#include "common/logic/cell_list.h"

typedef enum {
    GOAL_FORMULA,   /* stops where only free variables remain, and may leave false sectors unordered */
    GOAL_CELLS,     /* a true decomposition of the free levels */
    GOAL_OPEN_CELLS /* the same, with no section of a free level examined */
} LiftGoal;

/* Here any number of LEVEL_AT_LEAST levels may follow the free ones, and quantifiers may follow those. The
 * tuples of their values at which the rest holds are counted. */
typedef struct {
    const Prenex *input; /* its assumption counts as a part of the matrix */
    LiftGoal goal;
    PolyVec invariant; /* irreducible polynomials whose signs must be constant on every cell */
} Request;

/* A cell of a free or a counted level, or the whole space. */
typedef struct Cell {
    Bounds bounds;
    bool skipped; /* a section that was not examined */
    /* The stack, ascending. It is empty if the cylinder is not divided further. At a counted level it holds
     * just the sections with solutions. */
    VEC(struct Cell) above;
    /* From the last free level up, or without a stack: the number of solutions, which is 0 or 1 if no level
     * is counted, or INFINITELY_MANY. */
    int count;
    const Formula *rest; /* GOAL_FORMULA: unless NULL, the answer on this cell */
} Cell;

typedef struct Lifting Lifting;

/* The request's input must outlive the result. */
Lifting *lifting_new(Store *store, const Request *request);
void lifting_free(Lifting *lifting);

/* Decomposes the cylinder over a point, which may have no coordinate and has none beyond the free levels. */
Cell lifting_run(Lifting *lifting, Point *base);

/* The projection factors so far of the levels below `level_count`. */
PolyVec lifting_factors(const Lifting *lifting, int level_count);
/* Says for each level which pivots and operator were used, and which hypotheses failed. */
void lifting_explain(const Lifting *lifting);

#endif
