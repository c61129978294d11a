/* Resultants by evaluation and interpolation modulo word primes (Collins 1971). The numbers of points and
 * primes come from proved bounds. For resultant.c only. */
#ifndef QELIM_ALGEBRA_MODULAR_H
#define QELIM_ALGEBRA_MODULAR_H

#include "common/algebra/poly.h"

/* The ticks that `modular_resultant` would take; infinite if its tables would be too large. */
double modular_resultant_cost(Store *store, const Poly *p, const Poly *q, Var var);
/* Both polynomials contain `var`, and the cost is finite. */
const Poly *modular_resultant(Store *store, const Poly *p, const Poly *q, Var var);

#endif
