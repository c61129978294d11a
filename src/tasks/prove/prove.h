/* Proving a claim, whose free variables are universal. */
#ifndef QELIM_TASKS_PROVE_PROVE_H
#define QELIM_TASKS_PROVE_PROVE_H

#include "common/proof/proof.h"

/* A proof; or else a counterexample, or the witness of an existential sentence. */
typedef struct {
    bool truth;
    const ClaimProof *proof;
    Model model;
} Proved;

/* `written` is the problem's formula as it was written, or NULL. Fails with STATUS_DECLINED if the claim is
 * true but no proof is found. At a limit, the job's phase says whether it is known to be true. */
Proved strategy_prove(Store *store, const Problem *problem, const Claim *written);

#endif
