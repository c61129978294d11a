#include "common/proof/claim.h"

#include "common/logic/normal.h"

/* Longer chains are halved, so that recursion stays shallow. */
enum { MAX_SIZE = 4000000, MAX_DEPTH = 10000, LONGEST_CHAIN = 1000 };

Claim *claim_new(Store *store) {
    Claim *claim = store_array(store, Claim, 1);
    claim->store = store;
    return claim;
}

static _Noreturn void too_large(Store *store) {
    store_too_large(store, "the claim is too large to be written out in a proof");
}

static Expr *interned(Claim *claim, ExprKind kind, const Expr *left, const Expr *right, int value) {
    int64_t operands = (int64_t)(left ? left->id : 0) << 32 | (right ? right->id : 0);
    int64_t rest = (int64_t)value << 8 | kind;
    spend(claim->store, 100);
    Expr *e = map_get(&claim->table, operands, rest);
    if (e)
        return e;
    e = store_array(claim->store, Expr, 1);
    *e = (Expr){kind, (int)claim->table.len + 1, value, NULL, left, right, 1, 1, true};
    for (int i = 0; i < 2; i++) {
        const Expr *operand = i ? right : left;
        e->size += operand ? operand->size : 0;
        e->depth = FLINT_MAX(e->depth, operand ? operand->depth + 1 : 0);
        e->is_polynomial &= !operand || operand->is_polynomial;
    }
    if ((kind >= EXPR_ROOT && kind <= EXPR_MAX) ||
        (kind == EXPR_QUOTIENT && right && !expr_is_nonzero_numeral(right)))
        e->is_polynomial = false;
    if (e->size > MAX_SIZE || e->depth > MAX_DEPTH)
        too_large(claim->store);
    map_put(claim->store, &claim->table, operands, rest, e);
    return e;
}

const Expr *expr_new(Claim *claim, ExprKind kind, const Expr *left, const Expr *right, int value) {
    return interned(claim, kind, left, right, value);
}

const Expr *expr_integer(Claim *claim, const Poly *constant) {
    if (poly_leading_sign(constant) == SIGN_NEGATIVE)
        return expr_new(claim, EXPR_NEGATIVE, expr_integer(claim, poly_neg(claim->store, constant)), NULL, 0);
    Expr *e = interned(claim, EXPR_NUMBER, NULL, NULL, constant->id);
    e->number = constant;
    return e;
}

const Expr *expr_chain(Claim *claim, ExprKind kind, const Expr *const *operands, const bool *minus,
                       int count) {
    if (count > LONGEST_CHAIN) {
        int half = count / 2;
        const Expr *left = expr_chain(claim, kind, operands, minus, half);
        return expr_new(claim, kind, left,
                        expr_chain(claim, kind, operands + half, minus ? minus + half : NULL, count - half),
                        0);
    }
    if (kind == EXPR_AND || kind == EXPR_OR) {
        const Expr *e = operands[count - 1];
        for (int i = count - 2; i >= 0; i--)
            e = expr_new(claim, kind, operands[i], e, 0);
        return e;
    }
    const Expr *e = minus && minus[0] ? expr_new(claim, EXPR_NEGATIVE, operands[0], NULL, 0) : operands[0];
    for (int i = 1; i < count; i++)
        e = expr_new(claim, minus && minus[i] ? EXPR_DIFFERENCE : kind, e, operands[i], 0);
    return e;
}

/* Without its sign. */
static const Expr *expr_of_term(Claim *claim, const Poly *p, int t) {
    Store *store = claim->store;
    const Poly *coefficient = poly_fmpz(store, p->raw->coeffs + t);
    coefficient = poly_scale(store, coefficient, poly_leading_sign(coefficient));
    ExprVec factors = {0};
    if (!poly_is_one(coefficient) || !poly_term_degree(p, t))
        vec_push(store, &factors, expr_integer(claim, coefficient));
    term_each (power, p, t) {
        const Expr *base = expr_new(claim, EXPR_VARIABLE, NULL, NULL, power.var);
        vec_push(store, &factors,
                 power.exponent > 1 ? expr_new(claim, EXPR_POWER, base, NULL, power.exponent) : base);
    }
    const Expr *product = expr_chain(claim, EXPR_PRODUCT, factors.at, NULL, factors.len);
    vec_free(store, &factors);
    return product;
}

