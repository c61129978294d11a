#include "tasks/decide/incremental.h"

#include "common/logic/walk.h"
#include "search/search.h"
#include "strategy/tuning.h"
#include "tasks/decide/decide.h"

struct Experience {
    Store *store; /* of the search; NULL until it is needed */
    Search *search;
    Ticks afresh; /* what the last decision without it took */
    int misses;   /* in a row */
};

static void forget(void *object) {
    Experience *experience = object;
    store_free(experience->store);
    experience->store = NULL;
    experience->search = NULL;
}

Experience *experience_new(Store *store) {
    return store_object(store, sizeof(Experience), forget);
}

typedef struct {
    Experience *experience;
    const Formula *formula;
    Ticks budget;
    Verdict verdict;
    bool stale; /* most of what the search holds is about formulas that have gone */
} Attempt;

static void search_again(Store *own, void *data) {
    Attempt *attempt = data;
    Experience *experience = attempt->experience;
    if (!experience->search)
        experience->search = search_new(own, PIN_FREQUENT, NULL);
    const Formula *f = formula_import(own, attempt->formula, NULL);
    FormulaVec conjuncts = formula_operands(own, f, FORMULA_AND);
    attempt->verdict = search_solve(experience->search, &conjuncts, attempt->budget);
    attempt->stale =
        f->id > SPARE_FORMULAS + 20 * f->atoms || own->ticks > 5000 * TICKS_PER_MS + 200 * attempt->budget;
    vec_free(own, &conjuncts);
}

static Verdict recall(Experience *experience, Store *store, const Problem *problem, Model *model) {
    if (!experience->store && !(experience->store = store_new(store->job)))
        store_fail(store, STATUS_LIMIT, "out of memory");
    Store *own = experience->store;
    Attempt attempt = {experience, problem->formula,
                       (ms(LEAST_RECALL_MS) + experience->afresh) >> experience->misses, .stale = false};
    Ticks before = own->ticks;
    own->job = store->job;
    own->depth = store->depth;
    if (store_run(own, search_again, &attempt) != STATUS_OK) {
        const Store failed = *own;
        forget(experience);
        store_rethrow(store, &failed);
    }
    store->ticks += own->ticks - before;
    for (int i = 0; model && attempt.verdict == VERDICT_SAT && i < problem->free.len; i++) {
        Var var = problem->free.at[i];
        vec_push(store, model,
                 (Assignment){var, algebraic_from_rational(
                                       store, valuation_of(search_values(experience->search), var))});
    }
    experience->misses =
        attempt.verdict == VERDICT_UNKNOWN ? FLINT_MIN(experience->misses + 1, MOST_RECALL_MISSES) : 0;
    if (attempt.stale)
        forget(experience);
    return attempt.verdict;
}

bool experience_decide(Experience *experience, Store *store, const Problem *problem, Model *model) {
    const Formula *f = problem->formula;
    const Options *options = &store->job->options;
    if (experience->afresh && !f->quantified && !f->extended && !problem->assumption && !options->verify &&
        (options->method == METHOD_SEARCH ||
         (options->method == METHOD_AUTO && f->atoms >= LEAST_RECALLED_ATOMS))) {
        Verdict verdict = recall(experience, store, problem, model);
        if (verdict != VERDICT_UNKNOWN) {
            explain(store, "decided by the search, with what it has learnt from earlier checks");
            return verdict == VERDICT_SAT;
        }
    }
    Ticks before = store->ticks;
    bool truth = strategy_decide(store, problem, model);
    experience->afresh = 1 + store->ticks - before;
    return truth;
}
