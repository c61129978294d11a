#include "count/eliminate/sign_conditions.h"

#include "cad/describe/fit.h"
#include "common/logic/bounds.h"
#include "common/logic/length.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "common/resultant/resultant.h"

enum { LEAST_DEGREE = 3, MOST_DEGREE = 9, MOST_SIGN_VECTORS = 20000 };

typedef struct {
    Store *store;
    Var x;
    Var epsilon;   /* NO_VAR, or a positive infinitesimal */
    bool positive; /* count only the roots above 0 */
    const Poly *p;
} Question;

/* Signed subresultant coefficients from the leading one down, and a choice of signs for their factors. */
typedef struct {
    PolyVec coefficients, factors;
    Sign *signs;
} Sequence;

static Sign sign_under(Store *store, const Sequence *s, const Poly *p) {
    const Factors *factors = poly_factors(store, p);
    int sign = factors->sign;
    vec_each (factor, factors) {
        int i = 0;
        while (s->factors.at[i] != factor->base)
            i++;
        sign *= factor->exponent % 2 ? s->signs[i] : s->signs[i] * s->signs[i];
    }
    return sign_of(sign);
}

static int count_roots(Store *store, const Sequence *s) {
    spend(store, 60 * (Ticks)s->coefficients.len);
    int count = 0;
    Sign last = sign_under(store, s, s->coefficients.at[0]);
    for (int i = 1, gap = 1; i < s->coefficients.len; i++, gap++) {
        Sign sign = sign_under(store, s, s->coefficients.at[i]);
        if (sign == SIGN_ZERO)
            continue;
        count += gap % 2 ? reversal_sign(gap) * last * sign : 0;
        last = sign;
        gap = 0;
    }
    return count;
}

/* The signs that matter. The first and, for positive roots, the constant coefficient are taken not to vanish.
 */
static Relation possible_signs(const Question *q, const Poly *factor) {
    Store *store = q->store;
    const Poly *const *c = poly_coefficients(store, q->p, q->x);
    bool nonzero = poly_divide(store, c[poly_degree(q->p, q->x)], factor) ||
                   (q->positive && poly_divide(store, c[0], factor));
    for (int d = q->epsilon == NO_VAR ? 0 : poly_degree(factor, q->epsilon); d > 0; d--) {
        const Poly *own = poly_coefficients(store, factor, q->epsilon)[d];
        nonzero |= poly_is_constant(own) && !poly_is_zero(own);
    }
    return nonzero ? REL_NE : REL_ALWAYS;
}

/* The table's variables stand for the factors. */
static const Formula *with_factor(Store *store, const Formula *atom, void *factors) {
    if (atom->poly->term_count != 1 || atom->poly->total_degree != atom->var_count)
        store_fail(store, STATUS_INTERNAL, "a fitted atom is not a product of distinct candidates");
    const Poly *p = poly_int(store, 1);
    for (int i = 0; i < atom->var_count; i++)
        p = poly_mul(store, p, ((const PolyVec *)factors)->at[atom->vars[i]]);
    return formula_atom(store, p, atom->relation);
}

/* Adds a sample for each choice of the signs from `next` on. With p(x^2), p is positive at 0 and far out, or
 * it does not matter. */
static void tabulate(const Question *q, Sequence *s, const Relation *possible, int next, SignTable *table) {
    Store *store = q->store;
    for (int sign = -1; next < s->factors.len && sign <= 1; sign++) {
        s->signs[next] = sign_of(sign);
        if (relation_holds(possible[next], s->signs[next]))
            tabulate(q, s, possible, next + 1, table);
    }
    int count = next < s->factors.len ? -1 : count_roots(store, s);
    if (count < 0 ||
        (q->positive && (count % 2 || sign_under(store, s, s->coefficients.at[0]) !=
                                          sign_under(store, s, poly_coefficients(store, q->p, q->x)[0]))))
        return;
    vec_push(store, &table->samples, (Sample){NULL, count > 0});
    for (int i = 0; i < s->factors.len; i++)
        vec_push(store, &table->candidates.at[i].signs, (signed char)s->signs[i]);
}

/* That p has a root, where its leading coefficient does not vanish. For positive roots, where the constant
 * one has its sign. */
