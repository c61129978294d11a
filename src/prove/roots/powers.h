/* Where a variable is a power of another, as under sqrt(a), the search works in that other one. */
#ifndef QELIM_PROVE_ROOTS_POWERS_H
#define QELIM_PROVE_ROOTS_POWERS_H

#include "common/proof/certificate.h"

/* Like `certify`; NULL at once if no equation sets a variable to a power of a later one. */
const Certificate *certify_in_roots(Store *store, const PremiseVec *premises, Premise goal, int effort);

#endif
