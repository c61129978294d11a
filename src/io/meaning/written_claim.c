#include "io/meaning/written_claim.h"

#include "io/meaning/arithmetic.h"

typedef struct {
    InfixReader *reader;
    Claim *claim;
    const Node *root;
} Stating;

/* Where a formula stands: under an even number of negations, an odd one, or in an equivalence. */
typedef enum { AFFIRMED = 1, DENIED = -1, EITHER = 0 } Polarity;

static _Noreturn void decline(const Stating *stating) {
    store_fail(stating->claim->store, STATUS_DECLINED, "the claim cannot be stated as it was written");
}

static const Expr *stated_term(Stating *stating, const Node *node);

static const Expr *stated_number(Stating *stating, const Node *node) {
    Claim *claim = stating->claim;
    Fraction value = infix_term(stating->reader, node).only.value;
    const Expr *top = expr_integer(claim, value.numerator);
    return poly_is_one(value.denominator)
               ? top
               : expr_new(claim, EXPR_QUOTIENT, top, expr_integer(claim, value.denominator), 0);
}

static const Expr *stated_power(Stating *stating, const Expr *base, const Node *exponent) {
    Claim *claim = stating->claim;
    fmpq *value = fmpq_in(claim->store);
    if (!infix_rational(stating->reader, exponent, value))
        decline(stating);
    int top = (int)fmpz_get_si(fmpq_numref(value));
    int degree = (int)fmpz_get_si(fmpq_denref(value));
    store_release(claim->store, value);
    if (degree > 1)
        base = expr_new(claim, EXPR_ROOT, base, NULL, degree);
    if (abs(top) != 1 || (top == 1 && degree == 1))
        base = expr_new(claim, EXPR_POWER, base, NULL, abs(top));
    return top < 0 ? expr_new(claim, EXPR_QUOTIENT, expr_integer(claim, poly_int(claim->store, 1)), base, 0)
                   : base;
}

static const Expr *stated_sum(Stating *stating, const Node *node) {
    Store *store = stating->claim->store;
    ExprVec terms = {0};
    VEC(bool) minus = {0};
    for (const Node *operand = node->first; operand; operand = operand->next) {
        vec_push(store, &terms, stated_term(stating, operand));
        vec_push(store, &minus, operand->link != 0);
    }
    const Expr *sum = terms.len ? expr_chain(stating->claim, EXPR_SUM, terms.at, minus.at, terms.len)
                                : expr_integer(stating->claim, poly_int(store, 0));
    vec_free(store, &terms);
    vec_free(store, &minus);
    return sum;
}

static const Expr *stated_fold(Stating *stating, const Node *node) {
    const Expr *e = stated_term(stating, node->first);
    for (const Node *operand = node->first->next; operand; operand = operand->next) {
        ExprKind kind = node->kind == NODE_MIN   ? EXPR_MIN
                        : node->kind == NODE_MAX ? EXPR_MAX
                        : operand->link          ? EXPR_QUOTIENT
                                                 : EXPR_PRODUCT;
        e = node->kind == NODE_POWER ? stated_power(stating, e, operand)
                                     : expr_new(stating->claim, kind, e, stated_term(stating, operand), 0);
    }
    return e;
}

static const Expr *stated_term(Stating *stating, const Node *node) {
    Claim *claim = stating->claim;
    switch (node->kind) {
    case NODE_NUMBER:
    case NODE_INTEGER:
        return stated_number(stating, node);
    case NODE_NAME:
        return expr_new(claim, EXPR_VARIABLE, NULL, NULL, infix_variable(stating->reader, node));
    case NODE_REFERENCE:
    case NODE_ASSUMING:
        return stated_term(stating, node->first);
    case NODE_SUM:
        return stated_sum(stating, node);
    case NODE_PRODUCT:
    case NODE_POWER:
    case NODE_MIN:
    case NODE_MAX:
        return stated_fold(stating, node);
    case NODE_ABS:
        return expr_new(claim, EXPR_ABS, stated_term(stating, node->first), NULL, 0);
    case NODE_SQRT:
        return expr_new(claim, EXPR_ROOT, stated_term(stating, node->first), NULL, 2);
    default:
        decline(stating);
    }
}

static const Expr *stated_formula(Stating *stating, const Node *node, Polarity polarity);

