#include "io/syntax/statement.h"

#include <string.h>

Node *parse_call(Parser *parser, Token name, NodeKind kind, int least, int most) {
    Node *call = parse_list(parser);
    int count = node_count(call);
    for (const Node *argument = call->first; argument && count > most; argument = argument->next)
        parser_check_decimal_comma(parser, argument->place - 1);
    source_check_arguments(parser->source, name.place, name.symbol->text, count, least, most);
    call->kind = (uint8_t)kind;
    call->place = name.place;
    return call;
}

Node *parse_function(Parser *parser, Token name, const char *spelling, const Function *table) {
    for (; table->name; table++)
        if (!strcmp(table->name, spelling))
            return parse_call(parser, name, table->kind, table->least, table->most);
    return NULL;
}

void parser_unknown_function(Parser *parser, Token name, const char *advice) {
    source_error(parser->source, name.place, "unknown function %s: %s", parser_quote(parser, name), advice);
}

Node *parser_quantifier(Parser *parser, NodeKind kind, int place, Node *names, Node *body) {
    Node *list = names;
    while (list->kind == NODE_REFERENCE)
        list = list->first;
    if (list->kind == NODE_LIST)
        list = list->first;
    else if (list == names)
        list->next = NULL;
    for (const Node *name = list; name; name = name->next)
        if (name->kind != NODE_NAME)
            source_error(parser->source, name->place, "expected a variable to quantify");
    Node *own = parser_node(parser, NODE_LIST, names->place, NULL, NULL);
    own->first = list;
    return parser_node(parser, kind, place, own, body);
}

void parser_assume(Parser *parser, Node *condition) {
    if (!parser->assumption)
        parser->assumption = parser_node(parser, NODE_AND, condition->place, NULL, NULL);
    condition->next = parser->assumption->first;
    parser->assumption->first = condition;
}

Node *parse_assuming(Parser *parser, Token name) {
    Node *call = parse_call(parser, name, NODE_ASSUMING, 1, 2);
    return call->first->next ? call : call->first;
}

static Node *parse_assignment(Parser *parser) {
    Token name = parser_advance(parser);
    parser_advance(parser);
    Node *value = parse_expression(parser, BINDS_IFF);
    Meaning *meaning = meaning_of(parser, name.symbol);
    if (meaning->is_variable)
        source_error(parser->source, name.place, "%s is used as a variable, and cannot be assigned to",
                     parser_quote(parser, name));
    meaning->assigned = value;
    return value;
}

void parse_statement(Parser *parser, Statements *statements) {
    if (statements->last_is_formula)
        source_warn(parser->source, SEVERITY_WARNING, statements->last->place,
                    "only the last formula is read, and this one is not");
    statements->last_is_formula =
        parser->token.kind != TOKEN_NAME || parser_peek(parser).kind != TOKEN_ASSIGN;
    statements->last =
        statements->last_is_formula ? parse_expression(parser, BINDS_IFF) : parse_assignment(parser);
}

Node *parser_last_statement(Parser *parser, const Statements *statements) {
    if (!statements->last)
        parser_unexpected(parser, "a formula");
    /* A call further in keeps its assumption to itself, and the exact answer is valid under it. */
    Node *formula = statements->last;
    for (; formula->kind == NODE_REFERENCE || formula->kind == NODE_ASSUMING; formula = formula->first)
        if (formula->kind == NODE_ASSUMING)
            parser_assume(parser, formula->first->next);
    return formula;
}
