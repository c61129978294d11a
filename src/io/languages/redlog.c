/* Redlog: a formula, or a REDUCE script that builds formulas and eliminates from one. */
#include "io/expand/arrays.h"
#include "io/expand/replace.h"
#include "io/expand/statement.h"
#include "io/languages/languages.h"
#include "io/languages/redlog_functions.h"
#include "io/languages/redlog_settings.h"
#include "io/meaning/arithmetic.h"
#include "io/syntax/expression.h"

#include <string.h>

enum { MAX_SIDE = 1000 };

static const char mode_changes[] = "symbolic lisp resetreduce retry pause cont";
static const char keywords[] = "do sum product collect join mkand mkor step until then else in where";

static const Builtin output = {"write", op_print, 1, ANY_NUMBER, 0, false};
static const Builtin assignment = {":=", op_assign, 2, 2, ASSIGN_NOW, true};
static const Builtin group = {"<<", op_sequence, 0, ANY_NUMBER, 0, true};
static const Builtin previous = {"ws", op_previous, 0, 0, 0, false};

static bool at_word(const Parser *parser, const char *words) {
    return parser->token.kind == TOKEN_NAME && word_among(parser->token.symbol->text, words);
}

static bool accept_word(Parser *parser, const char *word) {
    return at_word(parser, word) && parser_accept(parser, TOKEN_NAME);
}

static void expect_word(Parser *parser, const char *word) {
    if (!accept_word(parser, word))
        parser_unexpected(parser, source_quote_name(parser->source, word));
}

static Node *parse_range(Parser *parser) {
    parser_expect(parser, TOKEN_ASSIGN, "':=' after the loop's variable");
    Node *from = parse_expression(parser, BINDS_SUM);
    if (parser_accept(parser, TOKEN_COLON)) {
        from->next = parser_integer(parser, from->place, 1);
    } else {
        expect_word(parser, "step");
        from->next = parse_expression(parser, BINDS_SUM);
        expect_word(parser, "until");
    }
    from->next->next = parse_expression(parser, BINDS_SUM);
    return builtin_call(parser, &redlog_range, from->place, from);
}

static Node *parse_loop(Parser *parser, Token start) {
    bool each = !strcmp(start.symbol->text, "foreach") || accept_word(parser, "each");
    if (at_word(parser, "all"))
        source_error(parser->source, start.place, "rules with 'for all' are not supported; use a procedure");
    Node *name = parser_name(parser, parser_expect(parser, TOKEN_NAME, "the loop's variable"));
    if (each)
        expect_word(parser, "in");
    name->next = each ? parse_expression(parser, BINDS_IFF) : parse_range(parser);
    const Builtin *action =
        parser->token.kind == TOKEN_NAME ? builtin_named(redlog_loops, parser->token.symbol->text) : NULL;
    if (!action)
        parser_unexpected(parser, "mkand, mkor, sum, product, collect, join or do");
    parser_advance(parser);
    name->next->next = parse_expression(parser, BINDS_ASSIGN);
    return builtin_call(parser, action, start.place, name);
}

static Node *parse_choice(Parser *parser, Token start) {
    Node *condition = parse_expression(parser, BINDS_IFF);
    expect_word(parser, "then");
    condition->next = parse_expression(parser, BINDS_ASSIGN);
    if (accept_word(parser, "else"))
        condition->next->next = parse_expression(parser, BINDS_ASSIGN);
    return builtin_call(parser, &redlog_choice, start.place, condition);
}

static Node *parse_matrix(Parser *parser) {
    Node *rows = parser_node(parser, NODE_LIST, parser_advance(parser).place, NULL, NULL);
    Node **last = &rows->first;
    do {
        if (!parser_at_bracket(parser, ')'))
            parser_unexpected(parser, "a row in parentheses");
        *last = parse_list(parser);
        last = &(*last)->next;
    } while (parser_accept(parser, TOKEN_COMMA));
    parser_expect(parser, TOKEN_CLOSE, "',' or ')'");
    return rows;
}

static void check_letter_case(Parser *parser, Token name) {
    Meaning *meaning = meaning_of(parser, name.symbol);
    const char *text = parser->source->text.at;
    int length = name.end - name.place;
    if (!meaning->first_end)
        meaning->first_end = name.end;
    if (meaning->first_end < length || meaning->assigned ||
        !memcmp(text + meaning->first_end - length, text + name.place, (size_t)length))
        return;
    source_warn(parser->source, SEVERITY_WARNING, name.place,
                "Redlog ignores letter case, so %s is the variable that was spelled otherwise before",
                parser_quote(parser, name));
    meaning->first_end = -1;
}

