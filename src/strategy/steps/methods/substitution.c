/* Virtual substitution up to a row's degree, wherever it applies or by equations only. What is left goes to
 * CAD. */
#include "strategy/branching.h"
#include "strategy/step.h"

enum { HIGH_DEGREE = 8, LEAST_PARAMETERS_FOR_HIGH_DEGREE = 4 };

extern const RouteKind SUBSTITUTION_BY_EQUATIONS;

static void adopt_policy(Solver *s, const Route *route) {
    int limit = s->store->options.vs_degree;
    s->split_cases = route->kind == &SUBSTITUTION_BY_EQUATIONS;
    s->policy = s->split_cases ? POLICY_EQUATIONS : POLICY_SUBSTITUTE;
    s->vs_degree = limit && (route->degree > limit || route->degree > 2) ? limit : route->degree;
    /* Where all steps are linear, the degrees would repeat each other's search. */
    s->backwards = route->degree == 1 && !s->split_cases;
}

/* A policy that can take no step of its own would only repeat the routes of CAD. */
static bool prepare(Contest *contest, Entrant *entrant) {
    const Subproblem *problem = &contest->problem;
    if (entrant->route->degree >= HIGH_DEGREE && contest->whole->var_count < LEAST_PARAMETERS_FOR_HIGH_DEGREE)
        return false;
    Solver own = *contest->solver;
    adopt_policy(&own, entrant->route);
    if (problem->formula->quantified || (own.split_cases && disjunction_to_split(problem->formula)))
        return true;
    Var var;
    EliminationSet *set = choose_substitution(&own, problem, &var);
    if (!set)
        return false;
    SetSummary step = vs_summary(set);
    entrant->step_cost = step.cost;
    entrant->step_degree = step.degree;
    entrant->step_by_equation = step.by_equation;
    vs_free(set);
    return true;
}

static Finding follow(Solver *s, const Entrant *entrant, const VarVec *vars, const Formula *input) {
    adopt_policy(s, entrant->route);
    return (Finding){.formula = eliminate_block(s, vars, input)};
}

const RouteKind SUBSTITUTION = {prepare, follow, METHOD_VS, .quick = true};
const RouteKind SUBSTITUTION_BY_EQUATIONS = {prepare, follow, .method = METHOD_VS};
