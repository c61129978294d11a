/* The race of routes for one subproblem: `eliminate_by_race` of elimination.h. */
#include "common/logic/walk.h"
#include "strategy/schedule/cost_model.h"
#include "strategy/schedule/side_by_side.h"

/* Most subproblems take less than this, and are not worth a thread. */
static const Ticks QUICK_TRY = 4 * TICKS_PER_MS;
static const Ticks LEAST_DESCRIBING = 100 * TICKS_PER_MS;

enum { LEAST_OPENING_VARS = 6, LEAST_OPENING_ATOMS = 6 };

typedef struct {
    Contest contest;
    const Formula *facts;
    Race race;
    Finding found;
    const Formula *result;
    Model *values; /* or NULL */
} Running;

typedef struct {
    Fork *fork;
    Finding finding;
} Arrival;

/* An entrant without a route describes what has been found. */
static const void *run_entrant(Store *store, int index, const void *data) {
    const Running *running = data;
    const Entrant *entrant = &running->contest.entrants[index];
    Arrival *arrival = store_array(store, Arrival, 1);
    arrival->fork = fork_new(store, running->contest.solver, running->facts);
    if (entrant->route) {
        arrival->finding =
            entrant->route->kind->follow(&arrival->fork->solver, entrant, &running->contest.problem.vars,
                                         formula_import(store, entrant->input, NULL));
    } else {
        Finding cells = finding_import(store, &running->found);
        arrival->finding.formula = finding_describe(store, &cells);
    }
    /* Cells that come second are no better than those that came first. */
    if (arrival->finding.formula && running->found.formula)
        arrival->finding = (Finding){.formula = finding_describe(store, &arrival->finding)};
    return arrival->finding.formula ? arrival : NULL;
}

static void collect(Store *store, int index, const void *result, void *data) {
    (void)index;
    Running *running = data;
    const Arrival *arrival = result;
    fork_join(running->contest.solver, arrival->fork);
    finding_free(store, &running->found);
    running->found = finding_import(store, &arrival->finding);
}

static void conclude(Store *store, Running *running, Finding *finding) {
    running->result = finding_describe(store, finding);
    if (running->values) {
        *running->values = finding->values;
        finding->values = (Model){0};
    }
}

static void describe_found(Store *store, void *data) {
    Running *running = data;
    conclude(store, running, &running->found);
}

static void run_latest_here(Store *store, void *data) {
    Running *running = data;
    Contest *contest = &running->contest;
    const Entrant *entrant = &contest->entrants[contest->count - 1];
    Solver s = *contest->solver;
    Finding finding = entrant->route->kind->follow(&s, entrant, &contest->problem.vars, entrant->input);
    if (!finding.formula)
        store_fail(store, STATUS_DECLINED, "the route does not apply");
    conclude(store, running, &finding);
    finding_free(store, &finding);
}

/* Gives the latest entrant a try in the contest's own store. A failed try leaves no trace. */
static void try_here(Running *running, Ticks budget) {
    Solver *s = running->contest.solver;
    Store *store = s->store;
    int mark = facts_mark(s->facts);
    int notes = store->notes.len;
    int assumed = s->nonzero ? s->nonzero->len : 0;
    Detour detour = store_begin_detour(store, store->options);
    if (store_try(store, budget, run_latest_here, running))
        return;
    store_end_detour(store, &detour);
    facts_undo(s->facts, mark);
    store->notes.len = notes;
    if (s->nonzero)
        s->nonzero->len = assumed;
}

typedef enum { ADMIT_ALL, ADMIT_FINISHERS, ADMIT_COMPLETE, ADMIT_OPENERS } Admission;

static bool is_admitted(const RouteKind *kind, Method method, Admission admission) {
    if (admission == ADMIT_COMPLETE)
        return kind->complete;
    if (admission == ADMIT_OPENERS)
        return kind->opens;
    return (kind->finishes || admission == ADMIT_ALL) &&
           (method == METHOD_AUTO || kind->method == method ||
            (kind->method == METHOD_AUTO && method == METHOD_CAD));
}

