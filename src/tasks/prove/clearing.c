#include "tasks/prove/clearing.h"

#include "common/poly/factor.h"

#include <assert.h>
#include <string.h>

/* In lowest terms, and the denominator's leading sign is positive. */
typedef struct {
    const Poly *top, *bottom;
} ReducedQuotient;

static const Settled *settled(const Situation *situation, const Expr *term, bool as_divisor) {
    spend(situation->store, (Ticks)situation->settled.len);
    vec_each (own, &situation->settled)
        if (own->term == term && !own->value == as_divisor)
            return own;
    return NULL;
}

static ReducedQuotient reduced(Store *store, const Poly *top, const Poly *bottom) {
    if (poly_is_one(bottom) || poly_is_zero(top))
        return (ReducedQuotient){top, poly_int(store, 1)};
    const Poly *common = poly_gcd(store, top, bottom);
    common = poly_scale(store, common, (long)poly_leading_sign(common) * poly_leading_sign(bottom));
    return (ReducedQuotient){poly_divide(store, top, common), poly_divide(store, bottom, common)};
}

static ReducedQuotient combined(Store *store, ExprKind kind, ReducedQuotient a, ReducedQuotient b) {
    if (kind == EXPR_PRODUCT)
        return reduced(store, poly_mul(store, a.top, b.top), poly_mul(store, a.bottom, b.bottom));
    if (kind == EXPR_QUOTIENT)
        return reduced(store, poly_mul(store, a.top, b.bottom), poly_mul(store, a.bottom, b.top));
    ReducedQuotient apart = reduced(store, a.bottom, b.bottom);
    const Poly *first = poly_mul(store, a.top, apart.bottom);
    const Poly *second = poly_mul(store, b.top, apart.top);
    return reduced(store, (kind == EXPR_SUM ? poly_add : poly_sub)(store, first, second),
                   poly_mul(store, a.bottom, apart.bottom));
}

static ReducedQuotient value_of(const Situation *situation, const Expr *e) {
    Store *store = situation->store;
    if (e->kind <= EXPR_VARIABLE)
        return (ReducedQuotient){e->number ? e->number : poly_var(store, e->value), poly_int(store, 1)};
    if (e->kind >= EXPR_ROOT) {
        const Settled *function = settled(situation, e, false);
        assert(function);
        return value_of(situation, function->value);
    }
    ReducedQuotient a = value_of(situation, e->left);
    if (e->kind == EXPR_NEGATIVE)
        return (ReducedQuotient){poly_neg(store, a.top), a.bottom};
    if (e->kind == EXPR_POWER)
        return (ReducedQuotient){poly_pow(store, a.top, e->value), poly_pow(store, a.bottom, e->value)};
    return combined(store, e->kind, a, value_of(situation, e->right));
}

static Summand multiplier_for(const Situation *situation, const Poly *bottom) {
    Store *store = situation->store;
    Summand multiplier = {0};
    vec_each (factor, poly_factors(store, bottom)) {
        const Poly *f = factor->base;
        const Poly *positive = situation_has(situation, (Premise){f, REL_GT}) ? f : poly_neg(store, f);
        bool has_sign = situation_has(situation, (Premise){positive, REL_GT});
        for (int i = 0; i < factor->exponent; i += has_sign ? 1 : 2)
            vec_push(store, has_sign ? &multiplier.factors : &multiplier.squares, has_sign ? positive : f);
    }
    assert(summand_is_strict(&situation->premises, &multiplier));
    return multiplier;
}

/* Divides out the content, which is positive. */
static const Poly *without_content(Store *store, const Poly *p, fmpz_t content) {
    _fmpz_vec_content(content, p->raw->coeffs, p->term_count);
    if (fmpz_is_zero(content))
        fmpz_one(content);
    return fmpz_is_one(content) ? p : poly_divide(store, p, poly_fmpz(store, content));
}

Clearing clear_term(Situation *situation, const Expr *term) {
    Store *store = situation->store;
    ReducedQuotient value = value_of(situation, term);
    fmpq *weight = fmpq_in(store);
    const Poly *bottom = without_content(store, value.bottom, fmpq_numref(weight));
    const Poly *top = without_content(store, value.top, fmpq_denref(weight));
    fmpq_canonicalise(weight);
    Summand multiplier = multiplier_for(situation, bottom);
    multiplier.weight = weight;
    return (Clearing){term, multiplier,
                      poly_mul(store, top, poly_divide(store, summand_product(store, &multiplier), bottom))};
}

static void record(Situation *situation, Inference step) {
    vec_push(situation->store, &situation->settled,
             (Settled){step.function ? step.function : step.clearing.term, step.value});
    vec_push(situation->store, situation->steps, step);
}

static Obstacle prepare_divisor(Situation *situation, const Expr *divisor) {
    if (expr_is_nonzero_numeral(divisor) || settled(situation, divisor, true))
        return (Obstacle){0};
    Clearing clearing = clear_term(situation, divisor);
    if (!establish_nonzero(situation, clearing.poly))
        return (Obstacle){{clearing.poly, REL_NE}, false};
    record(situation, (Inference){INFER_DIVISOR, .clearing = clearing});
    return (Obstacle){0};
}

