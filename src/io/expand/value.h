/* The values of the infix languages: trees from which definitions, calls and loops are gone, and in which a
 * name stands for itself. They are never changed, and share their parts through references. A value's own
 * `next` and `link` mean nothing. */
#ifndef QELIM_IO_EXPAND_VALUE_H
#define QELIM_IO_EXPAND_VALUE_H

#include "io/meaning/scope.h"

typedef VEC(const Node *) NodeVec;

/* A name that a call, a loop or a substitution has given a value. */
typedef struct Argument {
    Symbol *symbol;
    const Node *value;
    bool is_alias; /* the value is another name, which may have a value itself */
    const struct Argument *outer;
    const Node *function; /* of which it is a parameter, in the text syntax */
} Argument;

/* A node that is being given its operands. */
typedef struct {
    InfixReader *reader;
    Node *node;
    Node **last;
} Making;

Making making(InfixReader *reader, NodeKind kind, int place);
/* A node like this one, without its operands. */
Making remaking(InfixReader *reader, const Node *like);
void making_add(Making *made, const Node *value, int link);
/* A node with up to three operands; those that are missing are NULL. */
Node *value_new(InfixReader *reader, NodeKind kind, int place, const Node *a, const Node *b, const Node *c);
/* Frees the array. */
Node *value_from(InfixReader *reader, NodeKind kind, int place, NodeVec *operands);
/* A sum, product or comparison of two, of which the second has this link. */
Node *value_linked(InfixReader *reader, NodeKind kind, const Node *a, int link, const Node *b);
Node *value_integer(InfixReader *reader, int place, int integer);
Node *value_name(InfixReader *reader, int place, Symbol *symbol);
/* A name that differs from all others, whatever its text. */
Node *value_fresh_name(InfixReader *reader, int place, const char *text);
Node *value_undefined(InfixReader *reader, int place);

NodeVec value_operands(InfixReader *reader, const Node *value);
/* The entries of a list, and any other value by itself. */
NodeVec value_items(InfixReader *reader, const Node *value);
/* The same, of nested lists too. */
NodeVec value_leaves(InfixReader *reader, const Node *value);
/* A list of the leaves; fails unless they are names. `expected` is for the message. */
Node *value_names(InfixReader *reader, const Node *value, const char *expected);
const Node *value_operand(const Node *value, int index);
/* The operand that holds the name, or the list of names, which the node binds; NULL if it binds none. */
const Node *node_binder(const Node *node);
bool value_is_integer(const Node *value, int integer);
/* Whether the name occurs, free or bound; for NULL, whether any does. */
bool value_mentions(InfixReader *reader, const Node *value, const Symbol *symbol);
/* The first name in it, or NULL. */
const Node *value_first_name(InfixReader *reader, const Node *value);
/* A NODE_INTEGER if the value is a small integer, else the value itself. */
const Node *value_folded(InfixReader *reader, const Node *value);

const Argument *argument_new(InfixReader *reader, Symbol *symbol, const Node *value, bool is_alias,
                             const Argument *outer);
const Argument *parameter_new(InfixReader *reader, const Node *function, Symbol *symbol, const Node *value,
                              const Argument *outer);
/* The innermost for this name, or NULL. */
const Argument *argument_named(InfixReader *reader, const Argument *frame, const Symbol *symbol);

#endif
