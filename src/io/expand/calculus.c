#include "io/expand/calculus.h"

#include "io/expand/expand.h"
#include "io/meaning/arithmetic.h"

typedef struct {
    InfixReader *reader;
    const Symbol *variable;
    Map done;
} Deriving;

static const Node *derive(Deriving *deriving, const Node *node);

static const Node *finish_sum(const Making *sum) {
    return sum->node->first ? sum->node : value_integer(sum->reader, sum->node->place, 0);
}

static const Node *of_sum_or_list(Deriving *deriving, const Node *node) {
    Making made = remaking(deriving->reader, node);
    for (const Node *operand = node->first; operand; operand = operand->next) {
        const Node *part = derive(deriving, operand);
        if (node->kind == NODE_LIST || !value_is_integer(part, 0))
            making_add(&made, part, operand->link);
    }
    return node->kind == NODE_LIST ? made.node : finish_sum(&made);
}

static const Node *of_product(Deriving *deriving, const Node *node) {
    InfixReader *reader = deriving->reader;
    Making sum = making(reader, NODE_SUM, node->place);
    for (const Node *varied = node->first; varied; varied = varied->next) {
        const Node *part = derive(deriving, varied);
        if (value_is_integer(part, 0))
            continue;
        Making product = making(reader, NODE_PRODUCT, node->place);
        making_add(&product, part, 0);
        for (const Node *factor = node->first; factor; factor = factor->next)
            if (factor != varied)
                making_add(&product, factor, factor->link);
        for (int i = 0; varied->link && i < 2; i++)
            making_add(&product, varied, 1);
        making_add(&sum, product.node, varied->link);
    }
    return finish_sum(&sum);
}

/* The sum of the determinants in which one row is replaced by its derivative. */
static const Node *of_determinant(Deriving *deriving, const Node *node) {
    InfixReader *reader = deriving->reader;
    const Node *rows = value_operand(node, 0);
    Making sum = making(reader, NODE_SUM, node->place);
    for (const Node *varied = rows->first; varied; varied = varied->next) {
        Making matrix = remaking(reader, rows);
        for (const Node *row = rows->first; row; row = row->next)
            making_add(&matrix, row == varied ? derive(deriving, row) : row, 0);
        making_add(&sum, value_new(reader, NODE_DET, node->place, matrix.node, NULL, NULL), 0);
    }
    return finish_sum(&sum);
}

static const Node *of_power(InfixReader *reader, const Node *node) {
    const Node *exponent = value_folded(reader, value_operand(node, 1));
    if (value_is_integer(exponent, 0) || value_is_integer(exponent, 1))
        return exponent;
    const Node *lower = value_linked(reader, NODE_SUM, exponent, 1, value_integer(reader, node->place, 1));
    const Node *power =
        value_new(reader, NODE_POWER, node->place, node->first, value_folded(reader, lower), NULL);
    return value_linked(reader, NODE_PRODUCT, exponent, 0, power);
}

/* By its first operand, for a function that is smooth in it. */
static const Node *outer_derivative(InfixReader *reader, const Node *node) {
    const Node *one = value_integer(reader, node->place, 1);
    switch (node->kind) {
    case NODE_POWER:
        return of_power(reader, node);
    case NODE_SQRT:
        return value_linked(reader, NODE_PRODUCT, one, 1, value_linked(reader, NODE_SUM, node, 0, node));
    case NODE_ODD_ROOT:
        return value_linked(reader, NODE_PRODUCT, node, 1,
                            value_linked(reader, NODE_PRODUCT, node->first, 0, node->first->next));
    case NODE_SIN:
        return value_new(reader, NODE_COS, node->place, node->first, NULL, NULL);
    case NODE_COS:
        return value_linked(reader, NODE_SUM, value_integer(reader, node->place, 0), 1,
                            value_new(reader, NODE_SIN, node->place, node->first, NULL, NULL));
    default:
        return value_linked(reader, NODE_SUM, one, 0, value_linked(reader, NODE_PRODUCT, node, 0, node));
    }
}

