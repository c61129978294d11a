#include "io/syntax/numeral.h"

#include <string.h>

Node *parse_number(Parser *parser) {
    Token number = parser_advance(parser);
    Node *node = parser_node(parser, NODE_NUMBER, number.place, NULL, NULL);
    node->length = number.end - number.place;
    for (int place = number.place; place < number.end; place++)
        if (lower_case(parser->source->text.at[place]) == 'e')
            vec_push(parser->store, &parser->exponents, place);
    return node;
}

/* QEPCAD B reads 2/3 as one number, which a power takes as a whole. */
static Node *parse_rational(Parser *parser) {
    bool is_factor = parser->previous.kind != TOKEN_POWER && parser->previous.kind != TOKEN_DIVIDE;
    Node *number = parse_number(parser);
    const char *after = parser->source->text.at + parser->previous.end;
    if (!is_factor || after[0] != '/' || !is_digit(after[1]))
        return number;
    parser_advance(parser);
    Node *denominator = parse_number(parser);
    denominator->link = 1;
    return parser_node(parser, NODE_PRODUCT, number->place, number, denominator);
}

/* A point after digits belongs to them if only an operator's left side can end there. */
static Node *parse_decimal(Parser *parser) {
    Node *number = parse_number(parser);
    bool ends_bound = parser->bound_brackets == parser->brackets + 1;
    if (parser->token.kind != TOKEN_DOT || parser->token.place != parser->previous.end || ends_bound ||
        memchr(parser->source->text.at + number->place, '.', (size_t)number->length))
        return number;
    TokenKind next = parser_peek(parser).kind;
    if (next == TOKEN_RELATION || next == TOKEN_CLOSE || next == TOKEN_COMMA || next == TOKEN_DOT ||
        next == TOKEN_SEMICOLON || (next >= TOKEN_SUPERSCRIPT && next <= TOKEN_POWER) || next == TOKEN_BAR ||
        (next >= TOKEN_AND && next <= TOKEN_IFF))
        parser_seek(parser, ++parser->previous.end);
    return number;
}

Node *parse_numeral(Parser *parser) {
    return parser->lexer.format == FORMAT_QEPCAD ? parse_rational(parser) : parse_decimal(parser);
}
