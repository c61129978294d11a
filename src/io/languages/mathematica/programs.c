/* Mathematica's loops, local names, and functions of lists and of functions. */
#include "io/expand/arrays.h"
#include "io/expand/replace.h"
#include "io/languages/mathematica/wolfram.h"
#include "io/meaning/arithmetic.h"

#include <string.h>

/* A loop's variable, and a name in Block, has its value everywhere for a while. */
typedef struct {
    Symbol *symbol;
    Meaning before;
} Borrowed;

static Borrowed borrow(InfixReader *reader, const Node *name) {
    Symbol *symbol = assignable(reader, name);
    return (Borrowed){symbol, *meaning_of(&reader->parser, symbol)};
}

static void give_back(InfixReader *reader, const Borrowed *borrowed) {
    assign(reader, borrowed->symbol, borrowed->before.assigned, borrowed->before.is_delayed);
    meaning_of(&reader->parser, borrowed->symbol)->stamp = -1;
}

/* n; a, b; or a, b, step: syntax if `expands`, else values. */
static NodeVec range_of(InfixReader *reader, const Node *first, bool expands, bool takes_list) {
    const Node *one = value_integer(reader, first->place, 1);
    const Node *bounds[] = {one, one, one};
    int count = first->next ? 0 : 1;
    for (const Node *bound = first; bound; bound = bound->next) {
        if (count == 3)
            source_error(reader->parser.source, bound->place, "expected at most a start, an end and a step");
        bounds[count++] = expands ? expand(reader, bound) : node_target(bound);
    }
    if (!first->next && bounds[1]->kind == NODE_LIST && takes_list)
        return value_operands(reader, bounds[1]);
    return value_range(reader, bounds[0], bounds[1], bounds[2]);
}

static const Node *iterate(InfixReader *reader, const Node *call, const Node *iterator) {
    if (!iterator)
        return expand(reader, call->first);
    builder_enter(&reader->builder, iterator->place);
    bool is_named = iterator->kind == NODE_LIST && iterator->first && iterator->first->next;
    Node *count = remaking(reader, iterator).node;
    count->first = iterator->first;
    const Node *bounds = is_named                                         ? iterator->first->next
                         : iterator->kind == NODE_LIST && iterator->first ? iterator->first
                                                                          : count;
    NodeVec steps = range_of(reader, bounds, true, is_named);
    Borrowed borrowed = is_named ? borrow(reader, iterator->first) : (Borrowed){0};
    Making values = making(reader, NODE_LIST, call->place);
    vec_each (step, &steps) {
        if (is_named)
            assign(reader, borrowed.symbol, *step, false);
        const Node *value = iterate(reader, call, iterator->next);
        /* Mathematica puts a function's arguments in first, so the iterator binds their names too. */
        if (is_named && reader->frame && value_mentions(reader, value, borrowed.symbol))
            value = value_replaced(reader, value, argument_new(reader, borrowed.symbol, *step, false, NULL),
                                   NULL);
        making_add(&values, value, 0);
    }
    if (is_named)
        give_back(reader, &borrowed);
    vec_free(reader->parser.store, &steps);
    builder_leave(&reader->builder);
    values.node->value = call->value;
    return (call->value == NODE_NOTHING ? op_drop : op_node)(reader, values.node);
}

const Node *wolfram_iterate(InfixReader *reader, const Node *call) {
    return iterate(reader, call, call->first->next);
}

static const Node *value_outside(InfixReader *reader, const Node *name) {
    return expand_in(reader, NULL, name);
}

