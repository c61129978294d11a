/* What SymPy prints, by `str` or `srepr`. No Python is run. */
#include "io/expand/operations.h"
#include "io/languages/languages.h"
#include "io/meaning/arithmetic.h"
#include "io/syntax/expression.h"

#include <stdlib.h>
#include <string.h>

enum { FLOAT_BITS = 53 };

static const Node *piecewise(InfixReader *reader, const Node *call) {
    return first_case(reader, call, value_undefined(reader, call->place));
}

/* CRootOf(p, k) counts from 0, and takes the real roots first. */
static const Node *indexed_root(InfixReader *reader, const Node *call) {
    const Node *name = value_first_name(reader, value_operand(call, 0));
    if (!name)
        source_error(reader->parser.source, call->first->place, "expected a polynomial");
    int index = infix_small_integer(reader, call->first->next, 0, MAX_EXPONENT - 1, "a root's index");
    return value_new(reader, NODE_COUNTED_ROOT, call->place,
                     value_integer(reader, call->first->next->place, index + 1), call->first, name);
}

/* The principal root, which is not real for a negative term. */
static const Node *principal_root(InfixReader *reader, const Node *call) {
    const Node *degree = call->value ? value_integer(reader, call->place, call->value) : call->first->next;
    const Node *exponent =
        value_linked(reader, NODE_PRODUCT, value_integer(reader, call->place, 1), 1, degree);
    return value_new(reader, NODE_POWER, call->place, call->first, exponent, NULL);
}

/* Derivative(f, x, (y, 2)) */
static const Node *derivative(InfixReader *reader, const Node *call) {
    Making plain = making(reader, NODE_LIST, call->place);
    making_add(&plain, call->first, 0);
    for (const Node *by = call->first->next; by; by = by->next) {
        const Node *pair = node_target(by);
        if (pair->kind == NODE_LIST &&
            (node_count(pair) != 2 || value_mentions(reader, pair->first->next, NULL)))
            source_error(reader->parser.source, pair->place, "expected a variable and an order");
        making_add(&plain, pair->kind == NODE_LIST ? pair->first : pair, 0);
        if (pair->kind == NODE_LIST)
            making_add(&plain, pair->first->next, 0);
    }
    return op_derivative(reader, plain.node);
}

/* All of its arguments are equivalent. */
static const Node *equivalent(InfixReader *reader, const Node *call) {
    Making pairs = making(reader, NODE_AND, call->place);
    for (const Node *argument = call->first; argument->next; argument = argument->next)
        making_add(&pairs, value_new(reader, NODE_IFF, call->place, argument, argument->next, NULL), 0);
    return pairs.node;
}

/* SymPy takes a matrix and a number to differ, whatever the entries. */
static const Node *equation(InfixReader *reader, const Node *call) {
    if ((value_operand(call, 0)->kind == NODE_LIST) != (value_operand(call, 1)->kind == NODE_LIST))
        source_error(reader->parser.source, call->place, "a matrix can only be compared with a matrix");
    return op_compare(reader, call);
}

/* Integer(t) would cut off a fraction, and Rational(t) would round a decimal to binary. */
static const Node *exact_number(InfixReader *reader, const Node *call) {
    fmpq *number = fmpq_in(reader->parser.store);
    for (const Node *argument = call->first; argument; argument = argument->next) {
        const Node *digits = node_target(argument);
        while (digits->kind == NODE_SUM && !digits->first->next)
            digits = node_target(digits->first);
        if (value_mentions(reader, argument, NULL) || !infix_rational(reader, argument, number))
            source_error(reader->parser.source, argument->place, "expected a rational number");
        const fmpz *bottom = fmpq_denref(number);
        bool is_float =
            fmpz_val2(bottom) + 1 == fmpz_bits(bottom) && fmpz_bits(fmpq_numref(number)) <= FLOAT_BITS;
        if (!fmpz_is_one(bottom) && (call->value || (digits->kind == NODE_NUMBER && !is_float)))
            source_error(reader->parser.source, argument->place,
                         "SymPy would round this number; write Rational(p, q)");
    }
    store_release(reader->parser.store, number);
    return op_quotient(reader, call);
}

typedef enum { SOLVES, SOLVES_OR_MATCHES, REDUCES } Solving;

