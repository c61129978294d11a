#include "io/syntax/scope.h"

#include <string.h>

enum { MAX_SEARCHES = 50 };

void infix_start(InfixReader *reader, Source *source, Format format, VarVec *free) {
    Store *store = source->store;
    *reader = (InfixReader){
        .parser = {.store = store, .source = source, .lexer = {.source = source, .format = format}},
        .builder = {.store = store, .source = source},
        .free = free};
    vec_each (var, free) {
        Symbol *symbol = symbol_of(store, &reader->parser.lexer.symbols, store_var_name(store, *var));
        *meaning_of(&reader->parser, symbol) = (Meaning){.is_variable = true, .free = *var};
    }
}

Var infix_free_variable(InfixReader *reader, Symbol *symbol, int place) {
    Meaning *meaning = meaning_of(&reader->parser, symbol);
    if (meaning->free == NO_VAR) {
        reader->builder.place = place;
        if (reader->parser.lexer.format == FORMAT_MATHEMATICA && symbol->text[0] == '#')
            source_error(reader->parser.source, place, "'#' can only stand in Root");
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
    bound->used = true;
    return bound->var;
}

void infix_bind(Bound *bound, Symbol *symbol, Var var) {
    *bound = (Bound){.symbol = symbol, .shadowed = symbol->local, .var = var};
    symbol->local = bound;
}

void infix_unbind(const Bound *bound) {
    bound->symbol->local = bound->shadowed;
}

/* A free name in the tree that contains `part`. */
static const Node *find_longer_name(const Node *node, const char *part, int depth) {
    if (node->kind == NODE_NAME) {
        const Meaning *meaning = node->symbol->global;
        bool fits = !node->symbol->local && meaning->free != NO_VAR && strstr(node->symbol->text, part);
        return fits ? node : NULL;
    }
    const Node *found = NULL;
    for (const Node *operand = node->first; operand && !found && depth < MAX_NESTING; operand = operand->next)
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