static const Expr *joined(Stating *stating, ExprKind kind, ExprVec *operands) {
    const Expr *e = operands->len
                        ? expr_chain(stating->claim, kind, operands->at, NULL, operands->len)
                        : expr_new(stating->claim, kind == EXPR_AND ? EXPR_TRUE : EXPR_FALSE, NULL, NULL, 0);
    vec_free(stating->claim->store, operands);
    return e;
}

static const Expr *stated_chain(Stating *stating, const Node *node) {
    ExprVec links = {0};
    const Expr *left = stated_term(stating, node->first);
    for (const Node *operand = node->first->next; operand; operand = operand->next) {
        const Expr *right = stated_term(stating, operand);
        vec_push(stating->claim->store, &links,
                 expr_new(stating->claim, EXPR_COMPARISON, left, right, operand->link));
        left = right;
    }
    return joined(stating, EXPR_AND, &links);
}

static const Expr *stated_junction(Stating *stating, const Node *node, Polarity polarity) {
    ExprVec operands = {0};
    for (const Node *operand = node->first; operand; operand = operand->next)
        vec_push(stating->claim->store, &operands, stated_formula(stating, operand, polarity));
    return joined(stating, node->kind == NODE_OR ? EXPR_OR : EXPR_AND, &operands);
}

static const Expr *stated_equivalence(Stating *stating, const Node *node) {
    Claim *claim = stating->claim;
    const Expr *e = stated_formula(stating, node->first, EITHER);
    for (const Node *operand = node->first->next; operand; operand = operand->next) {
        const Expr *other = stated_formula(stating, operand, EITHER);
        const Expr *forward = expr_new(claim, EXPR_IMPLIES, e, other, 0);
        e = expr_new(claim, EXPR_AND, forward, expr_new(claim, EXPR_IMPLIES, other, e, 0), 0);
    }
    return e;
}

static const Expr *stated_body(Stating *stating, const Node *node, Polarity polarity) {
    Store *store = stating->claim->store;
    if (polarity != (node->kind == NODE_FORALL ? AFFIRMED : DENIED))
        decline(stating);
    const Node *names = node_target(node->first);
    Bound *bound = store_array(store, Bound, node_count(names) + 1);
    int count = 0;
    for (const Node *name = names->first; name; name = name->next) {
        Var var = store_new_var(store, name->symbol->text);
        vec_push(store, &stating->claim->vars, var);
        infix_bind(stating->reader, bound + count++, name->symbol, var);
    }
    const Expr *body = stated_formula(stating, node->first->next, polarity);
    while (count)
        infix_unbind(stating->reader, bound + --count);
    store_release(store, bound);
    return body;
}

static const Expr *stated_formula(Stating *stating, const Node *node, Polarity polarity) {
    Claim *claim = stating->claim;
    switch (node->kind) {
    case NODE_TRUE:
    case NODE_FALSE:
        return expr_new(claim, node->kind == NODE_TRUE ? EXPR_TRUE : EXPR_FALSE, NULL, NULL, 0);
    case NODE_REFERENCE:
    case NODE_ASSUMING:
    case NODE_TASK:
        return stated_formula(stating, node->first, polarity);
    case NODE_COMPARE:
        return stated_chain(stating, node);
    case NODE_NOT:
        return expr_new(claim, EXPR_NOT, stated_formula(stating, node->first, -polarity), NULL, 0);
    case NODE_AND:
    case NODE_LIST:
    case NODE_OR:
        return stated_junction(stating, node, polarity);
    case NODE_IMPLIES: {
        const Expr *premise = stated_formula(stating, node->first, -polarity);
        return expr_new(claim, EXPR_IMPLIES, premise, stated_formula(stating, node->first->next, polarity),
                        0);
    }
    case NODE_IFF:
        return stated_equivalence(stating, node);
    case NODE_EXISTS:
    case NODE_FORALL:
        return stated_body(stating, node, polarity);
    default:
        decline(stating);
    }
}

static void state(Store *store, void *data) {
    (void)store;
    Stating *stating = data;
    stating->claim->body = stated_formula(stating, stating->root, AFFIRMED);
}

const Claim *infix_claim(InfixReader *reader, const Node *node) {
    enum { STATING_MS = 10000 }; /* far beyond what the largest claim takes */
    Stating stating = {reader, claim_new(reader->parser.store), node};
    reader->builder.is_repeating = true;
    bool is_stated =
        !reader->all_positive && store_try(reader->parser.store, STATING_MS * TICKS_PER_MS, state, &stating);
    return is_stated ? stating.claim : NULL;
}
