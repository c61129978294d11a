#include "io/expand/replace.h"

#include "io/meaning/arithmetic.h"

#include <string.h>

typedef struct {
    InfixReader *reader;
    const Argument *frame;
    Replacer otherwise;
    Map done;
} Replacing;

static const Node *replace(Replacing *replacing, const Node *node);

static const Node *replace_operands(Replacing *replacing, const Node *node) {
    Making made = remaking(replacing->reader, node);
    bool changed = false;
    for (const Node *operand = node->first; operand; operand = operand->next) {
        const Node *value = replace(replacing, node_target(operand));
        changed |= value != node_target(operand);
        making_add(&made, value, operand->link);
    }
    return changed ? made.node : node;
}

/* The bound names become new ones, which no replacement can hold. */
static const Node *replace_under(const Replacing *outer, const Node *node, const Node *binder) {
    InfixReader *reader = outer->reader;
    Replacing inner = {reader, outer->frame, outer->otherwise, {0}};
    NodeVec names = value_items(reader, binder);
    vec_each (name, &names)
        if ((*name)->kind == NODE_NAME)
            inner.frame = argument_new(reader, (*name)->symbol,
                                       value_fresh_name(reader, (*name)->place, (*name)->symbol->text), false,
                                       inner.frame);
    vec_free(reader->parser.store, &names);
    node = replace_operands(&inner, node);
    map_free(reader->parser.store, &inner.done);
    return node;
}

static const Node *replace(Replacing *replacing, const Node *node) {
    InfixReader *reader = replacing->reader;
    if (node->kind == NODE_NAME) {
        const Argument *argument = argument_named(reader, replacing->frame, node->symbol);
        const Node *value = argument ? argument->value : NULL;
        if (!value && replacing->otherwise)
            value = replacing->otherwise(reader, node);
        return value ? value : node;
    }
    if (node->kind == NODE_DERIVED) { /* a closure binds every name in it that it does not list */
        const Node *kept = node->first->next ? node_target(node->first->next) : NULL;
        if (kept && replace(replacing, kept) != kept)
            source_error(reader->parser.source, node->place,
                         "a variable that this closure leaves free cannot be replaced");
        return node;
    }
    /* A function's body looks its names up when it is called. */
    if (node->kind == NODE_FUNCTION && !replacing->otherwise)
        infix_refuse(reader, node, "a term or formula to substitute in");
    if (!node->first || node->kind == NODE_FUNCTION)
        return node;
    const Node *value = map_get(&replacing->done, (intptr_t)node, 0);
    if (value)
        return value;
    builder_enter(&reader->builder, node->place);
    const Node *binder = node_binder(node);
    value = binder ? replace_under(replacing, node, binder) : replace_operands(replacing, node);
    builder_leave(&reader->builder);
    map_put(reader->parser.store, &replacing->done, (intptr_t)node, 0, value);
    return value;
}

const Node *value_replaced(InfixReader *reader, const Node *value, const Argument *frame,
                           Replacer otherwise) {
    Replacing replacing = {reader, frame, otherwise, {0}};
    value = replace(&replacing, value);
    map_free(reader->parser.store, &replacing.done);
    return value;
}

static const Node *search(InfixReader *reader, const Node *node, NodeTest test, void *data, Map *seen) {
    if (node->kind == NODE_REFERENCE) {
        node = node->first;
        if (map_get(seen, (intptr_t)node, 0))
            return NULL;
        map_put(reader->parser.store, seen, (intptr_t)node, 0, node);
    }
    builder_enter(&reader->builder, node->place);
    const Node *found = test(reader, node, data) ? node : NULL;
    if (node->kind != NODE_FUNCTION && node->kind != NODE_NOTHING)
        for (const Node *operand = node->first; operand && !found; operand = operand->next)
            found = search(reader, operand, test, data, seen);
    builder_leave(&reader->builder);
    return found;
}

const Node *value_search(InfixReader *reader, const Node *value, NodeTest test, void *data) {
    Map seen = {0};
    const Node *found = search(reader, value, test, data, &seen);
    map_free(reader->parser.store, &seen);
    return found;
}

static const Node *rewritten(InfixReader *reader, const Node *node, Replacer rewrite, Map *done) {
    if (!node->first || node->kind == NODE_FUNCTION)
        return node;
    const Node *value = map_get(done, (intptr_t)node, 0);
    if (value)
        return value;
    builder_enter(&reader->builder, node->place);
    bool changed = false;
    for (const Node *operand = node->first; operand; operand = operand->next)
        changed |= rewritten(reader, node_target(operand), rewrite, done) != node_target(operand);
    Making made = changed ? remaking(reader, node) : (Making){0};
    for (const Node *operand = node->first; operand && changed; operand = operand->next)
        making_add(&made, rewritten(reader, node_target(operand), rewrite, done), operand->link);
    value = rewrite(reader, changed ? made.node : node);
    builder_leave(&reader->builder);
    map_put(reader->parser.store, done, (intptr_t)node, 0, value);
    return value;
}

const Node *value_rewritten(InfixReader *reader, const Node *value, Replacer rewrite) {
    Map done = {0};
    value = rewritten(reader, value, rewrite, &done);
    map_free(reader->parser.store, &done);
    return value;
}

static bool has_stem(InfixReader *reader, const Node *node, void *data) {
    const char *stem = ((const Symbol *)data)->text;
    size_t length = strlen(stem);
    if (node->kind != NODE_NAME || strncmp(node->symbol->text, stem, length) != 0)
        return false;
    char next = node->symbol->text[length];
    return reader->parser.lexer.format == FORMAT_MATHEMATICA ? next == '[' || next == '_' : next == '(';
}

void require_no_stem(InfixReader *reader, const Node *value, const Node *name) {
    Source *source = reader->parser.source;
    bool may_be_stem = meaning_of(&reader->parser, name->symbol)->is_operator;
    const Node *indexed = may_be_stem ? value_search(reader, value, has_stem, name->symbol) : NULL;
    if (indexed)
        source_error(source, name->place, "%s is one variable, so its %s cannot be replaced",
                     source_quote_name(source, indexed->symbol->text),
                     source_quote_name(source, name->symbol->text));
}
