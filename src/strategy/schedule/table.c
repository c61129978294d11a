/* The table of routes. Among equal shares, earlier rows go first. */
#include "search/search.h"
#include "strategy/step.h"

extern const RouteKind INNER_FIRST, SUBSTITUTION, SUBSTITUTION_BY_EQUATIONS, BUCKETS, TWO_SIDES, LOCAL_CAD,
    GLOBAL_CAD, HONG_CAD, COUNTING, INVARIANTS, FREE_ROTATION;
extern const RouteKind GUESSING, POLYHEDRON, ENUMERATION, CLAUSES, DESCENT, MULTIPLIERS, COUNTEREXAMPLES,
    DUALITY, REDUCTIONS;

const Route ROUTES[] = {
    {"polyhedron", &POLYHEDRON, 0, 0},
    {"shadow", &POLYHEDRON, .variant = 1},
    {"inner_first", &INNER_FIRST, 0, 0},
    {"vs_2", &SUBSTITUTION, .degree = 2},
    {"local_by_projection", &LOCAL_CAD, .variant = ORDER_BY_PROJECTION},
    {"local_by_degree", &LOCAL_CAD, .variant = ORDER_BY_DEGREE},
    {"vs_equations", &SUBSTITUTION_BY_EQUATIONS, .degree = 1},
    {"vs_1", &SUBSTITUTION, .degree = 1},
    {"vs_4", &SUBSTITUTION, .degree = 4},
    {"vs_8", &SUBSTITUTION, .degree = 8},
    {"buckets", &BUCKETS, 0, 0},
    {"two_sides", &TWO_SIDES, 0, 0},
    {"local_by_constraint", &LOCAL_CAD, .variant = ORDER_BY_CONSTRAINT},
    {"global", &GLOBAL_CAD, .variant = ORDER_BY_PROJECTION},
    {"hong", &HONG_CAD, .variant = ORDER_BY_PROJECTION},
    {"guessing", &GUESSING, 0, 0},
    {"enumeration", &ENUMERATION, 0, 0},
    {"clauses", &CLAUSES, .variant = PIN_FREQUENT},
    {"reductions", &REDUCTIONS, 0, 0},
    {"clauses_simplified", &CLAUSES, .variant = PIN_RARE},
    {"descent", &DESCENT, 0, 0},
    {"multipliers", &MULTIPLIERS, .variant = PIN_NEWEST},
    {"templates", &MULTIPLIERS, .variant = PIN_FREQUENT},
    {"counterexamples", &COUNTEREXAMPLES, 0, 0},
    {"duality", &DUALITY, 0, 0},
    {"counting", &COUNTING, 0, 0},
    {"without_normalisation", &INVARIANTS, .variant = 0},
    {"symmetric_functions", &INVARIANTS, .variant = 1},
    {"half_angles", &INVARIANTS, .variant = 2},
    {"free_rotation", &FREE_ROTATION, 0, 0},
};

const int ROUTE_COUNT = sizeof ROUTES / sizeof *ROUTES;
_Static_assert(sizeof ROUTES / sizeof *ROUTES < MAX_ROUTES,
               "a race must have room for every route, and one more");
