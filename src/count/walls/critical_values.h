/* The walls of a projection: hypersurfaces of the free variables' space, off which `exists x. F` is locally
 * constant (Hong and Safey El Din 2012; Le and Safey El Din 2021).
 *
 * Let the polynomials that vanish at a point of F's closure have independent gradients in x. They are then
 * local coordinates in each nearby fibre, so all their signs occur in all of those. If that holds at every
 * such point over y, the projection is open there; and it is closed too, unless solutions escape to infinity.
 */
#ifndef QELIM_COUNT_WALLS_CRITICAL_VALUES_H
#define QELIM_COUNT_WALLS_CRITICAL_VALUES_H

#include "common/logic/problem.h"

/* Decides a formula without quantifiers, and gives a solution if it has one. */
typedef bool (*Satisfier)(Store *store, const Formula *f, Model *model);

typedef struct {
    PolyVec walls; /* irreducible, in the free variables */
    /* Conjunctions of equations, for critical values of lower dimension. They divide nothing, but the truth
     * on them is unknown too. */
    FormulaVec thin;
    bool is_bounded; /* the conjuncts without free variables confine x to a bounded set */
} CriticalLocus;

/* `f` has no quantifier. Declines where a stratum is singular in every fibre, or there are too many strata.
 */
CriticalLocus critical_values(Store *store, const Formula *f, const VarVec *bound, Satisfier find);

/* `f` with all its atoms closed: a closed set that holds it. */
const Formula *formula_relaxed(Store *store, const Formula *f);

#endif
