/* The grammar of operators and brackets in the infix languages. Terms and formulas have one grammar; which is
 * which is checked when the tree is evaluated. */
#ifndef QELIM_IO_EXPRESSION_H
#define QELIM_IO_EXPRESSION_H

#include "io/syntax/parser.h"

/* From loose to tight. */
typedef enum {
    BINDS_NOTHING,
    BINDS_IFF,
    BINDS_IMPLIES,
    BINDS_OR,
    BINDS_AND,
    BINDS_NOT,
    BINDS_COMPARE,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_SIGN,
    BINDS_POWER,
    BINDS_OPERAND
} Binding;

/* Takes in the operators that bind at least as tightly as `loosest`. */
Node *parse_expression(Parser *parser, Binding loosest);
/* From an opening bracket to its closing one: a NODE_LIST of expressions between commas. */
Node *parse_list(Parser *parser);

#endif
