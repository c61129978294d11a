/* "There is a real solution", as a sign condition on Hermite matrices (Weispfenning 1998). */
#ifndef QELIM_COUNT_ELIMINATE_SOLVABLE_H
#define QELIM_COUNT_ELIMINATE_SOLVABLE_H

#include "count/pieces.h"

/* `basis` has no free variable. The result is right wherever it specialises to a Gröbner basis of the
 * system's equations, whether or not solutions are multiple. Declines if the formula would be very long. */
const Formula *formula_of_solvability(Store *store, const System *system, const GenericBasis *basis);

#endif
