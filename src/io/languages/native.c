/* The text syntax: what it adds to the shared parser. */
#include "io/expand/capture.h"
#include "io/expand/statement.h"
#include "io/languages/bounds.h"
#include "io/languages/languages.h"
#include "io/syntax/expression.h"

#include <string.h>

/* These are functions wherever a parenthesis follows. */
static const Builtin reserved[] = {{"abs", op_node, 1, 1, NODE_ABS, false},
                                   {"min", op_node_of_entries, 1, ANY_NUMBER, NODE_MIN, false},
                                   {"max", op_node_of_entries, 1, ANY_NUMBER, NODE_MAX, false},
                                   {"sqrt", op_node, 1, 1, NODE_SQRT, false},
                                   {"root", op_binding, 3, 3, NODE_ROOT, true},
                                   {"sin", op_node, 1, 1, NODE_SIN, false},
                                   {"cos", op_node, 1, 1, NODE_COS, false},
                                   {"tan", op_node, 1, 1, NODE_TAN, false},
                                   {0}};

/* These only if it follows at once, and the input has no variable of the name. */
static const Builtin unreserved[] = {{"diff", op_derivative, 2, ANY_NUMBER, 0, false},
                                     {"det", op_determinant, 1, 1, 0, false},
                                     {"trace", op_trace, 1, 1, 0, false},
                                     {"transpose", op_transpose, 1, 1, 0, false},
                                     {"hurwitz", op_binding, 1, 2, NODE_HURWITZ, true},
                                     {"schur", op_binding, 1, 2, NODE_SCHUR, true},
                                     {"definite", op_definite, 1, 1, NODE_DEFINITE, false},
                                     {"semidefinite", op_definite, 1, 1, NODE_SEMIDEFINITE, false},
                                     {0}};

static const Dialect dialect = {.is_mathematical = true};

static const char transcendental[] =
    "cot sec csc arcsin arccos arctan asin acos atan sinh cosh tanh exp log ln lg floor ceil mod sign sgn";

/* As factors they would turn `a > 0 xor b > 0` into a chain that is false. */
static const char foreign_words[] = "xor nand nor if then else where when unless with such that for all in";

static bool starts_operand(const Token *token) {
    return !token->on_new_line &&
           (token->kind == TOKEN_NAME || token->kind == TOKEN_OPEN || token->kind == TOKEN_NUMBER);
}

/* Whether the name stands anywhere without a parenthesis right after it. */
static bool is_ever_bare(Parser *parser, Symbol *symbol) {
    const char *text = parser->source->text.at;
    for (Token token = lexer_token(&parser->lexer, 0); token.kind != TOKEN_END && !parser->has_scanned;
         token = lexer_token(&parser->lexer, token.end))
        if (token.kind == TOKEN_NAME && text[token.end] != '(')
            meaning_of(parser, token.symbol)->is_bare = true;
    parser->has_scanned = true;
    return meaning_of(parser, symbol)->is_bare || meaning_of(parser, symbol)->is_variable;
}

static bool has_several_arguments(Parser *parser) {
    int depth = 0;
    Token token = parser->token;
    do {
        depth += (token.kind == TOKEN_OPEN) - (token.kind == TOKEN_CLOSE);
        token = lexer_token(&parser->lexer, token.end);
        builder_charge(&((InfixReader *)parser)->builder, 1);
    } while (depth && token.kind != TOKEN_END && token.kind != TOKEN_COMMA);
    return depth && token.kind == TOKEN_COMMA;
}

static Node *parse_text_call(Parser *parser, Token name, const char *word) {
    const Meaning *meaning = meaning_of(parser, name.symbol);
    bool is_adjacent = parser->token.place == name.end;
    if (meaning->function || (meaning->assigned && is_adjacent))
        return parser_node(parser, NODE_CALL, name.place, parser_name(parser, name),
                           parse_list(parser)->first);
    const Builtin *builtin = builtin_named(reserved, word);
    if (!builtin && is_adjacent && builtin_named(unreserved, word) &&
        (!is_ever_bare(parser, name.symbol) || has_several_arguments(parser)))
        builtin = builtin_named(unreserved, word);
    return builtin ? builtin_call(parser, builtin, name.place, parse_list(parser)->first) : NULL;
}

