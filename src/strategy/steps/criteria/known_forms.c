#include "strategy/steps/criteria/known_forms.h"

#include "common/base/map.h"
#include "common/logic/criteria.h"
#include "common/logic/walk.h"
#include "strategy/goal.h"
#include "strategy/steps/criteria/ellipse.h"
#include "strategy/steps/criteria/sign_conditions.h"

enum { MOST_FORM_VARS = 12 };

/* `exists vars` over a conjunction, all of whose conjuncts have one of the variables. */
typedef struct {
    Store *store;
    VarVec vars;
    FormulaVec conjuncts;
} Body;

static const Poly *at_zero(Store *store, const Poly *p, Var x) {
    return poly_coefficients(store, p, x)[0];
}

static bool is_zero_sum(Store *store, const Poly *a, const Poly *p, const Poly *b, const Poly *q) {
    return poly_is_zero(poly_add(store, poly_mul(store, a, p), poly_mul(store, b, q)));
}

/* If u and v are multiples of the real and imaginary parts of a real polynomial at x + iy, that polynomial in
 * x; else NULL. The test is that of Cauchy and Riemann. */
static const Poly *complex_polynomial(Store *store, const Poly *u, const Poly *v, Var x, Var y) {
    const Poly *u_x = poly_derivative(store, u, x);
    const Poly *v_y = poly_derivative(store, v, y);
    if (poly_is_zero(u_x) || poly_is_zero(v_y) || !poly_is_zero(at_zero(store, v, y)))
        return NULL;
    const Poly *a = poly_fmpz(store, v_y->raw->coeffs);
    const Poly *b = poly_fmpz(store, u_x->raw->coeffs);
    bool analytic = is_zero_sum(store, a, u_x, poly_neg(store, b), v_y) &&
                    is_zero_sum(store, a, poly_derivative(store, u, y), b, poly_derivative(store, v, x));
    return analytic ? at_zero(store, u, y) : NULL;
}

/* That p has a complex root where `region` >= 0: in a closed half-plane, or on or outside a circle of
 * rational radius. */
static const Formula *has_root_in(Store *store, const Poly *p, const Poly *region, Var x, Var y) {
    const Poly *const *c = poly_coefficients(store, region, x);
    const Poly *z = poly_var(store, x);
    int count = poly_degree(p, x) + 1;
    if (poly_degree(region, x) == 1 && !poly_degree(region, y) && poly_is_constant(c[1]))
        return formula_not(
            store,
            formula_hurwitz(
                store,
                poly_coefficients(store, poly_substitute(store, p, x, poly_sub(store, z, c[0]), c[1]), x),
                count));
    if (poly_degree(region, x) != 2 || !poly_is_zero(c[1]) || !poly_is_constant(c[2]) ||
        poly_leading_sign(c[2]) != SIGN_POSITIVE)
        return NULL;
    const Poly *square = poly_sub(store, poly_mul(store, c[2], poly_pow(store, poly_var(store, y), 2)), c[0]);
    if (!poly_is_constant(square) || poly_leading_sign(square) != SIGN_POSITIVE ||
        !fmpz_is_square(square->raw->coeffs) || !fmpz_is_square(c[2]->raw->coeffs))
        return NULL;
    fmpq *radius = fmpq_in(store);
    fmpz_sqrt(fmpq_numref(radius), square->raw->coeffs);
    fmpz_sqrt(fmpq_denref(radius), c[2]->raw->coeffs);
    p = poly_substitute(store, p, x, poly_mul(store, z, poly_fmpz(store, fmpq_numref(radius))),
                        poly_fmpz(store, fmpq_denref(radius)));
    store_release(store, radius);
    return formula_not(store, formula_schur(store, poly_coefficients(store, p, x), count));
}

static const Formula *by_complex_roots(const Body *block) {
    Store *store = block->store;
    const Poly *equations[3];
    const Poly *region = NULL;
    int count = 0;
    if (block->vars.len != 2 || block->conjuncts.len != 3)
        return NULL;
    vec_each (conjunct, &block->conjuncts) {
        const Formula *f = *conjunct;
        if (f->relation == REL_EQ)
            equations[count++] = f->poly;
        else if (f->relation == REL_GE || f->relation == REL_LE)
            region = f->relation == REL_GE ? f->poly : poly_neg(store, f->poly);
    }
    for (int i = 0; i < 4 && count == 2 && region; i++) {
        Var x = block->vars.at[i % 2];
        Var y = block->vars.at[1 - i % 2];
        const Poly *p = complex_polynomial(store, equations[i / 2], equations[1 - i / 2], x, y);
        if (p)
            return has_root_in(store, p, region, x, y);
    }
    return NULL;
}

static const Poly *without_block(const Body *block, const Poly *p) {
    vec_each (x, &block->vars)
        p = at_zero(block->store, p, *x);
    return p;
}

/* A bit for each degree in the block's variables that a term has, with 3 for all that are higher. */
static int degrees_in_block(const Body *block, const Poly *p) {
    int degrees = 0;
    for (int t = 0; t < p->term_count; t++)
        degrees |= 1 << FLINT_MIN(poly_term_degree_in(p, t, &block->vars), 3);
    return degrees;
}

static const Poly *squared_norm(const Body *block) {
    const Poly *sum = poly_int(block->store, 0);
    vec_each (x, &block->vars)
        sum = poly_add(block->store, sum, poly_pow(block->store, poly_var(block->store, *x), 2));
    return sum;
}

