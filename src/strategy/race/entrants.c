#include "strategy/race/entrants.h"

#include "common/logic/walk.h"
#include "strategy/race/cost_model.h"
#include "strategy/reduce/side_by_side.h"

#include <string.h>

/* Most subproblems take less than this, and are not worth a thread. */
static const Ticks QUICK_TRY = 4 * TICKS_PER_MS;

static const void *run_entrant(Store *store, int index, const void *data) {
    const Contest *contest = data;
    const Entrant *entrant = &contest->entrants[index];
    Fork *fork = fork_new(store, contest->solver, contest->facts);
    fork->result = route_follow(&fork->solver, entrant, &contest->problem.vars,
                                formula_import(store, entrant->input, NULL));
    return fork;
}

static void collect(Store *store, int index, const void *fork, void *data) {
    (void)store;
    (void)index;
    Contest *contest = data;
    contest->result = fork_join(contest->solver, fork);
}

static void run_latest_here(Store *store, void *data) {
    (void)store;
    Contest *contest = data;
    const Entrant *entrant = &contest->entrants[contest->race.count - 1];
    Solver s = *contest->solver;
    contest->result = route_follow(&s, entrant, &contest->problem.vars, entrant->input);
}

/* Gives the latest entrant a short try in the contest's own store. A failed try leaves no trace. */
static void try_quickly(Contest *contest) {
    Solver *s = contest->solver;
    Store *store = s->store;
    int mark = facts_mark(s->facts);
    int notes = store->notes.len;
    int assumed = s->nonzero ? s->nonzero->len : 0;
    Detour detour = store_begin_detour(store, store->options);
    if (store_try(store, QUICK_TRY, run_latest_here, contest))
        return;
    store_end_detour(store, &detour);
    facts_undo(s->facts, mark);
    store->notes.len = notes;
    if (s->nonzero)
        s->nonzero->len = assumed;
}

static bool is_entered(const Contest *contest, const Entrant *entrant) {
    for (int i = 0; i < contest->race.count; i++) {
        const Entrant *other = &contest->entrants[i];
        if (other->route.kind == entrant->route.kind &&
            memcmp(other->levels.at, entrant->levels.at, sizeof(Level) * (size_t)entrant->levels.len) == 0)
            return true;
    }
    return false;
}

/* False if a CAD of the same kind has entered in the same order. */
static bool prepare_cad(Contest *contest, Entrant *entrant) {
    Store *store = contest->solver->store;
    if (store->options.constraints != EC_AUTO || store->options.projection != PROJECTION_AUTO)
        entrant->route.kind = ROUTE_GLOBAL_CAD;
    if (!contest->matrix)
        contest->matrix = levels_of(store, contest->whole, &contest->levels);
    entrant->input = contest->matrix;
    vec_each (level, &contest->levels)
        vec_push(store, &entrant->levels, *level);
    arrange_levels(contest->solver, &entrant->levels, contest->matrix, entrant->route.heuristic);
    bool repeated = is_entered(contest, entrant);
    if (repeated)
        vec_free(store, &entrant->levels);
    return !repeated;
}

/* Enters the routes that apply, unless a quick try on the way finds the result. */
static void enter_routes(Contest *contest, bool only_cad) {
    bool tried_policy = false;
    bool tried_cad = false;
    for (int i = 0; i < ROUTE_COUNT && !contest->result; i++) {
        Entrant entrant = {.route = ROUTES[i]};
        bool cad = route_is_cad(&entrant.route);
        if (cad ? !prepare_cad(contest, &entrant)
                : only_cad || !route_prepare(contest->solver, &contest->problem, &entrant))
            continue;
        contest->entrants[contest->race.count++] = entrant;
        bool *tried = cad ? &tried_cad : entrant.route.kind == ROUTE_POLICY ? &tried_policy : NULL;
        if (tried && !*tried) {
            *tried = true;
            try_quickly(contest);
        }
    }
}

/* The favourite goes first, so that it need not wait for the others' turns to end. */
static void sort_by_share(Contest *contest) {
    double *shares = contest->race.share;
    for (int i = 1; i < contest->race.count; i++) {
        Entrant entrant = contest->entrants[i];
        double share = shares[i];
        int place = i;
        for (; place > 0 && shares[place - 1] < share; place--) {
            contest->entrants[place] = contest->entrants[place - 1];
            shares[place] = shares[place - 1];
        }
        contest->entrants[place] = entrant;
        shares[place] = share;
    }
}

static void race_entrants(Contest *contest) {
    Store *store = contest->solver->store;
    Features features[MAX_ROUTES];
    contest->facts = facts_about(contest->solver->facts, contest->whole);
    measure_features(contest, features);
    if (store->job->survey)
        store->job->survey(store, contest, features);
    predict_shares(contest, features, contest->race.share);
    sort_by_share(contest);
    race_run(store, &contest->race);
}

const Formula *eliminate_by_race(Solver *s, const VarVec *vars, const Formula *body, bool only_cad) {
    Store *store = s->store;
    Contest contest = {s, {*vars, body}, .whole = formula_quantify_all(store, FORMULA_EXISTS, vars, body)};
    contest.race = (Race){.run = run_entrant, .collect = collect, .data = &contest};
    enter_routes(&contest, only_cad);
    if (!contest.result && contest.race.count == 1)
        run_latest_here(store, &contest);
    else if (!contest.result)
        race_entrants(&contest);
    for (int i = 0; i < contest.race.count; i++)
        vec_free(store, &contest.entrants[i].levels);
    vec_free(store, &contest.levels);
    return contest.result;
}
