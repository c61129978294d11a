/* The solutions of a parametric system, as plain data in the problem's variables. */
#ifndef QELIM_LOGIC_SOLUTIONS_H
#define QELIM_LOGIC_SOLUTIONS_H

#include "common/logic/cell_list.h"
#include "common/logic/witness.h"

/* How much is wanted, or known. The first is the library's default. */
typedef enum {
    DETAIL_SOLUTIONS,  /* everything */
    DETAIL_COUNTS,     /* no `when`, and no `solutions` */
    DETAIL_CONDITIONS, /* no `solutions` */
    DETAIL_AUTO,       /* only wanted: as much as comes at a reasonable cost, for a person to read */
    DETAIL_FORMULAS,   /* only `branches`, and `excluded` */
    DETAIL_SHORTEST    /* only wanted: DETAIL_AUTO or DETAIL_FORMULAS, or both if they are cheap */
} Detail;

/* Some of the sectors of the first parameter, for work that is spread: every `step`-th, from `first`. All
 * zero stands for the whole space. */
typedef struct {
    int first, step;
    Ticks ticks; /* after so many, the rest is left if it is worth several repetitions of the `setup` */
    /* What sampling reports: */
    int sectors;       /* in all */
    int next;          /* the first that was left; `sectors` or more if none was */
    Ticks setup, rest; /* the work before the first sample, and an estimate of that which was left */
} Slice;

/* A cell of parameter space. `bounds` and `sample` have one entry for each parameter. */
typedef struct {
    Bounds *bounds;
    Algebraic *sample; /* rational in an open region, and on no excluded hypersurface */
    int dimension;     /* below the number of parameters only in a complete answer */
    int count;         /* of distinct real solutions, or INFINITELY_MANY */
    /* For a finite count: solutions[i * unknowns.len + j] is unknown j of solution i, a root over the
     * parameters and the earlier unknowns. */
    RootOf *solutions;
    bool outside; /* conditions on the parameters alone fail here; it has no sample, and is only drawn */
    int sector;   /* of the first parameter, in a slice */
} Region;

typedef struct {
    int count;
    const Formula *when; /* plain, or NULL; it need not be right on the excluded hypersurfaces */
} CountCondition;

/* One solution as formulas, with the condition under which it is one. */
typedef struct {
    /* For the unknowns that are not free, in an order of evaluation: a term has only parameters, free
     * unknowns and the variables of earlier terms. A quotient in the first two alone occurs in no later term.
     */
    VEC(WitnessTerm) terms;
    PolyVec equations; /* for each term, a polynomial of which it is a root */
    /* For each term, that its variable equals it. Where the term is not real, no value satisfies this. */
    FormulaVec definitions;
    VarVec free;
    /* The terms are a solution exactly where they are real and this holds. It has no quantifier, may have the
     * variables of the terms, and says that no denominator vanishes unless that is excluded. */
    const Formula *condition;
    /* The same in the parameters and free unknowns alone, and with the terms being real; NULL until it is
     * found. It has quantifiers if they were too costly to eliminate. */
    const Formula *when;
    /* The values are those of the branch before in another order, and are a solution at the same points. */
    bool permuted;
} SolutionBranch;

/* Where no polynomial of `excluded` vanishes, each real solution belongs to exactly one branch. */
typedef struct {
    VEC(SolutionBranch) list;
    PolyVec excluded; /* irreducible, in the parameters */
} SolutionBranches;

/* Each point at which no polynomial of `excluded` vanishes lies in exactly one region, has that region's
 * solutions, and satisfies exactly one condition. An assumption counts as a part of the system. */
typedef struct {
    VarVec parameters, unknowns; /* in the order that was used */
    PolyVec excluded;            /* irreducible; empty in a complete answer */
    VEC(CountCondition) counts;  /* by ascending count */
    VEC(Region) regions;         /* in the order of a cylindrical decomposition */
    Detail detail;
    bool brief;        /* the detail is less than was wanted, because of its cost */
    bool probable;     /* that `excluded` is complete has not been proved */
    bool only_samples; /* the regions have no bounds, but a sample lies in each component off `excluded` */
    /* If not NULL, fewer polynomials than `excluded`, off which the conditions hold all the same. */
    const PolyVec *walls;
    /* If not NULL, cells over the parameters and unknowns, whose true ones make up the infinite solution
     * sets. */
    const CellList *infinite;
    Slice slice; /* the regions and counts are those of this slice alone */
    /* If not NULL, the solutions as formulas. They speak only of the parameters that satisfy `assumed`. */
    const SolutionBranches *branches;
    const Formula *assumed;
} Solutions;

/* The solutions for one choice of the parameters. */
typedef struct {
    int region; /* an index into `regions`, or -1 on an excluded hypersurface or if there are no regions */
    int count;  /* or INFINITELY_MANY */
    /* For a finite count: values[i * unknowns.len + j] is unknown j of solution i. They ascend. */
    Algebraic *values;
    const CellList *infinite; /* as in Solutions, over the unknowns */
} PointSolutions;

#endif
