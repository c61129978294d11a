/* Derivatives of values. */
#ifndef QELIM_IO_EXPAND_CALCULUS_H
#define QELIM_IO_EXPAND_CALCULUS_H

#include "io/expand/value.h"

/* By the rules of calculus, and of a list entry by entry. Fails where a part that need not be smooth, such as
 * an absolute value, has the variable. */
const Node *value_derivative(InfixReader *reader, const Node *value, const Symbol *variable);
/* Whether the variable stands only in sums, products, natural powers and determinants. */
bool value_is_polynomial(InfixReader *reader, const Node *value, const Symbol *variable);

#endif
