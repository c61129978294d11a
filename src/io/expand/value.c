#include "io/expand/value.h"

#include "io/meaning/arithmetic.h"

#include <string.h>

static const double WORDS_PER_NODE = 8;

Making making(InfixReader *reader, NodeKind kind, int place) {
    builder_charge(&reader->builder, WORDS_PER_NODE);
    Node *node = parser_node(&reader->parser, kind, place, NULL, NULL);
    return (Making){reader, node, &node->first};
}

Making remaking(InfixReader *reader, const Node *like) {
    Making made = making(reader, (NodeKind)like->kind, like->place);
    *made.node = *like;
    made.node->first = made.node->next = NULL;
    return made;
}

void making_add(Making *made, const Node *value, int link) {
    value = node_target(value);
    Node *operand = value->first ? making(made->reader, NODE_REFERENCE, value->place).node
                                 : remaking(made->reader, value).node;
    operand->first = value->first ? (Node *)value : NULL;
    operand->link = (uint8_t)link;
    *made->last = operand;
    made->last = &operand->next;
}

Node *value_new(InfixReader *reader, NodeKind kind, int place, const Node *a, const Node *b, const Node *c) {
    Making made = making(reader, kind, place);
    const Node *operands[] = {a, b, c};
    for (int i = 0; i < 3 && operands[i]; i++)
        making_add(&made, operands[i], 0);
    return made.node;
}

Node *value_from(InfixReader *reader, NodeKind kind, int place, NodeVec *operands) {
    Making made = making(reader, kind, place);
    vec_each (operand, operands)
        making_add(&made, *operand, 0);
    vec_free(reader->parser.store, operands);
    return made.node;
}

Node *value_linked(InfixReader *reader, NodeKind kind, const Node *a, int link, const Node *b) {
    Making made = making(reader, kind, a->place);
    making_add(&made, a, 0);
    making_add(&made, b, link);
    return made.node;
}

Node *value_integer(InfixReader *reader, int place, int integer) {
    Node *node = making(reader, NODE_INTEGER, place).node;
    node->value = integer;
    return node;
}

Node *value_name(InfixReader *reader, int place, Symbol *symbol) {
    Node *node = making(reader, NODE_NAME, place).node;
    node->symbol = symbol;
    return node;
}

Node *value_fresh_name(InfixReader *reader, int place, const char *text) {
    size_t size = strlen(text) + 1;
    builder_charge(&reader->builder, 20 + (double)size);
    Symbol *symbol = store_alloc(reader->parser.store, sizeof *symbol + size);
    memcpy(symbol->text, text, size);
    return value_name(reader, place, symbol);
}

Node *value_undefined(InfixReader *reader, int place) {
    return value_linked(reader, NODE_PRODUCT, value_integer(reader, place, 1), 1,
                        value_integer(reader, place, 0));
}

NodeVec value_operands(InfixReader *reader, const Node *value) {
    NodeVec operands = {0};
    for (const Node *operand = value->first; operand; operand = operand->next)
        vec_push(reader->parser.store, &operands, node_target(operand));
    builder_charge(&reader->builder, 4.0 + operands.len);
    return operands;
}

NodeVec value_items(InfixReader *reader, const Node *value) {
    NodeVec items = {0};
    if (value->kind == NODE_LIST)
        return value_operands(reader, value);
    vec_push(reader->parser.store, &items, value);
    return items;
}

static void add_leaves(InfixReader *reader, const Node *value, NodeVec *leaves) {
    builder_enter(&reader->builder, value->place);
    if (value->kind != NODE_LIST)
        vec_push(reader->parser.store, leaves, value);
    for (const Node *item = value->kind == NODE_LIST ? value->first : NULL; item; item = item->next)
        add_leaves(reader, node_target(item), leaves);
    builder_leave(&reader->builder);
}

NodeVec value_leaves(InfixReader *reader, const Node *value) {
    NodeVec leaves = {0};
    add_leaves(reader, value, &leaves);
    return leaves;
}

