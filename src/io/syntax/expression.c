#include "io/syntax/expression.h"

#include "io/input/builder.h"
#include "io/syntax/numeral.h"

static Format language(const Parser *parser) {
    return parser->lexer.format;
}

static Token open_bracket(Parser *parser) {
    parser->brackets++;
    return parser_advance(parser);
}

static void close_bracket(Parser *parser, Token opening) {
    if (parser->token.kind == TOKEN_END)
        source_error(parser->source, opening.place, "this %s is never closed", parser_quote(parser, opening));
    if (parser->token.kind != TOKEN_CLOSE || parser->token.value != opening.value)
        parser_unexpected(parser, store_printf(parser->store, "an operator or '%c'", opening.value));
    parser->brackets--;
    parser_advance(parser);
}

static Node *parse_enclosed(Parser *parser, bool in_bars, bool joins_at_commas, Binding loosest) {
    bool outer_bars = parser->in_bars;
    bool outer_commas = parser->joins_at_commas;
    parser->in_bars = in_bars;
    parser->joins_at_commas = joins_at_commas;
    Node *node = parse_expression(parser, loosest);
    parser->in_bars = outer_bars;
    parser->joins_at_commas = outer_commas;
    return node;
}

Node *parse_list(Parser *parser) {
    Token opening = open_bracket(parser);
    Node *list = parser_node(parser, NODE_LIST, opening.place, NULL, NULL);
    bool may_end = true;
    for (Node **last = &list->first; !may_end || parser->token.kind != TOKEN_CLOSE; last = &(*last)->next) {
        *last = parse_enclosed(parser, false, false, BINDS_SEQUENCE);
        if (!parser_accept(parser, TOKEN_COMMA))
            break;
        may_end = language(parser) == FORMAT_SYMPY;
    }
    close_bracket(parser, opening);
    return list;
}

static Node *parse_name(Parser *parser) {
    Token name = parser_advance(parser);
    Node *call = name.quoted ? NULL : parser->parse_name(parser, name);
    return call ? call : parser_variable(parser, name);
}

/* In the text syntax, square brackets round one term only group it, unless that makes a row of a matrix. */
static Node *parse_square(Parser *parser) {
    Node *list = parse_list(parser);
    if (!list->first)
        source_error(parser->source, list->place, "expected a term or formula between these brackets");
    if (!list->first->next && list->first->kind != NODE_LIST) {
        /* A matrix of one entry is a term of its own, so that it stays one where its entry is a parameter. */
        bool is_matrix = list->first->in_square && list->first->kind == NODE_NAME;
        Node *only = is_matrix ? parser_node(parser, NODE_SUM, list->place, list->first, NULL) : list->first;
        only->in_square = true;
        return only;
    }
    bool is_column = true;
    for (const Node *item = list->first; item; item = item->next)
        is_column &= item->in_square;
    for (Node *item = list->first; item && is_column; item = item->next)
        *item = (Node){
            .kind = NODE_LIST, .place = item->place, .first = parser_copy(parser, item), .next = item->next};
    return list;
}

static Node *parse_group(Parser *parser) {
    char closing = (char)parser->token.value;
    if (language(parser) == FORMAT_TEXT && closing == ']')
        return parse_square(parser);
    if (language(parser) == FORMAT_SYMPY) {
        Node *list = parse_list(parser);
        return closing == ')' && list->first && !list->first->next ? list->first : list;
    }
    if (closing == '}' && language(parser) != FORMAT_TEXT)
        return parse_list(parser);
    Token opening = open_bracket(parser);
    Node *inner = parse_enclosed(parser, false, language(parser) == FORMAT_TEXT, BINDS_SEQUENCE);
    close_bracket(parser, opening);
    return inner;
}

/* Where no `or` can stand, "||" is two bars. */
static bool split_bars(Parser *parser) {
    Token *token = &parser->token;
    if (token->kind == TOKEN_OR && language(parser) == FORMAT_TEXT &&
        parser->source->text.at[token->place] == '|') {
        token->kind = TOKEN_BAR;
        token->end--;
    }
    return token->kind == TOKEN_BAR;
}

/* In |a|x + b|y|, the inner bars may be a pair. Where a term could hardly begin after the third, they are. */
static void watch_for_nested_bars(Parser *parser) {
    TokenKind before = parser->previous.kind;
    bool could_close = before == TOKEN_NAME || before == TOKEN_NUMBER || before == TOKEN_CLOSE ||
                       before == TOKEN_SUPERSCRIPT;
    if (!could_close || parser->bar_brackets != parser->brackets + 1)
        return;
    static const char advice[] = "these bars are ambiguous; write abs(...), or '*' between the factors";
    char after = parser->source->text.at[parser->token.end];
    if (after == '+' || after == '-' || (after == ' ' && parser->token.place == parser->previous.end))
        source_error(parser->source, parser->token.place, advice);
    source_warn(parser->source, SEVERITY_WARNING, parser->token.place, "%s; this one is taken to open",
                advice);
}

