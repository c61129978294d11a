/* Fewer free variables: where the quantified part keeps its truth under a translation, a rotation or a
 * scaling that moves free variables, it depends on them only through differences, sums of squares or
 * quotients. It is solved in those. */
#ifndef QELIM_STRATEGY_STEPS_SYMMETRY_COMBINATIONS_H
#define QELIM_STRATEGY_STEPS_SYMMETRY_COMBINATIONS_H

#include "common/logic/formula.h"

/* `var` stands for numerator / denominator. */
typedef struct {
    Var var;
    const Poly *numerator, *denominator;
    const Formula *root_context; /* unless NULL, it stands for the square root of that, and this is known of
                                    the variables */
} Combination;

typedef struct {
    const Formula *part;       /* in fewer free variables */
    const Formula *context;    /* what is known of those */
    VEC(Combination) meanings; /* to be put back from the last to the first */
} Combinations;

/* `context` is quantifier-free, and `part` is not extended. The part is the same if nothing is found. */
Combinations find_combinations(Store *store, const Formula *part, const Formula *context);
typedef const Formula *(*Eliminator)(void *data, const Formula *f, const Formula *assumption);

/* From a formula that is equivalent to the new part in the new context, to one for the old. Frees the
 * meanings. */
const Formula *restore_variables(Store *store, Combinations *combinations, const Formula *f,
                                 Eliminator eliminate, void *data);

#endif
