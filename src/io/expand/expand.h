/* The one evaluator of definitions, calls and lists, for all the infix languages. It takes a statement's
 * syntax to a value. Its work counts against the builder's allowance, so a runaway definition ends with an
 * error. */
#ifndef QELIM_IO_EXPAND_EXPAND_H
#define QELIM_IO_EXPAND_EXPAND_H

#include "io/expand/value.h"

/* `call` has the arguments as its operands, and the builtin's `variant` as its value. */
typedef const Node *(*Operation)(InfixReader *reader, const Node *call);

/* A function that a language knows. A table ends with null names. */
typedef struct Builtin {
    const char *names; /* with spaces between them */
    Operation run;
    int least, most;
    int variant;
    bool holds; /* it gets the syntax of its arguments, and not their values */
} Builtin;

/* Where the languages differ. */
typedef struct Dialect {
    const Builtin *builtins;
    bool multiplies_entries; /* arithmetic on lists goes entry by entry, and not as in linear algebra */
    bool
        is_mathematical; /* a definition is final, and a parameter stands for the name wherever that occurs */
    bool captures;       /* a quantifier in a function binds the names in its arguments */
    /* The name that a call of an unknown name stands for, as w[1] does, or NULL. May itself be NULL. */
    const char *(*indexed_name)(InfixReader *reader, const Node *head, const Node *arguments);
} Dialect;

/* NULL if the table has no such name. */
const Builtin *builtin_named(const Builtin *table, const char *name);
/* Syntax for a call of a builtin, whose arguments are `first` and the nodes after it. */
Node *builtin_call(Parser *parser, const Builtin *builtin, int place, Node *first);

const Node *expand(InfixReader *reader, const Node *syntax);
/* The same, with these names bound and no others. */
const Node *expand_in(InfixReader *reader, const Argument *frame, const Node *syntax);
/* A node whose operands are values, with arithmetic on lists carried out. */
const Node *expand_arithmetic(InfixReader *reader, const Node *node);
/* The value of a function, or the name of one, at the values that are the operands of `arguments`. */
const Node *expand_call(InfixReader *reader, const Node *head, const Node *arguments);

/* The symbol that a name stands for in the current frame, for assigning to it. */
Symbol *assignable(InfixReader *reader, const Node *name);
/* Gives a name a value or, if `is_delayed`, syntax to expand at each use. NULL takes it away. */
void assign(InfixReader *reader, Symbol *symbol, const Node *value, bool is_delayed);

#endif