static Node *parse_bars(Parser *parser) {
    watch_for_nested_bars(parser);
    int place = parser_advance(parser).place;
    parser->bar_brackets = 0;
    Node *inner = parse_enclosed(parser, true, false, BINDS_SUM);
    split_bars(parser);
    parser_expect(parser, TOKEN_BAR, "'|' to close the absolute value");
    bool could_open = parser->token.kind == TOKEN_NAME || parser->token.kind == TOKEN_OPEN ||
                      parser->token.kind == TOKEN_RADICAL;
    parser->bar_brackets = could_open ? parser->brackets + 1 : 0;
    return parser_node(parser, NODE_ABS, place, inner, NULL);
}

static Node *parse_prefixed(Parser *parser, NodeKind kind, Binding operand_binding) {
    Token sign = parser_advance(parser);
    Node *operand = parse_expression(parser, operand_binding);
    operand->link = sign.kind == TOKEN_MINUS;
    return parser_node(parser, kind, sign.place, operand, NULL);
}

static _Noreturn void missing_operand(Parser *parser, Binding loosest) {
    const char *what = loosest > BINDS_COMPARE ? "a term" : "a formula";
    if (parser->previous.kind == TOKEN_END)
        parser_unexpected(parser, what);
    if (parser->previous.kind == TOKEN_OPEN || parser->previous.kind == TOKEN_COMMA)
        what = "a term or formula";
    parser_unexpected(
        parser, store_printf(parser->store, "%s after %s", what, parser_quote(parser, parser->previous)));
}

static Node *parse_operand(Parser *parser, Binding loosest) {
    switch (parser->token.kind) {
    case TOKEN_NUMBER:
        return parse_numeral(parser);
    case TOKEN_NAME:
        return parse_name(parser);
    case TOKEN_OPEN:
        return parse_group(parser);
    case TOKEN_QUANTIFIER:
        return parser->parse_quantified(parser);
    case TOKEN_STRING:
        return parser_node(parser, NODE_STRING, parser_advance(parser).place, NULL, NULL);
    case TOKEN_CONSTANT:
        parser_advance(parser);
        return parser_node(parser, (NodeKind)parser->previous.value, parser->previous.place, NULL, NULL);
    case TOKEN_MINUS:
    case TOKEN_PLUS:
        return parse_prefixed(parser, NODE_SUM, BINDS_SIGN);
    case TOKEN_RADICAL:
        return parse_prefixed(parser, NODE_SQRT, BINDS_SIGN);
    case TOKEN_NOT:
        return parse_prefixed(parser, NODE_NOT, language(parser) == FORMAT_SYMPY ? BINDS_SIGN : BINDS_NOT);
    default:
        if (!split_bars(parser))
            missing_operand(parser, loosest);
        return parse_bars(parser);
    }
}

/* Whether the current token begins a factor that stands without a sign of multiplication. */
static bool is_juxtaposed(const Parser *parser) {
    const Token *token = &parser->token;
    switch (language(parser)) {
    case FORMAT_REDLOG:
        return parser->previous.kind == TOKEN_NUMBER && token->kind == TOKEN_NAME &&
               token->place == parser->previous.end;
    case FORMAT_SYMPY:
        return false;
    case FORMAT_TEXT:
        /* Across lines it would more often be a forgotten `and`. */
        return !token->on_new_line &&
               (token->kind == TOKEN_NAME || token->kind == TOKEN_OPEN || token->kind == TOKEN_RADICAL ||
                (token->kind == TOKEN_BAR && !parser->in_bars));
    default:
        return token->kind == TOKEN_NAME || parser_at_bracket(parser, ')') ||
               (token->kind == TOKEN_NUMBER && parser->previous.kind != TOKEN_NUMBER);
    }
}

