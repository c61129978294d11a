/* The terms and formulas of claims, with no more brackets than their structure needs. */
#ifndef QELIM_IO_REPORT_PROOF_EXPR_TEXT_H
#define QELIM_IO_REPORT_PROOF_EXPR_TEXT_H

#include "common/proof/claim.h"
#include "io/output/writer.h"

/* In the text syntax, LaTeX or Coq; a formula only in Coq. */
const char *expr_text(Writer *writer, const Expr *e);

#endif
