/* Substitution in values. No name is captured, and a bound one is not replaced. */
#ifndef QELIM_IO_EXPAND_REPLACE_H
#define QELIM_IO_EXPAND_REPLACE_H

#include "io/expand/value.h"

/* What replaces a name, or NULL. */
typedef const Node *(*Replacer)(InfixReader *reader, const Node *name);

/* Replaces, all at once, the names of `frame`, and the others as `otherwise` says unless that is NULL. */
const Node *value_replaced(InfixReader *reader, const Node *value, const Argument *frame, Replacer otherwise);

/* The first part of the value, or the value itself, that passes the test; NULL if none does. */
typedef bool (*NodeTest)(InfixReader *reader, const Node *node, void *data);
const Node *value_search(InfixReader *reader, const Node *value, NodeTest test, void *data);
/* Puts each part through `rewrite`, the inner ones first. It takes no heed of bound names. */
const Node *value_rewritten(InfixReader *reader, const Node *value, Replacer rewrite);
/* Fails if the value has a name such as x[1], of which `name` is a part that no substitution can reach. */
void require_no_stem(InfixReader *reader, const Node *value, const Node *name);

#endif
