#include "search/core/conflicts.h"

static const Ticks FIRST_BUDGET = 2 * TICKS_PER_MS;

enum { MOST_ATOMS = 60, MOST_PATIENCE = 8 };

typedef struct {
    Decider decider;
    const Formula *formula;
    bool satisfiable;
} Question;

static void ask(Store *store, void *data) {
    Question *question = data;
    question->satisfiable = question->decider(store, question->formula, NULL);
}

static Verdict decide(Store *store, const Consultant *consultant, const FormulaVec *atoms, Ticks budget) {
    Question question = {consultant->decider, formula_join(store, FORMULA_AND, atoms->at, atoms->len), false};
    const Detour detour = store_begin_detour(store);
    bool known = store_try(store, budget, ask, &question);
    store_end_detour(store, &detour);
    return !known ? VERDICT_UNKNOWN : question.satisfiable ? VERDICT_SAT : VERDICT_UNSAT;
}

bool consultant_is_due(const Store *store, const Consultant *consultant) {
    return consultant->decider && store->ticks >= consultant->paid_until;
}

/* Adds the atoms that share a variable with `near` and bring at most `news` others. */
static void widen(Store *store, const FormulaVec *atoms, bool *taken, int news, FormulaVec *near) {
    const Formula *scope = formula_join(store, FORMULA_AND, near->at, near->len);
    spend(store, 40 * (Ticks)atoms->len);
    for (int i = 0; i < atoms->len && near->len < MOST_ATOMS; i++) {
        const Formula *atom = atoms->at[i];
        int outside = 0;
        for (int k = 0; k < atom->var_count; k++)
            outside += !formula_has_var(scope, atom->vars[k]);
        if (!taken[i] && outside < atom->var_count && outside <= news) {
            taken[i] = true;
            vec_push(store, near, atom);
        }
    }
}

/* Drops runs of atoms that the refutation can do without, halving their length. */
static void shrink(Store *store, const Consultant *consultant, FormulaVec *core, Ticks budget) {
    FormulaVec rest = {0};
    for (int run = (core->len + 3) / 4; run > 0; run /= 2)
        for (int end = core->len; end > 0; end -= run) {
            rest.len = 0;
            for (int i = 0; i < core->len; i++)
                if (i >= end || i < end - run)
                    vec_push(store, &rest, core->at[i]);
            if (decide(store, consultant, &rest, budget) == VERDICT_UNSAT) {
                FormulaVec longer = *core;
                *core = rest;
                rest = longer;
            }
        }
    vec_free(store, &rest);
}

const Formula *consultant_refute(Store *store, Consultant *consultant, const FormulaVec *atoms,
                                 const FormulaVec *wrong) {
    Ticks before = store->ticks;
    Ticks budget = FIRST_BUDGET * (1 + consultant->failures / 2);
    bool *taken = store_array(store, bool, atoms->len);
    FormulaVec near = {0};
    vec_push(store, &near, wrong->at[consultant->calls++ % wrong->len]);
    Verdict verdict = VERDICT_SAT;
    for (int news = 0, size = 0; verdict == VERDICT_SAT && news < 4 && near.len < MOST_ATOMS; news++) {
        widen(store, atoms, taken, news, &near);
        widen(store, atoms, taken, 0, &near);
        verdict = near.len > size ? decide(store, consultant, &near, budget) : verdict;
        size = near.len;
    }
    bool refuted = verdict == VERDICT_UNSAT;
    if (refuted)
        shrink(store, consultant, &near, budget);
    store_release(store, taken);
    consultant->failures = refuted ? consultant->failures / 2 : consultant->failures + 1;
    consultant->paid_until =
        store->ticks + (store->ticks - before) * FLINT_MIN(2 * consultant->failures, MOST_PATIENCE);
    const Formula *conflict = formula_join_vec(store, FORMULA_AND, &near);
    return refuted ? formula_not(store, conflict) : formula_bool(store, true);
}