/* Enters the routes that apply, unless a quick try on the way finds the result. */
static void enter_routes(Running *running, Admission admission) {
    Contest *contest = &running->contest;
    Store *store = contest->solver->store;
    for (int i = 0; i < ROUTE_COUNT && !running->result; i++) {
        const RouteKind *kind = ROUTES[i].kind;
        const RouteKind *leader = contest->count ? contest->entrants[0].route->kind : kind;
        if (leader->alone && leader != kind)
            return;
        Entrant entrant = {&ROUTES[i], .input = contest->problem.formula};
        if (!is_admitted(kind, store->options.method, admission) || !kind->prepare(contest, &entrant)) {
            vec_free(store, &entrant.levels);
            continue;
        }
        bool first = true;
        for (int k = 0; k < contest->count; k++)
            first &= contest->entrants[k].route->kind != kind;
        contest->entrants[contest->count++] = entrant;
        if (first && kind->quick)
            try_here(running, QUICK_TRY);
    }
}

/* The favourite goes first, so that it need not wait for the others' turns to end. */
static void sort_by_share(Contest *contest, double *shares) {
    for (int i = 1; i < contest->count; i++) {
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

/* Only the winner's cells are described. If that proves far harder than finding them, it races the others. */
static void describe_winner(Running *running, int winner, Ticks effort) {
    Contest *contest = &running->contest;
    Store *store = contest->solver->store;
    if (store_try(store, LEAST_DESCRIBING + 2 * effort, describe_found, running))
        return;
    contest->entrants[winner].route = NULL;
    running->race.share[winner] = 0;
    for (int i = 0; i < contest->count; i++)
        running->race.share[winner] += i == winner ? 0 : running->race.share[i];
    if (race_run(store, &running->race) >= 0)
        running->result = running->found.formula;
}

static void race_entrants(Running *running) {
    Contest *contest = &running->contest;
    Store *store = contest->solver->store;
    Features features[MAX_ROUTES] = {0};
    running->facts = facts_about(contest->solver->facts, contest->whole);
    running->race = (Race){contest->count, .run = run_entrant, .collect = collect, .data = running};
    if (!contest->opening)
        measure_features(contest, features);
    if (store->job->survey && !contest->opening)
        store->job->survey(store, &(Survey){contest, &running->race, features});
    predict_shares(contest, features, running->race.share);
    sort_by_share(contest, running->race.share);
    Ticks before = store->ticks;
    int winner = race_run(store, &running->race);
    if (winner >= 0)
        describe_winner(running, winner, store->ticks - before);
    finding_free(store, &running->found);
}

static void hold_contest(Running *running, Admission admission) {
    Contest *contest = &running->contest;
    enter_routes(running, admission);
    if (!running->result && contest->count == 1)
        try_here(running, TICKS_UNLIMITED);
    else if (!running->result && contest->count > 1)
        race_entrants(running);
    for (; contest->count > 0; contest->count--)
        vec_free(contest->solver->store, &contest->entrants[contest->count - 1].levels);
}

static const Formula *run_contest(Solver *s, Subproblem problem, Admission admission, Model *values) {
    Store *store = s->store;
    Running *running = store_array(store, Running, 1);
    running->contest =
        (Contest){s, problem, formula_quantify_all(store, FORMULA_EXISTS, &problem.vars, problem.formula),
                  .opening = admission == ADMIT_OPENERS};
    running->values = values;
    hold_contest(running, admission);
    if (!running->result && admission != ADMIT_OPENERS && store->options.method != METHOD_AUTO &&
        store->options.method != METHOD_CAD)
        hold_contest(running, ADMIT_COMPLETE);
    const Formula *result = running->result;
    vec_free(store, &running->contest.levels);
    store_release(store, running);
    if (!result)
        store_too_large(store, "every method passed a limit on the size of polynomials");
    return result;
}

const Formula *eliminate_by_race(Solver *s, const VarVec *vars, const Formula *body, bool only_finishers) {
    return run_contest(s, (Subproblem){*vars, body}, only_finishers ? ADMIT_FINISHERS : ADMIT_ALL, NULL);
}

const Formula *decide_by_race(Solver *s, const VarVec *vars, const Formula *body, Model *values) {
    Store *store = s->store;
    Method method = store->options.method;
    int count = body->var_count;
    if (s->policy != POLICY_RACE || body->extended || !count || count > vars->len || s->order->len ||
        (s->searched && 2 * count > s->searched) ||
        (method != METHOD_SEARCH &&
         (method != METHOD_AUTO || (count < LEAST_OPENING_VARS &&
                                    (body->atoms < LEAST_OPENING_ATOMS || !formula_is_linear(store, body))))))
        return NULL;
    if (formula_quantify_all(store, FORMULA_EXISTS, vars, body)->var_count)
        return NULL;
    return run_contest(s, (Subproblem){*vars, body}, ADMIT_OPENERS, values);
}
