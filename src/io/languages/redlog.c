/* Redlog: a formula, or a REDUCE script that builds formulas and eliminates from one. */
#include "io/expand/arrays.h"
#include "io/expand/statement.h"
#include "io/languages/languages.h"
#include "io/languages/redlog_functions.h"
#include "io/meaning/arithmetic.h"
#include "io/syntax/expression.h"

#include <string.h>

enum { MAX_SIDE = 1000 };

static const char skipped_statements[] =
    "load_package load on off rlset showtime linelength order korder factor out shut write comment";
static const char keywords[] = "do sum product collect join mkand mkor step until then else in where";

static const Builtin choice = {"if", op_if, 2, 3, 0, true};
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
    return builtin_call(parser, &choice, start.place, condition);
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

static Node *parse_redlog_name(Parser *parser, Token name) {
    const char *word = name.symbol->text;
    TokenKind next = parser->token.kind;
    bool is_prefix = (next == TOKEN_NAME && !at_word(parser, keywords)) || next == TOKEN_NUMBER ||
                     next == TOKEN_CONSTANT || next == TOKEN_NOT || parser_at_bracket(parser, '}');
    if (is_prefix && word_among(word, "for foreach"))
        return parse_loop(parser, name);
    if (!strcmp(word, "if") && (is_prefix || next == TOKEN_OPEN || next == TOKEN_MINUS))
        return parse_choice(parser, name);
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

static Node *parse_assignment(Parser *parser, Node *target) {
    parser_advance(parser);
    target->next = parse_expression(parser, BINDS_ASSIGN);
    return builtin_call(parser, &assignment, target->place, target);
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

static void skip_statement(Parser *parser) {
    const char *word = parser_advance(parser).symbol->text;
    if (!strcmp(word, "rlset")) {
        parser_accept(parser, TOKEN_OPEN);
        if (!at_word(parser, "r reals ofsf ℝ"))
            source_error(parser->source, parser->token.place, "only the domain of the reals is supported");
    }
    for (; parser->token.kind != TOKEN_END && parser->token.kind != TOKEN_SEMICOLON; parser_advance(parser)) {
        bool solves = parser->token.kind == TOKEN_NAME && !strncmp(parser->token.symbol->text, "rl", 2) &&
                      builtin_named(redlog_dialect.builtins, parser->token.symbol->text);
        if (!strcmp(word, "write") && (solves || parser->token.kind == TOKEN_ASSIGN))
            source_error(parser->source, parser->token.place,
                         "'write' is skipped, so %s needs a statement of its own",
                         parser_quote(parser, parser->token));
        if (!strcmp(word, "on") && at_word(parser, "complex modular rlpos"))
            source_error(parser->source, parser->token.place,
                         "the switch %s changes the domain, and is not supported",
                         parser_quote(parser, parser->token));
    }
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
            Grid grid = {infix_small_integer(reader, sizes->first, 1, MAX_SIDE, "a matrix's size"),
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
    parser->parse_operator = parse_assignment;
    parser->parse_quantified = parse_statement_group;
    parser_seek(parser, 0);
    Statements statements = {0};
    while (parser->token.kind != TOKEN_END && !at_statement(parser, "end quit bye")) {
        if (at_statement(parser, skipped_statements))
            skip_statement(parser);
        else if (at_statement(parser, "procedure algebraic"))
            parse_procedure(reader);
        else if (at_statement(parser, "operator matrix clear"))
            parse_declaration(reader);
        else if (parser->token.kind != TOKEN_SEMICOLON)
            run_statement(reader, &statements, parse_expression(parser, BINDS_ASSIGN));
        if (parser->token.kind != TOKEN_END && !parser_accept(parser, TOKEN_DOT))
            parser_expect(parser, TOKEN_SEMICOLON, "an operator or ';'");
    }
    return last_statement(reader, &statements);
}
