/* Safe steps are tried in this order. In a race, earlier rows go first among equal shares. */
#include "strategy/schedule/table.h"

#include "search/search.h"
#include "strategy/branching.h"

extern const StepKind NESTED_BLOCK, INDEPENDENT_PARTS, LINEAR_SWEEP, LINEAR_EQUATION, DIFFERENCES, MONOTONE,
    VERTICES, SPHERE, DEGREE_SHIFT, INTERVALS;
extern const StepKind FEW_VALUES, GRAM_MATRIX, CONTINUOUS_SYMMETRY, INVARIANTS, COMBINATIONS;
extern const StepKind INNER_FIRST, SUBSTITUTION, SUBSTITUTION_BY_EQUATIONS, BUCKETS, TWO_SIDES, LOCAL_CAD,
    GLOBAL_CAD, COUNTING, ROOTS_TURNED, BY_OPTIMUM, WALLS;
extern const StepKind POLYHEDRON, ENUMERATION, CLAUSES, DESCENT, MULTIPLIERS, COUNTEREXAMPLES, DUALITY,
    REDUCTIONS, BY_CERTIFICATE, WITHOUT_CERTIFICATE;
extern const StepKind ROOT_PLACES, DEFINITENESS, ONE_VARIABLE, SUBRESULTANTS;

const Step STEPS[] = {
    {"nested_block", &NESTED_BLOCK, 0},
    {"independent_parts", &INDEPENDENT_PARTS, 0},
    {"roots_turned", &ROOTS_TURNED, 0},
    {"root_places", &ROOT_PLACES, 0},
    {"definiteness", &DEFINITENESS, 0},
    {"linear_sweep", &LINEAR_SWEEP, 0},
    {"few_values", &FEW_VALUES, 0},
    {"linear_equation", &LINEAR_EQUATION, 0},
    {"gram_matrix", &GRAM_MATRIX, 0},
    {"differences", &DIFFERENCES, 0},
    {"monotone", &MONOTONE, 0},
    {"vertices", &VERTICES, 0},
    {"sphere", &SPHERE, 0},
    {"continuous_symmetry", &CONTINUOUS_SYMMETRY, 0},
    {"degree_shift", &DEGREE_SHIFT, 0},
    {"one_variable", &ONE_VARIABLE, 0},
    {"intervals", &INTERVALS, 0},

    /* These race. */
    {"polyhedron", &POLYHEDRON, 0},
    {"shadow", &POLYHEDRON, 1},
    {"inner_first", &INNER_FIRST, 0},
    {"vs_2", &SUBSTITUTION, 2},
    {"local_by_projection", &LOCAL_CAD, ORDER_BY_PROJECTION},
    {"local_by_degree", &LOCAL_CAD, ORDER_BY_DEGREE},
    {"vs_equations", &SUBSTITUTION_BY_EQUATIONS, 1},
    {"vs_1", &SUBSTITUTION, 1},
    {"vs_4", &SUBSTITUTION, 4},
    {"vs_8", &SUBSTITUTION, 8},
    {"buckets", &BUCKETS, 0},
    {"two_sides", &TWO_SIDES, 0},
    {"local_by_constraint", &LOCAL_CAD, ORDER_BY_CONSTRAINT},
    {"global", &GLOBAL_CAD, ORDER_BY_PROJECTION},
    {"enumeration", &ENUMERATION, 0},
    {"clauses", &CLAUSES, PIN_FREQUENT},
    {"reductions", &REDUCTIONS, 0},
    {"clauses_simplified", &CLAUSES, PIN_RARE},
    {"descent", &DESCENT, 0},
    {"multipliers", &MULTIPLIERS, PIN_NEWEST},
    {"templates", &MULTIPLIERS, PIN_FREQUENT},
    {"counterexamples", &COUNTEREXAMPLES, 0},
    {"duality", &DUALITY, 0},
    {"without_certificate", &WITHOUT_CERTIFICATE, 0},
    {"certificate", &BY_CERTIFICATE, 0},
    {"by_optimum", &BY_OPTIMUM, 0},
    {"walls", &WALLS, 0},
    {"walls for a generic answer", &WALLS, 1},
    {"subresultants", &SUBRESULTANTS, 0},
    {"counting", &COUNTING, 0},
    {"without_normalisation", &INVARIANTS, 0},
    {"symmetric_functions", &INVARIANTS, 1},
    {"half_angles", &INVARIANTS, 2},
    {"combinations", &COMBINATIONS, 0},
};

const int STEP_COUNT = sizeof STEPS / sizeof *STEPS;
const Step FORCED_SUBSTITUTION = {"vs", &SUBSTITUTION, FORCED_VS_DEGREE};

bool may_take(const Goal *goal, const StepKind *kind) {
    const History *earlier = goal_came_by(goal, kind);
    if (!earlier || 2 * goal->formula->var_count <= earlier->var_count)
        return true;
    vec_each (var, &earlier->bound)
        if (formula_has_var(goal->formula, *var) && vars_find(&goal->vars, *var) >= 0)
            return false;
    return true;
}

const Step *leader_of(const Goal *goal) {
    for (const History *entry = goal->history; entry; entry = entry->before)
        if (entry->step.kind->lead)
            return &entry->step;
    return goal->options->method == METHOD_VS ? &FORCED_SUBSTITUTION : NULL;
}
