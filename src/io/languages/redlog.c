/* Redlog: a formula, or a REDUCE script that assigns formulas to names and eliminates from one. */
#include "io/languages/derived.h"
#include "io/languages/languages.h"
#include "io/syntax/statement.h"

#include <string.h>

static const Function functions[] = {{"abs", NODE_ABS, 1, 1},
                                     {"min", NODE_MIN, 1, ANY_NUMBER},
                                     {"max", NODE_MAX, 1, ANY_NUMBER},
                                     {"sqrt", NODE_SQRT, 1, 1},
                                     {0}};

/* These return a formula that is equivalent to their argument. */
static const char equivalences[] = "rlqe rlcad rlhqe rlsimpl rldnf rlcnf rlnnf rlpnf rlgsn rlslfq rlqepcad";
static const char skipped_statements[] =
    "load_package load on off rlset showtime linelength order korder out shut write comment";

static Node *parse_closure(Parser *parser, Token name) {
    Node *closure = parser_at_bracket(parser, ')') ? parse_call(parser, name, NODE_DERIVED, 1, 1)
                                                   : parser_node(parser, NODE_DERIVED, name.place,
                                                                 parse_expression(parser, BINDS_POWER), NULL);
    closure->value = strcmp(name.symbol->text, "rlex") ? DERIVE_EVERYWHERE : DERIVE_SOMEWHERE;
    return closure;
}

static void check_letter_case(Parser *parser, Token name) {
    Meaning *meaning = meaning_of(parser, name.symbol);
    const char *text = parser->source->text.at;
    int length = name.end - name.place;
    if (!meaning->first_end)
        meaning->first_end = name.end;
    if (meaning->first_end < length ||
        !memcmp(text + meaning->first_end - length, text + name.place, (size_t)length))
        return;
    source_warn(parser->source, SEVERITY_WARNING, name.place,
                "Redlog ignores letter case, so %s is the variable that was spelled otherwise before",
                parser_quote(parser, name));
    meaning->first_end = -1;
}

static Node *parse_redlog_name(Parser *parser, Token name) {
    const char *word = name.symbol->text;
    if (word_among(word, equivalences))
        return parser_at_bracket(parser, ')') ? parse_assuming(parser, name)
                                              : parse_expression(parser, BINDS_POWER);
    if (word_among(word, "rlall rlex"))
        return parse_closure(parser, name);
    if (!strcmp(word, "pi") && !meaning_of(parser, name.symbol)->is_variable)
        source_warn(parser->source, SEVERITY_WARNING, name.place,
                    "'pi' is read as a variable, not as 3.14159...");
    if (!parser_at_bracket(parser, ')')) {
        if (parser->token.kind == TOKEN_NAME && !strncmp(word, "rl", 2))
            parser_unknown_function(parser, name, "use rlqe");
        check_letter_case(parser, name);
        return NULL;
    }
    if (word_among(word, "ex all")) {
        Node *names = parse_call(parser, name, NODE_LIST, 2, 2)->first;
        return parser_quantifier(parser, *word == 'e' ? NODE_EXISTS : NODE_FORALL, name.place, names,
                                 names->next);
    }
    Node *call = parse_function(parser, name, word, functions);
    if (!call)
        parser_unknown_function(parser, name, "ex, all, rlqe, abs, min, max and sqrt are read");
    return call;
}

static void skip_statement(Parser *parser) {
    bool sets_domain = !strcmp(parser->token.symbol->text, "rlset");
    bool writes = !strcmp(parser_advance(parser).symbol->text, "write");
    if (sets_domain) {
        parser_accept(parser, TOKEN_OPEN);
        if (parser->token.kind != TOKEN_NAME || !word_among(parser->token.symbol->text, "r reals ofsf ℝ"))
            source_error(parser->source, parser->token.place, "only the domain of the reals is supported");
    }
    while (parser->token.kind != TOKEN_END && parser->token.kind != TOKEN_SEMICOLON) {
        Token token = parser_advance(parser);
        if (writes && token.kind == TOKEN_NAME && word_among(token.symbol->text, equivalences))
            source_error(parser->source, token.place,
                         "'write' is skipped, so %s needs a statement of its own",
                         parser_quote(parser, token));
    }
}

static bool at_statement(Parser *parser, const char *words) {
    if (parser->token.kind != TOKEN_NAME || !word_among(parser->token.symbol->text, words))
        return false;
    TokenKind next = parser_peek(parser).kind;
    return next != TOKEN_ASSIGN && next != TOKEN_RELATION && (next < TOKEN_SUPERSCRIPT || next > TOKEN_POWER);
}

Node *parse_redlog(InfixReader *reader) {
    Parser *parser = &reader->parser;
    parser->parse_name = parse_redlog_name;
    parser_seek(parser, 0);
    Statements statements = {0};
    while (parser->token.kind != TOKEN_END && !at_statement(parser, "end quit bye")) {
        if (at_statement(parser, skipped_statements))
            skip_statement(parser);
        else if (parser->token.kind != TOKEN_SEMICOLON)
            parse_statement(parser, &statements);
        if (parser->token.kind != TOKEN_END && !parser_accept(parser, TOKEN_DOT))
            parser_expect(parser, TOKEN_SEMICOLON, "an operator or ';'");
    }
    return parser_last_statement(parser, &statements);
}
