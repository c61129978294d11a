#include "io/expand/operations.h"

#include "io/expand/arrays.h"
#include "io/expand/calculus.h"
#include "io/meaning/arithmetic.h"

enum { MAX_ORDER = 1000, MAX_SIDE = 1000, MAX_LOOP = 100000 };

static const Node *node_of(InfixReader *reader, const Node *call, NodeVec operands) {
    NodeKind kind = (NodeKind)call->value;
    if (!operands.len && kind != NODE_LIST && kind != NODE_AND && kind != NODE_OR) {
        if (kind != NODE_SUM && kind != NODE_PRODUCT)
            source_error(reader->parser.source, call->place, "this needs a list that is not empty");
        return value_integer(reader, call->place, kind == NODE_PRODUCT);
    }
    return expand_arithmetic(reader, value_from(reader, kind, call->place, &operands));
}

const Node *op_node(InfixReader *reader, const Node *call) {
    return node_of(reader, call, value_operands(reader, call));
}

const Node *op_node_of_entries(InfixReader *reader, const Node *call) {
    return node_of(reader, call, value_leaves(reader, call));
}

const Node *op_compare(InfixReader *reader, const Node *call) {
    Making chain = making(reader, NODE_COMPARE, call->place);
    for (const Node *operand = call->first; operand; operand = operand->next)
        making_add(&chain, operand, operand == call->first ? 0 : call->value);
    return chain.node;
}

const Node *op_quotient(InfixReader *reader, const Node *call) {
    const Node *top = value_operand(call, 0);
    const Node *bottom = value_operand(call, 1);
    return bottom ? expand_arithmetic(reader, value_linked(reader, NODE_PRODUCT, top, 1, bottom)) : top;
}

const Node *op_sign(InfixReader *reader, const Node *call) {
    const Node *zero = value_integer(reader, call->place, 0);
    const Node *sign = value_undefined(reader, call->place);
    for (int i = SIGN_NEGATIVE; i <= SIGN_POSITIVE; i++) {
        const Node *holds =
            value_linked(reader, NODE_COMPARE, value_operand(call, 0), (int)relation_of((Sign)i), zero);
        sign = value_new(reader, NODE_IF, call->place, holds, value_integer(reader, call->place, i), sign);
    }
    if (value_operand(call, 0)->kind == NODE_LIST)
        infix_refuse(reader, value_operand(call, 0), "a term");
    return sign;
}

const Node *op_real_root(InfixReader *reader, const Node *call) {
    const Node *degree = call->value ? value_integer(reader, call->place, call->value) : call->first->next;
    return value_new(reader, NODE_ODD_ROOT, call->place, call->first, degree, NULL);
}

const Node *op_closure(InfixReader *reader, const Node *call) {
    const Node *kept = call->first->next ? value_names(reader, value_operand(call, 1), "a variable") : NULL;
    Node *closure = value_new(reader, NODE_DERIVED, call->place, call->first, kept, NULL);
    closure->value = call->value;
    return closure;
}

const Node *op_same(InfixReader *reader, const Node *call) {
    (void)reader;
    return value_operand(call, 0);
}

const Node *op_assuming(InfixReader *reader, const Node *call) {
    const Node *value = value_operand(call, 0);
    const Node *first = value->kind == NODE_LIST && value->first ? value_operand(value, 0) : value;
    bool is_formula = first->kind >= NODE_TRUE || first->kind == NODE_ASSUMING || first->kind == NODE_TASK;
    if (!call->first->next || !is_formula || value_operand(call, 1)->kind == NODE_TRUE)
        return value;
    return value_new(reader, NODE_ASSUMING, call->place, value, call->first->next, NULL);
}

/* The same syntax, to stand before `next`. */
static Node *relinked(InfixReader *reader, const Node *syntax, Node *next) {
    Node *copy = remaking(reader, syntax).node;
    copy->first = syntax->first;
    copy->link = 0;
    copy->next = next;
    return copy;
}

const Node *op_quantifier(InfixReader *reader, const Node *call) {
    Node *body = call->first->next;
    if (body->next) {
        Node *guarded =
            making(reader, call->value == NODE_EXISTS ? NODE_AND : NODE_IMPLIES, body->place).node;
        guarded->first = body;
        body = guarded;
    }
    Node *quantifier = making(reader, (NodeKind)call->value, call->place).node;
    quantifier->first = relinked(reader, call->first, body);
    return expand(reader, quantifier);
}

