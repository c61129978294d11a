/* The reader of an infix language, and the variables that its names stand for. */
#ifndef QELIM_IO_SCOPE_H
#define QELIM_IO_SCOPE_H

#include "io/input/builder.h"
#include "io/syntax/parser.h"

typedef struct {
    Parser parser;
    Builder builder;
    VarVec *free;
    IntVec first_places; /* of the free variables that this input added */
    int searches;        /* for a name that hides a quantified variable */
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
} Bound;

void infix_bind(Bound *bound, Symbol *symbol, Var var);
void infix_unbind(const Bound *bound);
/* For a quantified name that does not occur: suggests a*x if the body has the name ax. */
void infix_warn_of_joined_name(InfixReader *reader, const Symbol *unused, const Node *body);
/* Suggests x*y for a free name xy, if x or y is quantified or it stands right after a number. */
void infix_warn_of_products(InfixReader *reader);

#endif