/* Whether f says just that not all the variables are 0. */
static bool excludes_origin(const Body *block, const Formula *f) {
    if (f->poly)
        return f->poly == squared_norm(block) && (f->relation == REL_GT || f->relation == REL_NE);
    bool each = f->kind == FORMULA_OR && f->len == block->vars.len;
    for (int i = 0; i < f->len && each; i++)
        each = f->at[i]->relation == REL_NE && f->at[i]->var_count == 1 &&
               vars_find(&block->vars, f->at[i]->vars[0]) >= 0 &&
               f->at[i]->poly == poly_var(block->store, f->at[i]->vars[0]);
    return each;
}

/* If f says that the variables lie on a sphere round 0, the square of its radius, a positive integer; else
 * NULL. */
static const Poly *sphere_of(const Body *block, const Formula *f) {
    const Poly *square = f->relation == REL_EQ ? poly_sub(block->store, squared_norm(block), f->poly) : NULL;
    return square && poly_is_constant(square) && poly_leading_sign(square) == SIGN_POSITIVE ? square : NULL;
}

/* Twice the matrix of q, with a last row for the terms of lower degree if `bordered`. */
static SquareMatrix matrix_of(const Body *block, const Poly *q, bool bordered) {
    Store *store = block->store;
    int n = block->vars.len;
    int size = n + bordered;
    const Poly **entries = store_array(store, const Poly *, size *size);
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++) {
            const Poly *entry = i < n   ? poly_derivative(store, q, block->vars.at[i])
                                : j < n ? q
                                        : poly_scale(store, q, 2);
            entries[i * size + j] =
                without_block(block, j < n ? poly_derivative(store, entry, block->vars.at[j]) : entry);
        }
    return (SquareMatrix){size, entries};
}

/* `inequality` is to hold at a point that meets `side`, which may be NULL. */
static const Formula *by_definiteness(const Body *block, const Formula *inequality, const Formula *side) {
    Store *store = block->store;
    Relation relation = inequality->relation;
    if (!inequality->poly || relation == REL_EQ || relation == REL_NE)
        return NULL;
    const Poly *q = relation & REL_LT ? inequality->poly : poly_neg(store, inequality->poly);
    const Poly *square = side ? sphere_of(block, side) : NULL;
    if (square) {
        const Poly *constant = without_block(block, q);
        q = poly_add(store, poly_mul(store, square, poly_sub(store, q, constant)),
                     poly_mul(store, constant, squared_norm(block)));
    }
    int degrees = degrees_in_block(block, q);
    bool weak = relation & REL_EQ;
    if (side ? degrees != 4 || (!square && !excludes_origin(block, side)) : weak || degrees / 4 != 1)
        return NULL;
    SquareMatrix matrix = matrix_of(block, q, degrees != 4);
    const Formula *positive = (weak ? formula_definite : formula_semidefinite)(store, matrix);
    store_release(store, (const void *)matrix.entries);
    return formula_not(store, positive);
}

static const Formula *by_structure(const Body *block) {
    const Formula *const *at = block->conjuncts.at;
    int count = block->conjuncts.len;
    if (block->vars.len == 1)
        return by_sign_conditions(block->store, &block->conjuncts, block->vars.at[0]);
    const Formula *result = by_complex_roots(block);
    for (int i = 0; i < count && count <= 2 && !result; i++)
        result = by_definiteness(block, at[i], count == 2 ? at[1 - i] : NULL);
    for (int i = 0; i < 2 && count == 2 && !result; i++)
        result = by_half_angle(block->store, &block->vars, at[i], at[1 - i]);
    return result;
}

/* Of `exists vars. body`; NULL if none is known. */
static const Formula *known_form(Store *store, const VarVec *vars, const Formula *body) {
    if (body->quantified || body->extended || vars->len > MOST_FORM_VARS || body->var_count == vars->len)
        return NULL;
    Body block = {store, *vars, {0}};
    FormulaVec outside = formula_operands(store, body, FORMULA_AND);
    vec_each (conjunct, &outside) {
        bool bound = false;
        vec_each (x, vars)
            bound |= formula_has_var(*conjunct, *x);
        if (bound)
            vec_push(store, &block.conjuncts, *conjunct);
        *conjunct = bound ? formula_bool(store, true) : *conjunct;
    }
    const Formula *result = by_structure(&block);
    const Formula *rest = formula_join_vec(store, FORMULA_AND, &outside);
    if (result)
        explain(store, "%s: a classical criterion", var_list(store, vars));
    vec_free(store, &block.conjuncts);
    return result ? formula_and(store, rest, result) : NULL;
}

static const Formula *replace(Store *store, const Formula *f, Map *seen) {
    const Formula *result = f->quantified ? map_get(seen, f->id, 0) : f;
    if (result)
        return result;
    if (f->kind == FORMULA_EXISTS || f->kind == FORMULA_FORALL) {
        bool universal = f->kind == FORMULA_FORALL;
        VarVec vars = {0};
        const Formula *body = replace(store, formula_strip(store, f, f->kind, &vars), seen);
        result = known_form(store, &vars, universal ? formula_not(store, body) : body);
        result = !result     ? formula_quantify_all(store, f->kind, &vars, body)
                 : universal ? formula_not(store, result)
                             : result;
        vec_free(store, &vars);
    } else {
        FormulaVec operands = {0};
        vec_each (operand, f)
            vec_push(store, &operands, replace(store, *operand, seen));
        result = formula_rebuild(store, f, operands.at);
        vec_free(store, &operands);
    }
    map_put(store, seen, f->id, 0, result);
    return result;
}

const Formula *with_known_forms(Store *store, const Formula *f) {
    Map seen = {0};
    f = replace(store, f, &seen);
    map_free(store, &seen);
    return f;
}
