/* The solutions of a parametric system, as plain data in the problem's variables. */
#ifndef QELIM_LOGIC_SOLUTIONS_H
#define QELIM_LOGIC_SOLUTIONS_H

#include "common/logic/cell_list.h"
#include "common/logic/formula.h"

/* A cell of parameter space. `bounds` and `sample` have one entry for each parameter. */
typedef struct {
    Bounds *bounds;
    Algebraic *sample; /* rational in an open region, and on no excluded hypersurface */
    int dimension;     /* below the number of parameters only in a complete answer */
    int count;         /* of distinct real solutions, or INFINITELY_MANY */
    /* For a finite count: solutions[i * unknowns.len + j] is unknown j of solution i, a root over the
     * parameters and the earlier unknowns. */
    RootOf *solutions;
} Region;

typedef struct {
    int count;
    const Formula *when; /* plain; it need not be right on the excluded hypersurfaces */
} CountCondition;

/* Each point at which no polynomial of `excluded` vanishes lies in exactly one region, has that region's
 * solutions, and satisfies exactly one condition. An assumption counts as a part of the system. */
typedef struct {
    VarVec parameters, unknowns; /* in the order that was used */
    PolyVec excluded;            /* irreducible; empty in a complete answer */
    VEC(CountCondition) counts;  /* by ascending count */
    VEC(Region) regions;         /* in the order of a cylindrical decomposition */
} Solutions;

/* The solutions for one choice of the parameters. */
typedef struct {
    int region; /* an index into `regions`, or -1 on an excluded hypersurface */
    int count;  /* or INFINITELY_MANY */
    /* For a finite count: values[i * unknowns.len + j] is unknown j of solution i. */
    Algebraic *values;
} PointSolutions;

#endif
