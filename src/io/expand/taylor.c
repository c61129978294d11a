#include "io/expand/taylor.h"

#include "io/expand/calculus.h"
#include "io/expand/rational.h"
#include "io/expand/replace.h"
#include "io/meaning/arithmetic.h"

enum { MAX_ORDER = 1000 };

static Symbol *variable_of(InfixReader *reader, const Node *call) {
    Symbol *symbol = required_name(reader, value_operand(call, 1))->symbol;
    if (!value_is_polynomial(reader, value_operand(call, 0), symbol))
        source_error(reader->parser.source, call->place, "this is only read for a polynomial");
    return symbol;
}

/* By Taylor's formula, the coefficient of the k-th power is the value at 0 after k such steps. */
static const Node *taylor_step(InfixReader *reader, const Node *value, const Symbol *variable, int k) {
    const Node *derivative = value_derivative(reader, value, variable);
    return expand_arithmetic(
        reader, value_linked(reader, NODE_PRODUCT, derivative, 1, value_integer(reader, value->place, k)));
}

static const Node *at_zero(InfixReader *reader, const Node *value, Symbol *variable) {
    const Node *zero = value_integer(reader, value->place, 0);
    return value_replaced(reader, value, argument_new(reader, variable, zero, false, NULL), NULL);
}

const Node *op_coefficient(InfixReader *reader, const Node *call) {
    const Node *value = value_operand(call, 0);
    Symbol *variable = variable_of(reader, call);
    const Node *power = call->first->next->next;
    int order = power ? infix_small_integer(reader, power, 0, MAX_ORDER, "a coefficient's power") : 1;
    for (int k = 1; k <= order; k++)
        value = taylor_step(reader, value, variable, k);
    return at_zero(reader, value, variable);
}

const Node *op_coefficients(InfixReader *reader, const Node *call) {
    const Node *value = value_operand(call, 0);
    Symbol *variable = variable_of(reader, call);
    int degree = value_degree(reader, value, variable);
    Making list = making(reader, NODE_LIST, call->place);
    for (int k = 0; k < (degree < 0 ? call->value : degree + 1); k++) {
        value = k ? taylor_step(reader, value, variable, k) : value;
        making_add(&list, at_zero(reader, value, variable), 0);
    }
    return list.node;
}

const Node *op_degree(InfixReader *reader, const Node *call) {
    int degree = value_degree(reader, value_operand(call, 0), variable_of(reader, call));
    if (degree < 0)
        source_error(reader->parser.source, call->place, "the zero polynomial has no degree");
    return value_integer(reader, call->place, degree);
}
