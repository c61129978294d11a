#include "io/languages/redlog_functions.h"

#include "io/expand/replace.h"
#include "io/expand/statement.h"
#include "io/meaning/arithmetic.h"
#include "io/meaning/derived.h"

#include <string.h>

enum { MAX_INDEX = 1000000 };

/* These return a formula that is equivalent to their argument. */
static const char equivalences[] =
    "rlqe rlcad rlhqe rlsimpl rldnf rlcnf rlnnf rlpnf rlapnf rlgsn rlgsc rlgsd rltab "
    "rlitab rlatab rlslfq rlqepcad rlqeipo rlqews";

static const Node *op_task(InfixReader *reader, const Node *call) {
    return value_task(reader, (Goal)call->value, call->place, op_assuming(reader, call), NULL, NULL);
}

static const Node *op_positive(InfixReader *reader, const Node *call) {
    return value_new(reader, NODE_POSITIVE, call->place, op_assuming(reader, call), NULL, NULL);
}

/* sub(x = 1, y = 2, f), where the equations may stand in lists. */
static const Node *op_substitute(InfixReader *reader, const Node *call) {
    const Argument *frame = NULL;
    const Node *argument = call->first;
    for (; argument->next; argument = argument->next) {
        NodeVec equations = value_leaves(reader, node_target(argument));
        vec_each (equation, &equations) {
            const Node *name = (*equation)->first;
            if ((*equation)->kind != NODE_COMPARE || name->kind != NODE_NAME || name->next->link != REL_EQ ||
                name->next->next)
                source_error(reader->parser.source, (*equation)->place,
                             "expected an equation for a variable, as in x = 1");
            frame = argument_new(reader, name->symbol, node_target(name->next), false, frame);
        }
        vec_free(reader->parser.store, &equations);
    }
    return value_replaced(reader, node_target(argument), frame, NULL);
}

static const Node *op_identifier(InfixReader *reader, const Node *call) {
    Store *store = reader->parser.store;
    const char *stem = required_name(reader, value_operand(call, 0))->symbol->text;
    const Node *suffix = value_operand(call, 1);
    const char *text = suffix->kind == NODE_NAME
                           ? store_printf(store, "%s%s", stem, suffix->symbol->text)
                           : store_printf(store, "%s%d", stem,
                                          infix_small_integer(reader, suffix, 0, MAX_INDEX, "an index"));
    builder_charge(&reader->builder, (double)strlen(text));
    Symbol *symbol = symbol_of(store, &reader->parser.lexer.symbols, text);
    store_release(store, text);
    return expand_in(reader, NULL, value_name(reader, call->place, symbol));
}

static const Node *op_cons(InfixReader *reader, const Node *call) {
    const Node *head = value_new(reader, NODE_LIST, call->place, call->first, NULL, NULL);
    return op_join(reader, value_new(reader, NODE_LIST, call->place, head, call->first->next, NULL));
}

static const Node *op_range(InfixReader *reader, const Node *call) {
    NodeVec values =
        value_range(reader, value_operand(call, 0), value_operand(call, 2), value_operand(call, 1));
    return value_from(reader, NODE_LIST, call->place, &values);
}

/* Holds a name, a list and a body. The variant is the kind of node that gathers the values: NODE_NOTHING for
 * `do`, and NODE_REFERENCE for `join`. */
static const Node *op_loop(InfixReader *reader, const Node *call) {
    const Node *list = required_list(reader, expand(reader, call->first->next));
    Making values = making(reader, NODE_LIST, call->place);
    for (const Node *item = list->first; item; item = item->next) {
        const Argument *frame =
            argument_new(reader, call->first->symbol, node_target(item), false, reader->frame);
        making_add(&values, expand_in(reader, frame, call->first->next->next), 0);
    }
    values.node->value = call->value;
    return (call->value == NODE_NOTHING     ? op_nothing
            : call->value == NODE_REFERENCE ? op_join
                                            : op_node)(reader, values.node);
}

