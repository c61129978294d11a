/* Elimination gives the values that can be reached or surpassed: at each point a half line, nothing or
 * everything. The end of a half line is a root of one of the formula's polynomials that does not vanish
 * identically there, since otherwise no sign would change. So each root of each factor is a candidate, and
 * its case is where it is that end. */
#include "tasks/optimise/casework.h"

#include "common/logic/normal.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "strategy/goal.h"
#include "tasks/eliminate/eliminate.h"

const Formula *casework_answer(const Casework *work, const Formula *f) {
    const Formula *assumed = work->assumed->kind == FORMULA_TRUE ? NULL : work->assumed;
    return plain_answer(work->store, &(Problem){f, assumed, .free = work->parameters});
}

bool casework_allows(const Casework *work, const Formula *f) {
    return is_satisfiable(work->store, formula_and(work->store, work->assumed, f));
}

static const Formula *for_some_value(const Casework *work, const Formula *f) {
    Var value = work->value;
    return projected(work->store, &(VarVec){&value, 1, 1}, formula_without_roots(work->store, f));
}

/* That `f` holds at some value which stands in this relation to the objective's variable. */
static const Formula *holds_beyond(const Casework *work, const Formula *f, Relation relation) {
    Store *store = work->store;
    Var other = store_new_var(store, "value");
    f = formula_substitute(store, f, work->value, poly_var(store, other), poly_int(store, 1));
    const Poly *gap = poly_sub(store, poly_var(store, other), poly_var(store, work->value));
    return projected(store, &(VarVec){&other, 1, 1},
                     formula_and(store, f, formula_atom(store, gap, relation)));
}

static void add_case(Casework *work, const Formula *when, OptimumStatus status, WitnessTerm value) {
    if (casework_allows(work, when))
        vec_push(work->store, &work->cases, (OptimumCase){when, status, value, {0}});
}

/* A case for each root of p that is the end somewhere. */
static void add_roots(Casework *work, const Formula *is_end, OptimumStatus status, const Poly *p) {
    Store *store = work->store;
    Var value = work->value;
    int degree = poly_degree(p, value);
    const Formula *vanishes = formula_and(store, is_end, formula_atom(store, p, REL_EQ));
    if (!degree || !casework_allows(work, vanishes))
        return;
    if (degree > 2) {
        for (int index = 1; index <= degree; index++) {
            const Formula *is_root = formula_root(store, value, REL_EQ, index, p);
            add_case(work, for_some_value(work, formula_and(store, vanishes, is_root)), status,
                     (WitnessTerm){value, WITNESS_ROOT, .poly = p, .index = index});
        }
        return;
    }
    const Poly *lead = poly_leading_coefficient(store, p, value);
    const Formula *regular = formula_and(store, vanishes, formula_atom(store, lead, REL_NE));
    for (int slope = degree == 1 ? 1 : -1; slope <= 1; slope += 2) {
        Relation side = degree == 1 ? REL_ALWAYS : relation_of((Sign)slope) | REL_EQ;
        const Formula *branch =
            formula_and(store, regular, formula_atom(store, poly_derivative(store, p, value), side));
        add_case(work, for_some_value(work, branch), status, closed_root(store, p, value, (Sign)slope));
    }
    if (degree == 2)
        add_roots(work, formula_and(store, is_end, formula_atom(store, lead, REL_EQ)), status,
                  poly_primitive(store, poly_reductum(store, p, value)));
}

/* Of the cases from `first` on, drops those that the others cover, and lets the earlier ones prevail. */
static void make_disjoint(Casework *work, int first) {
    Store *store = work->store;
    OptimumCases *cases = &work->cases;
    for (int i = first; i < cases->len; i++) {
        const Formula *alone = cases->at[i].when;
        for (int j = first; j < cases->len; j++)
            alone = j == i ? alone : formula_and(store, alone, formula_not(store, cases->at[j].when));
        if (!casework_allows(work, alone))
            cases->at[i].when = formula_bool(store, false);
    }
    const Formula *left = formula_bool(store, true);
    int kept = first;
    for (int i = first; i < cases->len; i++) {
        OptimumCase one = cases->at[i];
        if (one.when->kind == FORMULA_FALSE)
            continue;
        cases->at[kept] = one;
        cases->at[kept++].when = formula_and(store, one.when, left);
        left = formula_and(store, left, formula_not(store, one.when));
    }
    cases->len = kept;
}

void add_ends(Casework *work, const Formula *is_end, OptimumStatus status, const Formula *signs) {
    int first = work->cases.len;
    PolyVec factors = {0};
    formula_collect_factors(work->store, signs, &factors);
    polys_sort(&factors);
    vec_each (p, &factors)
        add_roots(work, is_end, status, *p);
    vec_free(work->store, &factors);
    make_disjoint(work, first);
}

void add_cases_by_elimination(Casework *work) {
    Store *store = work->store;
    Relation better = better_than(work->target);
    /* A short formula has fewer polynomials that are never the end. */
    const Formula *reached =
        casework_answer(work, formula_quantify_all(store, FORMULA_EXISTS, &work->unknowns,
                                                   target_passes(store, work->target, better | REL_EQ)));
    const Formula *missed = formula_not(store, reached);
    const Formula *is_best = formula_not(store, holds_beyond(work, reached, better));
    const Formula *is_approached = formula_not(store, holds_beyond(work, missed, relation_mirror(better)));
    add_ends(work, formula_and(store, reached, is_best), OPTIMUM_ATTAINED, reached);
    add_ends(work, formula_and(store, missed, is_approached), OPTIMUM_UNATTAINED, reached);
    add_case(work, formula_not(store, for_some_value(work, missed)), OPTIMUM_UNBOUNDED, (WitnessTerm){0});
    add_case(work, formula_not(store, for_some_value(work, reached)), OPTIMUM_INFEASIBLE, (WitnessTerm){0});
}
