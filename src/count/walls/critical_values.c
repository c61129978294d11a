#include "count/walls/critical_values.h"

#include "common/ideal/groebner.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "common/poly/term_list.h"
#include "common/resultant/resultant.h"
#include "count/jacobian.h"

enum { MOST_STRATA = 400 };

typedef struct {
    Store *store;
    const VarVec *bound;
    const Formula *closure;
    Satisfier find;
    PolyVec optional;     /* the polynomials with a bound variable that need not vanish */
    PolyVec active;       /* those that must, and some of the others */
    const Poly *distance; /* from a fixed point, squared; NULL if no solution can escape */
    int strata;
    CriticalLocus found;
} Strata;

static const Formula *relaxed_atom(Store *store, const Formula *atom, void *data) {
    (void)data;
    return formula_atom(store, atom->poly, atom->relation | REL_EQ);
}

const Formula *formula_relaxed(Store *store, const Formula *f) {
    return formula_map_atoms(store, f, NO_VAR, relaxed_atom, NULL);
}

static int count_bound(const Poly *p, const VarVec *bound) {
    int count = 0;
    for (int i = 0; i < p->var_count; i++)
        count += vars_find(bound, p->vars[i]) >= 0;
    return count;
}

static const Formula *all_vanish(Store *store, const PolyVec *polys) {
    FormulaVec equations = {0};
    vec_each (p, polys)
        vec_push(store, &equations, formula_atom(store, *p, REL_EQ));
    return formula_join_vec(store, FORMULA_AND, &equations);
}

/* The polynomials, and the maximal minors of the Jacobian matrix of `rows`, if that is no taller than wide.
 */
static PolyVec with_minors(const Strata *s, const PolyVec *polys, const PolyVec *rows) {
    Store *store = s->store;
    PolyVec system = {0};
    vec_each (p, polys)
        vec_push(store, &system, *p);
    poly_jacobian_minors(store, rows, s->bound, &system);
    return system;
}

static void add_eliminants(Strata *s, PolyVec *eliminants) {
    Store *store = s->store;
    const Poly *common = eliminants->at[0];
    vec_each (p, eliminants)
        common = poly_gcd(store, common, *p);
    polys_add_factors(store, &s->found.walls, common);
    vec_each (p, eliminants)
        *p = poly_divide(store, *p, common);
    const Formula *rest = simplify(store, all_vanish(store, eliminants));
    if (rest->kind != FORMULA_FALSE)
        vec_push(store, &s->found.thin, rest);
}

/* Whether one more hypersurface than there are unknowns passes through all the common points of the others.
 * Off the critical values of the subsets, they then meet there in general position, in every nearby fibre. */
static bool meet_in_every_fibre(const Strata *s) {
    Store *store = s->store;
    bool meet = false;
    for (int i = 0; i < s->active.len && s->active.len == s->bound->len + 1 && !meet; i++) {
        if (!polys_contain(&s->optional, s->active.at[i]))
            continue;
        PolyVec others = {0};
        vec_each (p, &s->active)
            if (*p != s->active.at[i])
                vec_push(store, &others, *p);
        Basis basis = groebner_basis(store, &others, s->bound);
        meet = poly_is_zero(basis_reduce(store, &basis, s->active.at[i]));
        basis_free(store, &basis);
        vec_free(store, &others);
    }
    return meet;
}

/* Where the active polynomials vanish with dependent gradients. False if they do so in every fibre. */
static bool add_critical_values(Strata *s) {
    Store *store = s->store;
    PolyVec system = with_minors(s, &s->active, &s->active);
    Basis basis = groebner_basis(store, &system, s->bound);
    PolyVec eliminants = basis_eliminants(store, &basis);
    bool is_regular = eliminants.len > 0;
    if (is_regular)
        add_eliminants(s, &eliminants);
    else
        is_regular = meet_in_every_fibre(s) ||
                     !s->find(store, formula_and(store, s->closure, all_vanish(store, &system)), &(Model){0});
    vec_free(store, &eliminants);
    basis_free(store, &basis);
    vec_free(store, &system);
    return is_regular;
}

/* The point of a fibre's closure that is nearest to a fixed one is a critical point of the distance on its
 * stratum. So the projection is closed wherever those stay bounded. */
static void add_escapes(Strata *s) {
    Store *store = s->store;
    vec_push(store, &s->active, s->distance);
    PolyVec system = with_minors(s, &(PolyVec){s->active.at, s->active.len - 1, 0}, &s->active);
    s->active.len--;
    Basis basis = groebner_basis(store, &system, s->bound);
    PolyVec eliminants = basis_eliminants(store, &basis);
    GenericBasis generic = eliminants.len ? (GenericBasis){0} : basis_generic(store, &basis);
    if (generic.free.len)
        store_fail(store, STATUS_DECLINED, "a stratum has infinitely many nearest points");
    if (eliminants.len)
        add_eliminants(s, &eliminants);
    vec_each (p, &generic.escapes)
        polys_add_factors(store, &s->found.walls, *p);
    generic_basis_free(store, &generic);
    vec_free(store, &eliminants);
    basis_free(store, &basis);
    vec_free(store, &system);
}

