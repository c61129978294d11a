/* The infix languages. Each has a file with what it adds to the shared grammar and evaluator. */
#ifndef QELIM_IO_LANGUAGES_LANGUAGES_H
#define QELIM_IO_LANGUAGES_LANGUAGES_H

#include "io/meaning/scope.h"

/* Each reads a whole input and returns the value of its problem. It may set `parser.assumption`. */
const Node *parse_text(InfixReader *reader);
const Node *parse_qepcad(InfixReader *reader);
const Node *parse_redlog(InfixReader *reader);
const Node *parse_mathematica(InfixReader *reader);
const Node *parse_tarski(InfixReader *reader);
const Node *parse_sympy(InfixReader *reader);

/* In the text syntax: a term and perhaps `subject to` a formula, as a NODE_TASK. */
const Node *parse_text_objective(InfixReader *reader);
/* Terms in the text syntax with commas between them, as a list. */
const Node *parse_text_terms(InfixReader *reader);

/* Whether the text begins with the header of a QEPCAD B input file. */
bool has_qepcad_header(Source *source);

#endif
