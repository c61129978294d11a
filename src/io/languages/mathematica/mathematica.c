/* Mathematica's syntax: what it adds to the shared parser. */
#include "io/languages/languages.h"
#include "io/languages/mathematica/wolfram.h"
#include "io/syntax/expression.h"

#include <string.h>

/* Only in these is `=` taken for an assignment, rather than for a mistyped equation. */
static const char programs[] = "Module Block With Do Table If Timing AbsoluteTiming EchoTiming "
                               "TimeConstrained Assuming Quiet Print Function";

static Node *call_of(Parser *parser, const char *name, int place, Node *first, Node *second) {
    if (first)
        first->next = second;
    return builtin_call(parser, builtin_named(mathematica_dialect.builtins, name), place, first);
}

static bool is_spelled(const Parser *parser, Token token, const char *text) {
    return (size_t)(token.end - token.place) == strlen(text) &&
           !strncmp(parser->source->text.at + token.place, text, strlen(text));
}

static Node *name_node(Parser *parser, int place, const char *text) {
    return parser_name(
        parser, (Token){.place = place, .symbol = symbol_of(parser->store, &parser->lexer.symbols, text)});
}

static Node *quotient(Parser *parser, Node *top, int bottom) {
    Node *divisor = parser_integer(parser, top->place, bottom);
    divisor->link = 1;
    return parser_node(parser, NODE_PRODUCT, top->place, top, divisor);
}

static Node *parse_pattern(Parser *parser, Token name) {
    Token blank = parser_advance(parser);
    if (parser->token.kind == TOKEN_NAME && parser->token.place == blank.end)
        source_error(parser->source, blank.place, "a pattern with a head is not supported; write %s_",
                     name.symbol->text);
    Node *pattern = parser_node(parser, NODE_PATTERN, name.place, NULL, NULL);
    pattern->symbol = name.symbol;
    return pattern;
}

static Node *parse_mathematica_name(Parser *parser, Token name) {
    const char *word = name.symbol->text;
    check_wolfram_name(parser, name);
    if (parser->token.place == name.end && is_spelled(parser, parser->token, "_"))
        return parse_pattern(parser, name);
    if (!strcmp(word, "Infinity"))
        return parser_node(parser, NODE_INFINITY, name.place, NULL, NULL);
    if (!strcmp(word, "Degree"))
        return quotient(parser, name_node(parser, name.place, "Pi"), 180);
    if (!strcmp(word, "GoldenRatio")) {
        Node *root = parser_node(parser, NODE_SQRT, name.place, parser_integer(parser, name.place, 5), NULL);
        return quotient(
            parser, parser_node(parser, NODE_SUM, name.place, root, parser_integer(parser, name.place, 1)),
            2);
    }
    return NULL;
}

/* %, the only operand that is neither a name nor a number. */
static Node *parse_previous(Parser *parser) {
    Token sign = parser_advance(parser);
    if (parser->token.kind == TOKEN_NUMBER && parser->token.place == sign.end)
        source_error(parser->source, sign.place, "a numbered output is not read; give that result a name");
    return call_of(parser, "Out", sign.place, NULL, NULL);
}

static void mark_operator(Parser *parser) {
    Token *token = &parser->token;
    Binding binding = BINDS_NOTHING;
    if (parser_at_bracket(parser, ']'))
        binding = BINDS_CALL;
    else if (token->kind == TOKEN_SEMICOLON && parser->brackets && parser->may_assign)
        binding = BINDS_SEQUENCE;
    else if (token->kind == TOKEN_DOT && parser_peek(parser).kind != TOKEN_END)
        binding = BINDS_DOT;
    else if (token->kind == TOKEN_POWER) /* its exponent ends at a dot */
        binding = BINDS_POWER;
    token->binding = binding ? binding : token->binding;
}

static Node *parse_arguments(Parser *parser, Node *head) {
    bool outer = parser->may_assign;
    bool is_part = parser->source->text.at[parser->token.end] == '[';
    parser->may_assign = head->kind == NODE_NAME && word_among(head->symbol->text, programs);
    if (is_part)
        parser_advance(parser);
    Node *arguments = parse_list(parser);
    if (is_part && (parser->token.value != ']' || !parser_accept(parser, TOKEN_CLOSE)))
        parser_unexpected(parser, "']]'");
    parser->may_assign = outer;
    return is_part ? call_of(parser, "Part", head->place, head, arguments->first)
                   : parser_node(parser, NODE_CALL, head->place, head, arguments->first);
}

/* The highest k of the #k in the syntax, outside the pure functions in it. */
static int count_slots(InfixReader *reader, const Node *node) {
    int most = node->kind != NODE_NAME || *node->symbol->text != '#' ? 0
               : node->symbol->text[1] ? (int)strtol(node->symbol->text + 1, NULL, 10)
                                       : 1;
    builder_enter(&reader->builder, node->place);
    for (const Node *operand = node->first; operand && node->kind != NODE_FUNCTION; operand = operand->next) {
        int count = count_slots(reader, operand);
        most = count > most ? count : most;
    }
    builder_leave(&reader->builder);
    return most;
}

static Node *pure_function(Parser *parser, Node *body) {
    enum { MAX_SLOTS = 9 };
    Node *slots = parser_node(parser, NODE_LIST, body->place, NULL, NULL);
    int count = count_slots((InfixReader *)parser, body);
    for (int k = count < 1 || count > MAX_SLOTS ? 1 : count; k > 0; k--) {
        Node *slot = name_node(parser, body->place, (char[]){'#', (char)(k > 1 ? '0' + k : 0), 0});
        slot->next = slots->first;
        slots->first = slot;
    }
    return parser_node(parser, NODE_FUNCTION, body->place, slots, body);
}