const Node *op_if(InfixReader *reader, const Node *call) {
    const Node *condition = expand(reader, call->first);
    const Node *then = call->first->next;
    if (condition->kind == NODE_LIST)
        infix_refuse(reader, condition, "a condition");
    const Formula *known =
        value_mentions(reader, condition, NULL) ? NULL : reader->formula_of(reader, condition);
    const Node *taken = known && known->kind == FORMULA_TRUE ? then : then->next;
    if (known && formula_is_constant(known))
        return taken ? expand(reader, taken) : making(reader, NODE_NOTHING, call->place).node;
    if (!then->next)
        source_error(reader->parser.source, call->place, "a condition on variables needs both branches");
    reader->open_conditions++;
    const Node *first = expand(reader, then);
    const Node *second = expand(reader, then->next);
    reader->open_conditions--;
    return value_new(reader, NODE_IF, call->place, condition, first, second);
}

const Node *first_case(InfixReader *reader, const Node *cases, const Node *otherwise) {
    NodeVec items = value_operands(reader, required_list(reader, cases));
    for (int i = items.len - 1; i >= 0; i--) {
        const Node *pair = items.at[i];
        if (pair->kind != NODE_LIST || node_count(pair) != 2)
            source_error(reader->parser.source, pair->place, "expected a value and its condition");
        if (value_operand(pair, 1)->kind == NODE_LIST)
            infix_refuse(reader, value_operand(pair, 1), "a condition");
        otherwise = value_new(reader, NODE_IF, pair->place, pair->first->next, pair->first, otherwise);
    }
    vec_free(reader->parser.store, &items);
    return otherwise;
}

const Node *required_list(InfixReader *reader, const Node *value) {
    if (node_target(value)->kind != NODE_LIST)
        source_error(reader->parser.source, value->place, "expected a list");
    return node_target(value);
}

const Node *required_name(InfixReader *reader, const Node *value) {
    if (value->kind != NODE_NAME)
        source_error(reader->parser.source, value->place, "expected a variable");
    return value;
}

/* The new index comes last, so that the rows of a Jacobian matrix are gradients. */
static const Node *derivative_by(InfixReader *reader, const Node *value, const Node *by) {
    if (by->kind != NODE_LIST)
        return value_derivative(reader, value, required_name(reader, by)->symbol);
    builder_enter(&reader->builder, by->place);
    Making list = making(reader, NODE_LIST, value->place);
    for (const Node *item = value->kind == NODE_LIST ? value->first : by->first; item; item = item->next)
        making_add(&list,
                   value->kind == NODE_LIST ? derivative_by(reader, node_target(item), by)
                                            : derivative_by(reader, value, required_name(reader, item)),
                   0);
    builder_leave(&reader->builder);
    return list.node;
}

const Node *op_derivative(InfixReader *reader, const Node *call) {
    const Node *value = value_operand(call, 0);
    for (const Node *argument = call->first->next; argument; argument = argument->next) {
        const Node *by = node_target(argument);
        const Node *order = NULL;
        bool has_pairs = reader->dialect->multiplies_entries;
        if (has_pairs && by->kind == NODE_LIST) {
            source_check_arguments(reader->parser.source, by->place, "{variable, order}", node_count(by), 1,
                                   2);
            order = by->first->next;
            by = value_operand(by, 0);
        } else if (argument->next && !value_mentions(reader, argument->next, NULL)) {
            order = argument = argument->next;
        }
        for (int left = order ? infix_small_integer(reader, order, 0, MAX_ORDER, "a derivative's order") : 1;
             left; left--)
            value = derivative_by(reader, value, by);
    }
    return value;
}

const Node *op_determinant(InfixReader *reader, const Node *call) {
    return array_determinant(reader, call->place, value_operand(call, 0));
}

const Node *op_trace(InfixReader *reader, const Node *call) {
    ArrayGrid grid = square_grid_of(reader, value_operand(call, 0));
    Making sum = making(reader, NODE_SUM, call->place);
    for (int i = 0; i < grid.entries.len; i += grid.rows + 1)
        making_add(&sum, grid.entries.at[i], 0);
    vec_free(reader->parser.store, &grid.entries);
    return sum.node;
}

const Node *op_transpose(InfixReader *reader, const Node *call) {
    return array_transposed(reader, value_operand(call, 0));
}

const Node *op_identity(InfixReader *reader, const Node *call) {
    return array_identity(reader, call->place,
                          infix_small_integer(reader, call->first, 1, MAX_SIDE, "a matrix's size"));
}

