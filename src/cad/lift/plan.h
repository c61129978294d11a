/* What a level has to do for a formula, whatever the sample point. */
#ifndef QELIM_CAD_LIFT_PLAN_H
#define QELIM_CAD_LIFT_PLAN_H

#include "cad/lift/lifting.h"
#include "cad/project/pivots.h"

typedef struct {
    /* The atoms that can be pivots. The rest of the plan holds where none vanishes identically. */
    FormulaVec equations;
    Pivots pivots;
    PolyVec others; /* the factors at this level of `pivots.elsewhere` */
    bool top;       /* the formula has no later variable */
    bool restricted;
    /* Whether the quantifiers of the later variables let the pivots' branches be decided one by one. */
    bool by_branches;
    /* The formula has strict atoms and existential quantifiers only, or weak atoms and universal ones. */
    bool open, closed;
} Plan;

/* Cached. No atom of `f` has a main variable below `level`. */
const Plan *plan_for(Lifting *lifting, const Formula *f, Var level);
void plan_free(Store *store, Plan *plan);

/* Whether the option asks for the fully restricted operator at a level. */
bool plan_is_restricted(ConstraintUse use, bool top, Var level);

#endif
