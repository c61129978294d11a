#include "cad/project/constraints.h"

#include "cad/project/pivots.h"
#include "common/base/map.h"
#include "common/logic/simplify/facts.h"
#include "common/poly/factor.h"
#include "common/resultant/resultant.h"

#include <limits.h>

/* Cases beyond this many state nothing further, which is always sound. */
enum { MAX_CASES = 400 };

/* A depth-first split of one conjunction into cases, each with irreducible equations. */
typedef struct {
    Store *store;
    Facts *facts;
    bool divisors;
    FormulaVec implied; /* formulas that hold in the current case */
    PolyVec zero, nonzero;
    int cases;
    bool eliminated; /* some case had two equations with one main variable */
} Split;

/* How far a case has got: through `implied`, and down through the levels. */
typedef struct {
    int next;
    Var level;
} Place;

/* Whether f implies an equation, or with `kind` FORMULA_OR, whether its negation does. It does not look
 * deep, since a shared subformula would be visited many times. */
static bool has_equation(const Formula *f, FormulaKind kind, int depth) {
    if (f->kind == FORMULA_ATOM)
        return f->relation == (kind == FORMULA_AND ? REL_EQ : REL_NE);
    if (!formula_is_junction(f) || depth == 0)
        return false;
    bool any = f->kind == kind;
    for (int i = 0; i < f->len; i++)
        if (has_equation(f->at[i], kind, depth - 1) == any)
            return any;
    return !any;
}

enum { EQUATION_DEPTH = 4 };

static const Formula *consequences(Split *split, Place place);

static bool can_vanish(Split *split, const Poly *factor) {
    return !polys_contain(&split->nonzero, factor) && (facts_signs(split->facts, factor) & REL_EQ);
}

/* A factor that has had its case is not zero in the later ones, which removes it from their resultants. */
static const Formula *split_product(Split *split, const Poly *product, Place place) {
    Store *store = split->store;
    PolyVec factors = {0};
    polys_add_factors(store, &factors, product);
    polys_sort(&factors);
    vec_each (factor, &factors)
        if (polys_contain(&split->zero, *factor)) {
            vec_free(store, &factors);
            return consequences(split, place);
        }
    FormulaVec cases = {0};
    int known = split->nonzero.len;
    vec_each (factor, &factors) {
        if (!can_vanish(split, *factor))
            continue;
        vec_push(store, &split->zero, *factor);
        const Formula *rest = consequences(split, place);
        vec_push(store, &cases, formula_and(store, formula_atom(store, *factor, REL_EQ), rest));
        split->zero.len--;
        vec_push(store, &split->nonzero, *factor);
    }
    split->nonzero.len = known;
    vec_free(store, &factors);
    return formula_join_vec(store, FORMULA_OR, &cases);
}

static const Formula *assume_all(Split *split, const Formula *const *formulas, int count, Place place) {
    int known = split->implied.len;
    for (int i = 0; i < count; i++)
        if (formulas[i]->kind == FORMULA_FALSE || has_equation(formulas[i], FORMULA_AND, EQUATION_DEPTH))
            vec_push(split->store, &split->implied, formulas[i]);
    const Formula *result = consequences(split, place);
    split->implied.len = known;
    return result;
}

static PolyVec equations_at(const Split *split, Var level) {
    PolyVec equations = {0};
    vec_each (p, &split->zero)
        if (poly_main_var(*p) == level) {
            vec_push(split->store, &equations, *p);
            if (pivot_cost(*p) < pivot_cost(equations.at[0])) {
                equations.at[equations.len - 1] = equations.at[0];
                equations.at[0] = *p;
            }
        }
    return equations;
}

static bool share_a_factor(Store *store, const Poly *p, const Poly *q) {
    vec_each (a, poly_factors(store, p))
        vec_each (b, poly_factors(store, q))
            if (a->base == b->base)
                return true;
    return false;
}

static const Formula *common_divisors(Store *store, const Poly *pivot, const Poly *other) {
    const Formula *all = formula_bool(store, true);
    for (int j = 1; j < pivot->degrees[0] && j < other->degrees[0]; j++) {
        const Poly *subresultant = poly_subresultant(store, other, pivot, pivot->vars[0], j);
        all = formula_and(store, all, formula_atom(store, subresultant, REL_EQ));
    }
    return all;
}