static Node *parse_text_name(Parser *parser, Token name) {
    char word[16] = "";
    for (size_t i = 0; strlen(name.symbol->text) < sizeof word && name.symbol->text[i]; i++)
        word[i] = lower_case(name.symbol->text[i]);
    bool called = parser_at_bracket(parser, ')');
    Node *call = called ? parse_text_call(parser, name, word) : NULL;
    if (call)
        return call;
    if (meaning_of(parser, name.symbol)->function)
        parser_unexpected(parser, "'(' after a function's name");
    if (starts_operand(&parser->token) && word_among(word, transcendental))
        parser_unknown_function(parser, name,
                                "terms may use abs, min, max, sqrt, root, sin, cos, tan, diff and det");
    if (starts_operand(&parser->token) && builtin_named(reserved, word))
        parser_unexpected(parser, "'(' after a function's name");
    if (starts_operand(&parser->token) && word_among(word, foreign_words))
        source_error(parser->source, name.place,
                     "%s is no keyword of this syntax; as a variable it needs '*' after it",
                     parser_quote(parser, name));
    if (parser->token.kind == TOKEN_OPEN && !called && parser->token.place == name.end)
        source_error(parser->source, parser->token.place,
                     "an index in brackets is not read: write x_1 for a name, or '*' for a product");
    if (!called || parser->token.place != name.end)
        return NULL;
    /* It is a factor if it proves to be a variable elsewhere. */
    vec_push(parser->store, &parser->applied, name);
    return parser_name(parser, name);
}

/* After a term, these words are no factors. */
static void mark_keyword(Parser *parser) {
    Token *token = &parser->token;
    if (token->kind != TOKEN_NAME || token->quoted ||
        !word_among(token->symbol->text, "in In IN subject Subject SUBJECT"))
        return;
    Token next = parser_peek(parser);
    const char *word = next.kind == TOKEN_NAME ? next.symbol->text : "";
    if (lower_case(*token->symbol->text) == 'i') {
        if (!next.on_new_line && (next.kind == TOKEN_OPEN || *word))
            token->kind = TOKEN_ELEMENT;
    } else if (word_among(word, "to To TO") && parser->takes_objective) {
        *token = (Token){TOKEN_SUBJECT_TO, .place = token->place, .end = next.end};
    } else if (word_among(word, "to To TO") && !meaning_of(parser, token->symbol)->first_end--) {
        source_warn(
            parser->source, SEVERITY_WARNING, token->place,
            "this is read as a product of two variables; for an optimum, use 'qelim minimize' or 'maximize'");
    }
}

static void begin(InfixReader *reader) {
    Parser *parser = &reader->parser;
    reader->dialect = &dialect;
    parser->parse_name = parse_text_name;
    parser->parse_quantified = parse_text_quantified;
    parser->parse_membership = parse_membership;
    parser->mark_operator = mark_keyword;
    parser->joins_at_commas = true;
    parser_seek(parser, 0);
}

/* What depends on the variables of the whole input. */
static void check_ambiguities(Parser *parser) {
    vec_each (name, &parser->applied)
        if (!meaning_of(parser, name->symbol)->is_variable)
            parser_unknown_function(parser, *name, "define it with ':=', or write '*' for a product");
    vec_each (place, &parser->exponents) {
        Token name = lexer_token(&parser->lexer, *place);
        if (name.symbol && meaning_of(parser, name.symbol)->is_variable)
            source_warn(parser->source, SEVERITY_WARNING, *place,
                        "this is read as a power of ten; the variable %s needs '*' before it",
                        parser_quote(parser, name));
    }
}

/* name := or name(a, b) := */
static bool at_definition(Parser *parser) {
    if (parser->token.kind != TOKEN_NAME)
        return false;
    Token token = parser_peek(parser);
    if (token.kind == TOKEN_OPEN && token.value == ')') {
        do
            token = lexer_token(&parser->lexer, token.end);
        while (token.kind == TOKEN_NAME || token.kind == TOKEN_COMMA);
        token = token.kind == TOKEN_CLOSE ? lexer_token(&parser->lexer, token.end) : (Token){0};
    }
    return token.kind == TOKEN_ASSIGN;
}

static Node *parse_parameters(Parser *parser) {
    Node *parameters = parser_node(parser, NODE_LIST, parser_advance(parser).place, NULL, NULL);
    Node **last = &parameters->first;
    do {
        *last = parser_variable(parser, parser_expect(parser, TOKEN_NAME, "a parameter"));
        last = &(*last)->next;
    } while (parser_accept(parser, TOKEN_COMMA));
    parser_expect(parser, TOKEN_CLOSE, "',' or ')'");
    return parameters;
}