const Node *wolfram_scope(InfixReader *reader, const Node *call) {
    Store *store = reader->parser.store;
    const Argument *frame = reader->frame;
    VEC(Borrowed) borrowed = {0};
    NodeVec values = {0};
    for (const Node *local = required_list(reader, call->first)->first; local; local = local->next) {
        bool has_value = local->kind == NODE_CALL && local->first->kind == NODE_BUILTIN &&
                         local->first->builtin->run == op_assign;
        const Node *name = required_name(reader, has_value ? local->first->next : local);
        const Node *value = has_value ? expand(reader, name->next) : NULL;
        if (call->value == SCOPE_BLOCK) {
            vec_push(store, &borrowed, borrow(reader, name));
            vec_push(store, &values, value);
        } else if (call->value == SCOPE_WITH && value) {
            frame = argument_new(reader, name->symbol, value, false, frame);
        } else {
            const char *text = store_printf(store, "%s$%d", name->symbol->text, ++reader->locals);
            const Node *own = value_fresh_name(reader, name->place, text);
            store_release(store, text);
            assign(reader, own->symbol, value, false);
            frame = argument_new(reader, name->symbol, own, true, frame);
        }
    }
    for (int i = 0; i < borrowed.len; i++)
        assign(reader, borrowed.at[i].symbol, values.at[i], false);
    const Node *result = expand_in(reader, frame, call->first->next);
    bool hid_values = false;
    for (int i = borrowed.len - 1; i >= 0; i--) {
        give_back(reader, borrowed.at + i);
        hid_values |= borrowed.at[i].before.assigned != NULL;
    }
    if (hid_values && !is_nothing(result))
        result = value_replaced(reader, result, NULL, value_outside);
    vec_free(store, &borrowed);
    vec_free(store, &values);
    return result;
}

const Node *evaluated_at_once(const Node *syntax) {
    const Node *head = syntax->kind == NODE_CALL ? syntax->first : NULL;
    bool fits = head && head->kind == NODE_NAME && !strcmp(head->symbol->text, "Evaluate");
    return fits && head->next && !head->next->next ? head->next : NULL;
}

const Node *wolfram_function(InfixReader *reader, const Node *call) {
    Node *function = making(reader, NODE_FUNCTION, call->place).node;
    function->first = value_names(reader, node_target(call->first), "a parameter");
    function->first->next = call->first->next;
    function->frame = reader->frame;
    if (evaluated_at_once(call->first->next)) {
        function->first->next = making(reader, NODE_REFERENCE, call->place).node;
        function->first->next->first = (Node *)expand(reader, call->first->next);
    }
    return function;
}

static const Node *applied_to(InfixReader *reader, const Node *function, const Node *argument, int place) {
    return expand_call(reader, function, value_new(reader, NODE_LIST, place, argument, NULL, NULL));
}

const Node *wolfram_apply(InfixReader *reader, const Node *call) {
    const Node *head = value_operand(call, 0);
    if (spans_spectrum(value_operand(call, 1)) && head->kind == NODE_NAME) {
        const char *name = head->symbol->text;
        if (word_among(name, "And Or"))
            return spectrum_joined(reader, value_operand(call, 1), *name == 'A' ? NODE_AND : NODE_OR);
        if (word_among(name, "Max Min"))
            return applied_to(reader, head, value_operand(call, 1), call->place);
    }
    Node arguments = {
        .kind = NODE_LIST, .place = call->place, .first = required_list(reader, call->first->next)->first};
    return expand_call(reader, head, &arguments);
}

static const Node *mapped(InfixReader *reader, const Node *function, const Node *list, NodeKind kind,
                          int place) {
    if (spans_spectrum(node_target(list))) {
        const Node *each = applied_to(reader, function, list, place);
        if (!spans_spectrum(each))
            refuse_spectrum(reader, list);
        return kind == NODE_LIST ? each : spectrum_joined(reader, each, kind);
    }
    Making results = making(reader, kind, place);
    for (const Node *item = required_list(reader, list)->first; item; item = item->next)
        making_add(&results, applied_to(reader, function, item, place), 0);
    return results.node;
}

const Node *wolfram_map(InfixReader *reader, const Node *call) {
    return mapped(reader, value_operand(call, 0), call->first->next, NODE_LIST, call->place);
}

const Node *wolfram_test_each(InfixReader *reader, const Node *call) {
    return mapped(reader, value_operand(call, 1), call->first, (NodeKind)call->value, call->place);
}

static const Node *array_from(InfixReader *reader, const Node *function, const Node *size, NodeVec *indices) {
    if (!size) {
        Making arguments = making(reader, NODE_LIST, function->place);
        vec_each (index, indices)
            making_add(&arguments, *index, 0);
        return expand_call(reader, function, arguments.node);
    }
    builder_enter(&reader->builder, size->place);
    const Node *one = value_integer(reader, size->place, 1);
    NodeVec entries = value_range(reader, one, node_target(size), one);
    vec_each (entry, &entries) {
        vec_push(reader->parser.store, indices, *entry);
        *entry = array_from(reader, function, size->next, indices);
        indices->len--;
    }
    builder_leave(&reader->builder);
    return value_from(reader, NODE_LIST, size->place, &entries);
}

