/* From the syntax trees of the infix languages to terms. */
#ifndef QELIM_IO_SYNTAX_ARITHMETIC_H
#define QELIM_IO_SYNTAX_ARITHMETIC_H

#include "io/input/term.h"
#include "io/meaning/scope.h"

Term infix_term(InfixReader *reader, const Node *node);
/* Of a list of lists, row by row. */
TermVec infix_entries(InfixReader *reader, const Node *matrix);
/* Fails, saying what the node is instead. */
_Noreturn void infix_refuse(InfixReader *reader, const Node *node, const char *expected);
/* Whether the term is a rational number, or a small integer. Any name in it becomes a variable. */
bool infix_rational(InfixReader *reader, const Node *node, fmpq_t out);
bool infix_is_integer(InfixReader *reader, const Node *node, int *value);
/* Fails unless the term is such a number. `what` names it for the message. */
int infix_small_integer(InfixReader *reader, const Node *node, int least, int most, const char *what);
/* `name relation root`, where the root's polynomial is in that very name. */
const Formula *infix_root_atom(InfixReader *reader, const Node *name, Relation relation, const Node *root);

#endif
