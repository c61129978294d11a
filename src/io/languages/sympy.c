/* What SymPy prints, by `str` or `srepr`. No Python is run. */
#include "io/expand/operations.h"
#include "io/languages/languages.h"
#include "io/meaning/arithmetic.h"
#include "io/syntax/expression.h"

#include <string.h>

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

static const Builtin builtins[] = {{"Eq Equality", op_compare, 2, 2, REL_EQ, false},
                                   {"Ne Unequality", op_compare, 2, 2, REL_NE, false},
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
                                   {"Rational", op_quotient, 1, 2, 0, false},
                                   {"Integer S Matrix", op_same, 1, 1, 0, false},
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
        if (strncmp(text + parser->token.place, "precision=", strlen("precision=")) == 0)
            parser_seek(parser, parser->token.place + (int)strlen("precision="));
        parser_expect(parser, TOKEN_NUMBER, "a precision");
    }
    parser_expect(parser, TOKEN_CLOSE, "')'");
    return parser_node(parser, NODE_SUM, string.place, number, NULL);
}

static Node *parse_sympy_name(Parser *parser, Token name) {
    const char *word = name.symbol->text;
    if (parser_at_bracket(parser, ')') && !strcmp(word, "Float"))
        return parse_float(parser);
    if (parser_at_bracket(parser, ')'))
        return !strcmp(word, "Symbol") ? parse_symbol(parser, name)
                                       : parser_node(parser, NODE_CALL, name.place, parser_name(parser, name),
                                                     parse_list(parser)->first);
    if (word_among(word, "E I zoo nan EulerGamma Catalan GoldenRatio"))
        source_error(parser->source, name.place,
                     "'%s' is a constant of SymPy; for a variable, write Symbol('%s')", word, word);
    return strcmp(word, "oo") ? NULL : parser_node(parser, NODE_INFINITY, name.place, NULL, NULL);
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
    return expand(reader, formula);
}