static Binding binding_of_token(Parser *parser) {
    static const Binding bindings[TOKEN_OPERATOR + 1] = {[TOKEN_IFF] = BINDS_IFF,
                                                         [TOKEN_IMPLIES] = BINDS_IMPLIES,
                                                         [TOKEN_IMPLIED_BY] = BINDS_IMPLIES,
                                                         [TOKEN_OR] = BINDS_OR,
                                                         [TOKEN_AND] = BINDS_AND,
                                                         [TOKEN_RELATION] = BINDS_COMPARE,
                                                         [TOKEN_ELEMENT] = BINDS_COMPARE,
                                                         [TOKEN_PLUS] = BINDS_SUM,
                                                         [TOKEN_MINUS] = BINDS_SUM,
                                                         [TOKEN_TIMES] = BINDS_PRODUCT,
                                                         [TOKEN_DIVIDE] = BINDS_PRODUCT,
                                                         [TOKEN_POWER] = BINDS_POWER,
                                                         [TOKEN_SUPERSCRIPT] = BINDS_POWER};
    if (language(parser) == FORMAT_MATHEMATICA && parser->token.on_new_line && !parser->brackets)
        return BINDS_NOTHING;
    if (parser->mark_operator)
        parser->mark_operator(parser);
    if (parser->token.binding)
        return parser->token.binding;
    if (parser->token.kind == TOKEN_COMMA)
        return parser->joins_at_commas ? BINDS_COMMA : BINDS_NOTHING;
    return is_juxtaposed(parser) ? BINDS_PRODUCT : bindings[parser->token.kind];
}

/* QEPCAD B's `x < _root_k p`, from after the relation. */
static Node *parse_indexed_root(Parser *parser, const Node *variable) {
    int place = parser_advance(parser).place;
    if (variable->kind != NODE_NAME)
        source_error(parser->source, place, "'_root_' must be compared with a single variable");
    bool from_above = parser_accept(parser, TOKEN_MINUS);
    if (parser->token.kind != TOKEN_NUMBER)
        parser_unexpected(parser, "the root's index");
    Node *index = parse_number(parser);
    Node *poly = parse_expression(parser, BINDS_SUM);
    poly->next = parser_variable(parser, (Token){.place = place, .symbol = variable->symbol});
    return parser_node(parser, from_above ? NODE_ROOT_FROM_ABOVE : NODE_ROOT, place, index, poly);
}

/* `x > 0 y > 0` is a chain, and so are two comparisons of which the second begins its line with a sign. */
static void watch_for_missing_and(Parser *parser, Binding binding, const Node *middle) {
    Token before = parser->previous;
    char digit = parser->source->text.at[before.place];
    bool after_unit =
        (digit == '0' || digit == '1') && before.end == before.place + 1 && before.end < parser->token.place;
    if (binding == BINDS_SUM ? parser->token.on_new_line : after_unit && is_juxtaposed(parser)) {
        parser->seam.place = parser->token.place;
        parser->seam.brackets = parser->brackets;
    }
    if (binding == BINDS_COMPARE && middle && parser->seam.place > middle->place &&
        parser->seam.brackets == parser->brackets)
        source_warn(parser->source, SEVERITY_WARNING, parser->seam.place,
                    "this is read as part of the term before it; is an 'and' missing?");
}

/* The comparison at one end of a formula's text, or NULL. */
static const Node *comparison_at_end(const Node *node, bool is_last) {
    while (node->kind == NODE_AND || node->kind == NODE_OR || node->kind == NODE_NOT)
        for (node = node->first; is_last && node->next;)
            node = node->next;
    return node->kind == NODE_COMPARE ? node : NULL;
}

/* As a decimal comma, it would join two comparisons into a chain. That is likely enough if the chain is as
 * plain as 0 < 0,5*x < 1. */
static void check_comma_between(Parser *parser, int comma, const Node *left, const Node *right) {
    if (!parser_has_comma_in_digits(parser, comma))
        return;
    left = comparison_at_end(left, true);
    right = comparison_at_end(right, false);
    if (!left || !right) {
        parser_check_decimal_comma(parser, comma);
        return;
    }
    Relation before = (Relation)(left->first->next->link & REL_NE);
    bool is_monotone =
        before == (right->first->next->link & REL_NE) && (before == REL_LT || before == REL_GT);
    bool has_two_numbers = left->first->kind == NODE_NUMBER && left->first->next->kind == NODE_NUMBER;
    if (has_two_numbers || (is_monotone && node_count(left) + node_count(right) == 4))
        parser_check_decimal_comma(parser, comma);
    source_warn(parser->source, SEVERITY_NOTE, comma, "this comma is read as 'and', not as a decimal comma");
}

