#include "io/smtlib/sexpr.h"

#include "io/input/builder.h"

#include <string.h>

static bool ends_atom(const char *at) {
    return !*at || strchr("();\"|", *at) || is_blank(next_character(&at));
}

/* Passes one character, and tells whether an outermost list ended with it. */
static bool step(Splitter *splitter, const char *text) {
    const char *at = text + splitter->place;
    char c = *at;
    bool blank = is_blank(next_character(&at));
    splitter->place = (int)(at - text);
    bool skipped = splitter->closer ? splitter->closer == '\n' : blank || c == ';';
    if (!splitter->depth && !splitter->in_atom) {
        if (skipped)
            splitter->start = splitter->place;
        splitter->in_atom = !skipped && c != '(' && c != ')';
    }
    if (splitter->closer) {
        if (c == splitter->closer)
            splitter->closer = 0;
    } else if (c == ';' || c == '"' || c == '|') {
        splitter->closer = (char)(c == ';' ? '\n' : c);
    } else if (c == '(' || c == ')') {
        splitter->depth += c == '(' ? 1 : -1;
        return splitter->depth <= 0;
    }
    return false;
}

bool sexpr_next(Splitter *splitter, const Source *source, bool last, int *from, int *to) {
    const char *text = source->text.at;
    bool complete = false;
    while (!complete && text[splitter->place])
        complete = (splitter->in_atom && !splitter->closer && ends_atom(text + splitter->place)) ||
                   step(splitter, text);
    if (!complete && (!last || splitter->start == splitter->place))
        return false;
    *from = splitter->start;
    *to = splitter->place;
    *splitter = (Splitter){.start = *to, .place = *to};
    return true;
}

typedef struct {
    Source *source;
    Tree *tree;
    SymbolTable *symbols;
    const char *at, *end;
} Scanner;

static int place_of(const Scanner *scanner) {
    return (int)(scanner->at - scanner->source->text.at);
}

static void skip_blanks(Scanner *scanner) {
    while (scanner->at < scanner->end) {
        const char *after = scanner->at;
        if (*after == ';')
            after += strcspn(after, "\n");
        else if (!is_blank(next_character(&after)))
            return;
        scanner->at = after;
    }
}

static void skip_quoted(Scanner *scanner) {
    char quote = *scanner->at;
    const char *at = scanner->at;
    do {
        at = strchr(at + 1, quote);
        if (!at || at >= scanner->end)
            source_error(scanner->source, place_of(scanner), "this %s is never closed",
                         quote == '"' ? "string" : "quoted symbol");
        at++;
    } while (quote == '"' && *at == '"' && at < scanner->end);
    scanner->at = at;
}

static void check_number(const Scanner *scanner, const Node *node, const char *start) {
    size_t whole = strspn(start, "0123456789");
    size_t valid = whole + (start[whole] == '.' ? 1 + strspn(start + whole + 1, "0123456789") : 0);
    if (valid != (size_t)node->length)
        source_error(scanner->source, node->place, "%s is not a number of SMT-LIB%s",
                     source_quote(scanner->source, start, (size_t)node->length),
                     start[valid] == ',' ? ": write a point for the decimal comma" : "");
}

static Node *parse_atom(Scanner *scanner) {
    Store *store = scanner->source->store;
    const char *start = scanner->at;
    NodeKind kind = *start == '"' ? NODE_STRING : is_digit(*start) ? NODE_NUMBER : NODE_NAME;
    Node *node = node_new(store, scanner->tree, kind, place_of(scanner));
    node->link = *start == '|';
    if (*start == '"' || *start == '|')
        skip_quoted(scanner);
    else
        while (!ends_atom(scanner->at))
            next_character(&scanner->at);
    size_t length = (size_t)(scanner->at - start);
    if (kind == NODE_NAME)
        node->symbol =
            symbol_intern(store, scanner->symbols, start + node->link, length - 2 * (size_t)node->link);
    else
        node->length = (int)length;
    if (kind == NODE_NUMBER)
        check_number(scanner, node, start);
    return node;
}

static Node *parse(Scanner *scanner, int depth) {
    if (*scanner->at == ')')
        source_error(scanner->source, place_of(scanner), "this ')' closes nothing");
    if (*scanner->at != '(')
        return parse_atom(scanner);
    if (depth == MAX_NESTING)
        builder_too_deep(scanner->source, place_of(scanner));
    Node *list = node_new(scanner->source->store, scanner->tree, NODE_LIST, place_of(scanner));
    scanner->at++;
    for (Node **last = &list->first;; last = &(*last)->next) {
        skip_blanks(scanner);
        if (scanner->at >= scanner->end)
            source_error(scanner->source, list->place, "this '(' is never closed");
        if (*scanner->at == ')')
            break;
        *last = parse(scanner, depth + 1);
    }
    scanner->at++;
    return list;
}

Node *sexpr_parse(Source *source, Tree *tree, SymbolTable *symbols, int from, int to) {
    return parse(&(Scanner){source, tree, symbols, source->text.at + from, source->text.at + to}, 0);
}

const char *sexpr_word(const Node *node) {
    return node && node->kind == NODE_NAME ? node->symbol->text : "";
}

static const char reserved_words[] =
    "! _ as exists forall let match par BINARY DECIMAL HEXADECIMAL NUMERAL STRING assert check-sat "
    "check-sat-assuming "
    "declare-const declare-datatype declare-datatypes declare-fun declare-sort define-fun define-fun-rec "
    "define-funs-rec "
    "define-sort echo exit get-assertions get-assignment get-info get-model get-option get-proof "
    "get-unsat-assumptions "
    "get-unsat-core get-value pop push reset reset-assertions set-info set-logic set-option";

static bool is_simple_symbol(const char *name) {
    for (const char *at = name; *at; at++)
        if (!is_ascii_letter(*at) && !is_digit(*at) && !strchr("~!@$%^&*_-+=<>.?/", *at))
            return false;
    return *name && !is_digit(name[*name == '-']) && !word_among(name, reserved_words);
}

const char *sexpr_symbol(Store *store, const char *name) {
    return is_simple_symbol(name) ? name : store_printf(store, "|%s|", name);
}

void sexpr_write(const Source *source, const Node *node, Text *out) {
    Store *store = source->store;
    if (node->kind == NODE_LIST) {
        text_add(store, out, "(");
        for (const Node *item = node->first; item; item = item->next) {
            sexpr_write(source, item, out);
            text_add(store, out, item->next ? " " : "");
        }
        text_add(store, out, ")");
    } else if (node->kind != NODE_NAME) {
        text_add_bytes(store, out, source->text.at + node->place, (size_t)node->length);
    } else if (node->link) {
        text_add_quoted(store, out, node->symbol->text, '|');
    } else {
        text_add(store, out, node->symbol->text);
    }
}
