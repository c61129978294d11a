/* Proofs as text, LaTeX, JSON or a file for Coq. */
#ifndef QELIM_IO_REPORT_PROOF_PROOF_REPORT_H
#define QELIM_IO_REPORT_PROOF_PROOF_REPORT_H

#include "common/proof/proof.h"
#include "io/write.h"

/* With `all`, text and LaTeX leave nothing to the reader. */
const char *report_proof(Writer *writer, const ClaimProof *proof, bool all);

/* For this folder only. */
const char *proof_in_coq(Writer *writer, const ClaimProof *proof);
const char *proof_in_json(Writer *writer, const ClaimProof *proof);

#endif
