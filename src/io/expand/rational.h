/* Values that are rational functions, in lowest terms. */
#ifndef QELIM_IO_EXPAND_RATIONAL_H
#define QELIM_IO_EXPAND_RATIONAL_H

#include "io/expand/value.h"

/* Whether it is a term of numbers and names, with sums, quotients, whole powers and determinants. */
bool value_is_rational(InfixReader *reader, const Node *value);
/* Whether a name stands in a divisor. */
bool value_divides(InfixReader *reader, const Node *value);

/* These fail unless the value is rational. */

/* Without common factors, so it may be defined where the value is not. */
const Node *value_cancelled(InfixReader *reader, const Node *value);
/* Of a polynomial in this name; -1 for zero. For NULL, the result only tells zero from the rest. */
int value_degree(InfixReader *reader, const Node *value, const Symbol *name);

#endif