/* A term stands for the equation that it is zero. With an inequality, SymPy answers by a formula. */
static const Node *solving(InfixReader *reader, const Node *call) {
    Source *source = reader->parser.source;
    Making system = making(reader, NODE_AND, call->place);
    bool has_only_equations = call->value != REDUCES;
    NodeVec items = value_items(reader, value_operand(call, 0));
    vec_each (item, &items) {
        const Node *part = *item;
        if (part->kind == NODE_LIST)
            source_error(source, part->place, "expected a term or formula; a system is a flat list of them");
        if (part->kind < NODE_TRUE && (part->kind != NODE_IF || value_operand(part, 1)->kind < NODE_TRUE))
            part = value_linked(reader, NODE_COMPARE, part, REL_EQ, value_integer(reader, part->place, 0));
        has_only_equations &= part->kind == NODE_COMPARE && part->first->next->link == REL_EQ;
        making_add(&system, part, 0);
    }
    vec_free(reader->parser.store, &items);
    Making listed = making(reader, NODE_LIST, call->place);
    for (const Node *argument = call->first->next; argument; argument = argument->next)
        making_add(&listed, argument, 0);
    const Node *names = value_names(reader, listed.node, "a variable");
    if (call->value == SOLVES_OR_MATCHES && value_operand(call, 0)->kind != NODE_LIST &&
        node_count(names) > 1)
        source_error(source, call->first->place,
                     "here SymPy may compare coefficients; to solve one equation, put it in a list");
    return value_task(reader, has_only_equations ? GOAL_SOLVE : GOAL_NONE, call->place, system.node, names,
                      NULL);
}

static const Builtin builtins[] = {
    {"solve", solving, 1, ANY_NUMBER, SOLVES_OR_MATCHES, false},
    {"nonlinsolve linsolve solve_poly_system", solving, 1, ANY_NUMBER, SOLVES, false},
    {"solveset", solving, 1, 2, SOLVES, false},
    {"reduce_inequalities solve_univariate_inequality", solving, 1, 2, REDUCES, false},
    {"Eq Equality", equation, 2, 2, REL_EQ, false},
    {"Ne Unequality", equation, 2, 2, REL_NE, false},
    {"Lt StrictLessThan", op_compare, 2, 2, REL_LT, false},
    {"Le LessThan", op_compare, 2, 2, REL_LE, false},
    {"Gt StrictGreaterThan", op_compare, 2, 2, REL_GT, false},
    {"Ge GreaterThan", op_compare, 2, 2, REL_GE, false},
    {"And", op_node, 0, ANY_NUMBER, NODE_AND, false},
    {"Or", op_node, 0, ANY_NUMBER, NODE_OR, false},
    {"Not", op_node, 1, 1, NODE_NOT, false},
    {"Xor", op_node, 1, ANY_NUMBER, NODE_XOR, false},
    {"Implies", op_node, 2, 2, NODE_IMPLIES, false},
    {"Equivalent", equivalent, 2, ANY_NUMBER, 0, false},
    {"ITE", op_node, 3, 3, NODE_IF, false},
    {"Exists", op_quantifier, 2, 2, NODE_EXISTS, true},
    {"ForAll", op_quantifier, 2, 2, NODE_FORALL, true},
    {"Add", op_node, 1, ANY_NUMBER, NODE_SUM, false},
    {"Mul", op_node, 1, ANY_NUMBER, NODE_PRODUCT, false},
    {"Pow", op_node, 2, 2, NODE_POWER, false},
    {"Rational", exact_number, 1, 2, false, false},
    {"Integer", exact_number, 1, 1, true, false},
    {"S Matrix ImmutableMatrix MutableDenseMatrix ImmutableDenseMatrix", op_same, 1, 1, 0, false},
    {"Tuple ExprCondPair", op_node, 0, ANY_NUMBER, NODE_LIST, false},
    {"Abs abs", op_node, 1, 1, NODE_ABS, false},
    {"Min", op_node, 1, ANY_NUMBER, NODE_MIN, false},
    {"Max", op_node, 1, ANY_NUMBER, NODE_MAX, false},
    {"sign", op_sign, 1, 1, 0, false},
    {"Piecewise", piecewise, 1, ANY_NUMBER, 0, false},
    {"sqrt", op_node, 1, 1, NODE_SQRT, false},
    {"cbrt", principal_root, 1, 1, 3, false},
    {"root", principal_root, 2, 2, 0, false},
    {"real_root", op_real_root, 2, 2, 0, false},
    {"CRootOf ComplexRootOf", indexed_root, 2, 2, 0, false},
    {"sin", op_node, 1, 1, NODE_SIN, false},
    {"cos", op_node, 1, 1, NODE_COS, false},
    {"tan", op_node, 1, 1, NODE_TAN, false},
    {"Derivative diff", derivative, 2, ANY_NUMBER, 0, false},
    {"det Determinant", op_determinant, 1, 1, 0, false},
    {"trace Trace", op_trace, 1, 1, 0, false},
    {0}};

