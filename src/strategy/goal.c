#include "strategy/goal.h"

#include "common/logic/length.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "strategy/tuning.h"

#include <string.h>

Goal goal_new(Store *store, const Options *options) {
    static const VarVec no_order = {0};
    return (Goal){store, .facts = facts_new(store), .options = options, .order = &no_order};
}

void goal_free(Goal *goal) {
    facts_free(goal->facts);
}

Goal subgoal(const Goal *goal, const VarVec *vars, const Formula *formula) {
    Goal own = *goal;
    own.vars = *vars;
    own.formula = formula;
    own.point = NULL;
    return own;
}

Goal goal_after(const Goal *goal, Step step, History *entry) {
    *entry = (History){step, goal->formula->var_count, goal->vars, goal->history};
    Goal own = *goal;
    own.history = entry;
    return own;
}

const History *goal_came_by(const Goal *goal, const StepKind *kind) {
    const History *entry = goal->history;
    while (entry && entry->step.kind != kind)
        entry = entry->before;
    return entry;
}

const Formula *goal_whole(const Goal *goal) {
    return formula_quantify_all(goal->store, FORMULA_EXISTS, &goal->vars, goal->formula);
}

const Formula *conjuncts_of(const Goal *goal, bool bound) {
    Store *store = goal->store;
    FormulaVec conjuncts = formula_operands(store, goal->formula, FORMULA_AND);
    VarSet block = var_set_of(store, &goal->vars);
    spend(store, 20 * (Ticks)conjuncts.len);
    vec_each (conjunct, &conjuncts)
        if ((formula_first_in(*conjunct, &block) >= 0) != bound)
            *conjunct = formula_bool(store, true);
    var_set_free(store, &block);
    return formula_join_vec(store, FORMULA_AND, &conjuncts);
}

int goal_order_position(const Goal *goal, Var var) {
    for (int i = 0; i < goal->order->len; i++)
        if (strcmp(store_var_name(goal->store, goal->order->at[i]), store_var_name(goal->store, var)) == 0)
            return i;
    return -1;
}

Ticks regret_of(Store *store, const Formula *answer) {
    int64_t excess = FLINT_MIN(formula_length(store, answer), INT32_MAX) - LONG_ANSWER;
    return FLINT_MAX(excess, 0) * us(WAIT_PER_CHARACTER_US);
}

const Formula *eliminated(Store *store, const Options *options, const Formula *f) {
    Goal goal = goal_new(store, options);
    f = eliminate_all(&goal, simplify(store, f));
    goal_free(&goal);
    return f;
}

bool is_satisfiable(Store *store, const Formula *f) {
    Goal goal = goal_new(store, &DEFAULT_OPTIONS);
    VarVec vars = formula_vars(f);
    const Formula *truth = eliminate_block(&goal, &vars, f);
    goal_free(&goal);
    return truth->kind == FORMULA_TRUE;
}
