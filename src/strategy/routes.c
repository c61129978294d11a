/* The routes that compete for a subproblem: `eliminate_by_race` of solver.h. */
#include "common/base/race.h"
#include "common/logic/walk.h"
#include "strategy/buckets.h"
#include "strategy/by_cad.h"
#include "strategy/choose.h"
#include "strategy/shorten.h"

#include <string.h>

typedef enum {
    ROUTE_POLICY,      /* go on with a fixed policy */
    ROUTE_INNER_FIRST, /* race for each inner block, and then for this one */
    ROUTE_TWO_SIDES,   /* an equation as two inequalities, with a race for each */
    ROUTE_BUCKETS,     /* the variables that meet few others first, and then a race */
    ROUTE_LOCAL_CAD,
    ROUTE_GLOBAL_CAD
} RouteKind;

typedef struct {
    RouteKind kind;
    double share;
    Policy policy;
    int vs_degree;
    bool split_cases;
    OrderHeuristic heuristic;
    int least_parameters; /* with fewer free variables it is not worth its share */
} Route;

/* A route's share is its speed in the race. The order breaks ties. */
static const Route ROUTES[] = {
    {ROUTE_INNER_FIRST, 3, .policy = POLICY_RACE},
    {ROUTE_POLICY, 2, POLICY_SUBSTITUTE, .vs_degree = 2},
    {ROUTE_LOCAL_CAD, 1.5, .heuristic = ORDER_BY_PROJECTION},
    {ROUTE_LOCAL_CAD, 1, .heuristic = ORDER_BY_DEGREE},
    {ROUTE_POLICY, 0.7, POLICY_EQUATIONS, .vs_degree = 1, .split_cases = true},
    {ROUTE_POLICY, 0.7, POLICY_SUBSTITUTE, .vs_degree = 1},
    {ROUTE_POLICY, 1, POLICY_SUBSTITUTE, .vs_degree = 4},
    {ROUTE_POLICY, 1, POLICY_SUBSTITUTE, .vs_degree = 8, .least_parameters = 4},
    {ROUTE_BUCKETS, 4, .policy = POLICY_RACE},
    {ROUTE_TWO_SIDES, 4, .policy = POLICY_RACE},
    {ROUTE_LOCAL_CAD, 0.5, .heuristic = ORDER_BY_CONSTRAINT},
    {ROUTE_LOCAL_CAD, 0.5, .heuristic = ORDER_BY_DEGREE_SUM},
    {ROUTE_GLOBAL_CAD, 0.4, .heuristic = ORDER_BY_PROJECTION},
};

/* Most subproblems take less than this, and are not worth a thread. */
static const Ticks QUICK_TRY = 4 * TICKS_PER_MS;

typedef struct {
    Route route;
    LevelVec levels; /* for a CAD */
} Entrant;

typedef struct {
    Solver *solver;
    const VarVec *vars;
    const Formula *body, *whole, *facts;
    LevelVec levels; /* of the prenex form, not yet ordered */
    const Formula *matrix;
    Entrant entrants[MAX_ROUTES];
    Race race;
    const Formula *result;
} Contest;

typedef struct {
    const Formula *formula;
    PolyVec nonzero;
} Finish;

static const Formula *inner_first(Solver *s, const VarVec *vars, const Formula *body) {
    Ticks before = s->store->ticks;
    const Formula *matrix = eliminate_all(s, body);
    matrix = shorten_between_blocks(s, matrix, s->store->ticks - before);
    return eliminate_block(s, vars, matrix);
}

static const Formula *follow(Solver *s, const Entrant *entrant, const VarVec *vars, const Formula *f) {
    const Route *route = &entrant->route;
    if (route->kind >= ROUTE_LOCAL_CAD)
        return eliminate_by_cad(s, &entrant->levels, f, route->kind == ROUTE_GLOBAL_CAD);
    s->policy = route->policy;
    s->vs_degree = route->vs_degree;
    s->split_cases = route->split_cases;
    if (route->kind == ROUTE_TWO_SIDES)
        return eliminate_all(s, by_intermediate_values(s->store, &(Subproblem){*vars, f}));
    s->after_buckets |= route->kind == ROUTE_BUCKETS;
    if (route->kind == ROUTE_BUCKETS)
        return eliminate_block(s, vars, eliminate_small_buckets(s, &(Subproblem){*vars, f}));
    return (route->kind == ROUTE_POLICY ? eliminate_block : inner_first)(s, vars, f);
}

static const Formula *input_of(const Contest *contest, const Entrant *entrant) {
    return entrant->route.kind >= ROUTE_LOCAL_CAD ? contest->matrix : contest->body;
}

static const void *run_route(Store *store, int index, const void *data) {
    const Contest *contest = data;
    const Entrant *entrant = &contest->entrants[index];
    Finish *finish = store_alloc(store, sizeof *finish);
    Solver s = *contest->solver;
    s.store = store;
    s.facts = facts_new(store);
    s.nonzero = &finish->nonzero;
    facts_assume(s.facts, formula_import(store, contest->facts, NULL));
    finish->formula =
        follow(&s, entrant, contest->vars, formula_import(store, input_of(contest, entrant), NULL));
    return finish;
}

