#include "strategy/branching.h"

static bool is_allowed(Licence wanted, SetSummary summary) {
    return !wanted.by_equations || summary.by_equation || summary.test_points <= 1;
}

/* Lower is better. A quadratic root doubles degrees, which may bar the later variables from substitution. */
static double score(SetSummary summary) {
    double penalty = summary.degree <= 1 ? 1 : summary.degree == 2 ? 4 : 100.0 * summary.degree;
    return summary.cost * penalty * (summary.by_equation ? 1 : 4);
}

EliminationSet *choose_substitution(const Goal *goal, Licence wanted, Var *var) {
    PlanOptions options = {.max_degree = wanted.degree,
                           .generic = goal->generic,
                           .may_keep_x = true,
                           .is_strict = goal->options->method == METHOD_VS || goal->options->vs_degree};
    int last_listed = -1;
    vec_each (x, &goal->vars)
        last_listed = FLINT_MAX(last_listed, goal_order_position(goal, *x));
    EliminationSet *best = NULL;
    for (int i = goal->vars.len - 1; i >= 0; i--) {
        Var x = goal->vars.at[i];
        if (goal_order_position(goal, x) < last_listed)
            continue;
        EliminationSet *set = vs_plan(goal->facts, goal->formula, x, options);
        if (set && is_allowed(wanted, vs_summary(set)) &&
            (!best || score(vs_summary(set)) < score(vs_summary(best)))) {
            EliminationSet *beaten = best;
            best = set;
            set = beaten;
            *var = x;
        }
        if (set)
            vs_free(set);
    }
    return best;
}

const Formula *disjunction_to_split(const Formula *f) {
    const Formula *best = NULL;
    double best_score = 0;
    for (int i = 0; f->kind == FORMULA_AND && i < f->len; i++) {
        const Formula *own = f->at[i];
        double score = 0;
        for (int j = 0; own->kind == FORMULA_OR && j < own->len; j++)
            score += own->at[j]->relation == REL_EQ ? 4 : own->at[j]->kind == FORMULA_AND ? 3 : 1;
        score /= FLINT_MAX(own->len * own->len, 1);
        best = score > best_score ? own : best;
        best_score = FLINT_MAX(best_score, score);
    }
    return best;
}