static const Formula *has_root(const Question *q) {
    Store *store = q->store;
    const Poly *p = q->positive
                        ? poly_substitute(store, q->p, q->x, poly_pow(store, poly_var(store, q->x), 2),
                                          poly_int(store, 1))
                        : q->p;
    const Poly *derivative = poly_derivative(store, p, q->x);
    int degree = poly_degree(p, q->x);
    Sequence s = {0};
    for (int j = degree; j >= 0; j--) {
        const Poly *own = j >= degree - 1
                              ? poly_leading_coefficient(store, p, q->x)
                              : poly_scale(store, poly_principal_subresultant(store, p, derivative, q->x, j),
                                           reversal_sign(degree - j));
        vec_push(store, &s.coefficients, own);
        polys_add_factors(store, &s.factors, own);
    }
    if (q->positive)
        polys_add_factors(store, &s.factors, poly_coefficients(store, p, q->x)[0]);
    polys_sort(&s.factors);
    SignTable table = {.store = store};
    Relation *possible = store_array(store, Relation, s.factors.len);
    double vectors = 1;
    for (int i = 0; i < s.factors.len; i++) {
        possible[i] = possible_signs(q, s.factors.at[i]);
        vectors *= possible[i] == REL_NE ? 2 : 3;
        vec_push(
            store, &table.candidates,
            (Candidate){.poly = poly_var(store, i), .length = comparison_length(store, s.factors.at[i])});
    }
    if (vectors > MOST_SIGN_VECTORS)
        store_fail(store, STATUS_DECLINED, "too many subresultants");
    s.signs = store_array(store, Sign, s.factors.len);
    tabulate(q, &s, possible, 0, &table);
    return formula_map_atoms(store, fit_samples(&table, NULL, true, false), NO_VAR, with_factor, &s.factors);
}

/* That p is 0 somewhere, or with `below` at most 0: on the line, or from 0 up. */
static const Formula *reaches_zero(Question q, bool below) {
    Store *store = q.store;
    int degree = poly_degree(q.p, q.x);
    const Poly *const *c = poly_coefficients(store, q.p, q.x);
    if (degree == 0)
        return formula_atom(store, q.p, below ? REL_LE : REL_EQ);
    const Formula *proper = formula_bool(store, true);
    if (q.positive && !poly_is_zero(c[0]))
        proper = formula_or(store,
                            formula_atom(store, below ? c[degree] : poly_mul(store, c[degree], c[0]), REL_LE),
                            has_root(&q));
    else if (!q.positive && degree % 2 == 0)
        proper = formula_or(store, formula_atom(store, c[degree], below ? REL_LT : REL_NEVER), has_root(&q));
    proper = formula_and(store, formula_atom(store, c[degree], REL_NE), proper);
    const Formula *at_start = formula_atom(store, c[0], !q.positive ? REL_NEVER : below ? REL_LE : REL_EQ);
    q.p = poly_reductum(store, q.p, q.x);
    const Formula *lower = poly_is_constant(c[degree]) ? formula_bool(store, false) : reaches_zero(q, below);
    return formula_join(
        store, FORMULA_OR,
        (const Formula *[]){at_start, proper,
                            formula_and(store, formula_atom(store, c[degree], REL_EQ), lower)},
        3);
}

/* The same above 0. Where p vanishes at 0, p / x has its signs. */
static const Formula *reaches_zero_later(Question q, bool below) {
    Store *store = q.store;
    const Poly *const *c = poly_coefficients(store, q.p, q.x);
    int degree = poly_degree(q.p, q.x);
    const Formula *f = poly_is_zero(c[0]) && degree ? formula_bool(store, false) : reaches_zero(q, below);
    if (!degree || (poly_is_constant(c[0]) && !poly_is_zero(c[0])))
        return f;
    q.p = poly_from_coefficients(store, c + 1, degree, q.x);
    return formula_or(store, formula_and(store, formula_atom(store, c[0], REL_NE), f),
                      formula_and(store, formula_atom(store, c[0], REL_EQ), reaches_zero_later(q, below)));
}

typedef struct {
    Var x;
    const Formula *atom, *bounds[2]; /* the first bound, if there is just one; else the lower and the upper */
} Setting;

/* A positive multiple of p along the range, as x runs from 0 up. An interval's upper end is at infinity. */
static const Poly *along_range(Store *store, const Setting *setting, const Poly *p) {
    Var x = setting->x;
    const Poly *above = poly_int(store, 0);
    const Poly *below = poly_int(store, 0);
    for (int i = 0; i < 2 && setting->bounds[i]; i++) {
        const Poly *const *c = poly_coefficients(store, setting->bounds[i]->poly, x);
        const Poly *weight =
            poly_scale(store, i ? poly_var(store, x) : poly_int(store, 1), poly_leading_sign(c[1]));
        above = poly_sub(store, above, poly_mul(store, weight, c[0]));
        below = poly_add(store, below, poly_mul(store, weight, c[1]));
    }
    if (!setting->bounds[1])
        above = (is_lower_bound_on(store, setting->bounds[0], x) ? poly_add : poly_sub)(store, above,
                                                                                        poly_var(store, x));
    return poly_substitute(store, p, x, above, below);
}

