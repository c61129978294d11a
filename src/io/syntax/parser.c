#include "io/syntax/parser.h"

void parser_seek(Parser *parser, int place) {
    parser->token = lexer_token(&parser->lexer, place);
}

Token parser_advance(Parser *parser) {
    parser->previous = parser->token;
    parser_seek(parser, parser->token.end);
    return parser->previous;
}

Token parser_peek(Parser *parser) {
    return lexer_token(&parser->lexer, parser->token.end);
}

bool parser_accept(Parser *parser, TokenKind kind) {
    if (parser->token.kind != kind)
        return false;
    parser_advance(parser);
    return true;
}

Token parser_expect(Parser *parser, TokenKind kind, const char *what) {
    if (parser->token.kind != kind)
        parser_unexpected(parser, what);
    return parser_advance(parser);
}

const char *parser_quote(Parser *parser, Token token) {
    return source_quote(parser->source, parser->source->text.at + token.place,
                        (size_t)(token.end - token.place));
}

bool parser_has_comma_in_digits(const Parser *parser, int place) {
    const char *at = parser->source->text.at + place;
    return place > 0 && at[0] == ',' && is_digit(at[-1]) && is_digit(at[1]);
}

void parser_check_decimal_comma(Parser *parser, int place) {
    if (parser_has_comma_in_digits(parser, place))
        source_error(parser->source, place,
                     "a decimal comma is not read: write a point, as in 0.5, and do not group digits");
}

void parser_unexpected(Parser *parser, const char *expected) {
    Token token = parser->token;
    const char *at = parser->source->text.at + token.place;
    parser_check_decimal_comma(parser, token.place);
    if (token.kind == TOKEN_END)
        source_error(parser->source, parser->previous.end, "expected %s, found the end of the input",
                     expected);
    if (token.kind == TOKEN_ASSIGN && *at == '=')
        source_error(parser->source, token.place, "'=' assigns in Mathematica: an equation needs '=='");
    uint32_t character = next_character(&at);
    if (token.kind == TOKEN_UNKNOWN && character == 0xfffd)
        source_error(parser->source, token.place, "this is not text in UTF-8, UTF-16 or Windows-1252");
    if (token.kind == TOKEN_UNKNOWN && (character >= 0x7f || character < ' '))
        source_error(parser->source, token.place, "expected %s, found the character %s (U+%04X)", expected,
                     parser_quote(parser, token), character);
    source_error(parser->source, token.place, "expected %s, found %s", expected, parser_quote(parser, token));
}

bool parser_at_bracket(const Parser *parser, char closing) {
    return parser->token.kind == TOKEN_OPEN && parser->token.value == closing;
}

Meaning *meaning_of(Parser *parser, Symbol *symbol) {
    if (!symbol->global) {
        Meaning *meaning = store_array(parser->store, Meaning, 1);
        meaning->free = NO_VAR;
        symbol->global = meaning;
    }
    return symbol->global;
}

Node *parser_node(Parser *parser, NodeKind kind, int place, Node *first, Node *second) {
    Node *node = node_new(parser->store, &parser->tree, kind, place);
    node->first = first;
    if (first)
        first->next = second;
    return node;
}

Node *parser_name(Parser *parser, Token name) {
    Node *node = parser_node(parser, NODE_NAME, name.place, NULL, NULL);
    node->symbol = name.symbol;
    return node;
}

Node *parser_copy(Parser *parser, const Node *node) {
    Node *copy = parser_node(parser, (NodeKind)node->kind, node->place, NULL, NULL);
    *copy = *node;
    copy->link = 0;
    copy->next = NULL;
    return copy;
}

Node *parser_variable(Parser *parser, Token name) {
    meaning_of(parser, name.symbol)->is_variable = true;
    return parser_name(parser, name);
}

Node *parser_integer(Parser *parser, int place, int value) {
    Node *node = parser_node(parser, NODE_INTEGER, place, NULL, NULL);
    node->value = value;
    return node;
}

void parser_require_reals(Parser *parser, const Node *domain) {
    if (domain->kind != NODE_NAME || !word_among(domain->symbol->text, "Reals reals ℝ R RR"))
        source_error(parser->source, domain->place, "variables can only range over the reals");
}

void parser_unknown_function(Parser *parser, Token name, const char *advice) {
    source_error(parser->source, name.place, "unknown function %s: %s", parser_quote(parser, name), advice);
}

void parser_assume(Parser *parser, const Node *condition) {
    if (!parser->assumption)
        parser->assumption = parser_node(parser, NODE_AND, condition->place, NULL, NULL);
    Node *copy = parser_copy(parser, condition);
    copy->next = parser->assumption->first;
    parser->assumption->first = copy;
}
