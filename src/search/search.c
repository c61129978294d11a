#include "search/search.h"

#include "common/logic/walk.h"
#include "search/core/conflicts.h"
#include "search/scalings.h"

static const Ticks FIRST_SLICE = 4 * TICKS_PER_MS;

struct Search {
    Store *store;
    Relaxation *relaxation;
    Products products;
    Valuation *values;
    Consultant consultant;
    FormulaVec goals; /* what has been asserted, and during a call then its assumptions */
    LitVec assumed;   /* the assumptions' literals, and then those that confine pins */
    int assumptions;
    int epoch;
};

Search *search_new(Store *store, Pinning pinning, Decider decider) {
    Search *s = store_array(store, Search, 1);
    *s = (Search){store, relaxation_new(store), .values = valuation_new(store),
                  .consultant = {decider, .paid_until = store->ticks}};
    s->products = (Products){.relaxation = s->relaxation, .pinning = pinning};
    return s;
}

void search_free(Search *s) {
    products_free(&s->products);
    relaxation_free(s->relaxation);
    valuation_free(s->values);
    vec_free(s->store, &s->goals);
    vec_free(s->store, &s->assumed);
    store_release(s->store, s);
}

void search_assert(Search *s, const Formula *f) {
    vec_push(s->store, &s->goals, f);
    relaxation_assert(s->relaxation, f);
}

void search_assert_up_to_scale(Search *s, const Formula *f) {
    VarVec fixed = {0};
    search_assert(s, f);
    search_assert(s, fix_scalings(s->store, f, NULL, &fixed));
    vec_each (var, &fixed)
        products_pin(&s->products, *var);
    vec_free(s->store, &fixed);
}

/* Collects the atoms by which the assignment takes `f` to hold: all, or those that are really false. */
static void collect_claims(Search *s, const Formula *f, bool all, Map *seen, FormulaVec *atoms) {
    if (map_get(seen, f->id, 0) || (!all && valuation_satisfies(s->values, f)))
        return;
    map_put(s->store, seen, f->id, 0, f);
    if (f->poly)
        vec_push(s->store, atoms, f);
    vec_each (operand, f)
        if (f->kind == FORMULA_AND || relaxation_claims(s->relaxation, *operand)) {
            collect_claims(s, *operand, all, seen, atoms);
            if (f->kind == FORMULA_OR)
                return;
        }
}

static FormulaVec claims(Search *s, bool all) {
    FormulaVec atoms = {0};
    Map seen = {0};
    vec_each (goal, &s->goals)
        collect_claims(s, *goal, all, &seen, &atoms);
    map_free(s->store, &seen);
    return atoms;
}

/* Whether the values of a satisfied relaxation satisfy the goals. If not, learns lemmas that exclude them. */
static bool examine(Search *s) {
    Store *store = s->store;
    relaxation_read_values(s->relaxation, s->values);
    bool holds = true;
    vec_each (goal, &s->goals)
        holds = holds && valuation_satisfies(s->values, *goal);
    if (holds)
        return true;
    if (s->products.known < s->relaxation->monomials.len) {
        products_update(&s->products);
        return false;
    }
    FormulaVec wrong = claims(s, false);
    FormulaVec lemmas = {0};
    Map seen = {0};
    vec_each (atom, &wrong)
        products_refute(&s->products, s->values, (*atom)->poly, &seen, &lemmas);
    if (!lemmas.len)
        store_fail(store, STATUS_INTERNAL,
                   "the search found values that satisfy its clauses but not its formula");
    if (consultant_is_due(store, &s->consultant)) {
        FormulaVec atoms = claims(s, true);
        vec_push(store, &lemmas, consultant_refute(store, &s->consultant, &atoms, &wrong));
        vec_free(store, &atoms);
    }
    vec_each (lemma, &lemmas)
        relaxation_assert(s->relaxation, *lemma);
    map_free(store, &seen);
    vec_free(store, &lemmas);
    vec_free(store, &wrong);
    return false;
}

/* Releases the pins of the core; false if it has none. */
static bool release_core(Search *s) {
    Map blamed = {0};
    vec_each (lit, cdcl_core(s->relaxation->cdcl))
        map_put(s->store, &blamed, *lit, 0, s);
    int kept = s->assumptions;
    for (int i = kept; i < s->assumed.len; i++)
        if (!map_get(&blamed, s->assumed.at[i], 0))
            s->assumed.at[kept++] = s->assumed.at[i];
    map_free(s->store, &blamed);
    bool released = kept < s->assumed.len;
    s->assumed.len = kept;
    return released;
}

/* Starts with all pins confined, or none, releases those that are to blame, and refutes wrong products. */
static Verdict run_phase(Search *s, bool confined, int rounds, Ticks deadline) {
    s->assumed.len = s->assumptions;
    for (int pin = 0; confined && pin < s->products.pins.len; pin++)
        vec_push(s->store, &s->assumed, products_confine(&s->products, pin));
    while (rounds > 0) {
        Verdict verdict = cdcl_solve(s->relaxation->cdcl, &s->assumed, deadline);
        if (verdict == VERDICT_UNKNOWN || (verdict == VERDICT_SAT ? examine(s) : !release_core(s)))
            return verdict;
        rounds -= verdict == VERDICT_SAT;
    }
    return VERDICT_UNKNOWN;
}

Verdict search_solve(Search *s, const FormulaVec *assumptions, Ticks budget) {
    Store *store = s->store;
    Ticks deadline = store->ticks + budget;
    int asserted = s->goals.len;
    s->assumed.len = 0;
    s->assumptions = assumptions ? assumptions->len : 0;
    for (int i = 0; i < s->assumptions; i++) {
        vec_push(store, &s->goals, assumptions->at[i]);
        vec_push(store, &s->assumed, relaxation_lit(s->relaxation, assumptions->at[i]));
    }
    Verdict verdict = run_phase(s, false, 1, deadline);
    for (Ticks slice = FIRST_SLICE + 4000 * (Ticks)s->products.known;
         verdict == VERDICT_UNKNOWN && store->ticks < deadline; slice += slice / 4) {
        verdict = run_phase(s, true, 1 + s->epoch % 3, FLINT_MIN(store->ticks + 2 * slice, deadline));
        if (verdict == VERDICT_UNKNOWN)
            verdict = run_phase(s, false, 1 + s->epoch / 2, FLINT_MIN(store->ticks + slice, deadline));
        s->epoch++;
        slice = FLINT_MIN(slice, 2000 * TICKS_PER_MS);
    }
    s->goals.len = asserted;
    return verdict;
}

Valuation *search_values(Search *s) {
    return s->values;
}
