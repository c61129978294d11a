/* From the syntax trees of the infix languages to terms. */
#ifndef QELIM_IO_SYNTAX_ARITHMETIC_H
#define QELIM_IO_SYNTAX_ARITHMETIC_H

#include "io/input/term.h"
#include "io/syntax/scope.h"

Term infix_term(InfixReader *reader, const Node *node);
/* A number written in digits. `what` names it for the message. */
int infix_small_integer(InfixReader *reader, const Node *node, int least, int most, const char *what);
/* `name relation root`, where the root's polynomial is in that very name. */
const Formula *infix_root_atom(InfixReader *reader, const Node *name, Relation relation, const Node *root);

#endif