/* A run of operators that bind alike becomes one node, so that long runs do not nest. */
static Node *parse_run(Parser *parser, Node *first, Binding binding, NodeKind kind) {
    Node *run = parser_node(parser, kind, first->place, first, NULL);
    bool all_unequal = kind == NODE_COMPARE && language(parser) == FORMAT_MATHEMATICA;
    for (Node *last = first; binding_of_token(parser) == binding; last = last->next) {
        int link = 0;
        if (binding <= BINDS_COMPARE)
            parser->bar_brackets = 0;
        if (parser->token.kind == TOKEN_ELEMENT)
            parser_unexpected(parser, "a comparison");
        int comma = binding == BINDS_COMMA ? parser->token.place : 0;
        if (language(parser) == FORMAT_TEXT)
            watch_for_missing_and(parser, binding, last == first ? NULL : last);
        if (!is_juxtaposed(parser)) {
            Token sign = parser_advance(parser);
            link = sign.kind == TOKEN_MINUS || sign.kind == TOKEN_DIVIDE ? 1 : sign.value;
        }
        last->next = parser->token.kind == TOKEN_INDEXED_ROOT && kind == NODE_COMPARE
                         ? parse_indexed_root(parser, last)
                         : parse_expression(parser, binding + 1);
        last->next->link = (uint8_t)link;
        if (comma)
            check_comma_between(parser, comma, last, last->next);
        all_unequal &= link == REL_NE;
    }
    if (all_unequal)
        run->kind = NODE_DISTINCT;
    return run;
}

static _Noreturn void ambiguous(Parser *parser, Token earlier) {
    source_error(parser->source, parser->token.place, "brackets must show how %s and %s group",
                 parser_quote(parser, earlier), parser_quote(parser, parser->token));
}

static void descend(Parser *parser) {
    if (++parser->depth > MAX_NESTING)
        builder_too_deep(parser->source, parser->token.place);
}

/* Only the text syntax says how arrows group; the other languages differ, or refuse to say. */
static Node *parse_arrow(Parser *parser, Node *left) {
    Token arrow = parser_advance(parser);
    Node *right = parse_expression(parser, BINDS_OR);
    if (language(parser) == FORMAT_TEXT && arrow.kind == TOKEN_IMPLIES &&
        parser->token.kind == TOKEN_IMPLIES) {
        descend(parser);
        right = parse_arrow(parser, right);
        parser->depth--;
    }
    Binding next = binding_of_token(parser);
    if (next == BINDS_IMPLIES || next == BINDS_COMMA ||
        (next == BINDS_IFF && language(parser) != FORMAT_TEXT))
        ambiguous(parser, arrow);
    if (arrow.kind == TOKEN_IMPLIED_BY)
        return parser_node(parser, NODE_IMPLIES, left->place, right, left);
    return parser_node(parser, arrow.kind == TOKEN_IFF ? NODE_IFF : NODE_IMPLIES, left->place, left, right);
}

/* REDUCE does not group powers to the right, and QEPCAD B does not group them at all. */
static Node *parse_power(Parser *parser, Node *base) {
    Token sign = parser_advance(parser);
    if (sign.kind == TOKEN_SUPERSCRIPT)
        return parser_node(parser, NODE_POWER, base->place, base,
                           parser_integer(parser, sign.place, sign.value));
    bool groups = (IN_TEXT | IN_MATHEMATICA | IN_SYMPY) >> language(parser) & 1;
    Node *exponent = parse_expression(parser, groups ? BINDS_SIGN : BINDS_OPERAND);
    if (!groups && parser->token.kind == TOKEN_POWER)
        ambiguous(parser, sign);
    return parser_node(parser, NODE_POWER, base->place, base, exponent);
}

static Node *parse_operator(Parser *parser, Node *left, Binding binding) {
    static const NodeKind kinds[] = {
        [BINDS_IFF] = NODE_IFF,        [BINDS_COMMA] = NODE_AND,       [BINDS_OR] = NODE_OR,
        [BINDS_AND] = NODE_AND,        [BINDS_COMPARE] = NODE_COMPARE, [BINDS_SUM] = NODE_SUM,
        [BINDS_PRODUCT] = NODE_PRODUCT};
    if (parser->token.binding)
        return parser->parse_operator(parser, left);
    if (binding == BINDS_POWER)
        return parse_power(parser, left);
    if (binding == BINDS_IMPLIES || (binding == BINDS_IFF && language(parser) != FORMAT_TEXT))
        return parse_arrow(parser, left);
    if (!parser_accept(parser, TOKEN_ELEMENT))
        return parse_run(parser, left, binding, kinds[binding]);
    if (parser->parse_membership)
        return parser->parse_membership(parser, left);
    parser_require_reals(parser, parse_expression(parser, BINDS_SUM));
    return parser_node(parser, NODE_REAL, left->place, left, NULL);
}

Node *parse_expression(Parser *parser, Binding loosest) {
    descend(parser);
    Node *node = parse_operand(parser, loosest);
    for (Binding binding; (binding = binding_of_token(parser)) >= loosest;)
        node = parse_operator(parser, node, binding);
    parser->depth--;
    return node;
}
