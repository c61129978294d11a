/* Refutations by identities, with the cases that they need. */
#ifndef QELIM_PROVE_POLYNOMIAL_H
#define QELIM_PROVE_POLYNOMIAL_H

#include "prove/obligation.h"

/* One way to look for a refutation. */
typedef struct {
    int least_extra, most_extra; /* the degrees of the goal's multiplier */
    bool by_solver;
    bool in_order; /* cases by the order of the variables come first */
} Tactic;

/* Declines where a program is too large. */
Refutation refute_with_tactic(Store *store, const Obligation *o, Tactic tactic);

#endif
