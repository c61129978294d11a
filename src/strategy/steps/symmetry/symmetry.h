/* Symmetries that do not always pay, and so are routes rather than reductions. Each is found from the
 * formula, which has no quantifier, and proved. */
#ifndef QELIM_STRATEGY_STEPS_SYMMETRY_SYMMETRY_H
#define QELIM_STRATEGY_STEPS_SYMMETRY_SYMMETRY_H

#include "strategy/step.h"

static inline bool may_rewrite(const Contest *contest) {
    const Goal *goal = contest->goal;
    return !goal->formula->quantified && !goal->formula->extended && !goal->order->len &&
           goal->options->method == METHOD_AUTO;
}

/* These return an equivalent formula under the same block, or NULL. */
/* An equation `form = number` only fixes the scale if the other atoms can be made homogeneous with it. */
const Formula *without_normalisation(Store *store, const Goal *goal);
/* Two or three variables that may be permuted come to stand for their elementary symmetric functions. */
const Formula *in_symmetric_functions(Store *store, const Goal *goal);

/* A point of the unit circle comes to stand for the tangent of half its angle. */
const Formula *on_rational_circles(Store *store, const Goal *goal);

#endif
