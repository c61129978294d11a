#include "io/meaning/scope.h"

#include <string.h>

enum { MAX_SEARCHES = 50, MAX_JOINED_BYTES = 8 };

void infix_start(InfixReader *reader, Source *source, Format format, VarVec *free) {
    Store *store = source->store;
    *reader = (InfixReader){
        .parser = {.store = store, .source = source, .lexer = {.source = source, .format = format}},
        .builder = {.store = store, .source = source},
        .free = free,
        .pi = NO_VAR};
    vec_each (var, free) {
        Symbol *symbol = symbol_of(store, &reader->parser.lexer.symbols, store_var_name(store, *var));
        *meaning_of(&reader->parser, symbol) = (Meaning){.is_variable = true, .free = *var};
    }
}

static void note_pi(InfixReader *reader, const Symbol *symbol, int place) {
    Source *source = reader->parser.source;
    Format format = reader->parser.lexer.format;
    bool is_small = !strcmp(symbol->text, "pi");
    bool is_spelled = source->text.at[place] == 'p';
    if (format == FORMAT_TEXT || (format == FORMAT_REDLOG && is_small))
        source_warn(source, SEVERITY_WARNING, place, "'%s' is read as a variable, not as 3.14159...",
                    symbol->text);
    if (format == FORMAT_MATHEMATICA ? !is_small : format == FORMAT_SYMPY && is_spelled)
        source_error(source, place, "pi is not algebraic, and is only read inside a sine, cosine or tangent");
}

const char *angle_function(const Node *call) {
    return call->kind == NODE_SIN ? "sin" : call->kind == NODE_COS ? "cos" : "tan";
}

void refuse_angle(InfixReader *reader, const Node *call, const Node *name) {
    source_error(reader->parser.source, call->place,
                 "%s of %s is only read if 'exists' or 'forall' binds that variable, and it occurs nowhere "
                 "outside sin, cos and tan",
                 angle_function(call), source_quote_name(reader->parser.source, name->symbol->text));
}

Var infix_free_variable(InfixReader *reader, Symbol *symbol, int place) {
    Meaning *meaning = meaning_of(&reader->parser, symbol);
    if (meaning->free == NO_VAR) {
        reader->builder.place = place;
        if (reader->parser.lexer.format == FORMAT_MATHEMATICA && symbol->text[0] == '#')
            source_error(reader->parser.source, place, "'#' can only stand in a function that ends with '&'");
        if (word_among(symbol->text, "pi Pi π") && reader->parser.source->text.at[place] != '"')
            note_pi(reader, symbol, place);
        if (word_among(symbol->text, "oo inf infty infinity") && reader->parser.lexer.format == FORMAT_TEXT &&
            reader->parser.source->text.at[place] != '"')
            source_warn(reader->parser.source, SEVERITY_WARNING, place,
                        "'%s' is read as a variable; it is infinity only at the end of an interval",
                        symbol->text);
        meaning->free = builder_new_var(&reader->builder, symbol->text);
        vec_push(reader->parser.store, reader->free, meaning->free);
        vec_push(reader->parser.store, &reader->first_places, place);
    }
    return meaning->free;
}

Var infix_variable(InfixReader *reader, const Node *name) {
    Bound *bound = name->symbol->local;
    if (!bound)
        return infix_free_variable(reader, name->symbol, name->place);
    if (bound->angle)
        refuse_angle(reader, bound->angle, name);
    bound->used = true;
    return bound->var;
}

void infix_bind(InfixReader *reader, Bound *bound, Symbol *symbol, Var var) {
    *bound = (Bound){.symbol = symbol, .shadowed = symbol->local, .var = var, .outer_scope = reader->scope};
    reader->scope = ++reader->scopes;
    symbol->local = bound;
    if (symbol->global)
        ((Meaning *)symbol->global)->is_bound = true;
}

void infix_unbind(InfixReader *reader, const Bound *bound) {
    reader->scope = bound->outer_scope;
    bound->symbol->local = bound->shadowed;
}

/* A free name in the tree that contains `part`. */
static const Node *find_longer_name(const Node *node, const char *part, int depth) {
    if (node->kind == NODE_NAME) {
        const Meaning *meaning = node->symbol->global;
        bool fits =
            !node->symbol->local && meaning && meaning->free != NO_VAR && strstr(node->symbol->text, part);
        return fits ? node : NULL;
    }
    const Node *found = NULL;
    for (const Node *operand = node->kind == NODE_REFERENCE ? NULL : node->first;
         operand && !found && depth < MAX_NESTING; operand = operand->next)
        found = find_longer_name(operand, part, depth + 1);
    return found;
}

void infix_warn_of_joined_name(InfixReader *reader, const Symbol *unused, const Node *body) {
    Source *source = reader->parser.source;
    if (reader->parser.lexer.format != FORMAT_TEXT || ++reader->searches > MAX_SEARCHES)
        return;
    const Node *longer = find_longer_name(body, unused->text, 0);
    if (!longer)
        return;
    meaning_of(&reader->parser, longer->symbol)->first_end = -1;
    const char *name = longer->symbol->text;
    const char *part = strstr(name, unused->text);
    const char *rest = part + strlen(unused->text);
    const char *product = store_printf(source->store, "%.*s%s%s%s%s", (int)(part - name), name,
                                       part > name ? "*" : "", unused->text,
                                       !*rest            ? ""
                                       : is_digit(*rest) ? "^"
                                                         : "*",
                                       rest);
    source_warn(source, SEVERITY_WARNING, longer->place,
                "%s is quantified but does not occur, and %s is one name; did you mean %s?",
                source_quote_name(source, unused->text), source_quote_name(source, name),
                source_quote_name(source, product));
}

/* The name as a product of variables, or NULL. Unless `any` will do, one of them is quantified. */
static const char *as_product(Parser *parser, const char *name, bool is_whole, bool any) {
    size_t size = strlen(name);
    for (size_t length = 1; length + is_whole <= size; length++) {
        const Symbol *part = symbol_find(&parser->lexer.symbols, name, length);
        const Meaning *meaning = part ? part->global : NULL;
        if (!meaning || (!meaning->is_bound && meaning->free == NO_VAR))
            continue;
        if (length == size)
            return any || meaning->is_bound ? name : NULL;
        const char *rest = as_product(parser, name + length, false, any || meaning->is_bound);
        if (rest)
            return store_printf(parser->store, "%s*%s", part->text, rest);
    }
    return NULL;
}

void infix_warn_of_products(InfixReader *reader) {
    Parser *parser = &reader->parser;
    const char *text = parser->source->text.at;
    int known = reader->free->len - reader->first_places.len;
    for (int i = 0; i < reader->first_places.len && parser->lexer.format == FORMAT_TEXT; i++) {
        int place = reader->first_places.at[i];
        const char *name = store_var_name(parser->store, reader->free->at[known + i]);
        if (strlen(name) > MAX_JOINED_BYTES || text[place] == '"' ||
            meaning_of(parser, symbol_of(parser->store, &parser->lexer.symbols, name))->first_end < 0)
            continue;
        const char *product = as_product(parser, name, true, place > 0 && is_digit(text[place - 1]));
        if (product)
            source_warn(parser->source, SEVERITY_WARNING, place, "%s is one name; did you mean %s?",
                        source_quote_name(parser->source, name), source_quote_name(parser->source, product));
    }
}