static const Dialect dialect = {.builtins = builtins};

/* Symbol('name'), perhaps with real=True. */
static Node *parse_symbol(Parser *parser, Token start) {
    parser_advance(parser);
    Token string = parser_expect(parser, TOKEN_STRING, "a name in quotes");
    const char *text = parser->source->text.at;
    Text name = {0};
    for (int place = string.place + 1; place < string.end - 1; place++) {
        if (text[place] == '\\' && !strchr("\\'\"", text[++place]))
            source_error(parser->source, place - 1, "this escape is not read");
        text_add_bytes(parser->store, &name, text + place, 1);
    }
    if (!name.len)
        source_error(parser->source, string.place, "a name cannot be empty");
    start.symbol = symbol_of(parser->store, &parser->lexer.symbols, name.at);
    vec_free(parser->store, &name);
    if (parser_accept(parser, TOKEN_COMMA)) {
        if (strncmp(text + parser->token.place, "real=True", strlen("real=True")) != 0)
            source_error(parser->source, parser->token.place,
                         "of a symbol's assumptions, only real=True is read");
        parser_seek(parser, parser->token.place + (int)strlen("real=True"));
    }
    parser_expect(parser, TOKEN_CLOSE, "')'");
    return parser_variable(parser, start);
}

static int significant_digits(const char *at, const char *end) {
    int count = 0;
    int zeros = 0;
    for (; at < end && lower_case(*at) != 'e'; at++) {
        if (*at == '0')
            zeros += count > 0;
        else if (*at != '.')
            count += zeros + 1, zeros = 0;
    }
    return count;
}

/* Float('0.5', precision=53) stands for its digits, exactly. */
static Node *parse_float(Parser *parser) {
    parser_advance(parser);
    Token string = parser_expect(parser, TOKEN_STRING, "a number in quotes");
    const char *text = parser->source->text.at;
    bool is_negative = text[string.place + 1] == '-';
    Token digits = lexer_token(&parser->lexer, string.place + 1 + is_negative);
    if (digits.kind != TOKEN_NUMBER || digits.end != string.end - 1)
        source_error(parser->source, string.place, "expected a number in quotes");
    Node *number = parser_node(parser, NODE_NUMBER, digits.place, NULL, NULL);
    number->length = digits.end - digits.place;
    number->link = is_negative;
    if (parser_accept(parser, TOKEN_COMMA)) {
        bool in_bits = !strncmp(text + parser->token.place, "precision=", strlen("precision="));
        if (in_bits)
            parser_seek(parser, parser->token.place + (int)strlen("precision="));
        int place = parser_expect(parser, TOKEN_NUMBER, "a precision").place;
        double precision = (double)strtol(text + place, NULL, 10);
        /* `srepr` prints up to three digits more than the bits hold. */
        if (significant_digits(text + digits.place, text + digits.end) >
            (in_bits ? 0.302 * precision + 3 : precision))
            source_error(parser->source, place, "SymPy would round the number to this precision");
    }
    parser_expect(parser, TOKEN_CLOSE, "')'");
    return parser_node(parser, NODE_SUM, string.place, number, NULL);
}

static bool accept_word(Parser *parser, const char *words) {
    return parser->token.kind == TOKEN_NAME && word_among(parser->token.symbol->text, words) &&
           parser_accept(parser, TOKEN_NAME);
}

/* Passes `Reals` or `S.Reals`. */
static bool accept_reals(Parser *parser) {
    if (parser_peek(parser).kind != TOKEN_DOT || !accept_word(parser, "S"))
        return accept_word(parser, "Reals");
    parser_advance(parser);
    if (!accept_word(parser, "Reals"))
        source_error(parser->source, parser->token.place, "the only domain is S.Reals");
    return true;
}

/* Passes a solver's argument that gives the real domain, or only changes the form of the answer. */
static bool accept_option(Parser *parser) {
    Token key = parser->token;
    Token sign = parser_peek(parser);
    if (key.kind != TOKEN_NAME || parser->source->text.at[sign.place] != '=' || sign.end != sign.place + 1)
        return accept_reals(parser);
    parser_advance(parser);
    parser_advance(parser);
    if (!strcmp(key.symbol->text, "domain")
            ? !accept_reals(parser)
            : !word_among(key.symbol->text,
                          "dict set simplify rational manual relational cubics quartics quintics") ||
                  !parser_accept(parser, TOKEN_CONSTANT))
        source_error(parser->source, key.place, "this option, or its value, is not supported");
    return true;
}

