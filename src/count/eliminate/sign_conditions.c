#include "count/eliminate/sign_conditions.h"

#include "common/logic/bounds.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "count/eliminate/between_ends.h"
#include "count/eliminate/tarski.h"

enum { LEAST_DEGREE = 3, MOST_DEGREE = 9 };

/* Whether `p relation 0` somewhere in an open range. */
typedef struct {
    Facts *facts;
    Range range;
    const Poly *p;
    Relation relation; /* REL_EQ, REL_LE or REL_LT */
    bool nonzero[2];   /* the value at this end may be taken not to vanish */
} RangeSearch;

static const Formula *holds_inside(RangeSearch s);

/* Where p vanishes at an end, a polynomial of lower degree has its signs. */
static RangeSearch deflated(RangeSearch s, int end) {
    Store *store = facts_store(s.facts);
    Var x = s.range.x;
    const Poly *bound = s.range.ends[end];
    if (!bound) {
        s.p = poly_reductum(store, s.p, x);
        return s;
    }
    const Poly *slope = poly_leading_coefficient(store, bound, x);
    const Poly *scale =
        poly_pow(store, poly_scale(store, slope, poly_leading_sign(slope)), poly_degree(s.p, x));
    s.p = poly_divide(
        store, poly_sub(store, poly_mul(store, scale, s.p), value_at_end(store, &s.range, s.p, end)), bound);
    return s;
}

/* `condition` and the answer under it. */
static const Formula *in_case(RangeSearch s, const Formula *condition) {
    Store *store = facts_store(s.facts);
    int mark = facts_mark(s.facts);
    condition = simplify_under(s.facts, condition);
    const Formula *f = formula_bool(store, false);
    if (condition->kind != FORMULA_FALSE && facts_assume(s.facts, condition)) {
        s.p = facts_reduce(s.facts, s.p);
        f = formula_and(store, condition, holds_inside(s));
    }
    facts_undo(s.facts, mark);
    return f;
}

static const Formula *holds_inside(RangeSearch s) {
    Store *store = facts_store(s.facts);
    if (poly_degree(s.p, s.range.x) == 0)
        return formula_atom(store, s.p, s.relation);
    const Poly *values[2] = {value_at_end(store, &s.range, s.p, 0), value_at_end(store, &s.range, s.p, 1)};
    FormulaVec cases = {0};
    vec_push(store, &cases,
             s.relation == REL_EQ ? formula_atom(store, poly_mul(store, values[0], values[1]), REL_LT)
                                  : formula_or(store, formula_atom(store, values[0], REL_LT),
                                               formula_atom(store, values[1], REL_LT)));
    const Formula *regular = formula_bool(store, true);
    RangeSearch rest = s;
    for (int end = 0; end < (s.range.ends[0] ? 2 : 1); end++) {
        if (s.nonzero[end])
            continue;
        vec_push(store, &cases,
                 in_case(deflated(rest, end),
                         formula_and(store, regular, formula_atom(store, values[end], REL_EQ))));
        regular = formula_and(store, regular,
                              formula_atom(store, values[end], s.relation == REL_EQ ? REL_NE : REL_GT));
        rest.nonzero[end] = true;
    }
    vec_push(store, &cases,
             formula_and(store, regular, holds_between_ends(s.facts, &s.range, s.p, s.relation)));
    return formula_join_vec(store, FORMULA_OR, &cases);
}

typedef struct {
    Var x;
    const Formula *atom, *bounds[2]; /* the first bound, if there is just one; else the lower and the upper */
} SignSetting;

/* The polynomial of an inequality, with the sign that it has where that holds. */
static const Poly *positive_side(Store *store, const Formula *atom) {
    return atom->relation & REL_GT ? atom->poly : poly_neg(store, atom->poly);
}

/* A half-line is moved to x > 0. */
static RangeSearch search_of(Facts *facts, const SignSetting *setting) {
    Store *store = facts_store(facts);
    Var x = setting->x;
    Relation relation = setting->atom->relation;
    RangeSearch s = {facts,
                     {x, {NULL, NULL}},
                     poly_neg(store, positive_side(store, setting->atom)),
                     .relation = relation & REL_GT ? relation_mirror(relation) : relation};
    for (int end = 0; end < 2 && setting->bounds[end]; end++) {
        s.range.ends[end] = positive_side(store, setting->bounds[end]);
        s.nonzero[end] = setting->bounds[end]->relation & relation & REL_EQ;
    }
    if (s.range.ends[0] && !s.range.ends[1]) {
        const Poly *const *c = poly_coefficients(store, s.range.ends[0], x);
        int side = poly_leading_sign(c[1]);
        s.range.ends[0] = poly_var(store, x);
        s.p = poly_substitute(store, s.p, x, poly_scale(store, poly_sub(store, s.range.ends[0], c[0]), side),
                              poly_scale(store, c[1], side));
    }
    return s;
}

