/* What the parsers of the infix languages share: the current token, the nodes, and the meanings of names. */
#ifndef QELIM_IO_PARSER_H
#define QELIM_IO_PARSER_H

#include "io/input/tree.h"
#include "io/syntax/lexer.h"

typedef struct Parser Parser;

/* What a language makes of a name, which was just passed: a call, or NULL for a variable. */
typedef Node *(*NameParser)(Parser *parser, Token name);

/* What a name means everywhere; its symbol's `global`. */
typedef struct {
    const Node *assigned; /* by the latest assignment: a value, or syntax if it is delayed */
    const Node *function;
    int stamp; /* the reader's `stale` at that assignment */
    bool is_delayed;
    bool stood_alone; /* it was expanded while it had no value */
    bool is_operator; /* it was declared to take indices */
    bool is_bare;     /* it stands somewhere without a parenthesis after it */
    bool is_variable; /* it was parsed as one */
    bool is_bound;    /* somewhere */
    int first_end;    /* where its first spelling ends; 0 before that, and -1 after a warning about it */
    Var free;         /* or NO_VAR */
} Meaning;

struct Parser {
    Store *store;
    Source *source;
    Lexer lexer;
    NameParser parse_name;
    Node *(*parse_quantified)(Parser *parser); /* from a TOKEN_QUANTIFIER on */
    /* These may be NULL. */
    void (*mark_operator)(Parser *parser);                 /* may change the token that follows an operand */
    Node *(*parse_operator)(Parser *parser, Node *left);   /* from a token with a binding on */
    Node *(*parse_membership)(Parser *parser, Node *term); /* from after a TOKEN_ELEMENT on */
    bool joins_at_commas;                                  /* here, a comma is `and` */
    bool may_assign;
    bool takes_objective;
    bool has_scanned; /* the whole input, for `is_bare` */
    Tree tree;
    Token token, previous;
    int depth;
    int brackets; /* that are open */
    bool in_bars;
    /* These are 0, or one more than the brackets that were open at some place in the current comparison: */
    int bar_brackets;   /* at a closing bar that could have been an opening one */
    int bound_brackets; /* at the start of a quantifier's bound, which a point ends */
    VEC(Token) applied; /* names that stood right before a parenthesis */
    IntVec exponents;   /* the places of each 'e' inside a number */
    struct {
        int place, brackets;
    } seam;           /* the last place in a term at which a new comparison may have been meant to begin */
    Node *assumption; /* that the input states; NULL for none */
};

/* Goes on reading at this place. */
void parser_seek(Parser *parser, int place);
/* Passes the current token and returns it. */
Token parser_advance(Parser *parser);
Token parser_peek(Parser *parser);
bool parser_accept(Parser *parser, TokenKind kind);
/* `what` names the token for the message. */
Token parser_expect(Parser *parser, TokenKind kind, const char *what);
_Noreturn void parser_unexpected(Parser *parser, const char *expected);
const char *parser_quote(Parser *parser, Token token);
/* Whether a comma between two digits stands at this place; the second fails if so. */
bool parser_has_comma_in_digits(const Parser *parser, int place);
void parser_check_decimal_comma(Parser *parser, int place);
/* Whether the current token is the bracket that `closing` closes. */
bool parser_at_bracket(const Parser *parser, char closing);
Meaning *meaning_of(Parser *parser, Symbol *symbol);

/* A node with up to two operands. */
Node *parser_node(Parser *parser, NodeKind kind, int place, Node *first, Node *second);
/* A name that may or may not prove to be a variable. */
Node *parser_name(Parser *parser, Token name);
/* The same syntax, to stand in a second place. */
Node *parser_copy(Parser *parser, const Node *node);
Node *parser_variable(Parser *parser, Token name);
/* A number that the input does not spell in digits. */
Node *parser_integer(Parser *parser, int place, int value);
/* Fails unless the node names the real numbers. */
void parser_require_reals(Parser *parser, const Node *domain);
_Noreturn void parser_unknown_function(Parser *parser, Token name, const char *advice);
/* Conjoins a condition to `parser->assumption`. */
void parser_assume(Parser *parser, const Node *condition);

#endif