static Node *parse_solver_arguments(Parser *parser) {
    parser_advance(parser);
    Node *first = parse_expression(parser, BINDS_IFF);
    for (Node *last = first; parser_accept(parser, TOKEN_COMMA) && parser->token.kind != TOKEN_CLOSE;)
        if (!accept_option(parser))
            last = last->next = parse_expression(parser, BINDS_IFF);
    if (parser->token.kind != TOKEN_CLOSE || parser->token.value != ')')
        parser_unexpected(parser, "an operator, ',' or ')'");
    parser_advance(parser);
    return first;
}

static Node *parse_call(Parser *parser, Token name) {
    const Builtin *builtin = builtin_named(builtins, name.symbol->text);
    Node *head = parser_name(parser, name);
    Node *arguments =
        builtin && builtin->run == solving ? parse_solver_arguments(parser) : parse_list(parser)->first;
    return parser_node(parser, NODE_CALL, name.place, head, arguments);
}

static Node *parse_sympy_name(Parser *parser, Token name) {
    static const char constants[] =
        "E I zoo nan EulerGamma Catalan GoldenRatio TribonacciConstant None Reals Complexes "
        "Rationals Integers Naturals Naturals0 EmptySet UniversalSet";
    const char *word = name.symbol->text;
    if (parser_at_bracket(parser, ')') && !strcmp(word, "Float"))
        return parse_float(parser);
    if (parser_at_bracket(parser, ')'))
        return !strcmp(word, "Symbol") ? parse_symbol(parser, name) : parse_call(parser, name);
    if (word_among(word, constants))
        source_error(parser->source, name.place,
                     "'%s' is a constant of SymPy; for a variable, write Symbol('%s')", word, word);
    return strcmp(word, "oo") ? NULL : parser_node(parser, NODE_INFINITY, name.place, NULL, NULL);
}

/* Python's operators join, repeat and order lists, where those of a matrix do arithmetic. */
static void check_lists(InfixReader *reader, const Node *node) {
    const char *head = node->kind == NODE_CALL ? node->first->symbol->text : "";
    bool takes_lists =
        node->kind == NODE_LIST ||
        (*head && !word_among(head, "Add Mul Pow Or Xor Not Implies Equivalent ITE Lt Le Gt Ge "
                                    "StrictLessThan LessThan StrictGreaterThan GreaterThan"));
    builder_enter(&reader->builder, node->place);
    for (const Node *operand = node->first; operand; operand = operand->next) {
        bool is_tuple = operand->kind == NODE_CALL && !strcmp(operand->first->symbol->text, "Tuple");
        if ((operand->kind == NODE_LIST || is_tuple) && !takes_lists)
            source_error(reader->parser.source, operand->place,
                         "a list is not read here; for a vector, write Matrix([...])");
        check_lists(reader, operand);
    }
    builder_leave(&reader->builder);
}

/* |, ^, & and >>, which in Python bind more tightly than comparisons. */
static Node *parse_connective(Parser *parser, Node *left) {
    Binding binding = parser->token.binding;
    NodeKind kind = binding == BINDS_BIT_OR    ? NODE_OR
                    : binding == BINDS_BIT_AND ? NODE_AND
                    : binding == BINDS_BIT_XOR ? NODE_XOR
                                               : NODE_IMPLIES;
    Node *node = parser_node(parser, kind, left->place, left, NULL);
    for (Node *last = left; parser->token.binding == binding && (last == left || kind != NODE_IMPLIES);
         last = last->next) {
        parser_advance(parser);
        last->next = parse_expression(parser, binding + 1);
    }
    return node;
}

const Node *parse_sympy(InfixReader *reader) {
    Parser *parser = &reader->parser;
    reader->dialect = &dialect;
    parser->parse_name = parse_sympy_name;
    parser->parse_operator = parse_connective;
    parser_seek(parser, 0);
    const Node *formula = parse_expression(parser, BINDS_IFF);
    if (parser->token.kind != TOKEN_END)
        parser_unexpected(parser, "an operator or the end of the formula");
    check_lists(reader, formula);
    return expand(reader, formula);
}