/* A strict inequality holds somewhere exactly if p + epsilon reaches 0; on an interval, the multiple of p
 * does as well. */
static const Formula *answer(Store *store, const Setting *setting) {
    Relation relation = setting->atom->relation;
    const Poly *p = relation & REL_GT ? poly_neg(store, setting->atom->poly) : setting->atom->poly;
    Question q = {store, setting->x, NO_VAR, setting->bounds[0] != NULL,
                  setting->bounds[0] ? along_range(store, setting, p) : p};
    if (!(relation & REL_EQ)) {
        q.epsilon = store_new_var(store, "epsilon");
        q.p = poly_add(store, q.p, poly_var(store, q.epsilon));
    }
    const Formula *lower = setting->bounds[0], *upper = setting->bounds[1];
    bool later = lower && relation & ~lower->relation & REL_EQ;
    const Formula *f = (later ? reaches_zero_later : reaches_zero)(q, relation != REL_EQ);
    f = q.epsilon == NO_VAR ? f : formula_in_the_limit(store, f, q.epsilon, SIGN_POSITIVE, false);
    if (!lower || !upper)
        return simplify(store, f);
    /* Where the ends coincide, f speaks of that point. */
    bool closed = lower->relation & upper->relation & REL_EQ;
    const Formula *apart = closed ? lower : formula_atom(store, lower->poly, lower->relation & REL_NE);
    const Formula *at_end =
        formula_at_root(store, formula_and(store, upper, setting->atom), q.x, upper->poly);
    return simplify(store, formula_and(store, formula_at_root(store, apart, q.x, upper->poly),
                                       formula_or(store, f, at_end)));
}

static bool is_linear_in(Store *store, const Poly *p, Var x) {
    return poly_degree(p, x) == 1 && poly_is_constant(poly_leading_coefficient(store, p, x));
}

/* False if the conjunct's place is taken. A product of two bounds at a fixed distance is an interval. */
static bool add_conjunct(Store *store, Setting *setting, const Formula *f) {
    Var x = setting->x;
    if (!f->poly || f->relation == REL_NE)
        return false;
    const Factors *two = poly_degree(f->poly, x) == 2 ? poly_factors(store, f->poly) : NULL;
    if (two && two->len == 2 && is_linear_in(store, two->at[0].base, x) &&
        is_linear_in(store, two->at[1].base, x)) {
        const Poly *ends[2];
        for (int i = 0; i < 2; i++)
            ends[i] = poly_scale(store, two->at[i].base,
                                 poly_leading_sign(poly_leading_coefficient(store, two->at[i].base, x)));
        Relation relation = poly_leading_sign(poly_leading_coefficient(store, f->poly, x)) > 0
                                ? f->relation
                                : relation_mirror(f->relation);
        const Formula *ascending = formula_at_root(store, formula_atom(store, ends[0], REL_GT), x, ends[1]);
        int upper = ascending->kind == FORMULA_TRUE;
        return formula_is_constant(ascending) && relation & REL_LT &&
               add_conjunct(store, setting, formula_atom(store, ends[upper], relation)) &&
               add_conjunct(store, setting, formula_atom(store, ends[!upper], relation_mirror(relation)));
    }
    bool bound = f->relation != REL_EQ && is_linear_in(store, f->poly, x);
    const Formula **place = bound ? &setting->bounds[!is_lower_bound_on(store, f, x)] : &setting->atom;
    bool vacant = !*place;
    *place = f;
    return vacant;
}

const Formula *by_sign_conditions(Store *store, const FormulaVec *conjuncts, Var x, int least_parameters) {
    Setting setting = {.x = x};
    vec_each (conjunct, conjuncts)
        if (!add_conjunct(store, &setting, *conjunct))
            return NULL;
    int degree = setting.atom ? poly_degree(setting.atom->poly, x) : 0;
    if (degree < LEAST_DEGREE || degree > MOST_DEGREE || setting.atom->var_count <= least_parameters ||
        poly_factors(store, setting.atom->poly)->at[0].base != setting.atom->poly)
        return NULL;
    if (!setting.bounds[0])
        setting = (Setting){x, setting.atom, {setting.bounds[1], NULL}};
    return answer(store, &setting);
}
