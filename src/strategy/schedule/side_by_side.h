/* A goal's copy in a child store, for work in a thread of its own. */
#ifndef QELIM_STRATEGY_SCHEDULE_SIDE_BY_SIDE_H
#define QELIM_STRATEGY_SCHEDULE_SIDE_BY_SIDE_H

#include "strategy/goal.h"

typedef struct {
    Goal goal;
    PolyVec nonzero;
    const Formula *result; /* set by the work */
} Fork;

/* `facts` is a formula of the parent's store. The fork belongs to `child`. */
Fork *fork_new(Store *child, const Goal *parent, const Formula *facts);
/* The parent takes over the fork's generic assumptions. */
void fork_join(const Goal *parent, const Fork *fork);

/* Eliminates the quantifiers of the operands side by side, and joins the results by `kind`, which is
 * FORMULA_AND or FORMULA_OR. A result that settles the junction ends the work. */
const Formula *eliminate_side_by_side(const Goal *goal, FormulaKind kind, const Formula *const *operands,
                                      int count);

#endif
