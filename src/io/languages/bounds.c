#include "io/languages/bounds.h"

#include "io/syntax/expression.h"

static Node *compared(Parser *parser, const Node *left, Relation relation, const Node *right) {
    Node *second = parser_copy(parser, right);
    second->link = (uint8_t)relation;
    return parser_node(parser, NODE_COMPARE, left->place, parser_copy(parser, left), second);
}

static Node *parse_end(Parser *parser) {
    bool has_sign = parser->token.kind == TOKEN_MINUS || parser->token.kind == TOKEN_PLUS;
    Token word = has_sign ? parser_peek(parser) : parser->token;
    if (word.kind != TOKEN_NAME || word.quoted ||
        !word_among(word.symbol->text, "inf Inf infty infinity Infinity oo"))
        return parse_expression(parser, BINDS_SUM);
    Node *infinity = parser_node(parser, NODE_INFINITY, word.place, NULL, NULL);
    infinity->link = has_sign && parser_advance(parser).kind == TOKEN_MINUS;
    parser_advance(parser);
    return parser_node(parser, NODE_SUM, word.place, infinity, NULL);
}

/* A set of the reals, as its syntax gives it. */
typedef struct {
    Node *members; /* a list, or NULL */
    Node *lower, *upper;
    Relation above, below;
} Set;

static Set parse_set(Parser *parser) {
    Set set = {0};
    if (parser->token.kind != TOKEN_OPEN) {
        parser_require_reals(
            parser, parser_variable(parser, parser_expect(parser, TOKEN_NAME, "'ℝ' or an interval")));
    } else if (parser->token.value == '}') {
        set.members = parse_list(parser);
    } else {
        set.above = parser_advance(parser).value == ')' ? REL_GT : REL_GE;
        parser->brackets++;
        set.lower = parse_end(parser);
        parser_expect(parser, TOKEN_COMMA, "',' between the ends of the interval");
        set.upper = parse_end(parser);
        parser->brackets--;
        if (parser->token.kind != TOKEN_CLOSE || parser->token.value == '}')
            parser_unexpected(parser, "']' or ')' at the end of the interval");
        set.below = parser_advance(parser).value == ')' ? REL_LT : REL_LE;
    }
    return set;
}

static Node *member_of(Parser *parser, const Node *term, const Set *set) {
    if (set->lower)
        return parser_node(parser, NODE_AND, term->place, compared(parser, term, set->above, set->lower),
                           compared(parser, term, set->below, set->upper));
    if (!set->members)
        return parser_node(parser, NODE_REAL, term->place, parser_copy(parser, term), NULL);
    Node *any = parser_node(parser, NODE_OR, term->place, NULL, NULL);
    Node **last = &any->first;
    for (const Node *member = set->members->first; member; member = member->next, last = &(*last)->next)
        *last = compared(parser, term, REL_EQ, member);
    return any;
}

Node *parse_membership(Parser *parser, Node *term) {
    Set set = parse_set(parser);
    return member_of(parser, term, &set);
}

/* Whether names follow up to the end of a quantifier's list, so that they need no commas. */
static bool list_goes_on(Parser *parser) {
    Token token = parser->token;
    while (token.kind == TOKEN_NAME)
        token = lexer_token(&parser->lexer, token.end);
    return parser->token.kind == TOKEN_NAME &&
           (token.kind == TOKEN_DOT || token.kind == TOKEN_COLON || token.kind == TOKEN_COMMA);
}

static bool accept_element(Parser *parser) {
    TokenKind next = parser->token.kind == TOKEN_NAME ? parser_peek(parser).kind : TOKEN_END;
    bool spelled =
        (next == TOKEN_NAME || next == TOKEN_OPEN) && word_among(parser->token.symbol->text, "in In IN");
    return parser_accept(parser, spelled ? TOKEN_NAME : TOKEN_ELEMENT);
}

static void add_bound(Node *bounds, Node *bound) {
    bound->next = bounds->first;
    bounds->first = bound;
}

/* A bound is for `first` and the names after it. False if none stands here. */
static bool parse_bound(Parser *parser, const Node *first, Node *bounds) {
    if (accept_element(parser)) {
        Set set = parse_set(parser);
        for (const Node *name = first; name && (set.lower || set.members); name = name->next)
            add_bound(bounds, member_of(parser, name, &set));
        return true;
    }
    if (parser->token.kind != TOKEN_RELATION)
        return false;
    Token sign = parser_advance(parser);
    const Node *limit = parse_expression(parser, BINDS_SUM);
    if (parser->token.kind == TOKEN_RELATION)
        source_error(
            parser->source, parser->token.place,
            "it is unclear which variable this chain quantifies; write an interval, as in x in (a, b]");
    for (const Node *name = first; name; name = name->next)
        add_bound(bounds, compared(parser, name, (Relation)sign.value, limit));
    return true;
}

/* 0 < x <= 1, which begins with a number. */
static Node *parse_enclosed_name(Parser *parser, Node *bounds) {
    Node *chain = parse_expression(parser, BINDS_COMPARE);
    if (chain->kind != NODE_COMPARE || chain->first->next->kind != NODE_NAME || node_count(chain) > 3)
        source_error(parser->source, chain->place, "expected a variable to quantify");
    add_bound(bounds, chain);
    return parser_copy(parser, chain->first->next);
}