static Node *parse_assignment(Parser *parser, Node *target) {
    bool is_target = target->kind == NODE_NAME || target->kind == NODE_CALL || target->kind == NODE_LIST;
    if (!is_target || (parser->brackets && !parser->may_assign))
        parser_unexpected(parser, "an operator");
    bool is_delayed = !is_spelled(parser, parser_advance(parser), "=");
    Node *value = parse_expression(parser, BINDS_ASSIGN);
    return call_of(parser, is_delayed && !evaluated_at_once(value) ? "SetDelayed" : "Set", target->place,
                   target, value);
}

static Node *parse_sequence(Parser *parser, Node *first) {
    for (Node *last = first; parser_accept(parser, TOKEN_SEMICOLON); last = last->next) {
        bool ends = parser->token.kind == TOKEN_CLOSE || parser->token.kind == TOKEN_COMMA;
        last->next = ends ? parser_node(parser, NODE_NOTHING, parser->previous.place, NULL, NULL)
                          : parse_expression(parser, BINDS_ASSIGN);
    }
    return call_of(parser, "CompoundExpression", first->place, first, first->next);
}

/* x | y, which is only read as a list of variables. */
static Node *parse_alternatives(Parser *parser, Node *first) {
    int place = first->place;
    for (Node *last = first; last; last = last->next) {
        if (last->kind != NODE_NAME && last->kind != NODE_CALL)
            source_error(parser->source, last->place, "'|' is only read between variables; 'or' is '||'");
        if (is_spelled(parser, parser->token, "|") && parser_accept(parser, TOKEN_OPERATOR))
            last->next = parse_expression(parser, BINDS_CALL);
    }
    static const Builtin alternatives = {"|", wolfram_variables, 1, ANY_NUMBER, 0, false};
    return builtin_call(parser, &alternatives, place, first);
}

static Node *parse_operator(Parser *parser, Node *left) {
    Binding binding = parser->token.binding;
    if (binding == BINDS_ASSIGN)
        return parse_assignment(parser, left);
    if (binding == BINDS_SEQUENCE)
        return parse_sequence(parser, left);
    if (binding == BINDS_ALTERNATIVES)
        return parse_alternatives(parser, left);
    if (parser->token.kind == TOKEN_OPEN)
        return parse_arguments(parser, left);
    Token sign = parser_advance(parser);
    switch (binding) {
    case BINDS_AFTERWARDS:
        return parser_node(parser, NODE_CALL, parser->token.place, parse_expression(parser, BINDS_FUNCTION),
                           left);
    case BINDS_FUNCTION:
        return pure_function(parser, left);
    case BINDS_REPLACE:
        return call_of(parser, "ReplaceAll", left->place, left, parse_expression(parser, BINDS_RULE));
    case BINDS_RULE:
        return parser_node(parser, NODE_RULE, left->place, left, parse_expression(parser, BINDS_RULE));
    case BINDS_DOT:
        return call_of(parser, "Dot", left->place, left, parse_expression(parser, BINDS_POWER));
    case BINDS_POWER:
        return parser_node(parser, NODE_POWER, left->place, left, parse_expression(parser, BINDS_POWER));
    case BINDS_APPLY:
        return call_of(parser, is_spelled(parser, sign, "@@") ? "Apply" : "Map", left->place, left,
                       parse_expression(parser, BINDS_APPLY));
    case BINDS_PREFIX:
        return parser_node(parser, NODE_CALL, left->place, left, parse_expression(parser, BINDS_PREFIX));
    default:
        return call_of(parser, "'", left->place, left, NULL);
    }
}

/* A pasted notebook has In[1]:= before its input, and Out[1]= before each result, which lasts to an empty
 * line or the next input. */
static bool skip_label(Parser *parser) {
    const char *text = parser->source->text.at;
    const char *at = text + parser->token.place;
    bool is_input = !strncmp(at, "In[", 3);
    if (!is_input && strncmp(at, "Out[", 4) != 0)
        return false;
    at += is_input ? 3 : 4;
    at += span_of(at, is_digit);
    if (strncmp(at, is_input ? "]:=" : "]=", is_input ? 3 : 2) != 0)
        return false;
    if (is_input) {
        at += 3;
    } else {
        source_warn(parser->source, SEVERITY_NOTE, parser->token.place, "skipping this output of a notebook");
        do
            at += 1 + strcspn(at + 1, "\n");
        while (*at && at[1] && at[1] != '\n' && strncmp(at + 1, "In[", 3) != 0);
    }
    parser_seek(parser, (int)(at - text));
    return true;
}

const Node *parse_mathematica(InfixReader *reader) {
    Parser *parser = &reader->parser;
    reader->dialect = &mathematica_dialect;
    parser->parse_name = parse_mathematica_name;
    parser->parse_quantified = parse_previous;
    parser->mark_operator = mark_operator;
    parser->parse_operator = parse_operator;
    parser->may_assign = true;
    const char *text = parser->source->text.at;
    parser_seek(parser, strncmp(text, "#!", 2) ? 0 : (int)strcspn(text, "\n"));
    Statements statements = {0};
    const Node *output = NULL; /* of the line before, which is what % means */
    while (parser->token.kind != TOKEN_END) {
        if (parser->token.on_new_line && statements.last)
            output = statements.last;
        if (skip_label(parser))
            continue;
        reader->previous = output ? output : reader->previous;
        run_statement(reader, &statements, parse_expression(parser, BINDS_ASSIGN));
        if (!parser_accept(parser, TOKEN_SEMICOLON) && !parser_accept(parser, TOKEN_DOT) &&
            !parser->token.on_new_line && parser->token.kind != TOKEN_END)
            parser_unexpected(parser, "an operator or the end of the formula");
    }
    return wolfram_problem(reader, last_statement(reader, &statements));
}