static const Builtin builtins[] = {{"abs", op_node, 1, 1, NODE_ABS, false},
                                   {"min", op_node_of_entries, 1, ANY_NUMBER, NODE_MIN, false},
                                   {"max", op_node_of_entries, 1, ANY_NUMBER, NODE_MAX, false},
                                   {"sqrt", op_node, 1, 1, NODE_SQRT, false},
                                   {"sin", op_node, 1, 1, NODE_SIN, false},
                                   {"cos", op_node, 1, 1, NODE_COS, false},
                                   {"tan", op_node, 1, 1, NODE_TAN, false},
                                   {"sign", op_sign, 1, 1, 0, false},
                                   {"ex", op_quantifier, 2, 2, NODE_EXISTS, true},
                                   {"all", op_quantifier, 2, 2, NODE_FORALL, true},
                                   {"rlex", op_closure, 1, 2, DERIVE_SOMEWHERE, false},
                                   {"rlall", op_closure, 1, 2, DERIVE_EVERYWHERE, false},
                                   {equivalences, op_assuming, 1, 2, 0, false},
                                   {"rlgqe rlgcad", op_task, 1, 2, GOAL_GENERIC, false},
                                   {"rlqea", op_task, 1, 2, GOAL_WITNESSES, false},
                                   {"rlposqe", op_positive, 1, 2, 0, false},
                                   {"df", op_derivative, 2, ANY_NUMBER, 0, false},
                                   {"sub", op_substitute, 2, ANY_NUMBER, 0, false},
                                   {"mkid", op_identifier, 2, 2, 0, false},
                                   {"det", op_determinant, 1, 1, 0, false},
                                   {"trace", op_trace, 1, 1, 0, false},
                                   {"tp", op_transpose, 1, 1, 0, false},
                                   {"list", op_node, 0, ANY_NUMBER, NODE_LIST, false},
                                   {"part", op_entry, 2, ANY_NUMBER, 0, false},
                                   {"first", op_entry, 1, 1, 1, false},
                                   {"second", op_entry, 1, 1, 2, false},
                                   {"third", op_entry, 1, 1, 3, false},
                                   {"rest", op_rest, 1, 1, 0, false},
                                   {"length", op_length, 1, 1, 0, false},
                                   {"append", op_join, 2, 2, 0, false},
                                   {"cons", op_cons, 2, 2, 0, false},
                                   {0}};

const Builtin redlog_loops[] = {
    {"do", op_loop, 3, 3, NODE_NOTHING, true},      {"sum", op_loop, 3, 3, NODE_SUM, true},
    {"product", op_loop, 3, 3, NODE_PRODUCT, true}, {"collect", op_loop, 3, 3, NODE_LIST, true},
    {"join", op_loop, 3, 3, NODE_REFERENCE, true},  {"mkand", op_loop, 3, 3, NODE_AND, true},
    {"mkor", op_loop, 3, 3, NODE_OR, true},         {0}};

const Builtin redlog_range = {":", op_range, 3, 3, 0, false};

/* x(1, 2), for an x that was declared an operator. */
static const char *indexed_name(InfixReader *reader, const Node *head, const Node *arguments) {
    Store *store = reader->parser.store;
    if (!meaning_of(&reader->parser, head->symbol)->is_operator || !arguments->first)
        return NULL;
    Text text = {0};
    text_add(store, &text, head->symbol->text);
    for (const Node *index = arguments->first; index; index = index->next) {
        char digits[16];
        (void)snprintf(digits, sizeof digits, "%c%d", index == arguments->first ? '(' : ',',
                       infix_small_integer(reader, index, -MAX_INDEX, MAX_INDEX, "an operator's argument"));
        text_add(store, &text, digits);
    }
    text_add(store, &text, ")");
    return text.at;
}

const Dialect redlog_dialect = {builtins, .captures = true, .indexed_name = indexed_name};
