/* Tarski: commands in parentheses, and formulas in square brackets that extend QEPCAD B's. */
#include "io/expand/statement.h"
#include "io/languages/languages.h"
#include "io/meaning/derived.h"
#include "io/syntax/expression.h"

#include <string.h>

static const Node *op_instance(InfixReader *reader, const Node *call) {
    return value_task(reader, GOAL_INSTANCE, call->place, call->first, NULL, NULL);
}

/* A second argument can only choose the language of the answer. */
static const Node *op_eliminate(InfixReader *reader, const Node *call) {
    const Node *form = value_operand(call, 1);
    if (form && (form->kind != NODE_NAME || !word_among(form->symbol->text, "T E G")))
        source_error(reader->parser.source, call->first->next->place, "expected 'T, 'E or ')'");
    return value_operand(call, 0);
}

static const Builtin builtins[] = {
    {"def", op_assign, 2, 2, ASSIGN_NOW, true},
    {"qepcad-qe qepcad-api-call", op_eliminate, 1, 2, 0, false},
    {"qfr normalize bbwb slfq make-prenex dnf display", op_same, 1, 1, 0, false},
    {"qepcad-sat", op_instance, 1, 1, 0, false},
    {"exclose", op_closure, 1, 2, DERIVE_SOMEWHERE, false},
    {"t-and", op_node, 0, ANY_NUMBER, NODE_AND, false},
    {"t-or", op_node, 0, ANY_NUMBER, NODE_OR, false},
    {"t-neg", op_node, 1, 1, NODE_NOT, false},
    {"quit", op_nothing, 0, 0, 0, false},
    {0}};

static const Dialect dialect = {.builtins = builtins};

/* The names of commands and definitions may have signs, and are apart from those of variables. */
static Node *parse_word(Parser *parser, const char *prefix) {
    const char *at = parser->source->text.at + parser->token.place;
    int length = (int)strcspn(at, " \t\n()[];'\"");
    if (!length)
        parser_unexpected(parser, "a name, a command or a formula in square brackets");
    const char *text = store_printf(parser->store, "%s%.*s", prefix, length, at);
    Node *name =
        parser_name(parser, (Token){.place = parser->token.place,
                                    .symbol = symbol_of(parser->store, &parser->lexer.symbols, text)});
    store_release(parser->store, text);
    parser->token.end = parser->token.place + length;
    parser_advance(parser);
    return name;
}

static Node *parse_form(InfixReader *reader, bool may_be_new);

/* The forms up to the closing parenthesis, or the variables of a quoted list. */
static Node *parse_rest(InfixReader *reader, int opening, bool is_quoted, bool defines) {
    Parser *parser = &reader->parser;
    Node *first = NULL;
    for (Node **last = &first; parser->token.kind != TOKEN_CLOSE || parser->token.value != ')';
         last = &(*last)->next) {
        if (parser->token.kind == TOKEN_END)
            source_error(parser->source, opening, "this '(' is never closed");
        *last = is_quoted ? parse_word(parser, "") : parse_form(reader, defines && !first);
    }
    parser_advance(parser);
    return first;
}

static Node *parse_command(InfixReader *reader) {
    Parser *parser = &reader->parser;
    int opening = parser_advance(parser).place;
    const Node *name = parse_word(parser, "");
    const Builtin *builtin = builtin_named(builtins, name->symbol->text);
    if (!builtin)
        source_error(parser->source, name->place, "the command %s is not supported",
                     source_quote_name(parser->source, name->symbol->text));
    builder_enter(&reader->builder, opening);
    Node *arguments = parse_rest(reader, opening, false, builtin->run == op_assign);
    builder_leave(&reader->builder);
    if (builtin->run == op_assign && arguments && arguments->kind != NODE_NAME)
        source_error(parser->source, arguments->place, "expected a name to define");
    Node *call = parser_node(parser, NODE_LIST, opening, NULL, NULL);
    call->first = arguments;
    source_check_arguments(parser->source, name->place, name->symbol->text, node_count(call), builtin->least,
                           builtin->most);
    return builtin_call(parser, builtin, name->place, arguments);
}

static Node *parse_form(InfixReader *reader, bool may_be_new) {
    Parser *parser = &reader->parser;
    if (parser_at_bracket(parser, ')'))
        return parse_command(reader);
    if (parser_at_bracket(parser, ']'))
        return parse_expression(parser, BINDS_OPERAND);
    if (parser->source->text.at[parser->token.place] == '\'') {
        parser_advance(parser);
        if (!parser_at_bracket(parser, ')'))
            return parse_word(parser, "");
        Node *list = parser_node(parser, NODE_LIST, parser_advance(parser).place, NULL, NULL);
        list->first = parse_rest(reader, list->place, true, false);
        return list;
    }
    Node *name = parse_word(parser, " ");
    if (!may_be_new && !meaning_of(parser, name->symbol)->assigned)
        source_error(parser->source, name->place, "%s is not defined",
                     source_quote_name(parser->source, name->symbol->text + 1));
    return name;
}

/* ex x, y [ ... ] */
static Node *parse_quantified(Parser *parser) {
    Token quantifier = parser_advance(parser);
    Node *names = parser_node(parser, NODE_LIST, parser->token.place, NULL, NULL);
    Node **last = &names->first;
    do {
        *last = parser_variable(parser, parser_expect(parser, TOKEN_NAME, "a variable to quantify"));
        last = &(*last)->next;
    } while (parser_accept(parser, TOKEN_COMMA) || parser->token.kind == TOKEN_NAME);
    if (!parser_at_bracket(parser, ']') && parser->token.kind != TOKEN_QUANTIFIER)
        parser_unexpected(parser, "'[' after the quantified variables");
    return parser_node(parser, (NodeKind)quantifier.value, quantifier.place, names,
                       parse_expression(parser, BINDS_OPERAND));
}

static Node *parse_variable(Parser *parser, Token name) {
    return parser_variable(parser, name);
}

const Node *parse_tarski(InfixReader *reader) {
    Parser *parser = &reader->parser;
    reader->dialect = &dialect;
    parser->parse_name = parse_variable;
    parser->parse_quantified = parse_quantified;
    parser_seek(parser, 0);
    Statements statements = {0};
    while (parser->token.kind != TOKEN_END) {
        const Node *form = parse_form(reader, false);
        if (form->kind == NODE_CALL && form->first->builtin->run == op_nothing)
            break;
        run_statement(reader, &statements, form);
    }
    if (parser->token.kind != TOKEN_END)
        source_warn(parser->source, SEVERITY_WARNING, parser->token.place, "what follows (quit) is not read");
    return last_statement(reader, &statements);
}