/* Eliminates the main variable of these equations with the first, the pivot. A factor that two of its
 * resultants share is often spurious, and a second route, without the pivot, then refutes it. */
static const Formula *eliminate_level(Split *split, const PolyVec *equations, Place place) {
    Store *store = split->store;
    const Poly *pivot = equations->at[0];
    const Formula *stated = formula_bool(store, true);
    FormulaVec lower = {0};
    split->eliminated = true;
    for (int i = 1; i < equations->len; i++) {
        const Poly *other = equations->at[i];
        const Poly *resultant = poly_resultant(store, pivot, other, place.level);
        vec_push(store, &lower, formula_atom(store, resultant, REL_EQ));
        if (i > 1 && pivot->degrees[0] > 1 &&
            share_a_factor(store, resultant, poly_resultant(store, pivot, equations->at[1], place.level)))
            vec_push(
                store, &lower,
                formula_atom(store, poly_resultant(store, equations->at[1], other, place.level), REL_EQ));
        if (split->divisors && other->degrees[0] >= pivot->degrees[0])
            stated = formula_and(store, stated, common_divisors(store, pivot, other));
    }
    stated = formula_and(store, stated, assume_all(split, lower.at, lower.len, place));
    vec_free(store, &lower);
    return stated;
}

static const Formula *eliminate_below(Split *split, Place place) {
    for (;;) {
        Var highest = NO_VAR;
        vec_each (p, &split->zero)
            if (poly_main_var(*p) < place.level && poly_main_var(*p) > highest)
                highest = poly_main_var(*p);
        if (highest == NO_VAR) {
            split->cases++;
            return formula_bool(split->store, true);
        }
        place.level = highest;
        PolyVec equations = equations_at(split, highest);
        const Formula *result = equations.len > 1 ? eliminate_level(split, &equations, place) : NULL;
        vec_free(split->store, &equations);
        if (result)
            return result;
    }
}

static const Formula *consequences(Split *split, Place place) {
    Store *store = split->store;
    spend(store, 200);
    if (split->cases >= MAX_CASES)
        return formula_bool(store, true);
    if (place.next == split->implied.len)
        return eliminate_below(split, place);
    const Formula *f = split->implied.at[place.next++];
    if (f->kind == FORMULA_AND)
        return assume_all(split, f->at, f->len, place);
    const Formula *result = formula_bool(store, false);
    if (f->kind == FORMULA_ATOM)
        result = split_product(split, f->poly, place);
    for (int i = 0; i < f->len; i++)
        result = formula_or(store, result, assume_all(split, &f->at[i], 1, place));
    split->cases += result->kind == FORMULA_FALSE;
    return result;
}

/* What a conjunction implies; `true` if that is nothing new. */
static const Formula *implied_by(Store *store, const Formula *conjunction, bool divisors) {
    Split split = {.store = store, .facts = facts_new(store), .divisors = divisors};
    const Formula *result = formula_bool(store, false);
    if (facts_assume(split.facts, conjunction)) {
        result = assume_all(&split, conjunction->at, conjunction->len, (Place){0, INT_MAX});
        if (!split.eliminated)
            result = formula_bool(store, true);
    }
    facts_free(split.facts);
    vec_free(store, &split.implied);
    vec_free(store, &split.zero);
    vec_free(store, &split.nonzero);
    return result;
}

static const Formula *propagate(Store *store, Map *done, const Formula *f, bool divisors) {
    if (!formula_is_junction(f))
        return f;
    const Formula *result = map_get(done, f->id, 0);
    if (result)
        return result;
    FormulaVec operands = {0};
    int equations = 0;
    for (int i = 0; i < f->len; i++) {
        equations += has_equation(f->at[i], f->kind, EQUATION_DEPTH);
        vec_push(store, &operands, propagate(store, done, f->at[i], divisors));
    }
    if (equations > 1 && f->kind == FORMULA_AND)
        vec_push(store, &operands, implied_by(store, f, divisors));
    if (equations > 1 && f->kind == FORMULA_OR)
        vec_push(store, &operands, formula_not(store, implied_by(store, formula_not(store, f), divisors)));
    result = formula_join_vec(store, f->kind, &operands);
    map_put(store, done, f->id, 0, result);
    return result;
}

const Formula *constraints_propagate(Store *store, const Formula *matrix, bool divisors) {
    Map done = {0};
    const Formula *result = propagate(store, &done, matrix, divisors);
    map_free(store, &done);
    return result;
}
