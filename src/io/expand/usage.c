#include "io/expand/usage.h"

#include "io/expand/capture.h"
#include "io/expand/operations.h"

typedef struct {
    InfixReader *reader;
    const Symbol *name;
    const Argument *hidden; /* names that do not stand for their definitions here */
} Walk;

static Usage in_node(Walk walk, const Node *node);

static bool lists(InfixReader *reader, const Node *names, const Symbol *name) {
    names = node_target(names);
    bool found = names->kind == NODE_NAME && names->symbol == name;
    for (const Node *item = names->kind == NODE_LIST ? names->first : NULL; item && !found;
         item = item->next) {
        builder_charge(&reader->builder, 1);
        found = item->kind == NODE_NAME && item->symbol == name;
    }
    return found;
}

static Walk hiding(Walk walk, const Node *names) {
    names = node_target(names);
    bool is_list = names->kind == NODE_LIST;
    for (const Node *item = is_list ? names->first : names; item; item = is_list ? item->next : NULL)
        if (item->kind == NODE_NAME && meaning_of(&walk.reader->parser, item->symbol)->assigned)
            walk.hidden = argument_new(walk.reader, item->symbol, item, true, walk.hidden);
    return walk;
}

/* `node` is a value or a function, and so means the same wherever it is used. */
static Usage in_shared(InfixReader *reader, const Node *node, const Symbol *name) {
    static const Usage all[] = {0, 1, 2, 3, 4, 5, 6, 7};
    const Usage *known = map_get(&reader->usages, (intptr_t)node, (intptr_t)name);
    if (!known) {
        Walk walk = {reader, name, NULL};
        known = all + (node->kind == NODE_FUNCTION ? in_node(hiding(walk, node->first), node->first->next)
                                                   : in_node(walk, node));
        map_put(reader->parser.store, &reader->usages, (intptr_t)node, (intptr_t)name, known);
    }
    return *known;
}

static Usage from_definition(Usage usage) {
    return (usage & USED_TO_DIFFERENTIATE) |
           (usage & (USED_HERE | USED_IN_DEFINITION) ? USED_IN_DEFINITION : USED_NOWHERE);
}

static Usage in_name(Walk walk, const Node *node) {
    if (node->symbol == walk.name)
        return USED_HERE;
    const Meaning *meaning = meaning_of(&walk.reader->parser, node->symbol);
    bool is_unseen = meaning_of(&walk.reader->parser, (Symbol *)walk.name)->assigned;
    if (is_unseen || argument_named(walk.reader, walk.hidden, node->symbol))
        return USED_NOWHERE;
    const Node *definition = meaning->assigned ? meaning->assigned : meaning->function;
    if (!definition ||
        (definition->kind == NODE_FUNCTION && lists(walk.reader, definition->first, walk.name)))
        return USED_NOWHERE;
    return from_definition(in_shared(walk.reader, definition, walk.name));
}

/* After the first variable, a name that the term lacks is an order rather than a variable. */
static Usage in_derivative(Walk walk, const Node *term) {
    Usage in_term = in_node(walk, term);
    Usage usage = in_term;
    for (const Node *by = term->next; by; by = by->next) {
        Usage own = in_node(walk, by);
        usage |= own && (by == term->next || in_term) ? USED_TO_DIFFERENTIATE : own;
    }
    return usage;
}

static Usage in_operands(Walk walk, const Node *node) {
    const Node *head = node->kind == NODE_CALL ? node->first : NULL;
    Operation run = head && head->kind == NODE_BUILTIN ? head->builtin->run : NULL;
    if (run == op_derivative && head->next)
        return in_derivative(walk, head->next);
    const Node *binder =
        run == op_binding ? binding_variable(head->builtin->variant, head->next) : node_binder(node);
    bool is_bound = binder && lists(walk.reader, binder, walk.name);
    walk = binder ? hiding(walk, binder) : walk;
    Usage usage = USED_NOWHERE;
    for (const Node *operand = node->first; operand; operand = operand->next) {
        bool is_in_scope =
            node_target(operand) == binder ||
            (node->kind >= NODE_EXISTS ? operand == node->first->next
                                       : operand->next && node_target(operand->next) == binder);
        if (!is_bound || !is_in_scope)
            usage |= in_node(walk, operand);
    }
    return usage;
}

static Usage in_node(Walk walk, const Node *node) {
    if (node->kind == NODE_REFERENCE)
        return in_shared(walk.reader, node->first, walk.name);
    builder_enter(&walk.reader->builder, walk.reader->builder.place);
    Usage usage = node->kind == NODE_NAME ? in_name(walk, node) : in_operands(walk, node);
    builder_leave(&walk.reader->builder);
    return usage;
}

Usage usage_in(InfixReader *reader, const Node *syntax, const Symbol *name) {
    return in_node((Walk){reader, name, reader->frame}, syntax);
}

Usage usage_in_function(InfixReader *reader, const Node *function, const Symbol *name) {
    return in_shared(reader, function, name);
}
