/* QEPCAD B input files: a description, the variables, how many are free, a prenex formula, and commands. */
#include "io/languages/languages.h"
#include "io/languages/qepcad_commands.h"
#include "io/syntax/expression.h"

#include <string.h>

/* Whether a list of variables and a number stand at this place. */
static bool is_header_rest(Lexer *lexer, int place) {
    Token token = lexer_token(lexer, place);
    if (token.kind != TOKEN_OPEN || token.value != ')')
        return false;
    do
        token = lexer_token(lexer, token.end);
    while (token.kind == TOKEN_NAME || token.kind == TOKEN_COMMA || token.kind == TOKEN_UNKNOWN);
    return token.kind == TOKEN_CLOSE && token.value == ')' &&
           lexer_token(lexer, token.end).kind == TOKEN_NUMBER;
}

/* The place after the description, which may hold brackets of its own; 0 if there is no header. */
static int skip_description(Lexer *lexer) {
    const char *text = lexer->source->text.at;
    int place = lexer_token(lexer, 0).place;
    if (text[place] != '[')
        return 0;
    for (int depth = 0; text[place]; place++) {
        depth += (text[place] == '[') - (text[place] == ']');
        if (text[place] != ']')
            continue;
        int next = place + 1 + (int)strspn(text + place + 1, " \t\n");
        if ((!depth || text[next] == '(') && is_header_rest(lexer, next))
            return next;
        if (!depth)
            return text[next] == '(' ? next : 0; /* a faulty list, which the parser will report */
    }
    return 0;
}

bool has_qepcad_header(Source *source) {
    Lexer lexer = {.source = source, .format = FORMAT_QEPCAD};
    int start = skip_description(&lexer);
    return start && is_header_rest(&lexer, start);
}

static Node *parse_any_name(Parser *parser, Token name) {
    (void)parser;
    (void)name;
    return NULL;
}

static Node *parse_declared_name(Parser *parser, Token name) {
    if (!meaning_of(parser, name.symbol)->is_variable)
        source_error(parser->source, name.place, "%s is not in the list of variables",
                     source_quote_name(parser->source, name.symbol->text));
    return NULL;
}

static Node *parse_variable_list(Parser *parser) {
    Node *list = parser_node(parser, NODE_LIST, parser_advance(parser).place, NULL, NULL);
    Map listed = {0};
    Node **last = &list->first;
    do {
        Token name = parser_expect(parser, TOKEN_NAME, "a variable");
        if (map_get(&listed, name.symbol->id, 0))
            source_error(parser->source, name.place, "this variable is listed twice");
        map_put(parser->store, &listed, name.symbol->id, 0, list);
        *last = parser_variable(parser, name);
        last = &(*last)->next;
    } while (parser_accept(parser, TOKEN_COMMA));
    parser_expect(parser, TOKEN_CLOSE, "',' or ')' in the list of variables");
    map_free(parser->store, &listed);
    return list;
}

/* Reads "(E x)", "(Ex)" or "(X2 x)" into a node without a body, or returns NULL at anything else. */
static Node *parse_quantifier(Parser *parser) {
    static const char letters[] = "EAFGCX";
    static const NodeKind kinds[] = {NODE_EXISTS,     NODE_FORALL,    NODE_INFINITE,
                                     NODE_ALMOST_ALL, NODE_CONNECTED, NODE_EXACTLY};
    if (!parser_at_bracket(parser, ')'))
        return NULL;
    Token letter = parser_peek(parser);
    const char *which =
        letter.kind == TOKEN_NAME ? strchr(letters, parser->source->text.at[letter.place]) : NULL;
    if (!which)
        return NULL;
    Token count = lexer_token(&parser->lexer, letter.place + 1);
    Token name = *which == 'X' && count.kind == TOKEN_NUMBER ? lexer_token(&parser->lexer, count.end) : count;
    Token closing = lexer_token(&parser->lexer, name.end);
    if (name.kind != TOKEN_NAME || closing.kind != TOKEN_CLOSE ||
        (*which == 'X' && count.kind != TOKEN_NUMBER))
        return NULL;
    parser->parse_name(parser, name);
    Node *names = parser_node(parser, NODE_LIST, name.place, parser_variable(parser, name), NULL);
    Node *node = parser_node(parser, kinds[which - letters], parser->token.place, names, NULL);
    if (*which == 'X') {
        node->first->next = parser_node(parser, NODE_NUMBER, count.place, NULL, NULL);
        node->first->next->length = count.end - count.place;
    }
    parser->token = closing;
    parser_advance(parser);
    return node;
}

/* Records each quantified name in `bound`. */
static Node *parse_prenex(Parser *parser, Map *bound) {
    VEC(Node *) prefix = {0};
    for (Node *quantifier; (quantifier = parse_quantifier(parser));) {
        vec_push(parser->store, &prefix, quantifier);
        map_put(parser->store, bound, quantifier->first->first->symbol->id, 0, quantifier);
    }
    Node *formula = parse_expression(parser, BINDS_IFF);
    for (int i = prefix.len - 1; i >= 0; i--) {
        Node *names = prefix.at[i]->first;
        formula->next = names->next; /* the count, if there is one */
        names->next = formula;
        formula = prefix.at[i];
    }
    vec_free(parser->store, &prefix);
    return formula;
}

/* The quantifiers say which variables are free, also where the header's number disagrees. Returns the last.
 */
static Symbol *declare_free(InfixReader *reader, const Node *variables, Token count, const Map *bound) {
    Source *source = reader->parser.source;
    long declared = strtol(source->text.at + count.place, NULL, 10);
    long position = 0;
    long free_count = 0;
    bool agrees = true;
    Symbol *last = NULL;
    for (const Node *name = variables->first; name; name = name->next) {
        bool is_free = !map_get(bound, name->symbol->id, 0);
        if (is_free) {
            infix_free_variable(reader, name->symbol, name->place);
            last = name->symbol;
        }
        free_count += is_free;
        agrees &= is_free == (position++ < declared);
    }
    if (!agrees || free_count != declared)
        source_warn(
            source, SEVERITY_WARNING, count.place,
            "this number of free variables does not fit the quantifiers; the %ld without one are free",
            free_count);
    return last;
}

const Node *parse_qepcad(InfixReader *reader) {
    Parser *parser = &reader->parser;
    int start = skip_description(&parser->lexer);
    parser->parse_name = start ? parse_declared_name : parse_any_name;
    parser_seek(parser, start);
    const Node *variables = start ? parse_variable_list(parser) : NULL;
    Token count = start ? parser_expect(parser, TOKEN_NUMBER, "the number of free variables") : parser->token;

    Map bound = {0};
    Node *formula = parse_prenex(parser, &bound);
    if (parser->token.kind != TOKEN_END && !parser_accept(parser, TOKEN_SEMICOLON))
        parser_expect(parser, TOKEN_DOT, "an operator, or '.' at the end of the formula");
    Symbol *last_free = variables ? declare_free(reader, variables, count, &bound) : NULL;
    return parse_qepcad_commands(parser, formula, &bound, last_free);
}