static void run_latest_here(Store *store, void *data) {
    (void)store;
    Contest *contest = data;
    const Entrant *entrant = &contest->entrants[contest->race.count - 1];
    Solver s = *contest->solver;
    contest->result = follow(&s, entrant, contest->vars, input_of(contest, entrant));
}

/* Gives the latest entrant a short try in the contest's own store. A failed try leaves no trace. */
static void try_quickly(Contest *contest) {
    Solver *s = contest->solver;
    Store *store = s->store;
    int mark = facts_mark(s->facts);
    int notes = store->notes.len;
    int assumed = s->nonzero ? s->nonzero->len : 0;
    Options options = store->options;
    Stats stats = store->stats;
    if (store_try(store, QUICK_TRY, run_latest_here, contest))
        return;
    facts_undo(s->facts, mark);
    store->notes.len = notes;
    store->options = options;
    store->stats = stats;
    if (s->nonzero)
        s->nonzero->len = assumed;
}

static void collect(Store *store, int index, const void *result, void *data) {
    (void)index;
    Contest *contest = data;
    const Finish *finish = result;
    contest->result = formula_import(store, finish->formula, NULL);
    vec_each (p, &finish->nonzero)
        polys_add(store, contest->solver->nonzero, poly_import(store, *p, NULL));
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

/* A policy that can take no step of its own would only repeat the routes of CAD. */
static bool has_first_step(const Contest *contest, const Route *route) {
    const Subproblem problem = {*contest->vars, contest->body};
    if (problem.formula->quantified || (route->split_cases && disjunction_to_split(problem.formula)))
        return true;
    Solver s = *contest->solver;
    s.policy = route->policy;
    s.vs_degree = route->vs_degree;
    Var var;
    EliminationSet *set = choose_substitution(&s, &problem, &var);
    if (set)
        vs_free(set);
    return set;
}

static bool applies(const Contest *contest, const Route *route, bool only_cad) {
    Store *store = contest->solver->store;
    const Subproblem problem = {*contest->vars, contest->body};
    bool may_substitute = store->options.method != METHOD_CAD;
    if (route->kind >= ROUTE_LOCAL_CAD || only_cad)
        return route->kind >= ROUTE_LOCAL_CAD;
    if (contest->whole->var_count < route->least_parameters)
        return false;
    if (route->kind == ROUTE_INNER_FIRST)
        return problem.formula->quantified;
    if (route->kind == ROUTE_BUCKETS)
        return !contest->solver->after_buckets && !contest->solver->order->len &&
               has_small_bucket(store, &problem);
    if (route->kind == ROUTE_TWO_SIDES)
        return may_substitute && by_intermediate_values(store, &problem);
    return may_substitute && has_first_step(contest, route);
}

/* False if an equal route has entered already. */
static bool enter(Contest *contest, Route route) {
    Solver *s = contest->solver;
    Store *store = s->store;
    Entrant entrant = {route, {0}};

    if (route.kind >= ROUTE_LOCAL_CAD) {
        if (store->options.constraints != EC_AUTO || store->options.projection != PROJECTION_AUTO)
            entrant.route.kind = ROUTE_GLOBAL_CAD;
        if (!contest->matrix)
            contest->matrix = levels_of(store, contest->whole, &contest->levels);
        vec_each (level, &contest->levels)
            vec_push(store, &entrant.levels, *level);
        arrange_levels(s, &entrant.levels, contest->matrix, route.heuristic);
        if (is_entered(contest, &entrant)) {
            vec_free(store, &entrant.levels);
            return false;
        }
    }
    contest->race.share[contest->race.count] = route.share;
    contest->entrants[contest->race.count++] = entrant;
    return true;
}

const Formula *eliminate_by_race(Solver *s, const VarVec *vars, const Formula *body, bool only_cad) {
    Store *store = s->store;
    Contest contest = {s, vars, body, .whole = formula_quantify_all(store, FORMULA_EXISTS, vars, body)};
    contest.race = (Race){.run = run_route, .collect = collect, .data = &contest};
    bool tried[ROUTE_GLOBAL_CAD + 1] = {
        [ROUTE_INNER_FIRST] = true, [ROUTE_TWO_SIDES] = true, [ROUTE_BUCKETS] = true};
    for (size_t i = 0; i < sizeof ROUTES / sizeof *ROUTES && !contest.result; i++) {
        Route route = ROUTES[i];
        int limit = store->options.vs_degree;
        if (limit && (route.vs_degree > limit || route.vs_degree > 2))
            route.vs_degree = limit;
        if (!applies(&contest, &route, only_cad) || !enter(&contest, route))
            continue;
        RouteKind kind = contest.entrants[contest.race.count - 1].route.kind;
        if (!tried[kind])
            try_quickly(&contest);
        tried[kind] = true;
        tried[ROUTE_GLOBAL_CAD] |= kind == ROUTE_LOCAL_CAD;
    }
    if (!contest.result && contest.race.count == 1) {
        run_latest_here(store, &contest);
    } else if (!contest.result) {
        contest.facts = facts_about(s->facts, contest.whole);
        race_run(store, &contest.race);
    }
    for (int i = 0; i < contest.race.count; i++)
        vec_free(store, &contest.entrants[i].levels);
    vec_free(store, &contest.levels);
    return contest.result;
}
