/* The cost model: how large a share of a race each route deserves.
 *
 * A step's score is a weighted sum of features, and shares go by the exponentials of the scores. The general
 * steps, which enter most races, are scored against each other, and a special one against all of those
 * together. So a new step can start from a guess at its share. The weights are fitted to measured costs by
 * benchmarks/fit_routes.py. They change the time that an answer takes and its form, never its meaning. */
#ifndef QELIM_STRATEGY_SCHEDULE_COST_MODEL_H
#define QELIM_STRATEGY_SCHEDULE_COST_MODEL_H

#include "strategy/step.h"

typedef enum {
    /* Of the subproblem. Counts and degrees are taken as logarithms. */
    FEATURE_ONE,
    FEATURE_SENTENCE,
    FEATURE_FREE_VARS,
    FEATURE_BOUND_VARS,
    FEATURE_ALTERNATES,
    FEATURE_ATOMS,
    FEATURE_TERMS_PER_FACTOR,
    FEATURE_TOTAL_DEGREE,
    FEATURE_HIGHEST_BOUND_DEGREE,
    FEATURE_LINEAR_FRACTION, /* of the bound variables */
    FEATURE_QUADRATIC_FRACTION,
    FEATURE_EQUATIONS_PER_VAR,
    FEATURE_DISJUNCTIVE,
    /* Of a CAD: its order's predicted size beyond the best entrant's. */
    FEATURE_ORDER_EXCESS,
    /* Of a first substitution; the last also says that counting has an equation for each variable. */
    FEATURE_STEP_DEGREE,
    FEATURE_STEP_COST,
    FEATURE_STEP_BY_EQUATION,
    /* Of the race. */
    FEATURE_OPENING,
    FEATURE_LINEAR,
    FEATURE_COUNT
} Feature;

typedef struct {
    double of[FEATURE_COUNT];
} Features;

typedef struct {
    const char *route; /* NULL ends the table */
    bool is_special;
    Features weights;
} RouteWeights;

/* Has a row for each step that races. */
extern const RouteWeights ROUTE_WEIGHTS[];

/* What a job's `survey` is shown of a race that is about to start. */
typedef struct {
    const Contest *contest;
    const Race *race;
    const Features *features;
} Survey;

/* Both fill in one item for each entrant. */
void measure_features(Contest *contest, Features *features);
void predict_shares(const Contest *contest, const Features *features, double *shares);

#endif
