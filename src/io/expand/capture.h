/* The text syntax's one rule of scope.
 *
 * A binder or a parameter binds its name in all that it encloses, the definitions and functions used there
 * included. It never captures a variable of an argument; where that could be meant, the call is refused. */
#ifndef QELIM_IO_EXPAND_CAPTURE_H
#define QELIM_IO_EXPAND_CAPTURE_H

#include "io/expand/expand.h"

/* The frame in which a binder of `name` expands its scope: `frame`, with a new name where one is needed.
 * A binder that `needs_occurrence` means nothing unless its variable occurs. */
const Argument *frame_under_binder(InfixReader *reader, const Argument *frame, const Node *name,
                                   const Node *scope, bool needs_occurrence);

/* The frame of a function's body at these values. `afterwards` receives what is to be substituted in the
 * body's value: the arguments of those parameters that are variables of the body. */
const Argument *frame_of_call(InfixReader *reader, const Node *function, const Node *arguments,
                              const Argument **afterwards);

/* Holds the arguments of `root`, `hurwitz` or `schur`; the variant is the kind of node. */
const Node *op_binding(InfixReader *reader, const Node *call);
/* Among those arguments, the variable; NULL if there is none. Its scope stands before it. */
const Node *binding_variable(int variant, const Node *first);

#endif
