/* What the infix languages build from expressions: calls, quantifiers, assumptions and assignments. */
#ifndef QELIM_IO_STATEMENT_H
#define QELIM_IO_STATEMENT_H

#include "io/syntax/expression.h"

/* The arguments of the function `name`, as the operands of a node of this kind. */
Node *parse_call(Parser *parser, Token name, NodeKind kind, int least, int most);
/* A quantifier's node from a name or a list of names. */
Node *parser_quantifier(Parser *parser, NodeKind kind, int place, Node *names, Node *body);

/* A function whose arguments become the operands of a node. A table ends with a null name. */
typedef struct {
    const char *name;
    NodeKind kind;
    int least, most;
} Function;

/* The call, if the table has `spelling`; else NULL. */
Node *parse_function(Parser *parser, Token name, const char *spelling, const Function *table);
_Noreturn void parser_unknown_function(Parser *parser, Token name, const char *advice);
/* Conjoins a condition to `parser->assumption`. */
void parser_assume(Parser *parser, Node *condition);

/* A call that stands for its first argument, under the assumption of its second if there is one. */
Node *parse_assuming(Parser *parser, Token name);

/* The state of a script of assignments and formulas. All zero at the start. */
typedef struct {
    Node *last;
    bool last_is_formula; /* rather than an assignment */
} Statements;

/* Parses `name := expression` or an expression. */
void parse_statement(Parser *parser, Statements *statements);
/* The script's problem: the value of its last statement, whose outermost calls give the assumption. */
Node *parser_last_statement(Parser *parser, const Statements *statements);

#endif
