/* One problem as portions that can be solved apart, and the way back from their findings.
 *
 * The portions of an elimination or decision are the operands of one disjunction, which is the problem or its
 * negation. Those of a count are slices of parameter space. */
#ifndef QELIM_TASKS_SPLIT_PORTION_H
#define QELIM_TASKS_SPLIT_PORTION_H

#include "tasks/eliminate/eliminate.h"
#include "tasks/solve/solve.h"

typedef enum { ERRAND_ELIMINATE, ERRAND_DECIDE, ERRAND_COUNT } Errand;

typedef struct {
    Errand errand;
    bool negated; /* the disjunction is the negation of the problem */
    const Formula *formula;
    VarVec order, parameters;
    VarVec unknowns; /* of a decision: those whose values are wanted */
    int depth;       /* how often it was split */
    int retries;     /* each multiplies the allowance, of this portion and of those that come from it */
    int first, step; /* of a count's slice */
} Portion;

typedef VEC(Portion) PortionVec;

typedef struct {
    const Formula *answer; /* of an elimination or decision; else NULL */
    Model model;
    Solutions counted;
} Yield;

typedef VEC(Yield) YieldVec;

typedef struct {
    bool has_finding;
    Yield finding;
    PortionVec rest;
} Advance;

/* The whole problem. `query` is read only for a count, and `witness` for a decision. */
Portion portion_of_problem(Store *store, const Problem *problem, Errand errand, const SolveQuery *query,
                           bool witness);
/* `ticks` may be TICKS_UNLIMITED. */
Advance portion_advance(Store *store, const Portion *portion, Ticks ticks, bool may_split);
/* Whether no other finding is needed. */
bool finding_decides(const Yield *finding);

#endif
