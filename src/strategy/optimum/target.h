/* A problem of optimisation as its routes take it. A route returns the optimum, with values for all the free
 * variables but the objective's own, or declines through the store. */
#ifndef QELIM_STRATEGY_OPTIMUM_TARGET_H
#define QELIM_STRATEGY_OPTIMUM_TARGET_H

#include "common/logic/optimum.h"
#include "strategy/find_values.h"

/* Neither formula has a ROOT. */
typedef struct {
    const Formula *constraint;
    Objective objective;
} Target;

/* The relation of a better value to a worse. */
static inline Relation better_than(const Target *target) {
    return target->objective.maximises ? REL_GT : REL_LT;
}

static inline bool target_has_var(const Target *target, Var var) {
    return formula_has_var(target->constraint, var) || formula_has_var(target->objective.graph, var);
}

/* Whether the objective is numerator / denominator, with a positive number below. */
bool target_is_polynomial(Store *store, const Target *target, const Poly **numerator,
                          const Poly **denominator);

/* The same problem without quantifiers and with a polynomial objective, in more variables where that helps.
 */
typedef struct {
    const Formula *constraint;
    const Poly *numerator, *denominator;
    VarVec unknowns;
} FlatTarget;

FlatTarget target_flattened(Store *store, const Target *target);

/* An equivalent of `exists vars. f` without quantifiers, and not shortened. */
const Formula *projected(Store *store, const VarVec *vars, const Formula *f);
/* The free variables of the target, but for its objective's own and `kept`. */
VarVec target_unknowns(Store *store, const Target *target, const VarVec *kept);
/* That the constraint holds, and the objective stands in this relation to its variable. */
const Formula *target_passes(Store *store, const Target *target, Relation relation);

#endif
