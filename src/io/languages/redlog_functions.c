#include "io/languages/redlog_functions.h"

#include "io/expand/rational.h"
#include "io/expand/replace.h"
#include "io/expand/statement.h"
#include "io/expand/taylor.h"
#include "io/meaning/arithmetic.h"
#include "io/meaning/derived.h"

#include <string.h>

enum { MAX_INDEX = 1000000 };

/* These return a formula that is equivalent to their argument. */
static const char equivalences[] =
    "rlqe rlcad rlhqe rlsimpl rldnf rlcnf rlnnf rlpnf rlapnf rlgsn rlgsc rlgsd "
    "rlitab rlatab rlslfq rlqepcad rlqeipo rlqews";

static const Node *op_task(InfixReader *reader, const Node *call) {
    return value_task(reader, (InputGoal)call->value, call->place, op_assuming(reader, call), NULL, NULL);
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
            require_no_stem(reader, value_operand(call, node_count(call) - 1), name);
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
    return (call->value == NODE_NOTHING     ? op_drop
            : call->value == NODE_REFERENCE ? op_join
                                            : op_node)(reader, values.node);
}

/* Whether the difference simplifies to zero, which is what REDUCE's `=` asks in a condition. */
static bool are_identical(InfixReader *reader, const Node *a, const Node *b) {
    if (a->kind == NODE_NAME && b->kind == NODE_NAME)
        return a->symbol == b->symbol;
    if (a->kind != NODE_LIST && b->kind != NODE_LIST) {
        const Node *difference = value_linked(reader, NODE_SUM, a, 1, b);
        if (value_mentions(reader, difference, NULL))
            return value_degree(reader, difference, NULL) < 0;
        const Formula *equal = reader->formula_of(reader, value_linked(reader, NODE_COMPARE, a, REL_EQ, b));
        if (!formula_is_constant(equal))
            source_error(reader->parser.source, a->place, "expected rational numbers to compare");
        return equal->kind == FORMULA_TRUE;
    }
    bool same = a->kind == b->kind && node_count(a) == node_count(b);
    builder_enter(&reader->builder, a->place);
    for (const Node *x = a->first, *y = b->first; same && x; x = x->next, y = y->next)
        same = are_identical(reader, node_target(x), node_target(y));
    builder_leave(&reader->builder);
    return same;
}

/* The value of a condition, in which each equation is decided at once. */
static const Node *condition_of(InfixReader *reader, const Node *syntax) {
    if (syntax->kind == NODE_NOT || syntax->kind == NODE_AND || syntax->kind == NODE_OR) {
        builder_enter(&reader->builder, syntax->place);
        Making made = remaking(reader, syntax);
        const Node *decisive = NULL;
        for (const Node *operand = syntax->first; operand && !decisive; operand = operand->next) {
            const Node *value = condition_of(reader, operand);
            if (syntax->kind != NODE_NOT && value->kind == (syntax->kind == NODE_OR ? NODE_TRUE : NODE_FALSE))
                decisive = value;
            making_add(&made, value, 0);
        }
        builder_leave(&reader->builder);
        return decisive ? decisive : made.node;
    }
    const Node *value = expand(reader, syntax);
    if (syntax->kind != NODE_COMPARE && value_mentions(reader, value, NULL))
        source_error(reader->parser.source, syntax->place,
                     "'if' needs a comparison here, and not a formula's value");
    int relation =
        syntax->kind == NODE_COMPARE && node_count(value) == 2 ? value->first->next->link : REL_NEVER;
    if (relation != REL_EQ && relation != REL_NE)
        return value;
    bool holds =
        are_identical(reader, value_operand(value, 0), value_operand(value, 1)) == (relation == REL_EQ);
    return making(reader, holds ? NODE_TRUE : NODE_FALSE, syntax->place).node;
}

static const Node *op_choice(InfixReader *reader, const Node *call) {
    Node decided = *call;
    decided.first = making(reader, NODE_REFERENCE, call->place).node;
    decided.first->first = (Node *)condition_of(reader, call->first);
    decided.first->next = call->first->next;
    return op_if(reader, &decided);
}

const Builtin redlog_choice = {"if", op_choice, 2, 3, 0, true};

/* That of a matrix is the list of its sizes, and a matrix is kept as a list of lists. */
static const Node *op_list_length(InfixReader *reader, const Node *call) {
    const SymbolTable *symbols = &reader->parser.lexer.symbols;
    const Node *list = required_list(reader, call->first);
    if (list->first && value_operand(list, 0)->kind == NODE_LIST &&
        (symbol_find(symbols, "mat", strlen("mat")) || symbol_find(symbols, "matrix", strlen("matrix"))))
        source_error(reader->parser.source, call->place, "'length' is not read for what may be a matrix");
    return op_length(reader, call);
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
                                   {"rltab", op_same, 1, 1, 0, false},
                                   {"rlgqe rlgcad", op_task, 1, 2, GOAL_GENERIC, false},
                                   {"rlqea", op_task, 1, 2, GOAL_WITNESSES, false},
                                   {"rlposqe", op_positive, 1, 2, 0, false},
                                   {"df", op_derivative, 2, ANY_NUMBER, 0, false},
                                   {"coeffn", op_coefficient, 3, 3, 0, false},
                                   {"coeff", op_coefficients, 2, 2, 1, false},
                                   {"deg", op_degree, 2, 2, 0, false},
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
                                   {"length", op_list_length, 1, 1, 0, false},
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