/* Hyperplanes that are the same in each fibre meet in the flats of their independent subsets. */
static bool is_fixed_flat(const Strata *s, const PolyVec *polys) {
    bool fixed = true;
    vec_each (p, polys)
        fixed &= (*p)->total_degree == 1 && count_bound(*p, s->bound) == (*p)->var_count;
    return fixed;
}

static bool has_dependent_hyperplanes(const Strata *s) {
    PolyVec flat = {0};
    PolyVec minors = {0};
    vec_each (p, &s->active)
        if (is_fixed_flat(s, &(PolyVec){p, 1, 0}))
            vec_push(s->store, &flat, *p);
    poly_jacobian_minors(s->store, &flat, s->bound, &minors);
    bool dependent = flat.len > 1 && !minors.len;
    vec_free(s->store, &minors);
    vec_free(s->store, &flat);
    return dependent;
}

/* Examines the stratum of the active polynomials, and those within it where some from `next` on vanish too.
 */
static void visit(Strata *s, int next) {
    Store *store = s->store;
    const Formula *here = simplify(store, formula_and(store, s->closure, all_vanish(store, &s->active)));
    if (here->kind == FORMULA_FALSE || (next && has_dependent_hyperplanes(s)))
        return;
    if (++s->strata > MOST_STRATA)
        store_fail(store, STATUS_DECLINED, "there are too many strata");
    if (!is_fixed_flat(s, &s->active) || has_dependent_hyperplanes(s)) {
        if (!add_critical_values(s))
            store_fail(store, STATUS_DECLINED, "a stratum is singular in every fibre");
        if (s->distance && s->active.len <= s->bound->len)
            add_escapes(s);
    }
    for (int i = next; i < s->optional.len && s->active.len <= s->bound->len; i++) {
        vec_push(store, &s->active, s->optional.at[i]);
        visit(s, i + 1);
        s->active.len--;
    }
}

/* With one bound variable the strata are roots. Those of a pivot matter alone, and in a bounded set none
 * escapes. */
static void add_walls_of_roots(Strata *s) {
    Store *store = s->store;
    Var x = s->bound->at[0];
    PolyVec *first = s->active.len ? &s->active : &s->optional;
    for (int i = 0; i < (s->active.len ? 1 : first->len); i++) {
        const Poly *p = first->at[i];
        polys_add_factors(store, &s->found.walls, poly_leading_coefficient(store, p, x));
        polys_add_factors(store, &s->found.walls, poly_discriminant(store, p, x));
        for (int j = i + 1; j < first->len; j++)
            polys_add_factors(store, &s->found.walls, poly_resultant(store, p, first->at[j], x));
        for (int j = 0; j < s->optional.len && s->active.len; j++)
            polys_add_factors(store, &s->found.walls, poly_resultant(store, p, s->optional.at[j], x));
    }
}

static const Formula *at_infinity(Store *store, const Formula *atom, void *bound) {
    const Poly *p = atom->poly;
    if (count_bound(p, bound) < p->var_count)
        return formula_bool(store, true);
    TermList top = terms_begin(store);
    for (int t = 0; t < p->term_count; t++)
        if (poly_term_degree(p, t) == p->total_degree)
            terms_push_copy(&top, p, t, NO_VAR);
    return formula_atom(store, terms_finish(&top), atom->relation);
}

/* An unbounded set has a direction in which the leading forms of its closed atoms have their signs. */
static bool is_bounded(const Strata *s) {
    Store *store = s->store;
    const Formula *moves = formula_bool(store, false);
    vec_each (x, s->bound)
        moves = formula_or(store, moves, formula_atom(store, poly_var(store, *x), REL_NE));
    const Formula *directions = formula_map_atoms(store, s->closure, NO_VAR, at_infinity, (void *)s->bound);
    return !s->find(store, formula_and(store, directions, moves), &(Model){0});
}

/* Its centre is unlikely to be special. */
static const Poly *squared_distance(const Strata *s) {
    const Poly *sum = poly_int(s->store, 0);
    for (int i = 0; i < s->bound->len; i++) {
        const Poly *x = poly_var(s->store, s->bound->at[i]);
        sum = poly_add(s->store, sum,
                       poly_mul(s->store, x, poly_add(s->store, x, poly_int(s->store, 2 * i + 1))));
    }
    return sum;
}

CriticalLocus critical_values(Store *store, const Formula *f, const VarVec *bound, Satisfier find) {
    Strata s = {store, bound, formula_relaxed(store, f), find, .strata = 0};
    FormulaVec conjuncts = formula_operands(store, f, FORMULA_AND);
    PolyVec factors = {0};
    formula_collect_factors(store, f, &factors);
    polys_sort(&factors);
    vec_each (p, &factors) {
        bool vanishes = false;
        vec_each (own, &conjuncts)
            vanishes |= (*own)->relation == REL_EQ && (*own)->poly == *p;
        vec_push(store, !count_bound(*p, bound) ? &s.found.walls : vanishes ? &s.active : &s.optional, *p);
    }
    s.found.is_bounded = is_bounded(&s);
    s.distance = s.found.is_bounded ? NULL : squared_distance(&s);
    if (bound->len == 1)
        add_walls_of_roots(&s);
    else
        visit(&s, 0);
    polys_sort(&s.found.walls);
    vec_free(store, &factors);
    vec_free(store, &conjuncts);
    vec_free(store, &s.optional);
    vec_free(store, &s.active);
    return s.found;
}
