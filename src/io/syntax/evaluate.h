/* From the syntax trees of the infix languages to formulas. */
#ifndef QELIM_IO_EVALUATE_H
#define QELIM_IO_EVALUATE_H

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
const Formula *infix_formula(InfixReader *reader, const Node *node);

/* Each parses a whole input and returns its formula. It may set `parser.assumption`. */
Node *parse_text(InfixReader *reader);
Node *parse_qepcad(InfixReader *reader);
Node *parse_redlog(InfixReader *reader);
Node *parse_mathematica(InfixReader *reader);

/* Whether the text begins with the header of a QEPCAD B input file. */
bool has_qepcad_header(Source *source);

#endif
