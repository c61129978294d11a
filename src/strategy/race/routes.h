/* The routes that may compete for a subproblem. */
#ifndef QELIM_STRATEGY_RACE_ROUTES_H
#define QELIM_STRATEGY_RACE_ROUTES_H

#include "strategy/race/by_cad.h"
#include "strategy/reduce/reduce.h"
#include "vs/vs.h"

typedef enum {
    ROUTE_POLICY,      /* go on with a fixed policy */
    ROUTE_INNER_FIRST, /* race for each inner block, and then for this one */
    ROUTE_TWO_SIDES,   /* an equation as two inequalities, with a race for each */
    ROUTE_BUCKETS,     /* the variables that meet few others first, and then a race */
    ROUTE_LOCAL_CAD,
    ROUTE_GLOBAL_CAD
} RouteKind;

typedef struct {
    const char *name; /* by which the cost model knows it */
    RouteKind kind;
    Policy policy;
    int vs_degree;
    bool split_cases, backwards;
    OrderHeuristic heuristic;
    int least_parameters; /* with fewer free variables it is not worth a share */
} Route;

extern const Route ROUTES[];
extern const int ROUTE_COUNT;

/* A route made ready for one subproblem. */
typedef struct {
    Route route;
    const Formula *input;  /* the body, a rewritten one, or for a CAD the matrix */
    LevelVec levels;       /* for a CAD */
    SetSummary first_step; /* for a policy; all zero if it does not begin with a substitution */
} Entrant;

static inline bool route_is_cad(const Route *route) {
    return route->kind >= ROUTE_LOCAL_CAD;
}

/* Fills in the entrant of a route other than a CAD; false if the route does not apply. */
bool route_prepare(const Solver *s, const Subproblem *problem, Entrant *entrant);
/* `input` is the entrant's, in the solver's store. */
const Formula *route_follow(Solver *s, const Entrant *entrant, const VarVec *vars, const Formula *input);

#endif
