/* The expression parser that the infix languages share. Terms and formulas have one grammar; which is
 * which is checked when the tree is evaluated. */
#ifndef QELIM_IO_PARSER_H
#define QELIM_IO_PARSER_H

#include "io/input/tree.h"
#include "io/syntax/lexer.h"

typedef struct Parser Parser;

/* What a language makes of a name, which was just passed: a call, or NULL for a variable. */
typedef Node *(*NameParser)(Parser *parser, Token name);

/* What a name means everywhere; its symbol's `global`. */
typedef struct {
    Node *assigned;   /* by the latest assignment */
    bool is_variable; /* it was met as one */
    Var free;         /* or NO_VAR */
} Meaning;

struct Parser {
    Store *store;
    Source *source;
    Lexer lexer;
    NameParser parse_name;
    Node *(*parse_quantified)(Parser *parser); /* from a TOKEN_QUANTIFIER on */
    Tree tree;
    Token token, previous;
    int depth;
    int brackets; /* that are open */
    bool in_bars;
    VEC(Token) applied; /* names that stood right before a parenthesis */
    Node *assumption;   /* that the input states; NULL for none */
};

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
    BINDS_POWER
} Binding;

/* Goes on reading at this place. */
void parser_seek(Parser *parser, int place);
/* Passes the current token and returns it. */
Token parser_advance(Parser *parser);
Token parser_peek(Parser *parser);
bool parser_accept(Parser *parser, TokenKind kind);
/* `what` names the token for the message. */
Token parser_expect(Parser *parser, TokenKind kind, const char *what);
_Noreturn void parser_unexpected(Parser *parser, const char *expected);
/* Whether the current token is the bracket that `closing` closes. */
bool parser_at_bracket(const Parser *parser, char closing);
Meaning *meaning_of(Parser *parser, Symbol *symbol);

/* A node with up to two operands. */
Node *parser_node(Parser *parser, NodeKind kind, int place, Node *first, Node *second);
Node *parser_variable(Parser *parser, Token name);
/* A number that the input does not spell in digits. */
Node *parser_integer(Parser *parser, int place, int value);

/* Takes in the operators that bind at least as tightly as `loosest`. */
Node *parse_expression(Parser *parser, Binding loosest);
/* From an opening bracket to its closing one: a NODE_LIST of expressions between commas. */
Node *parse_list(Parser *parser);
/* The arguments of the function `name`, as the operands of a node of this kind. `most` is 0 for any number.
 */
Node *parse_call(Parser *parser, Token name, NodeKind kind, int least, int most);
/* A quantifier's node from a name or a list of names. */
Node *parser_quantifier(Parser *parser, NodeKind kind, int place, Node *names, Node *body);
/* Fails unless the node names the real numbers. */
void parser_require_reals(Parser *parser, const Node *domain);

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

/* The state of a script of assignments and formulas. All zero at the start. */
typedef struct {
    Node *last;
    bool last_is_formula; /* rather than an assignment */
} Statements;

/* Parses `name := expression` or an expression. */
void parse_statement(Parser *parser, Statements *statements);
/* The script's problem: the value of its last statement. */
Node *parser_last_statement(Parser *parser, const Statements *statements);

#endif