const Node *op_matrix_power(InfixReader *reader, const Node *call) {
    int exponent = call->value ? call->value
                               : infix_small_integer(reader, call->first->next, -MAX_EXPONENT, MAX_EXPONENT,
                                                     "a matrix's exponent");
    return array_power(reader, value_operand(call, 0), exponent);
}

const Node *op_stable(InfixReader *reader, const Node *call) {
    const Node *polynomial = value_operand(call, 0);
    const Node *variable = value_operand(call, 1);
    if (!variable && polynomial->kind != NODE_LIST)
        source_error(reader->parser.source, call->place,
                     "this needs a matrix, or a polynomial and its variable");
    if (!variable) {
        variable = value_fresh_name(reader, call->place, "s");
        polynomial = array_characteristic(reader, polynomial, variable);
    }
    return value_new(reader, (NodeKind)call->value, call->place, polynomial, required_name(reader, variable),
                     NULL);
}

const Node *op_definite(InfixReader *reader, const Node *call) {
    ArrayGrid grid = square_grid_of(reader, value_operand(call, 0));
    return value_new(reader, (NodeKind)call->value, call->place, grid_value(reader, &grid, call->place), NULL,
                     NULL);
}

const Node *op_entry(InfixReader *reader, const Node *call) {
    const Node *value = value_operand(call, 0);
    for (const Node *index = call->value ? value_integer(reader, call->place, call->value)
                                         : call->first->next;
         index; index = index->next)
        value = array_entry(reader, value, index);
    return value;
}

const Node *op_length(InfixReader *reader, const Node *call) {
    int length = node_count(required_list(reader, call->first));
    builder_charge(&reader->builder, length / 8.0);
    return value_integer(reader, call->place, length);
}

const Node *op_join(InfixReader *reader, const Node *call) {
    Making joined = making(reader, NODE_LIST, call->place);
    for (const Node *list = call->first; list; list = list->next)
        for (const Node *item = required_list(reader, list)->first; item; item = item->next)
            making_add(&joined, item, 0);
    return joined.node;
}

const Node *op_rest(InfixReader *reader, const Node *call) {
    const Node *list = required_list(reader, call->first);
    if (!list->first)
        source_error(reader->parser.source, call->place, "this needs a list that is not empty");
    Node *rest = making(reader, NODE_LIST, call->place).node;
    rest->first = list->first->next;
    return rest;
}

NodeVec value_range(InfixReader *reader, const Node *from, const Node *to, const Node *step) {
    Store *store = reader->parser.store;
    const Node *steps =
        value_linked(reader, NODE_PRODUCT, value_linked(reader, NODE_SUM, to, 1, from), 1, step);
    fmpq *count = fmpq_in(store);
    if (value_mentions(reader, steps, NULL) || !infix_rational(reader, steps, count))
        source_error(reader->parser.source, to->place, "the bounds and the step of a loop must be numbers");
    fmpz_fdiv_q(fmpq_numref(count), fmpq_numref(count), fmpq_denref(count));
    double last =
        fmpz_bits(fmpq_numref(count)) > 60 ? 1e18 * fmpq_sgn(count) : fmpz_get_d(fmpq_numref(count));
    store_release(store, count);
    if (last >= MAX_LOOP)
        source_error(reader->parser.source, to->place, "this loop is longer than the limit of %d steps",
                     MAX_LOOP);
    from = value_folded(reader, from);
    step = value_folded(reader, step);
    NodeVec values = {0};
    for (int i = 0; i <= last; i++) {
        int64_t whole = from->value + (int64_t)i * step->value;
        if (from->kind == NODE_INTEGER && step->kind == NODE_INTEGER && llabs(whole) < INT32_MAX) {
            vec_push(store, &values, value_integer(reader, from->place, (int)whole));
            continue;
        }
        const Node *offset =
            value_linked(reader, NODE_PRODUCT, step, 0, value_integer(reader, step->place, i));
        vec_push(store, &values, value_folded(reader, value_linked(reader, NODE_SUM, from, 0, offset)));
    }
    return values;
}

const Node *value_task(InfixReader *reader, InputGoal goal, int place, const Node *formula, const Node *names,
                       const Node *objective) {
    names = names ? value_names(reader, names, "a variable") : making(reader, NODE_LIST, place).node;
    Node *task = value_new(reader, NODE_TASK, place, formula, names, objective);
    task->value = (int)goal;
    return task;
}
