/* The text syntax: what it adds to the shared parser. */
#include "io/languages/languages.h"
#include "io/syntax/statement.h"

#include <string.h>

static const Function functions[] = {{"abs", NODE_ABS, 1, 1},          {"min", NODE_MIN, 1, ANY_NUMBER},
                                     {"max", NODE_MAX, 1, ANY_NUMBER}, {"sqrt", NODE_SQRT, 1, 1},
                                     {"root", NODE_ROOT, 3, 3},        {0}};

static const char transcendental[] =
    "sin cos tan cot sec csc arcsin arccos arctan asin acos atan sinh cosh tanh "
    "exp log ln lg floor ceil mod sign sgn";

/* As factors they would turn `a > 0 xor b > 0` into a chain that is false. */
static const char foreign_words[] = "xor nand nor if then else where when unless with such that for all in";

static bool starts_operand(const Token *token) {
    return !token->on_new_line &&
           (token->kind == TOKEN_NAME || token->kind == TOKEN_OPEN || token->kind == TOKEN_NUMBER);
}

static Node *parse_text_name(Parser *parser, Token name) {
    char word[8] = "";
    for (size_t i = 0; strlen(name.symbol->text) < sizeof word && name.symbol->text[i]; i++)
        word[i] = lower_case(name.symbol->text[i]);
    bool called = parser_at_bracket(parser, ')');
    Node *call = called ? parse_function(parser, name, word, functions) : NULL;
    if (call)
        return call;
    if (starts_operand(&parser->token) && word_among(word, transcendental))
        parser_unknown_function(parser, name, "the only functions are abs, min, max, sqrt and root");
    if (starts_operand(&parser->token) && word_among(word, "abs min max sqrt root"))
        parser_unexpected(parser, "'(' after a function's name");
    if (starts_operand(&parser->token) && word_among(word, foreign_words))
        source_error(parser->source, name.place,
                     "%s is no keyword of this syntax; as a variable it needs '*' after it",
                     parser_quote(parser, name));
    if (parser->token.kind == TOKEN_OPEN && !called && parser->token.place == name.end)
        source_error(parser->source, parser->token.place,
                     "an index in brackets is not read: write x_1 for a name, or '*' for a product");
    Meaning *meaning = meaning_of(parser, name.symbol);
    if (called && parser->token.place == name.end) {
        /* It is a factor if it proves to be a variable elsewhere. */
        Node *factor = parser_node(parser, NODE_NAME, name.place, NULL, NULL);
        factor->symbol = name.symbol;
        vec_push(parser->store, &parser->applied, name);
        return factor;
    }
    if (!meaning->is_variable && word_among(name.symbol->text, "pi Pi π"))
        source_warn(parser->source, SEVERITY_WARNING, name.place,
                    "'%s' is read as a variable, not as 3.14159...", name.symbol->text);
    return NULL;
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
    bool spelled = parser->token.kind == TOKEN_NAME && word_among(parser->token.symbol->text, "in In IN") &&
                   parser_peek(parser).kind == TOKEN_NAME;
    return parser_accept(parser, spelled ? TOKEN_NAME : TOKEN_ELEMENT);
}

static Node *parse_bound_names(Parser *parser) {
    Node *names = parser_node(parser, NODE_LIST, parser->token.place, NULL, NULL);
    Node **last = &names->first;
    for (bool more = true, without_commas = false; more;) {
        *last = parser_variable(parser, parser_expect(parser, TOKEN_NAME, "a variable to quantify"));
        last = &(*last)->next;
        if (accept_element(parser))
            parser_require_reals(parser, parser_variable(parser, parser_expect(parser, TOKEN_NAME, "'ℝ'")));
        without_commas = parser->token.kind == TOKEN_NAME && (without_commas || list_goes_on(parser));
        more =
            without_commas || (parser_accept(parser, TOKEN_COMMA) && parser->token.kind != TOKEN_QUANTIFIER);
    }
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

static Node *parse_quantified(Parser *parser) {
    Token quantifier = parser_advance(parser);
    NodeKind kind = (NodeKind)quantifier.value;
    Node *count = kind >= NODE_AT_LEAST ? parse_count(parser, quantifier) : NULL;
    if (kind == NODE_INFINITE) {
        if (parser->token.kind != TOKEN_NAME || !word_among(parser->token.symbol->text, "many Many MANY"))
            parser_unexpected(parser, "'many' after 'infinitely'");
        parser_advance(parser);
    }
    Node *names = parse_bound_names(parser);
    if (kind > NODE_FORALL && names->first->next)
        source_error(parser->source, names->first->next->place, "this quantifier takes a single variable");
    end_bound_names(parser);
    Node *body = parse_expression(parser, BINDS_IFF);
    body->next = count;
    return parser_node(parser, kind, quantifier.place, names, body);
}

static void begin(Parser *parser) {
    parser->parse_name = parse_text_name;
    parser->parse_quantified = parse_quantified;
    parser_seek(parser, 0);
}

/* What depends on the variables of the whole input. */
static void check_ambiguities(Parser *parser) {
    vec_each (name, &parser->applied)
        if (!meaning_of(parser, name->symbol)->is_variable)
            parser_unknown_function(parser, *name, "for a product, write '*' before the parenthesis");
    vec_each (place, &parser->exponents) {
        Token name = lexer_token(&parser->lexer, *place);
        if (meaning_of(parser, name.symbol)->is_variable)
            source_warn(parser->source, SEVERITY_WARNING, *place,
                        "this is read as a power of ten; the variable %s needs '*' before it",
                        parser_quote(parser, name));
    }
}

Node *parse_text(InfixReader *reader) {
    Parser *parser = &reader->parser;
    begin(parser);
    Node *formula = parse_expression(parser, BINDS_IFF);
    bool ended = parser_accept(parser, TOKEN_DOT) || parser_accept(parser, TOKEN_SEMICOLON);
    if (parser->token.kind != TOKEN_END)
        parser_unexpected(parser, ended ? "nothing after the end of the formula"
                                  : parser->token.on_new_line
                                      ? "an operator such as 'and' or '*' between the lines"
                                      : "an operator or the end of the formula");
    check_ambiguities(parser);
    return formula;
}

Node *parse_text_terms(InfixReader *reader) {
    Parser *parser = &reader->parser;
    begin(parser);
    Node *first = parse_expression(parser, BINDS_SUM);
    for (Node *last = first; parser_accept(parser, TOKEN_COMMA); last = last->next)
        last->next = parse_expression(parser, BINDS_SUM);
    if (parser->token.kind != TOKEN_END)
        parser_unexpected(parser, "',' between polynomials");
    check_ambiguities(parser);
    return first;
}
