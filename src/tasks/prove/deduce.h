/* The reduction of a claim to obligations on polynomials, each of which goes to the search for certificates.
 */
#ifndef QELIM_TASKS_PROVE_DEDUCE_H
#define QELIM_TASKS_PROVE_DEDUCE_H

#include "common/proof/proof.h"

/* NULL if some obligation gets no certificate. The claim may be restated: see `ClaimProof`. */
const ClaimProof *deduce(Store *store, Claim *claim);

#endif
