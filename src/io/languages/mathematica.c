/* Mathematica: a formula, or assignments followed by Resolve or Reduce. */
#include "io/languages/languages.h"
#include "io/syntax/statement.h"

#include <string.h>

static const Function functions[] = {{"Abs", NODE_ABS, 1, 1},
                                     {"RealAbs", NODE_ABS, 1, 1},
                                     {"Min", NODE_MIN, 1, ANY_NUMBER},
                                     {"Max", NODE_MAX, 1, ANY_NUMBER},
                                     {"Sqrt", NODE_SQRT, 1, 1},
                                     {"Plus", NODE_SUM, 1, ANY_NUMBER},
                                     {"Times", NODE_PRODUCT, 1, ANY_NUMBER},
                                     {"Power", NODE_POWER, 2, 2},
                                     {"And", NODE_AND, 0, ANY_NUMBER},
                                     {"Or", NODE_OR, 0, ANY_NUMBER},
                                     {"Not", NODE_NOT, 1, 1},
                                     {"Xor", NODE_XOR, 1, ANY_NUMBER},
                                     {"Implies", NODE_IMPLIES, 2, 2},
                                     {"Equivalent", NODE_IFF, 2, 2},
                                     {"Unequal", NODE_DISTINCT, 2, ANY_NUMBER},
                                     {"List", NODE_LIST, 0, ANY_NUMBER},
                                     {0}};

static const char constants[] = "E I Pi π Infinity ComplexInfinity Degree GoldenRatio EulerGamma Catalan";
static const char domains[] =
    "Reals Integers Complexes Rationals Algebraics Booleans Primes PositiveReals "
    "NonNegativeReals NegativeReals NonPositiveReals PositiveIntegers NonNegativeIntegers NegativeIntegers "
    "NonPositiveIntegers PositiveRationals NonNegativeRationals NegativeRationals NonPositiveRationals";

/* REL_NEVER if the name is no relation's. */
static Relation relation_named(const char *name) {
    static const char *const names[] = {"",        "Less",    "Equal",       "LessEqual",
                                        "Greater", "Unequal", "GreaterEqual"};
    Relation relation = REL_GE;
    while (relation != REL_NEVER && strcmp(name, names[relation]) != 0)
        relation--;
    return relation;
}

static Node *parse_quantified(Parser *parser, Token name) {
    bool exists = name.symbol->text[0] == 'E';
    Node *names = parse_call(parser, name, NODE_LIST, 2, 3)->first;
    Node *body = names->next;
    if (body->next)
        body = parser_node(parser, exists ? NODE_AND : NODE_IMPLIES, body->place, body, body->next);
    return parser_quantifier(parser, exists ? NODE_EXISTS : NODE_FORALL, name.place, names, body);
}

/* The variables to solve for only shape Mathematica's answer, but a third argument changes its meaning. */
static Node *parse_solver(Parser *parser, Token name) {
    Node *formula = parse_call(parser, name, NODE_LIST, 1, 3)->first;
    bool has_domain = false;
    for (const Node *argument = formula->next; argument; argument = argument->next) {
        const Node *value = argument->kind == NODE_REFERENCE ? argument->first : argument;
        bool is_domain = value->kind == NODE_NAME && word_among(value->symbol->text, domains);
        if (!is_domain && argument != formula->next)
            source_error(parser->source, argument->place,
                         "expected the domain Reals; Exists eliminates variables");
        if (is_domain)
            parser_require_reals(parser, value);
        has_domain |= is_domain;
    }
    if (!has_domain && word_among(name.symbol->text, "Resolve Reduce"))
        source_warn(parser->source, SEVERITY_NOTE, name.place,
                    "no domain is given; all variables are read as real");
    formula->next = NULL;
    return formula;
}

static Node *parse_element(Parser *parser, Token name) {
    Node *call = parse_call(parser, name, NODE_REAL, 2, 2);
    parser_require_reals(parser, call->first->next);
    call->first->next = NULL;
    return call;
}

/* Inequality[a, Less, x, LessEqual, b] */
static Node *parse_inequality(Parser *parser, Token name) {
    Node *call = parse_call(parser, name, NODE_COMPARE, 3, ANY_NUMBER);
    for (Node *left = call->first; left->next; left = left->next) {
        const Node *sign = left->next;
        Relation relation = sign->kind == NODE_NAME ? relation_named(sign->symbol->text) : REL_NEVER;
        if (relation == REL_NEVER || !sign->next)
            source_error(parser->source, sign->place,
                         "expected a relation such as Less, and a term after it");
        left->next = sign->next;
        left->next->link = (uint8_t)relation;
    }
    return call;
}

static Node *parse_root(Parser *parser, Token name) {
    Node *poly = parse_call(parser, name, NODE_LIST, 2, 3)->first;
    Node *index = poly->next;
    name.symbol = symbol_of(parser->store, &parser->lexer.symbols, "#");
    poly->next = parser_variable(parser, name);
    return parser_node(parser, NODE_SIMPLE_ROOT, name.place, index, poly);
}

static Node *parse_relation(Parser *parser, Token name) {
    Node *call = parse_call(parser, name, NODE_COMPARE, 2, ANY_NUMBER);
    for (Node *operand = call->first->next; operand; operand = operand->next)
        operand->link = (uint8_t)relation_named(name.symbol->text);
    return call;
}

static const struct {
    const char *names;
    NameParser parse;
} special_forms[] = {{"Exists ForAll", parse_quantified},
                     {"Resolve Reduce CylindricalDecomposition", parse_solver},
                     {"Simplify FullSimplify", parse_assuming},
                     {"Element", parse_element},
                     {"Inequality", parse_inequality},
                     {"Root", parse_root},
                     {"Less Equal LessEqual Greater GreaterEqual", parse_relation}};

static Node *parse_mathematica_name(Parser *parser, Token name) {
    const char *word = name.symbol->text;
    if (word_among(word, constants))
        source_error(parser->source, name.place,
                     "'%s' is a constant of Mathematica, and not a real algebraic number", word);
    if (!parser_at_bracket(parser, ']'))
        return NULL;
    for (size_t i = 0; i < sizeof special_forms / sizeof *special_forms; i++)
        if (word_among(word, special_forms[i].names))
            return special_forms[i].parse(parser, name);
    Node *call = parse_function(parser, name, word, functions);
    if (!call)
        parser_unknown_function(parser, name, "terms may use Abs, Min, Max, Sqrt and Root");
    return call;
}

Node *parse_mathematica(InfixReader *reader) {
    Parser *parser = &reader->parser;
    parser->parse_name = parse_mathematica_name;
    parser_seek(parser, 0);
    Statements statements = {0};
    while (parser->token.kind != TOKEN_END) {
        parse_statement(parser, &statements);
        if (!parser_accept(parser, TOKEN_SEMICOLON) && !parser_accept(parser, TOKEN_DOT) &&
            !parser->token.on_new_line && parser->token.kind != TOKEN_END)
            parser_unexpected(parser, "an operator or the end of the formula");
    }
    return parser_last_statement(parser, &statements);
}