Node *value_names(InfixReader *reader, const Node *value, const char *expected) {
    NodeVec names = value_leaves(reader, value);
    vec_each (name, &names)
        if ((*name)->kind != NODE_NAME)
            source_error(reader->parser.source, (*name)->place, "expected %s", expected);
    return value_from(reader, NODE_LIST, value->place, &names);
}

const Node *value_operand(const Node *value, int index) {
    const Node *operand = value->first;
    for (; operand && index > 0; index--)
        operand = operand->next;
    return operand ? node_target(operand) : NULL;
}

const Node *node_binder(const Node *node) {
    if (node->kind >= NODE_ROOT && node->kind <= NODE_COUNTED_ROOT)
        return value_operand(node, 2);
    if (node->kind == NODE_HURWITZ || node->kind == NODE_SCHUR)
        return value_operand(node, 1);
    return node->kind >= NODE_EXISTS ? value_operand(node, 0) : NULL;
}

bool value_is_integer(const Node *value, int integer) {
    return value->kind == NODE_INTEGER && value->value == integer;
}

static const Node *find_name(InfixReader *reader, const Node *node, const Symbol *symbol, Map *seen) {
    if (node->kind == NODE_NAME)
        return !symbol || node->symbol == symbol ? node : NULL;
    if (node->kind == NODE_REFERENCE) {
        node = node->first;
        if (map_get(seen, (intptr_t)node, 0))
            return NULL;
        map_put(reader->parser.store, seen, (intptr_t)node, 0, node);
    }
    const Node *found = NULL;
    builder_enter(&reader->builder, reader->builder.place);
    for (const Node *operand = node->first; operand && !found; operand = operand->next)
        found = find_name(reader, operand, symbol, seen);
    builder_leave(&reader->builder);
    return found;
}

static const Node *first_mention(InfixReader *reader, const Node *value, const Symbol *symbol) {
    Map seen = {0};
    const Node *found = find_name(reader, value, symbol, &seen);
    map_free(reader->parser.store, &seen);
    return found;
}

bool value_mentions(InfixReader *reader, const Node *value, const Symbol *symbol) {
    return first_mention(reader, value, symbol) != NULL;
}

const Node *value_first_name(InfixReader *reader, const Node *value) {
    return first_mention(reader, value, NULL);
}

/* Whether it is built from numbers by sums, products and powers, and is small. */
static bool is_small_arithmetic(const Node *node, int *room) {
    node = node_target(node);
    if (node->kind <= NODE_INTEGER)
        return true;
    bool fits = node->kind >= NODE_SUM && node->kind <= NODE_MAX;
    for (const Node *operand = node->first; operand && fits; operand = operand->next)
        fits = --*room > 0 && is_small_arithmetic(operand, room);
    return fits;
}

const Node *value_folded(InfixReader *reader, const Node *value) {
    int integer = 0;
    if (value->kind == NODE_INTEGER || !is_small_arithmetic(value, &(int){100}) ||
        !infix_is_integer(reader, value, &integer))
        return value;
    return value_integer(reader, value->place, integer);
}

const Argument *argument_new(InfixReader *reader, Symbol *symbol, const Node *value, bool is_alias,
                             const Argument *outer) {
    builder_charge(&reader->builder, WORDS_PER_NODE);
    Argument *argument = store_array(reader->parser.store, Argument, 1);
    *argument = (Argument){symbol, value, is_alias, outer, NULL};
    return argument;
}

const Argument *parameter_new(InfixReader *reader, const Node *function, Symbol *symbol, const Node *value,
                              const Argument *outer) {
    builder_charge(&reader->builder, WORDS_PER_NODE);
    Argument *argument = store_array(reader->parser.store, Argument, 1);
    *argument = (Argument){symbol, value, false, outer, function};
    return argument;
}

const Argument *argument_named(InfixReader *reader, const Argument *frame, const Symbol *symbol) {
    int steps = 0;
    for (; frame && frame->symbol != symbol; frame = frame->outer)
        steps++;
    if (steps)
        builder_charge(&reader->builder, steps / 8.0);
    return frame;
}