static Node *parse_bound_names(Parser *parser, Node *bounds) {
    Node *names = parser_node(parser, NODE_LIST, parser->token.place, NULL, NULL);
    int outer = parser->bound_brackets;
    parser->bound_brackets = parser->brackets + 1;
    Node **last = &names->first;
    const Node *unbounded = NULL;
    for (bool more = true, without_commas = false; more; last = &(*last)->next) {
        bool is_enclosed =
            !unbounded && (parser->token.kind == TOKEN_NUMBER || parser->token.kind == TOKEN_MINUS);
        *last = is_enclosed
                    ? parse_enclosed_name(parser, bounds)
                    : parser_variable(parser, parser_expect(parser, TOKEN_NAME, "a variable to quantify"));
        unbounded = unbounded ? unbounded : *last;
        if (is_enclosed || parse_bound(parser, unbounded, bounds))
            unbounded = NULL;
        without_commas = parser->token.kind == TOKEN_NAME && (without_commas || list_goes_on(parser));
        more =
            without_commas || (parser_accept(parser, TOKEN_COMMA) && parser->token.kind != TOKEN_QUANTIFIER);
    }
    parser->bound_brackets = outer;
    return names;
}

/* `: ℝ` before a comma, a point or a bracket, as proof assistants write it. */
static bool accept_type(Parser *parser) {
    Token type = parser->token.kind == TOKEN_COLON ? parser_peek(parser) : (Token){0};
    if (type.kind != TOKEN_NAME || type.quoted || meaning_of(parser, type.symbol)->assigned ||
        !word_among(type.symbol->text, "ℝ R RR Real Reals real reals Nat Int nat int Complex"))
        return false;
    TokenKind next = lexer_token(&parser->lexer, type.end).kind;
    if (next != TOKEN_COMMA && next != TOKEN_DOT && next != TOKEN_CLOSE)
        return false;
    parser_advance(parser);
    if (!word_among(parser_advance(parser).symbol->text, "Real real"))
        parser_require_reals(parser, parser_name(parser, type));
    return true;
}

/* (x y : ℝ) (z : ℝ) */
static Node *parse_typed_groups(Parser *parser) {
    Node *names = parser_node(parser, NODE_LIST, parser->token.place, NULL, NULL);
    Node **last = &names->first;
    do {
        parser_advance(parser);
        do {
            *last = parser_variable(parser, parser_expect(parser, TOKEN_NAME, "a variable to quantify"));
            last = &(*last)->next;
        } while (parser->token.kind == TOKEN_NAME);
        if (!accept_type(parser))
            parser_unexpected(parser, "': ℝ' after the variables in brackets");
        parser_expect(parser, TOKEN_CLOSE, "')'");
    } while (parser_at_bracket(parser, ')'));
    return names;
}

static void end_bound_names(Parser *parser) {
    Token token = parser->token;
    if (token.kind == TOKEN_NUMBER && parser->source->text.at[token.place] == '.')
        parser_seek(parser, token.place + 1);
    else if (token.kind == TOKEN_DOT || token.kind == TOKEN_COLON)
        parser_advance(parser);
    else if (token.kind != TOKEN_OPEN && token.kind != TOKEN_QUANTIFIER && token.kind != TOKEN_NOT)
        parser_unexpected(parser, "'.' after the quantified variables");
}

static Node *parse_count(Parser *parser, Token quantifier) {
    if (!is_ascii_letter(parser->source->text.at[quantifier.place]))
        return parser_integer(parser, quantifier.place, 1); /* ∃! */
    Token number = parser_expect(parser, TOKEN_NUMBER, "the number of values");
    Node *count = parser_node(parser, NODE_NUMBER, number.place, NULL, NULL);
    count->length = number.end - number.place;
    return count;
}

Node *parse_text_quantified(Parser *parser) {
    Token quantifier = parser_advance(parser);
    NodeKind kind = (NodeKind)quantifier.value;
    Node *count = kind >= NODE_AT_LEAST ? parse_count(parser, quantifier) : NULL;
    if (kind == NODE_INFINITE) {
        if (parser->token.kind != TOKEN_NAME || !word_among(parser->token.symbol->text, "many Many MANY"))
            parser_unexpected(parser, "'many' after 'infinitely'");
        parser_advance(parser);
    }
    Node *bounds = parser_node(parser, NODE_AND, parser->token.place, NULL, NULL);
    bool is_typed = parser_at_bracket(parser, ')');
    Node *names = is_typed ? parse_typed_groups(parser) : parse_bound_names(parser, bounds);
    if (kind > NODE_FORALL && names->first->next)
        source_error(parser->source, names->first->next->place, "this quantifier takes a single variable");
    is_typed = is_typed || accept_type(parser);
    if (!is_typed || !parser_accept(parser, TOKEN_COMMA))
        end_bound_names(parser);
    Node *body = parse_expression(parser, BINDS_IFF);
    if (bounds->first)
        body = parser_node(parser, kind == NODE_FORALL || kind == NODE_ALMOST_ALL ? NODE_IMPLIES : NODE_AND,
                           body->place, bounds, body);
    body->next = count;
    return parser_node(parser, kind, quantifier.place, names, body);
}