/* It holds at a closed end, or else inside. */
static const Formula *answer(Facts *facts, const SignSetting *setting) {
    Store *store = facts_store(facts);
    const Formula *const *bounds = setting->bounds;
    const Formula *apart = formula_bool(store, true), *all = setting->atom;
    if (bounds[1]) {
        apart = formula_at_root(store, formula_atom(store, bounds[0]->poly, bounds[0]->relation & REL_NE),
                                setting->x, bounds[1]->poly);
        all = formula_and(store, all, formula_and(store, bounds[0], bounds[1]));
    }
    const Formula *f = in_case(search_of(facts, setting), apart);
    for (int end = 0; end < 2 && bounds[end]; end++)
        if (bounds[end]->relation & REL_EQ)
            f = formula_or(store, f, formula_at_root(store, all, setting->x, bounds[end]->poly));
    return simplify_under(facts, f);
}

static bool is_linear_in(Store *store, const Poly *p, Var x) {
    return poly_degree(p, x) == 1 && poly_is_constant(poly_leading_coefficient(store, p, x));
}

/* False if the conjunct's place is taken. A product of two bounds at a fixed distance is an interval. */
static bool add_conjunct(Store *store, SignSetting *setting, const Formula *f) {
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

const Formula *by_sign_conditions(Facts *facts, const FormulaVec *conjuncts, Var x, int least_parameters) {
    Store *store = facts_store(facts);
    SignSetting setting = {.x = x};
    vec_each (conjunct, conjuncts)
        if (!add_conjunct(store, &setting, *conjunct))
            return NULL;
    int degree = setting.atom ? poly_degree(setting.atom->poly, x) : 0;
    if (degree < LEAST_DEGREE || degree > MOST_DEGREE || setting.atom->var_count <= least_parameters ||
        poly_factors(store, setting.atom->poly)->at[0].base != setting.atom->poly)
        return NULL;
    if (!setting.bounds[0])
        setting = (SignSetting){x, setting.atom, {setting.bounds[1], NULL}};
    return answer(facts, &setting);
}

/* The first query divides the others, and counts the real roots if it is 1. */
static SignVerdict judge_sum(const Counts *counts, const void *data) {
    const PolyVec *queries = &((const TarskiInquiry *)data)->queries;
    int total = 0;
    for (int i = 0; i < queries->len; i++) {
        total += counts->sums[i];
        if (counts->ranks[i] > counts->ranks[0] ||
            (poly_is_one(queries->at[0]) && abs(counts->sums[i]) > counts->sums[0]))
            return VERDICT_IMPOSSIBLE;
    }
    return total < 0 ? VERDICT_IMPOSSIBLE : total ? VERDICT_TRUE : VERDICT_FALSE;
}

/* With s the sign that an atom asks to be positive, 1 + s, s + s^2 or s^2 is positive just where it holds. */
const Formula *by_signs_at_roots(Facts *facts, const Poly *equation, const FormulaVec *conjuncts, Var x) {
    Store *store = facts_store(facts);
    int degree = poly_degree(equation, x), count = 1;
    vec_each (conjunct, conjuncts) {
        count *= (*conjunct)->relation == REL_NE ? 1 : 2;
        if (!(*conjunct)->poly || (*conjunct)->relation == REL_EQ || count > MOST_QUERIES)
            return NULL;
    }
    if (degree < LEAST_DEGREE || degree > MOST_DEGREE)
        return NULL;
    TarskiInquiry inquiry = {equation, x, .judge = judge_sum};
    inquiry.data = &inquiry;
    vec_push(store, &inquiry.queries, poly_int(store, 1));
    vec_each (conjunct, conjuncts) {
        const Poly *q = positive_side(store, *conjunct);
        Relation relation = (*conjunct)->relation;
        for (int i = inquiry.queries.len - 1; i >= 0; i--) {
            const Poly *low =
                relation & REL_EQ ? inquiry.queries.at[i] : poly_mul(store, inquiry.queries.at[i], q);
            inquiry.queries.at[i] = relation == REL_NE ? poly_mul(store, low, q) : low;
            if (relation != REL_NE)
                vec_push(store, &inquiry.queries, poly_mul(store, low, q));
        }
    }
    const Formula *f = inquiry_formula(facts, &inquiry);
    vec_free(store, &inquiry.queries);
    return f;
}
