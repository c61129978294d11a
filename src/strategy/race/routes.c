#include "strategy/race/routes.h"

#include "strategy/race/buckets.h"
#include "strategy/reduce/branching.h"
#include "strategy/shorten/shorten.h"

/* The first policy and the first CAD that apply get a quick try before any race. Where all steps are linear,
 * the degrees would repeat each other's search, so one of them goes backwards. */
const Route ROUTES[] = {
    {"inner_first", ROUTE_INNER_FIRST, .policy = POLICY_RACE},
    {"vs_2", ROUTE_POLICY, POLICY_SUBSTITUTE, .vs_degree = 2},
    {"local_by_projection", ROUTE_LOCAL_CAD, .heuristic = ORDER_BY_PROJECTION},
    {"local_by_degree", ROUTE_LOCAL_CAD, .heuristic = ORDER_BY_DEGREE},
    {"vs_equations", ROUTE_POLICY, POLICY_EQUATIONS, .vs_degree = 1, .split_cases = true},
    {"vs_1", ROUTE_POLICY, POLICY_SUBSTITUTE, .vs_degree = 1, .backwards = true},
    {"vs_4", ROUTE_POLICY, POLICY_SUBSTITUTE, .vs_degree = 4},
    {"vs_8", ROUTE_POLICY, POLICY_SUBSTITUTE, .vs_degree = 8, .least_parameters = 4},
    {"buckets", ROUTE_BUCKETS, .policy = POLICY_RACE},
    {"two_sides", ROUTE_TWO_SIDES, .policy = POLICY_RACE},
    {"local_by_constraint", ROUTE_LOCAL_CAD, .heuristic = ORDER_BY_CONSTRAINT},
    {"local_by_degree_sum", ROUTE_LOCAL_CAD, .heuristic = ORDER_BY_DEGREE_SUM},
    {"global", ROUTE_GLOBAL_CAD, .heuristic = ORDER_BY_PROJECTION},
};

const int ROUTE_COUNT = sizeof ROUTES / sizeof *ROUTES;

static void adopt_policy(Solver *s, const Route *route) {
    s->policy = route->policy;
    s->vs_degree = route->vs_degree;
    s->split_cases = route->split_cases;
    s->backwards = route->backwards;
}

/* A policy that can take no step of its own would only repeat the routes of CAD. */
static bool find_first_step(const Solver *s, const Subproblem *problem, Entrant *entrant) {
    if (problem->formula->quantified ||
        (entrant->route.split_cases && disjunction_to_split(problem->formula)))
        return true;
    Solver own = *s;
    adopt_policy(&own, &entrant->route);
    Var var;
    EliminationSet *set = choose_substitution(&own, problem, &var);
    if (!set)
        return false;
    entrant->first_step = vs_summary(set);
    vs_free(set);
    return true;
}

bool route_prepare(const Solver *s, const Subproblem *problem, Entrant *entrant) {
    Store *store = s->store;
    Route *route = &entrant->route;
    int limit = store->options.vs_degree;
    if (limit && (route->vs_degree > limit || route->vs_degree > 2))
        route->vs_degree = limit;
    entrant->input = problem->formula;
    if (problem->formula->var_count - problem->vars.len < route->least_parameters)
        return false;
    if (route->kind == ROUTE_INNER_FIRST)
        return problem->formula->quantified;
    if (route->kind == ROUTE_BUCKETS)
        return !s->after_buckets && !s->order->len && has_small_bucket(store, problem);
    if (store->options.method == METHOD_CAD)
        return false;
    if (route->kind == ROUTE_POLICY)
        return find_first_step(s, problem, entrant);
    entrant->input = by_intermediate_values(store, problem);
    return entrant->input;
}

static const Formula *inner_first(Solver *s, const VarVec *vars, const Formula *body) {
    Ticks before = s->store->ticks;
    const Formula *matrix = eliminate_all(s, body);
    matrix = shorten_between_blocks(s, matrix, s->store->ticks - before);
    return eliminate_block(s, vars, matrix);
}

const Formula *route_follow(Solver *s, const Entrant *entrant, const VarVec *vars, const Formula *input) {
    const Route *route = &entrant->route;
    if (route_is_cad(route))
        return eliminate_by_cad(s, &entrant->levels, input, route->kind == ROUTE_GLOBAL_CAD);
    adopt_policy(s, route);
    switch (route->kind) {
    case ROUTE_TWO_SIDES:
        return eliminate_all(s, input);
    case ROUTE_INNER_FIRST:
        return inner_first(s, vars, input);
    case ROUTE_BUCKETS:
        s->after_buckets = true;
        return eliminate_block(s, vars, eliminate_small_buckets(s, &(Subproblem){*vars, input}));
    default:
        return eliminate_block(s, vars, input);
    }
}
