/* The subresultant sequence, by the algorithm of Ducos. For resultant.c and subresultants.c only. */
#ifndef QELIM_RESULTANT_DUCOS_H
#define QELIM_RESULTANT_DUCOS_H

#include "common/poly/poly.h"

/* Returns the resultant, for deg p >= deg q >= 1. Unless `chain` is NULL, also sets chain[j] for each
 * subresultant S_j that is not zero. */
const Poly *subresultant_sequence(Store *store, const Poly *p, const Poly *q, Var var, const Poly **chain);

#endif
