#include "tasks/decide/decide.h"

#include "common/logic/normal.h"
#include "strategy/find_values.h"
#include "tasks/stages.h"

DecisionQuestion decision_question(Store *store, const Problem *problem, const Formula *f,
                                   const Formula *assumption) {
    bool universal = problem->block_body && problem->block_is_universal;
    DecisionQuestion question = {.formula = f, .negated = universal && f->var_count == 0};
    if (!question.negated)
        question.vars = vars_copy(store, &problem->free);
    VarSet listed = var_set_of(store, &question.vars);
    for (int i = 0; i < f->var_count; i++)
        if (!var_set_has(&listed, f->vars[i]))
            vec_push(store, &question.vars, f->vars[i]);
    if (problem->block_body && universal == question.negated) {
        const Formula *body = formula_without_roots(store, problem->block_body);
        question.formula = formula_and(store, assumption, universal ? formula_not(store, body) : body);
        vec_each (var, &problem->block)
            if (!var_set_has(&listed, *var))
                vec_push(store, &question.vars, *var);
    }
    var_set_free(store, &listed);
    return question;
}

Answer strategy_decision(Store *store, const Problem *problem, Model *model) {
    double began = begin_phase(store, "deciding");
    const Formula *assumption = plain_assumption(store, problem);
    const Formula *f = formula_and(store, assumption, formula_without_roots(store, problem->formula));
    Goal goal = goal_new(store, &store->job->options);
    goal.order = &problem->order;
    Ticks before = store->ticks;
    DecisionQuestion question = decision_question(store, problem, f, assumption);
    if (model)
        *model = (Model){0};
    bool truth = find_model_if_any(&goal, &question.vars, question.formula, model) != question.negated;
    if (model && truth && question.negated)
        *model = find_model(store, &problem->free, formula_bool(store, true));
    Answer answer = {.formula = formula_bool(store, truth)};
    Ticks effort = store->ticks - before;
    vec_free(store, &question.vars);
    goal_free(&goal);
    end_phase(store, PHASE_ELIMINATE, began);
    if (store->job->options.verify)
        verify_phase(
            store, formula_quantify_all(store, FORMULA_EXISTS, &(VarVec){(Var *)f->vars, f->var_count, 0}, f),
            formula_bool(store, true), effort, &answer);
    return answer;
}

bool strategy_decide(Store *store, const Problem *problem, Model *model) {
    return strategy_decision(store, problem, model).formula->kind == FORMULA_TRUE;
}
