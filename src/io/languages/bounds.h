/* The quantifiers of the text syntax, with their bounds, and its intervals. */
#ifndef QELIM_IO_LANGUAGES_BOUNDS_H
#define QELIM_IO_LANGUAGES_BOUNDS_H

#include "io/syntax/parser.h"

/* From a TOKEN_QUANTIFIER on. */
Node *parse_text_quantified(Parser *parser);
/* From after `in`: that the term lies in an interval, in a finite set, or in the reals. */
Node *parse_membership(Parser *parser, Node *term);

#endif
