/* The search for certificates. */
#ifndef QELIM_PROVE_CERTIFY_H
#define QELIM_PROVE_CERTIFY_H

#include "common/proof/certificate.h"

/* A checked refutation of the premises with the negation of `goal`; NULL if the search ends without one. To
 * refute the premises alone, let the goal be -1 >= 0. The search goes from cheap to costly, and may take
 * minutes: limit it with `store_try`. With `effort` 0 it tries only what takes milliseconds, which suits the
 * sign of a denominator; 1 is all. */
const Certificate *certify(Store *store, const PremiseVec *premises, Premise goal, int effort);

#endif
