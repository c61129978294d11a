/* Substitution in values. No name is captured, and a bound one is not replaced. */
#ifndef QELIM_IO_EXPAND_REPLACE_H
#define QELIM_IO_EXPAND_REPLACE_H

#include "io/expand/value.h"

/* What replaces a name, or NULL. */
typedef const Node *(*Replacer)(InfixReader *reader, const Node *name);

/* Replaces, all at once, the names of `frame`, and the others as `otherwise` says unless that is NULL. */
const Node *value_replaced(InfixReader *reader, const Node *value, const Argument *frame, Replacer otherwise);

#endif
