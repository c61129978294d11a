/* The grammar of operators and brackets in the infix languages. Terms and formulas have one grammar; which is
 * which is checked when the tree is evaluated. */
#ifndef QELIM_IO_EXPRESSION_H
#define QELIM_IO_EXPRESSION_H

#include "io/syntax/parser.h"

/* Takes in the operators that bind at least as tightly as `loosest`. */
Node *parse_expression(Parser *parser, Binding loosest);
/* From an opening bracket to its closing one: a NODE_LIST of expressions between commas. */
Node *parse_list(Parser *parser);

#endif
