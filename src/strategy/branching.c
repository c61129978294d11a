#include "strategy/branching.h"

static bool is_allowed(const Solver *s, SetSummary summary) {
    return s->policy != POLICY_EQUATIONS || summary.by_equation || summary.test_points <= 1;
}

/* Lower is better. A quadratic root doubles degrees, which may bar the later variables from substitution. */
static double score(SetSummary summary) {
    double penalty = summary.degree <= 1 ? 1 : summary.degree == 2 ? 4 : 100.0 * summary.degree;
    return summary.cost * penalty * (summary.by_equation ? 1 : 4);
}

EliminationSet *choose_substitution(Solver *s, const Subproblem *problem, Var *var) {
    PlanOptions options = {.max_degree = s->vs_degree, .generic = s->generic, .may_keep_x = true};
    int last_listed = -1;
    vec_each (x, &problem->vars)
        last_listed = FLINT_MAX(last_listed, solver_order_position(s, *x));
    EliminationSet *best = NULL;
    for (int i = problem->vars.len - 1; i >= 0; i--) {
        Var x = problem->vars.at[i];
        if (solver_order_position(s, x) < last_listed)
            continue;
        EliminationSet *set = vs_plan(s->facts, problem->formula, x, options);
        if (set && is_allowed(s, vs_summary(set)) &&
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