static const Expr *expr_of_atom(Claim *claim, const Formula *atom) {
    Store *store = claim->store;
    const Poly *p = atom->poly;
    const Expr **terms = store_array(store, const Expr *, p->term_count);
    bool *minus = store_array(store, bool, p->term_count);
    for (int t = 0; t < p->term_count; t++) {
        terms[t] = expr_of_term(claim, p, t);
        minus[t] = fmpz_sgn(p->raw->coeffs + t) < 0;
    }
    const Expr *sum = expr_chain(claim, EXPR_SUM, terms, minus, p->term_count);
    store_release(store, (const void *)terms);
    store_release(store, minus);
    return expr_new(claim, EXPR_COMPARISON, sum, expr_integer(claim, poly_int(store, 0)),
                    (int)atom->relation);
}

static const Expr *expr_of_matrix(Claim *claim, const Formula *f) {
    if (formula_is_constant(f))
        return expr_new(claim, f->kind == FORMULA_TRUE ? EXPR_TRUE : EXPR_FALSE, NULL, NULL, 0);
    if (f->kind == FORMULA_ATOM)
        return expr_of_atom(claim, f);
    if (f->depth > MAX_DEPTH)
        too_large(claim->store);
    const Expr **operands = store_array(claim->store, const Expr *, f->len);
    for (int i = 0; i < f->len; i++)
        operands[i] = expr_of_matrix(claim, f->at[i]);
    const Expr *e = expr_chain(claim, f->kind == FORMULA_AND ? EXPR_AND : EXPR_OR, operands, NULL, f->len);
    store_release(claim->store, (const void *)operands);
    return e;
}

/* What is left of an existential formula when its variables become the claim's; NULL for any other. */
static const Formula *opened(Claim *claim, const Formula *f) {
    if (f->extended)
        return NULL;
    if (!f->quantified)
        return f;
    PrenexForm prenex = formula_prenex(claim->store, f);
    if (prenex.blocks.len > 1)
        return NULL;
    vec_each (block, &prenex.blocks)
        vec_each (var, block)
            vec_push(claim->store, &claim->vars, *var);
    return prenex.matrix;
}

static const Expr *imported(Claim *claim, const Expr *e) {
    if (!e)
        return NULL;
    if (e->kind == EXPR_NUMBER)
        return expr_integer(claim, poly_import(claim->store, e->number, NULL));
    const Expr *left = imported(claim, e->left);
    return expr_new(claim, e->kind, left, imported(claim, e->right), e->value);
}

Claim *claim_of_problem(Store *store, const Problem *problem, const Claim *written) {
    Claim *claim = claim_new(store);
    claim->vars = vars_copy(store, &problem->free);
    if (written) {
        vec_each (var, &written->vars)
            vec_push(store, &claim->vars, *var);
        claim->body = imported(claim, written->body);
    } else {
        const Formula *failure = opened(claim, formula_not(store, problem->formula));
        if (!failure)
            return NULL;
        claim->body = expr_of_matrix(claim, formula_not(store, failure));
    }
    if (!problem->assumption)
        return claim;
    const Formula *assumption = opened(claim, problem->assumption);
    if (assumption)
        claim->body = expr_new(claim, EXPR_IMPLIES, expr_of_matrix(claim, assumption), claim->body, 0);
    return assumption ? claim : NULL;
}

SupposedParts supposed_parts(Supposed supposed) {
    const Expr *f = supposed.formula;
    bool holds = supposed.holds;
    if (f->kind == EXPR_NOT)
        return (SupposedParts){false, 1, {{f->left, !holds}}};
    if (f->kind == EXPR_TRUE || f->kind == EXPR_FALSE)
        return (SupposedParts){.is_choice = holds == (f->kind == EXPR_FALSE)};
    return (SupposedParts){holds != (f->kind == EXPR_AND),
                           2,
                           {{f->left, holds != (f->kind == EXPR_IMPLIES)}, {f->right, holds}}};
}

const Expr *supposed_difference(Claim *claim, Supposed supposed, Relation *relation) {
    const Expr *f = supposed.formula;
    *relation = supposed.holds ? (Relation)f->value : relation_not((Relation)f->value);
    if (*relation != REL_LT && *relation != REL_LE)
        return expr_new(claim, EXPR_DIFFERENCE, f->left, f->right, 0);
    *relation = relation_mirror(*relation);
    return expr_new(claim, EXPR_DIFFERENCE, f->right, f->left, 0);
}
