/* The reader of an infix language, and the variables that its names stand for. */
#ifndef QELIM_IO_SCOPE_H
#define QELIM_IO_SCOPE_H

#include "io/input/builder.h"
#include "io/syntax/parser.h"

/* `parser` comes first, so that a language's hooks can find the reader. */
typedef struct InfixReader {
    Parser parser;
    Builder builder;
    VarVec *free;
    IntVec first_places; /* of the free variables that this input added */
    int searches;        /* for a name that hides a quantified variable */

    /* Of expansion. */
    const struct Dialect *dialect;
    const struct Argument *frame; /* the names that the current function or loop has given values */
    int calls;                    /* that are under way */
    int open_conditions;          /* on variables, round what is being expanded */
    int locals;                   /* how many local names were made */
    const Node *previous;         /* the value of the last statement */
    bool previous_is_used;
    Map usages; /* by shared node and name: see usage.h */
    int stale;  /* how often a name got a value after it had stood for itself */

    /* Of evaluation. */
    const Formula *(*formula_of)(struct InfixReader *reader, const Node *node); /* for conditions in terms */
    Map known;         /* the terms and formulas of shared nodes, by node and scope */
    int scope, scopes; /* the current set of bound names, and how many there have been */
    const Node *angle; /* the sine, cosine or tangent whose operand is being evaluated */
    Map angles;        /* their Bound, by variable */
    Var pi;
    bool all_positive; /* quantifiers range over the positive numbers */
} InfixReader;

/* The names of `free` stand for those variables; other free names will be appended. */
void infix_start(InfixReader *reader, Source *source, Format format, VarVec *free);
/* The free variable of this name, which is made if there is none. */
Var infix_free_variable(InfixReader *reader, Symbol *symbol, int place);
Var infix_variable(InfixReader *reader, const Node *name);

/* What a name means inside a binder; its symbol's `local`. */
typedef struct {
    Symbol *symbol;
    void *shadowed;
    Var var;
    bool used;
    int outer_scope;
    bool may_be_angle;
    const Node *angle; /* the first function that took it as one; it then has a cosine and a sine */
    Var cosine, sine;
} Bound;

void infix_bind(InfixReader *reader, Bound *bound, Symbol *symbol, Var var);
void infix_unbind(InfixReader *reader, const Bound *bound);
/* "sin", "cos" or "tan". */
const char *angle_function(const Node *call);
_Noreturn void refuse_angle(InfixReader *reader, const Node *call, const Node *name);
/* For a quantified name that does not occur: suggests a*x if the body has the name ax. */
void infix_warn_of_joined_name(InfixReader *reader, const Symbol *unused, const Node *body);
/* Suggests x*y for a free name xy, if x or y is quantified or it stands right after a number. */
void infix_warn_of_products(InfixReader *reader);

#endif