static const Node *by_rule(Deriving *deriving, const Node *node) {
    InfixReader *reader = deriving->reader;
    if (node->kind == NODE_SUM || node->kind == NODE_LIST)
        return of_sum_or_list(deriving, node);
    if (node->kind == NODE_PRODUCT)
        return of_product(deriving, node);
    if (node->kind == NODE_DET)
        return of_determinant(deriving, node);
    if (node->kind < NODE_SUM || node->kind >= NODE_INFINITY)
        infix_refuse(reader, node, "a term to differentiate");
    bool is_smooth = node->kind == NODE_POWER || node->kind == NODE_SQRT || node->kind == NODE_ODD_ROOT ||
                     node->kind >= NODE_SIN;
    const Node *rest = is_smooth ? node->first->next : node;
    if (rest && value_mentions(reader, rest, deriving->variable))
        source_error(
            reader->parser.source, node->place,
            "this is not differentiated, since %s stands in an exponent, a root or a case distinction",
            source_quote_name(reader->parser.source, deriving->variable->text));
    const Node *inner = is_smooth ? derive(deriving, node->first) : value_integer(reader, node->place, 0);
    if (value_is_integer(inner, 0))
        return inner;
    const Node *outer = outer_derivative(reader, node);
    return value_is_integer(inner, 1) ? outer : value_linked(reader, NODE_PRODUCT, outer, 0, inner);
}

/* Whether the term is defined everywhere, as its form shows. */
static bool is_total(Deriving *deriving, const Node *node) {
    InfixReader *reader = deriving->reader;
    node = node_target(node);
    if (!node->first || map_get(&deriving->done, (intptr_t)node, 1))
        return true;
    const Node *exponent = node->kind == NODE_POWER ? value_folded(reader, value_operand(node, 1)) : NULL;
    bool total = exponent ? exponent->kind == NODE_INTEGER && exponent->value >= 0
                          : node->kind < NODE_SQRT || node->kind == NODE_DET || node->kind == NODE_SIN ||
                                node->kind == NODE_COS;
    builder_enter(&reader->builder, node->place);
    for (const Node *operand = node->first; operand && total; operand = operand->next) {
        const Node *divisor =
            node->kind == NODE_PRODUCT && operand->link ? value_folded(reader, node_target(operand)) : NULL;
        total = divisor ? divisor->kind == NODE_INTEGER && divisor->value : is_total(deriving, operand);
    }
    builder_leave(&reader->builder);
    if (total)
        map_put(reader->parser.store, &deriving->done, (intptr_t)node, 1, node);
    return total;
}

static const Node *derive(Deriving *deriving, const Node *node) {
    InfixReader *reader = deriving->reader;
    node = node_target(node);
    if (node->kind <= NODE_INTEGER || node->kind == NODE_NAME)
        return value_integer(reader, node->place,
                             node->kind == NODE_NAME && node->symbol == deriving->variable);
    const Node *value = map_get(&deriving->done, (intptr_t)node, 0);
    if (value)
        return value;
    builder_enter(&reader->builder, node->place);
    value = by_rule(deriving, node);
    /* The other rules keep each part that may be undefined. Algebra systems forget such parts. */
    if (value_is_integer(value, 0) && reader->dialect->is_mathematical && !is_total(deriving, node))
        value = value_linked(reader, NODE_PRODUCT, value, 0, node);
    builder_leave(&reader->builder);
    map_put(reader->parser.store, &deriving->done, (intptr_t)node, 0, value);
    return value;
}

const Node *value_derivative(InfixReader *reader, const Node *value, const Symbol *variable) {
    Deriving deriving = {reader, variable, {0}};
    value = derive(&deriving, value);
    map_free(reader->parser.store, &deriving.done);
    return value;
}

static bool is_polynomial(Deriving *deriving, const Node *node) {
    InfixReader *reader = deriving->reader;
    node = node_target(node);
    if (!node->first || map_get(&deriving->done, (intptr_t)node, 0))
        return true;
    map_put(reader->parser.store, &deriving->done, (intptr_t)node, 0, node);
    const Node *exponent = node->kind == NODE_POWER ? value_folded(reader, value_operand(node, 1)) : NULL;
    bool is_ring = node->kind == NODE_SUM || node->kind == NODE_PRODUCT || node->kind == NODE_LIST ||
                   node->kind == NODE_DET ||
                   (exponent && exponent->kind == NODE_INTEGER && exponent->value >= 0);
    bool fits = true;
    builder_enter(&reader->builder, node->place);
    for (const Node *operand = node->first; operand && fits; operand = operand->next)
        fits = is_ring && !(node->kind == NODE_PRODUCT && operand->link)
                   ? is_polynomial(deriving, operand)
                   : !value_mentions(reader, operand, deriving->variable);
    builder_leave(&reader->builder);
    return fits;
}

bool value_is_polynomial(InfixReader *reader, const Node *value, const Symbol *variable) {
    Deriving deriving = {reader, variable, {0}};
    bool fits = is_polynomial(&deriving, value);
    map_free(reader->parser.store, &deriving.done);
    return fits;
}
