/* The claim that a syntax tree states, term for term. */
#ifndef QELIM_IO_MEANING_WRITTEN_CLAIM_H
#define QELIM_IO_MEANING_WRITTEN_CLAIM_H

#include "common/proof/claim.h"
#include "io/meaning/scope.h"

/* The tree was evaluated before, so it has no errors. The claim lists only the bound variables, which are new
 * ones. NULL if the tree has what a claim cannot hold, such as an existential quantifier or a determinant. */
const Claim *infix_claim(InfixReader *reader, const Node *node);

#endif