const Node *wolfram_array(InfixReader *reader, const Node *call) {
    const Node *sizes = value_operand(call, 1);
    NodeVec indices = {0};
    const Node *array = array_from(reader, value_operand(call, 0),
                                   sizes->kind == NODE_LIST ? sizes->first : call->first->next, &indices);
    vec_free(reader->parser.store, &indices);
    return array;
}

const Node *wolfram_range(InfixReader *reader, const Node *call) {
    NodeVec values = range_of(reader, call->first, false, false);
    return value_from(reader, NODE_LIST, call->place, &values);
}

const Node *wolfram_thread(InfixReader *reader, const Node *call) {
    const Node *value = value_operand(call, 0);
    if (value->kind != NODE_COMPARE && value->kind != NODE_DISTINCT && value->kind != NODE_RULE &&
        value->kind != NODE_LIST)
        source_error(reader->parser.source, call->place,
                     "Thread is only read for a comparison, a rule or a list");
    return spans_spectrum(value) ? value : array_threaded_once(reader, value);
}

static bool is_task(InfixReader *reader, const Node *node, void *data) {
    (void)reader, (void)data;
    return node->kind == NODE_TASK;
}

static bool is_quantifier(InfixReader *reader, const Node *node, void *data) {
    (void)reader, (void)data;
    return node->kind >= NODE_EXISTS;
}

static bool may_capture(InfixReader *reader, const Node *node, void *data) {
    const Node *rule = data;
    if (node->kind < NODE_EXISTS || !value_mentions(reader, node, rule->first->symbol))
        return false;
    for (const Node *name = value_operand(node, 0)->first; name; name = name->next)
        if (value_mentions(reader, rule->first->next, name->symbol))
            return true;
    return false;
}

/* Unless a quantifier has been resolved, Mathematica lets it bind a name that a rule puts under it. */
static void check_rule(InfixReader *reader, const Node *value, const Node *rule, bool is_quantified) {
    Source *source = reader->parser.source;
    if (rule->kind != NODE_RULE || rule->first->kind != NODE_NAME)
        source_error(source, rule->place, "expected a rule for a variable, as in x -> 1");
    const char *name = rule->first->symbol->text;
    if (name[1] && (builtin_named(mathematica_dialect.builtins, name) || !strcmp(name, "Subscript")))
        source_error(source, rule->place, "a rule for the head '%s' is not supported", name);
    require_no_stem(reader, value, rule->first);
    if (is_quantified && value_mentions(reader, rule->first->next, NULL) &&
        value_search(reader, value, may_capture, (void *)rule))
        source_error(source, rule->place,
                     "this rule puts a name under a quantifier that binds it; rename one");
}

static const Node *replaced(InfixReader *reader, const Node *value, const Node *rules) {
    NodeVec items = value_items(reader, rules);
    if (items.len && items.at[0]->kind == NODE_LIST) {
        builder_enter(&reader->builder, rules->place);
        vec_each (item, &items)
            *item = replaced(reader, value, *item);
        builder_leave(&reader->builder);
        return value_from(reader, NODE_LIST, rules->place, &items);
    }
    const Argument *frame = NULL;
    bool is_quantified =
        value_search(reader, value, is_quantifier, NULL) && !value_search(reader, value, is_task, NULL);
    for (int i = items.len - 1; i >= 0; i--) {
        const Node *rule = items.at[i];
        check_rule(reader, value, rule, is_quantified);
        frame = argument_new(reader, rule->first->symbol, value_operand(rule, 1), false, frame);
    }
    vec_free(reader->parser.store, &items);
    return value_replaced(reader, value, frame, NULL);
}

const Node *wolfram_replace(InfixReader *reader, const Node *call) {
    return replaced(reader, value_operand(call, 0), value_operand(call, 1));
}

const Node *wolfram_total(InfixReader *reader, const Node *call) {
    Node sum = {.kind = NODE_LIST,
                .place = call->place,
                .first = required_list(reader, call->first)->first,
                .value = NODE_SUM};
    return op_node(reader, &sum);
}

/* With the variant 1, it prepends. */
const Node *wolfram_append(InfixReader *reader, const Node *call) {
    const Node *added = value_new(reader, NODE_LIST, call->place, call->first->next, NULL, NULL);
    return op_join(reader, value_new(reader, NODE_LIST, call->place, call->value ? added : call->first,
                                     call->value ? call->first : added, NULL));
}
