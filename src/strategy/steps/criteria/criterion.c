#include "strategy/steps/criteria/criterion.h"

#include "common/logic/length.h"
#include "common/logic/simplify/simplify.h"
#include "strategy/tuning.h"

typedef struct {
    Goal goal;
    Criterion criterion;
    Conditional answer;
} Application;

static void apply(Store *store, void *data) {
    (void)store;
    Application *application = data;
    application->answer = application->criterion(&application->goal);
}

static void answer_otherwise(Store *store, void *data) {
    (void)store;
    Goal *goal = data;
    goal->formula = goal_answer(goal);
}

/* A long answer in few variables is weighed against what the other steps soon find. */
static const Formula *or_shorter(Goal goal, const Formula *answer) {
    Store *store = goal.store;
    Ticks *left = goal.patience, before = store->ticks;
    if (!left || goal.generic || answer->var_count > MOST_VARS_FOR_PATIENCE || !regret_of(store, answer))
        return answer;
    int mark = facts_mark(goal.facts), notes = store->notes.len;
    goal.patience = NULL;
    goal.point = NULL;
    bool found = store_try(store, FLINT_MIN(regret_of(store, answer), *left / 2), answer_otherwise, &goal);
    facts_undo(goal.facts, mark);
    *left -= FLINT_MIN(*left, store->ticks - before);
    if (found && formula_is_shorter(store, goal.formula, answer))
        return goal.formula;
    store->notes.len = notes;
    return answer;
}

bool take_criterion(Goal *goal, const StepKind *kind, Criterion criterion, const char *name) {
    Store *store = goal->store;
    if (goal->formula->var_count <= goal->vars.len || goal->options->method != METHOD_AUTO ||
        goal_came_by(goal, kind))
        return false;
    const Formula *inside = conjuncts_of(goal, true);
    if (inside->quantified || inside->extended || inside->var_count <= goal->vars.len)
        return false;
    Application application = {subgoal(goal, &goal->vars, inside), criterion, {0}};
    Detour detour = store_begin_detour(store);
    store_try(store, ms(CRITERION_MS), apply, &application);
    store_end_detour(store, &detour);
    Conditional answer = application.answer;
    if (!answer.formula)
        return false;
    const Formula *outside = conjuncts_of(goal, false);
    const Formula *proper = answer.proper ? answer.proper : formula_bool(store, true);
    if (simplify_under(goal->facts, formula_and(store, outside, proper))->kind == FORMULA_FALSE)
        return false;
    explain(store, "%s: %s", var_list(store, &goal->vars), name);
    History entry;
    Goal below = goal_after(goal, (Step){name, kind, 0}, &entry);
    const Formula *degenerate =
        eliminate_block(&below, &goal->vars, formula_and(store, formula_not(store, proper), goal->formula));
    const Formula *regular = formula_and(store, outside, formula_and(store, proper, answer.formula));
    goal->formula = or_shorter(below, formula_or(store, regular, degenerate));
    return true;
}

static void settle(Store *store, void *data) {
    const Formula **f = data;
    *f = eliminated(store, &DEFAULT_OPTIONS, *f);
}

const Formula *where_holds(Store *store, const Formula *f) {
    if (!store_try(store, ms(HYPOTHESIS_MS), settle, (void *)&f))
        store_fail(store, STATUS_DECLINED, "a criterion's hypothesis is hard to check");
    return f;
}
