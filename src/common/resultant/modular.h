/* One subresultant or the resultant, by evaluation and interpolation modulo word primes (Collins 1971). The
 * numbers of points and primes come from proved bounds. A subresultant is a list of minors of Sylvester's
 * matrix, and these are taken for the formal degrees at every point, so no point or prime is unlucky. For
 * the layers below logic only. */
#ifndef QELIM_RESULTANT_MODULAR_H
#define QELIM_RESULTANT_MODULAR_H

#include "common/poly/poly.h"

/* S_index of p and q in `var`, where both degrees exceed `index`; or only its principal coefficient. S_0 is
 * the resultant. */
typedef struct {
    const Poly *p, *q;
    Var var;
    int index;
    bool principal;
} Minors;

/* The ticks that `modular_minors` would take; infinite if its tables would be too large. */
double modular_minors_cost(Store *store, Minors minors);
/* The cost is finite. */
const Poly *modular_minors(Store *store, Minors minors);

#endif
