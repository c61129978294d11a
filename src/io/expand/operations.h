/* The builtins that several languages share. Each is an `Operation`. */
#ifndef QELIM_IO_EXPAND_OPERATIONS_H
#define QELIM_IO_EXPAND_OPERATIONS_H

#include "io/expand/expand.h"

/* A node of the kind that the variant gives. */
const Node *op_node(InfixReader *reader, const Node *call);
/* The same, with the entries of any lists as operands. */
const Node *op_node_of_entries(InfixReader *reader, const Node *call);
/* A chain of the relation that the variant gives. */
const Node *op_compare(InfixReader *reader, const Node *call);
const Node *op_quotient(InfixReader *reader, const Node *call);
const Node *op_sign(InfixReader *reader, const Node *call);
/* A term and the degree of its root, unless the variant gives that. For an odd one, the term may be negative.
 */
const Node *op_real_root(InfixReader *reader, const Node *call);
/* The first argument. */
const Node *op_same(InfixReader *reader, const Node *call);
/* The first argument, under the assumption of the second if there is one. */
const Node *op_assuming(InfixReader *reader, const Node *call);
/* Holds a list of names, perhaps a condition, and a body; the variant is the quantifier's kind. */
const Node *op_quantifier(InfixReader *reader, const Node *call);
/* Binds all free variables of a formula, but for those of a list if there is one; the variant is a
 * Derivation. */
const Node *op_closure(InfixReader *reader, const Node *call);
/* Holds a condition and two branches. If the condition is constant, only its branch is expanded. */
const Node *op_if(InfixReader *reader, const Node *call);
/* From lists of a value and its condition, the first value whose condition holds. */
const Node *first_case(InfixReader *reader, const Node *cases, const Node *otherwise);

/* A term, and variables. A variable may be followed by an order, or stand in a list with it; a list of
 * variables gives a gradient. */
const Node *op_derivative(InfixReader *reader, const Node *call);
const Node *op_determinant(InfixReader *reader, const Node *call);
const Node *op_trace(InfixReader *reader, const Node *call);
const Node *op_transpose(InfixReader *reader, const Node *call);
const Node *op_identity(InfixReader *reader, const Node *call);
/* A matrix, and its exponent unless the variant gives that. */
const Node *op_matrix_power(InfixReader *reader, const Node *call);
/* A polynomial and its variable, or a matrix; the variant is NODE_HURWITZ or NODE_SCHUR. */
const Node *op_stable(InfixReader *reader, const Node *call);
/* The variant is NODE_DEFINITE or NODE_SEMIDEFINITE. */
const Node *op_definite(InfixReader *reader, const Node *call);

/* A list, and indices unless the variant gives one. */
const Node *op_entry(InfixReader *reader, const Node *call);
const Node *op_length(InfixReader *reader, const Node *call);
const Node *op_join(InfixReader *reader, const Node *call);
/* Without the first entry. */
const Node *op_rest(InfixReader *reader, const Node *call);

/* The values from `from` to `to` in steps; all three are numbers. */
NodeVec value_range(InfixReader *reader, const Node *from, const Node *to, const Node *step);
/* Fails unless the value is a list. */
const Node *required_list(InfixReader *reader, const Node *value);
const Node *required_name(InfixReader *reader, const Node *value);
/* A NODE_TASK; `names` and `objective` may be NULL. */
const Node *value_task(InfixReader *reader, InputGoal goal, int place, const Node *formula, const Node *names,
                       const Node *objective);

#endif