static void parse_definition(InfixReader *reader) {
    Parser *parser = &reader->parser;
    Token name = parser_advance(parser);
    Node *parameters = parser->token.kind == TOKEN_OPEN ? parse_parameters(parser) : NULL;
    parser_advance(parser);
    int applied = parser->applied.len;
    Node *body = parse_expression(parser, BINDS_IFF);
    const Node *value = parameters ? NULL : expand(reader, body);
    Meaning *meaning = meaning_of(parser, name.symbol);
    bool calls_itself = false;
    for (int i = applied; i < parser->applied.len; i++)
        calls_itself |= parser->applied.at[i].symbol == name.symbol;
    if (meaning->assigned || meaning->function || meaning->stood_alone || calls_itself)
        source_error(parser->source, name.place, "%s %s", parser_quote(parser, name),
                     meaning->assigned || meaning->function ? "is defined already"
                                                            : "is used before it is defined");
    if (parameters)
        define_function(reader, name.symbol, parameters, body);
    else
        assign(reader, name.symbol, value, false);
    if (!parser_accept(parser, TOKEN_SEMICOLON) && !parser->token.on_new_line)
        parser_unexpected(parser, "';' after a definition, and then a formula");
}

static void parse_definitions(InfixReader *reader) {
    while (at_definition(&reader->parser))
        parse_definition(reader);
}

static void finish(Parser *parser) {
    bool ended = parser_accept(parser, TOKEN_DOT) || parser_accept(parser, TOKEN_SEMICOLON);
    if (parser->token.kind != TOKEN_END)
        parser_unexpected(parser, ended ? "nothing after the end of the formula"
                                  : parser->token.on_new_line
                                      ? "an operator such as 'and' or '*' between the lines"
                                      : "an operator or the end of the formula");
    check_ambiguities(parser);
}

/* msolve's files begin with a line of names and a line with the field's characteristic. */
static bool at_msolve_header(Parser *parser) {
    Token token = parser->token;
    while (token.kind == TOKEN_NAME) {
        token = lexer_token(&parser->lexer, token.end);
        if (token.kind != TOKEN_COMMA)
            return token.kind == TOKEN_NUMBER && token.on_new_line &&
                   lexer_token(&parser->lexer, token.end).on_new_line;
        token = lexer_token(&parser->lexer, token.end);
    }
    return false;
}

static Node *parse_terms(Parser *parser) {
    Node *list =
        parser_node(parser, NODE_LIST, parser->token.place, parse_expression(parser, BINDS_SUM), NULL);
    for (Node *last = list->first; parser_accept(parser, TOKEN_COMMA); last = last->next)
        last->next = parse_expression(parser, BINDS_SUM);
    if (parser->token.kind != TOKEN_END)
        parser_unexpected(parser, "',' between polynomials");
    check_ambiguities(parser);
    return list;
}

static const Node *parse_msolve(InfixReader *reader) {
    Parser *parser = &reader->parser;
    Node *names = parser_node(parser, NODE_LIST, parser->token.place, NULL, NULL);
    for (Node **last = &names->first; parser->token.kind == TOKEN_NAME; last = &(*last)->next) {
        *last = parser_variable(parser, parser_advance(parser));
        parser_accept(parser, TOKEN_COMMA);
    }
    Token field = parser_advance(parser);
    if (field.end != field.place + 1 || parser->source->text.at[field.place] != '0')
        source_error(parser->source, field.place,
                     "in a file of msolve, the characteristic must be 0: qelim works over the reals");
    const Node *terms = expand(reader, parse_terms(parser));
    const Node *system =
        value_linked(reader, NODE_COMPARE, terms, REL_EQ, value_integer(reader, field.place, 0));
    return value_task(reader, GOAL_SOLVE, names->place, system, names, NULL);
}

const Node *parse_text(InfixReader *reader) {
    begin(reader);
    if (at_msolve_header(&reader->parser))
        return parse_msolve(reader);
    parse_definitions(reader);
    const Node *formula = parse_expression(&reader->parser, BINDS_IFF);
    finish(&reader->parser);
    return expand(reader, formula);
}

const Node *parse_text_objective(InfixReader *reader) {
    Parser *parser = &reader->parser;
    parser->takes_objective = true;
    begin(reader);
    parse_definitions(reader);
    const Node *objective = parse_expression(parser, BINDS_SUM);
    if (parser->token.kind == TOKEN_RELATION || parser->token.kind == TOKEN_COMMA)
        parser_unexpected(parser, "'subject to' between the objective and the constraint");
    const Node *constraint = parser_accept(parser, TOKEN_SUBJECT_TO)
                                 ? parse_expression(parser, BINDS_IFF)
                                 : parser_node(parser, NODE_TRUE, objective->place, NULL, NULL);
    finish(parser);
    objective = expand(reader, objective);
    return value_task(reader, GOAL_NONE, objective->place, expand(reader, constraint), NULL, objective);
}

const Node *parse_text_terms(InfixReader *reader) {
    begin(reader);
    parse_definitions(reader);
    return expand(reader, parse_terms(&reader->parser));
}
