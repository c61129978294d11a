/* From the nodes that speak of terms to formulas. Each is false where one of its terms is undefined. */
#ifndef QELIM_IO_MEANING_COMPARISON_H
#define QELIM_IO_MEANING_COMPARISON_H

#include "io/meaning/scope.h"

/* For the kinds from NODE_COMPARE to NODE_SEMIDEFINITE. */
const Formula *infix_atom(InfixReader *reader, const Node *node);
/* That `var` equals the term. */
const Formula *infix_equation(InfixReader *reader, Var var, const Node *node);

#endif
