/* Numbers in the infix languages. Each function starts at a TOKEN_NUMBER. */
#ifndef QELIM_IO_SYNTAX_NUMERAL_H
#define QELIM_IO_SYNTAX_NUMERAL_H

#include "io/syntax/parser.h"

/* That token alone. */
Node *parse_number(Parser *parser);
/* With whatever more the language takes for a part of the number. */
Node *parse_numeral(Parser *parser);

#endif