static bool is_taken(const Situation *situation, const char *name) {
    vec_each (var, &situation->claim->vars)
        if (!strcmp(store_var_name(situation->store, *var), name))
            return true;
    return false;
}

/* The roots of each case are s1, s2 and so on, and each comes after all variables of its radicand. */
static Var root_variable(Situation *situation) {
    Store *store = situation->store;
    const char *name = NULL;
    for (int number = 1, skipped = 0; !name; number++) {
        const char *next = store_printf(store, "s%d", number);
        if (!is_taken(situation, next) && skipped++ == situation->roots.len)
            name = next;
    }
    Var var = store->names.len - 1;
    Var last = situation->roots.len ? situation->roots.at[situation->roots.len - 1].var : NO_VAR;
    vec_each (own, &situation->claim->vars)
        last = FLINT_MAX(last, *own);
    while (var > last && strcmp(store_var_name(store, var), name) != 0)
        var--;
    return var > last ? var : store_new_var(store, name);
}

static void name_root(Situation *situation, const Expr *function, Clearing clearing) {
    Store *store = situation->store;
    Var var = root_variable(situation);
    const fmpq *weight = clearing.multiplier.weight;
    const Poly *multiplier =
        poly_mul(store, poly_fmpz(store, fmpq_numref(weight)), summand_product(store, &clearing.multiplier));
    const Poly *equation =
        poly_sub(store, poly_mul(store, multiplier, poly_pow(store, poly_var(store, var), function->value)),
                 poly_mul(store, poly_fmpz(store, fmpq_denref(weight)), clearing.poly));
    record(situation,
           (Inference){INFER_ROOT, .fact = {equation, REL_EQ}, .clearing = clearing, .function = function,
                       .value = expr_new(situation->claim, EXPR_VARIABLE, NULL, NULL, var)});
    situation_add(situation, (Premise){poly_var(store, var), REL_GE});
    situation_add(situation, (Premise){equation, REL_EQ});
    NamedRoot root = {function, var, clearing.poly, equation};
    vec_push(store, &situation->roots, root);
    sharpen_root(situation, &root);
}

static Obstacle prepare_root(Situation *situation, const Expr *function) {
    ReducedQuotient radicand = value_of(situation, function->left);
    vec_each (root, &situation->roots) {
        ReducedQuotient other = value_of(situation, root->function->left);
        if (root->function->value != function->value || other.top != radicand.top ||
            other.bottom != radicand.bottom)
            continue;
        const Expr *gap =
            expr_new(situation->claim, EXPR_DIFFERENCE, function->left, root->function->left, 0);
        record(situation, (Inference){INFER_SAME_ROOT, .clearing = clear_term(situation, gap),
                                      .function = function, .value = root->function});
        return (Obstacle){0};
    }
    Clearing clearing = clear_term(situation, function->left);
    if (!establish(situation, (Premise){clearing.poly, REL_GE}, 0))
        return (Obstacle){{clearing.poly, REL_GE}, false};
    name_root(situation, function, clearing);
    return (Obstacle){0};
}

static Inference operand_step(Situation *situation, const Expr *function, bool is_second) {
    Claim *claim = situation->claim;
    const Expr *a = function->left;
    const Expr *b = function->kind == EXPR_ABS ? expr_new(claim, EXPR_NEGATIVE, a, NULL, 0) : function->right;
    const Expr *value = is_second ? b : a;
    const Expr *other = is_second ? a : b;
    const Expr *term = function->kind == EXPR_ABS   ? value
                       : function->kind == EXPR_MAX ? expr_new(claim, EXPR_DIFFERENCE, value, other, 0)
                                                    : expr_new(claim, EXPR_DIFFERENCE, other, value, 0);
    return (Inference){INFER_OPERAND, .clearing = clear_term(situation, term), .function = function,
                       .value = value, .is_second = is_second};
}

static Obstacle prepare_operand(Situation *situation, const Expr *function) {
    Inference steps[] = {operand_step(situation, function, false), operand_step(situation, function, true)};
    for (int i = 0; i < 4; i++) {
        Premise fact = {steps[i % 2].clearing.poly, REL_GE};
        if (i < 2 ? situation_has(situation, fact) : establish(situation, fact, 0)) {
            record(situation, steps[i % 2]);
            return (Obstacle){0};
        }
    }
    return (Obstacle){{steps[0].clearing.poly, REL_GE}, true};
}

Obstacle prepare_term(Situation *situation, const Expr *term) {
    if (!term || term->is_polynomial || settled(situation, term, false))
        return (Obstacle){0};
    Obstacle obstacle = prepare_term(situation, term->left);
    if (!obstacle.fact.poly)
        obstacle = prepare_term(situation, term->right);
    if (obstacle.fact.poly)
        return obstacle;
    if (term->kind == EXPR_QUOTIENT)
        return prepare_divisor(situation, term->right);
    if (term->kind == EXPR_ROOT)
        return prepare_root(situation, term);
    return term->kind >= EXPR_ABS && term->kind <= EXPR_MAX ? prepare_operand(situation, term) : obstacle;
}