static Node *parse_output(Parser *parser, Token start) {
    Node *first = parse_expression(parser, BINDS_ASSIGN);
    for (Node *last = first; parser_accept(parser, TOKEN_COMMA); last = last->next)
        last->next = parse_expression(parser, BINDS_ASSIGN);
    return builtin_call(parser, &output, start.place, first);
}

static Node *parse_redlog_name(Parser *parser, Token name) {
    const char *word = name.symbol->text;
    TokenKind next = parser->token.kind;
    bool is_prefix = (next == TOKEN_NAME && !at_word(parser, keywords)) || next == TOKEN_NUMBER ||
                     next == TOKEN_CONSTANT || next == TOKEN_NOT || parser_at_bracket(parser, '}');
    if (is_prefix && word_among(word, "for foreach"))
        return parse_loop(parser, name);
    if (!strcmp(word, "if") && (is_prefix || next == TOKEN_OPEN || next == TOKEN_MINUS))
        return parse_choice(parser, name);
    if (!strcmp(word, "write") && (is_prefix || next == TOKEN_OPEN || next == TOKEN_STRING))
        return parse_output(parser, name);
    if (!strcmp(word, "ws") && ((InfixReader *)parser)->previous)
        return builtin_call(parser, &previous, name.place, NULL);
    if (parser_at_bracket(parser, ')'))
        return !strcmp(word, "mat") ? parse_matrix(parser)
                                    : parser_node(parser, NODE_CALL, name.place, parser_name(parser, name),
                                                  parse_list(parser)->first);
    const Meaning *meaning = meaning_of(parser, name.symbol);
    if (is_prefix &&
        (builtin_named(redlog_dialect.builtins, word) || meaning->function || meaning->is_operator))
        return parser_node(parser, NODE_CALL, name.place, parser_name(parser, name),
                           parse_expression(parser, BINDS_OPERAND));
    if (is_prefix)
        source_error(parser->source, name.place, "%s is not among the statements and functions that are read",
                     parser_quote(parser, name));
    check_letter_case(parser, name);
    return NULL;
}

/* But for a final one, a point puts an entry before a list. */
static void mark_operator(Parser *parser) {
    if (parser->token.kind == TOKEN_DOT && parser_peek(parser).kind != TOKEN_END)
        parser->token.binding = BINDS_APPLY;
}

static Node *parse_operator(Parser *parser, Node *left) {
    Binding binding = parser_advance(parser).binding;
    left->next = parse_expression(parser, binding);
    return builtin_call(
        parser, binding == BINDS_ASSIGN ? &assignment : builtin_named(redlog_dialect.builtins, "cons"),
        left->place, left);
}

/* << a; b >> */
static Node *parse_statement_group(Parser *parser) {
    int place = parser_advance(parser).place;
    Node *first = NULL;
    for (Node **last = &first; parser->token.kind != TOKEN_CLOSE; last = &(*last)->next) {
        *last = parse_expression(parser, BINDS_ASSIGN);
        if (parser->token.kind != TOKEN_CLOSE)
            parser_expect(parser, TOKEN_SEMICOLON, "';' or '>>'");
    }
    if (parser->token.value != '>')
        parser_unexpected(parser, "'>>'");
    parser_advance(parser);
    return builtin_call(parser, &group, place, first);
}

/* Whether the token could be part of a formula or an assignment, or stand for one. */
static bool may_state_problem(Parser *parser, Token token) {
    if (token.kind != TOKEN_NAME)
        return token.kind == TOKEN_ASSIGN || token.kind == TOKEN_RELATION || token.kind == TOKEN_CONSTANT;
    const Meaning *meaning = meaning_of(parser, token.symbol);
    return meaning->function ||
           (meaning->assigned && holds_formula((InfixReader *)parser, meaning->assigned)) ||
           (!strncmp(token.symbol->text, "rl", 2) &&
            builtin_named(redlog_dialect.builtins, token.symbol->text));
}

/* Passes a `write` that shows no formula, or one that only counts the atoms of a formula. */
static bool skip_output(Parser *parser) {
    Token token = parser_peek(parser);
    for (bool is_counted = false; token.kind != TOKEN_END && token.kind != TOKEN_SEMICOLON;
         token = lexer_token(&parser->lexer, token.end)) {
        if (may_state_problem(parser, token) &&
            !(is_counted && token.symbol && meaning_of(parser, token.symbol)->assigned))
            return false;
        if (token.kind != TOKEN_OPEN)
            is_counted = token.symbol && word_among(token.symbol->text, "rlatnum rlqnum");
    }
    parser_seek(parser, token.place);
    return true;
}

