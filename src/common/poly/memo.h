/* Costly results that all the routes of a job share, whatever each calls its variables.
 *
 * A store pays the predicted ticks whether or not the result is known, and gets it by the same steps. So only
 * the clock can tell that it was shared, and the output does not depend on which thread came first. */
#ifndef QELIM_POLY_MEMO_H
#define QELIM_POLY_MEMO_H

#include "common/poly/poly.h"

typedef struct {
    const Poly *poly;
    int count;
} Counted;

typedef VEC(Counted) CountedVec;

typedef struct Recipe {
    /* Runs in a scratch store, on operands with other variables, and perhaps with other signs or swapped. */
    void (*compute)(Store *scratch, const struct Recipe *recipe, CountedVec *results);
    const Poly *operands[2]; /* the second may be NULL */
    Var var;                 /* a variable that plays a part of its own, or NO_VAR */
    int detail;              /* whatever else tells the results apart */
    double cost;
    bool interruptible;
    /* Set by `memo_compute`, to say which operands the results are for. */
    bool negated[2], swapped;
} Recipe;

static inline bool worth_sharing(double cost) {
    return cost >= (double)TICKS_PER_MS;
}

/* The results, in the recipe's variables. Operands are swapped only if they have the same degree in `var`. */
CountedVec memo_compute(Store *store, Recipe *recipe);

#endif
