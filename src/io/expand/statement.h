/* Scripts of the infix languages: assignments, definitions of functions, and the statement that is the
 * problem. */
#ifndef QELIM_IO_EXPAND_STATEMENT_H
#define QELIM_IO_EXPAND_STATEMENT_H

#include "io/expand/operations.h"

/* All zero at the start. */
typedef struct {
    const Node *last;    /* the latest value */
    const Node *delayed; /* the name that was defined after it, or NULL */
    int unread;          /* one more than the place of that value, if it was not assigned to anything */
} Statements;

enum { ASSIGN_NOW, ASSIGN_DELAYED };
/* Holds a target and a value; the variant is one of the above. The target is a name, an indexed name, an
 * entry of a list, or a function's name with patterns for its parameters. */
const Node *op_assign(InfixReader *reader, const Node *call);
/* Holds names, and takes their values away. */
const Node *op_clear(InfixReader *reader, const Node *call);
/* Holds statements, and gives the value of the last. */
const Node *op_sequence(InfixReader *reader, const Node *call);
/* The value of the statement before. */
const Node *op_previous(InfixReader *reader, const Node *call);
/* What a statement without a value gives. */
const Node *op_nothing(InfixReader *reader, const Node *call);
bool is_nothing(const Node *value);
/* Nothing, as a value; but a script that ends with it has this problem, and not an earlier one. */
const Node *value_withheld(InfixReader *reader, const Node *problem);
/* What a loop gives that drops these values. Unless they are all nothing, no script can end with it. */
const Node *op_drop(InfixReader *reader, const Node *call);
/* Whether a formula is among its parts. */
bool holds_formula(InfixReader *reader, const Node *value);
/* The last formula among the arguments. */
const Node *op_print(InfixReader *reader, const Node *call);

/* `parameters` is a list of names. A body that is a reference is a value already. */
void define_function(InfixReader *reader, Symbol *symbol, const Node *parameters, const Node *body);
void run_statement(InfixReader *reader, Statements *statements, const Node *syntax);
/* The script's problem. */
const Node *last_statement(InfixReader *reader, const Statements *statements);

#endif