/* Redlog takes e and pi for variables, but REDUCE simplifies these before it sees them. */
static bool is_reserved(InfixReader *reader, const Node *node, void *data) {
    (void)reader, (void)data;
    return node->kind == NODE_NAME && word_among(node->symbol->text, "i infinity nil ws");
}

static bool at_statement(Parser *parser, const char *words) {
    if (!at_word(parser, words))
        return false;
    TokenKind next = parser_peek(parser).kind;
    return next != TOKEN_ASSIGN && next != TOKEN_RELATION && (next < TOKEN_SUPERSCRIPT || next > TOKEN_POWER);
}

static void parse_procedure(InfixReader *reader) {
    Parser *parser = &reader->parser;
    accept_word(parser, "algebraic");
    expect_word(parser, "procedure");
    Token name = parser_expect(parser, TOKEN_NAME, "the procedure's name");
    Node *parameters = parser_node(parser, NODE_LIST, name.place, NULL, NULL);
    if (parser->token.kind == TOKEN_NAME)
        parameters->first = parser_name(parser, parser_advance(parser));
    else if (parser_at_bracket(parser, ')'))
        parameters = parse_list(parser);
    for (const Node *parameter = parameters->first; parameter; parameter = parameter->next)
        required_name(reader, parameter);
    parser_expect(parser, TOKEN_SEMICOLON, "';' before the procedure's body");
    define_function(reader, name.symbol, parameters, parameters); /* so that the body can call it */
    define_function(reader, name.symbol, parameters, parse_expression(parser, BINDS_ASSIGN));
}

/* operator x, y   matrix m(2, 2)   clear a, b */
static void parse_declaration(InfixReader *reader) {
    Parser *parser = &reader->parser;
    const char *word = parser_advance(parser).symbol->text;
    do {
        Token name = parser_expect(parser, TOKEN_NAME, "a name");
        if (!strcmp(word, "operator")) {
            meaning_of(parser, name.symbol)->is_operator = true;
        } else if (!strcmp(word, "clear")) {
            op_clear(reader, parser_node(parser, NODE_LIST, name.place, parser_name(parser, name), NULL));
        } else if (parser_at_bracket(parser, ')')) {
            const Node *sizes = expand(reader, parse_list(parser));
            source_check_arguments(parser->source, name.place, name.symbol->text, node_count(sizes), 2, 2);
            ArrayGrid grid = {infix_small_integer(reader, sizes->first, 1, MAX_SIDE, "a matrix's size"),
                              infix_small_integer(reader, sizes->first->next, 1, MAX_SIDE, "a matrix's size"),
                              {0}};
            while (grid.entries.len < grid.rows * grid.columns)
                vec_push(parser->store, &grid.entries, value_integer(reader, name.place, 0));
            assign(reader, name.symbol, grid_value(reader, &grid, name.place), false);
        }
    } while (parser_accept(parser, TOKEN_COMMA));
}

const Node *parse_redlog(InfixReader *reader) {
    Parser *parser = &reader->parser;
    reader->dialect = &redlog_dialect;
    parser->parse_name = parse_redlog_name;
    parser->mark_operator = mark_operator;
    parser->parse_operator = parse_operator;
    parser->parse_quantified = parse_statement_group;
    parser_seek(parser, 0);
    Statements statements = {0};
    Denominators denominators = {0};
    while (parser->token.kind != TOKEN_END && !at_statement(parser, "end quit bye")) {
        if (at_statement(parser, mode_changes))
            parser_unexpected(parser, "a statement of the algebraic mode");
        if (at_statement(parser, redlog_settings))
            parse_redlog_setting(parser, &denominators);
        else if (at_statement(parser, "procedure algebraic"))
            parse_procedure(reader);
        else if (at_statement(parser, "operator matrix clear"))
            parse_declaration(reader);
        else if (parser->token.kind != TOKEN_SEMICOLON &&
                 !(at_statement(parser, "write") && skip_output(parser)))
            run_statement(reader, &statements, parse_expression(parser, BINDS_ASSIGN));
        if (parser->token.kind != TOKEN_END && !parser_accept(parser, TOKEN_DOT))
            parser_expect(parser, TOKEN_SEMICOLON, "an operator or ';'");
    }
    const Node *problem = last_statement(reader, &statements);
    const Node *reserved = value_search(reader, problem, is_reserved, NULL);
    if (reserved)
        source_error(parser->source, reserved->place, "'%s' has a meaning in REDUCE, and is no real variable",
                     reserved->symbol->text);
    check_denominators(reader, &denominators, problem);
    return problem;
}
