/* Proofs of inequalities with roots, by way of polynomial inequalities without them. */
#ifndef QELIM_PROVE_ROOTS_RADICALS_H
#define QELIM_PROVE_ROOTS_RADICALS_H

#include "common/proof/certificate.h"

/* Like `certify`; NULL at once unless the goal is an inequality and a premise defines a root. */
const Certificate *certify_with_roots(Store *store, const PremiseVec *premises, Premise goal, int effort);

#endif
