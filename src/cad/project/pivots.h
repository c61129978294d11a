/* Choosing the pivots of a level: equations off whose roots a formula becomes simpler, or constant.
 *
 * A conjunction needs only its cheapest constraint. A disjunction needs one from each branch, and a branch
 * then matters only on the sections of its own, as in truth-table invariant CAD. */
#ifndef QELIM_CAD_PROJECT_PIVOTS_H
#define QELIM_CAD_PROJECT_PIVOTS_H

#include "common/logic/formula.h"

/* All of this holds where none of the formula's equations at the level vanishes identically. */
typedef struct {
    PolyVec factors;  /* of the pivots, with the level as their main variable */
    PolyVec contents; /* their other factors */
    /* The formula where no factor is zero. It has no equation or disequation at the level. */
    const Formula *elsewhere;
    /* If that is false, the formula is the disjunction of `factors.at[i] = 0 and branches.at[i]`. If it is
     * true, the dual holds. Otherwise there are no branches. */
    FormulaVec branches;
} Pivots;

/* No atom of `f` has a main variable below `level`. */
Pivots pivots_choose(Store *store, const Formula *f, Var level);
void pivots_free(Store *store, Pivots *pivots);

/* Predicts the cost of lifting and projecting with p as a pivot: by its degree, then by its size. */
double pivot_cost(const Poly *p);

static inline bool atom_is_equation_at(const Formula *f, Var level) {
    return f->kind == FORMULA_ATOM && poly_main_var(f->poly) == level &&
           (f->relation == REL_EQ || f->relation == REL_NE);
}

#endif
