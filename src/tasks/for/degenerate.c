#include "tasks/for/degenerate.h"

#include "common/logic/length.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "strategy/goal.h"
#include "strategy/tuning.h"
#include "tasks/optional.h"

typedef struct {
    const Formula *given, *answer;
    const Formula *found;
} Quest;

/* Degenerate cases are set apart by equations. */
static PolyVec candidates_of(Store *store, const Formula *f) {
    FormulaVec atoms = {0};
    PolyVec factors = {0};
    formula_collect_atoms(store, f, &atoms);
    vec_each (atom, &atoms)
        if (((*atom)->relation == REL_EQ || (*atom)->relation == REL_NE) &&
            poly_length((*atom)->poly) <= SHORT_ASSUMED_POLY)
            polys_add_factors(store, &factors, (*atom)->poly);
    vec_free(store, &atoms);
    polys_sort(&factors);
    factors.len = FLINT_MIN(factors.len, MOST_ASSUMABLE);
    return factors;
}

static const Formula *simplified_under(Store *store, const Formula *f, const Formula *assumption) {
    Facts *facts = facts_new(store);
    if (facts_assume(facts, assumption))
        f = simplify_under(facts, f);
    facts_free(facts);
    return f;
}

/* Where nothing is left, the equation was the answer's point, and not a degenerate case. */
static void find_assumption(Store *store, void *data) {
    Quest *quest = data;
    const Formula *assumed = formula_bool(store, true), *left = quest->answer;
    int64_t whole = formula_length(store, left);
    for (int count = 0; count < MOST_ASSUMED; count++) {
        const Formula *best = NULL, *shortest = left;
        PolyVec candidates = candidates_of(store, left);
        vec_each (p, &candidates) {
            const Formula *more = formula_and(store, assumed, formula_atom(store, *p, REL_NE));
            const Formula *rest = simplified_under(store, left, more);
            if (rest->kind != FORMULA_FALSE && formula_is_shorter(store, rest, shortest)) {
                best = more;
                shortest = rest;
            }
        }
        vec_free(store, &candidates);
        /* Once there is an assumption to name, each further condition must halve the length again. */
        if (!best ||
            formula_length(store, shortest) > formula_length(store, left) / 10 * (quest->found ? 5 : 9))
            return;
        assumed = best;
        left = shortest;
        if (formula_length(store, left) + formula_length(store, assumed) <= whole / 2 &&
            (!quest->given || is_satisfiable(store, formula_and(store, quest->given, assumed))))
            quest->found = assumed;
    }
}

const Formula *shortening_assumption(Store *store, const Problem *problem, const Formula *answer) {
    if (answer->extended || formula_length(store, answer) <= LONG_FOR_ASSUMPTION)
        return NULL;
    Quest quest = {problem->assumption, answer, NULL};
    if (quest.given && quest.given->extended)
        return NULL;
    Detour detour = store_begin_detour(store);
    try_optional(store, ms(HINT_OF_ASSUMPTION_MS) + store->ticks / 20, find_assumption, &quest);
    store_end_detour(store, &detour);
    return quest.found;
}
