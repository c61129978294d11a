#include "strategy/schedule/cost_model.h"

#include "common/logic/walk.h"
#include "strategy/tuning.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* Problems far larger than those that the weights were fitted to count as merely large. */
static double bounded_log(double count, double most) {
    return log(fmin(fmax(count, 1), most));
}

static void measure_polynomials(const Contest *contest, double *of) {
    Store *store = contest->goal->store;
    PolyVec factors = {0};
    formula_collect_factors(store, contest->matrix, &factors);
    spend(store, 10 * (Ticks)factors.len * contest->levels.len);
    double terms = 0;
    int total_degree = 0;
    vec_each (p, &factors) {
        terms += (*p)->term_count;
        total_degree = FLINT_MAX(total_degree, (*p)->total_degree);
    }
    of[FEATURE_TERMS_PER_FACTOR] = bounded_log(terms / fmax(factors.len, 1), 200);
    of[FEATURE_TOTAL_DEGREE] = bounded_log(total_degree, 20);
    int bound = contest->levels.len - contest->whole->var_count;
    for (int k = contest->whole->var_count; k < contest->levels.len; k++) {
        int degree = 0;
        vec_each (p, &factors)
            degree = FLINT_MAX(degree, poly_degree(*p, contest->levels.at[k].var));
        of[FEATURE_HIGHEST_BOUND_DEGREE] = fmax(of[FEATURE_HIGHEST_BOUND_DEGREE], bounded_log(degree, 12));
        of[FEATURE_LINEAR_FRACTION] += (degree <= 1) / (double)bound;
        of[FEATURE_QUADRATIC_FRACTION] += (degree == 2) / (double)bound;
    }
    vec_free(store, &factors);
}

static Features subproblem_features(const Contest *contest) {
    const Goal *goal = contest->goal;
    int free_count = contest->whole->var_count;
    Features features = {{[FEATURE_ONE] = 1,
                          [FEATURE_SENTENCE] = free_count == 0,
                          [FEATURE_FREE_VARS] = bounded_log(free_count, 10),
                          [FEATURE_BOUND_VARS] = bounded_log(contest->levels.len - free_count, 30),
                          [FEATURE_ALTERNATES] = goal->formula->quantified,
                          [FEATURE_ATOMS] = bounded_log((double)contest->matrix->atoms, 300)}};
    measure_polynomials(contest, features.of);
    FormulaVec conjuncts = formula_operands(contest->goal->store, goal->formula, FORMULA_AND);
    double equations = 0;
    vec_each (conjunct, &conjuncts) {
        equations += (*conjunct)->relation == REL_EQ;
        if ((*conjunct)->kind == FORMULA_OR)
            features.of[FEATURE_DISJUNCTIVE] = 1;
    }
    features.of[FEATURE_EQUATIONS_PER_VAR] = fmin(equations / goal->vars.len, 1);
    vec_free(contest->goal->store, &conjuncts);
    return features;
}

void measure_features(Contest *contest, Features *features) {
    const Goal *goal = contest->goal;
    /* Factoring a large sentence could take longer than to decide it. */
    Features common = {{[FEATURE_ONE] = 1,
                        [FEATURE_SENTENCE] = 1,
                        [FEATURE_BOUND_VARS] = bounded_log(goal->vars.len, 30),
                        [FEATURE_ALTERNATES] = goal->formula->quantified,
                        [FEATURE_ATOMS] = bounded_log((double)goal->formula->atoms, 300),
                        [FEATURE_OPENING] = 1}};
    if (!contest->opening) {
        contest_matrix(contest);
        common = subproblem_features(contest);
    }
    common.of[FEATURE_LINEAR] = formula_is_linear(goal->store, goal->formula);
    double sizes[MAX_ROUTES];
    double least_size = INFINITY;
    for (int i = 0; i < contest->count; i++) {
        const LevelVec *levels = &contest->entrants[i].levels;
        sizes[i] = levels->len ? order_size(contest->goal->store, levels->at, levels->len, contest->matrix)
                               : INFINITY;
        least_size = fmin(least_size, sizes[i]);
    }
    for (int i = 0; i < contest->count; i++) {
        const Entrant *entrant = &contest->entrants[i];
        features[i] = common;
        features[i].of[FEATURE_ORDER_EXCESS] =
            entrant->levels.len ? bounded_log(1 + sizes[i] - least_size, 20) : 0;
        features[i].of[FEATURE_STEP_DEGREE] = bounded_log(entrant->step_degree, 8);
        features[i].of[FEATURE_STEP_COST] = bounded_log(entrant->step_cost, 1e8) / 4;
        features[i].of[FEATURE_STEP_BY_EQUATION] = entrant->step_by_equation;
    }
}

static const RouteWeights *weights_of(const Step *step) {
    const RouteWeights *row = ROUTE_WEIGHTS;
    while (row->route && strcmp(row->route, step->name) != 0)
        row++;
    assert(row->route);
    return row;
}

void predict_shares(const Contest *contest, const Features *features, double *shares) {
    int count = contest->count;
    bool is_special[MAX_ROUTES];
    double sums[2] = {0, 0}; /* of the odds of the general and the special steps */
    int general = 0;
    for (int i = 0; i < count; i++) {
        const RouteWeights *row = weights_of(contest->entrants[i].step);
        double score = 0;
        for (int k = 0; k < FEATURE_COUNT; k++)
            score += row->weights.of[k] * features[i].of[k];
        is_special[i] = row->is_special;
        sums[row->is_special] += shares[i] = exp(score);
        general += !row->is_special;
    }
    double even = EVEN_PERCENT / 100.0;
    int favourite = 0;
    for (int i = 0; i < count; i++) {
        shares[i] = (is_special[i] ? shares[i] : (1 - even) * shares[i] / sums[0] + even / general) /
                    ((general > 0) + sums[1]);
        favourite = shares[i] > shares[favourite] ? i : favourite;
    }
    /* With more than half, the favourite would leave a second core idle. */
    double others = fmax(1 - shares[favourite], 0.5) / (1 - shares[favourite]);
    for (int i = 0; i < count; i++) {
        double share = i == favourite ? fmin(shares[i], 0.5) : shares[i] * others;
        /* Rounded, so that the last digits of `exp` and `log` do not matter. */
        shares[i] = fmax(round(64 * ALL_SHARES * share), LEAST_SHARE_64THS) / 64;
    }
}
