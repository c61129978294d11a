/* The infix languages. Each has a file with what it adds to the shared grammar. */
#ifndef QELIM_IO_LANGUAGES_LANGUAGES_H
#define QELIM_IO_LANGUAGES_LANGUAGES_H

#include "io/syntax/scope.h"

/* Each parses a whole input and returns its formula. It may set `parser.assumption`. */
Node *parse_text(InfixReader *reader);
Node *parse_qepcad(InfixReader *reader);
Node *parse_redlog(InfixReader *reader);
Node *parse_mathematica(InfixReader *reader);

/* Terms in the text syntax with commas between them; returns the first. */
Node *parse_text_terms(InfixReader *reader);

/* Whether the text begins with the header of a QEPCAD B input file. */
bool has_qepcad_header(Source *source);

#endif
