/* Objectives and optima. */
#include "api/context/reporting.h"
#include "common/logic/walk.h"
#include "tasks/optimise/optimise.h"

_Static_assert((int)QE_ATTAINED == (int)OPTIMUM_ATTAINED && (int)QE_UNATTAINED == (int)OPTIMUM_UNATTAINED &&
                   (int)QE_UNBOUNDED == (int)OPTIMUM_UNBOUNDED &&
                   (int)QE_INFEASIBLE == (int)OPTIMUM_INFEASIBLE,
               "statuses are cast");

typedef struct {
    const qe_problem *problem;
    const char *parameters;
    bool maximises;
} Wish;

static const char *write_optimum(Writer *writer, const qe_result *result) {
    const Optimised *optimised = result->optimised;
    report_check_format(result->store, result->shown.output, "an optimum");
    if (!optimised->parameters.len)
        return report_optimum(writer, &optimised->optimum, optimised->objective.maximises);
    Proofs proofs = {0};
    Report report = report_with_proofs(writer, result, &proofs);
    const Formula *assumed = result->problem.assumption;
    return report_optimum_cases(
        &report, &optimised->cases, &optimised->parameters,
        assumed && !assumed->quantified && !assumed->extended ? assumed : formula_bool(result->store, true),
        optimised->objective.maximises);
}

/* Makes the result stand for the graph of the optimum, which is what its picture shows. */
static void set_graph(Store *store, qe_result *result) {
    const Optimised *optimised = result->optimised;
    FormulaVec parts = {0};
    vec_each (one, &optimised->cases)
        if (optimum_is_finite(one->status))
            vec_push(store, &parts, formula_and(store, one->when, formula_is_term(store, &one->value)));
    result->answer.formula = formula_join_vec(store, FORMULA_OR, &parts);
    Problem *shown = &result->problem;
    shown->assumption = assumption_on(store, shown->assumption, &optimised->parameters, NULL);
    shown->free = vars_copy(store, &optimised->parameters);
    vec_push(store, &shown->free, optimised->objective.value);
    shown->order = shown->free;
}

static void optimise(const qe_context *context, const Problem *problem, qe_result *result, const void *data) {
    const Wish *wish = data;
    const Intent *intent = &wish->problem->intent;
    Store *store = result->store;
    report_check_format(store, context->presentation.output, "an optimum");
    if (!intent->objective.graph)
        store_fail(store, STATUS_BAD_INPUT, "the problem has no objective");
    if (intent->goal == (wish->maximises ? GOAL_MINIMUM : GOAL_MAXIMUM))
        store_fail(store, STATUS_BAD_INPUT, "the input asks for a %s",
                   wish->maximises ? "minimum" : "maximum");
    Optimised *optimised = result->optimised = store_array(store, Optimised, 1);
    optimised->objective = (Objective){formula_import(store, intent->objective.graph, NULL),
                                       intent->objective.value, wish->maximises};
    optimised->parameters =
        free_vars_named(store, problem, wish->parameters ? wish->parameters : wish->problem->parameters,
                        "the list of parameters");
    result->write = write_optimum;
    if (!optimised->parameters.len) {
        optimised->optimum = strategy_optimise(store, problem, &optimised->objective);
        result->model = optimised->optimum.at;
        return;
    }
    optimised->cases = strategy_optimise_cases(store, problem, &optimised->objective, &optimised->parameters);
    vec_each (one, &optimised->cases)
        vec_push(store, &optimised->values,
                 optimum_is_finite(one->status) ? public_term(store, &one->value) : NULL);
    vec_each (one, &optimised->cases) /* the points stand after the values */
        vec_each (term, &one->at)
            vec_push(store, &optimised->values, public_term(store, term));
    set_graph(store, result);
}

qe_status qe_minimize(qe_context *context, const qe_problem *problem, const char *parameters,
                      qe_result **result) {
    return result_compute(context, problem, optimise, &(Wish){problem, parameters, false}, result);
}

qe_status qe_maximize(qe_context *context, const qe_problem *problem, const char *parameters,
                      qe_result **result) {
    return result_compute(context, problem, optimise, &(Wish){problem, parameters, true}, result);
}

qe_optimum qe_result_optimum(const qe_result *result, const qe_number **value) {
    const Optimised *optimised = result ? result->optimised : NULL;
    bool has_one = optimised && !optimised->parameters.len;
    set_output(value, has_one && optimum_is_finite(optimised->optimum.status)
                          ? public_number(&optimised->optimum.value)
                          : NULL);
    return has_one ? (qe_optimum)optimised->optimum.status : QE_NO_OPTIMUM;
}

const qe_formula *qe_result_optimum_case(const qe_result *result, size_t index, qe_optimum *status,
                                         const qe_term **value) {
    const Optimised *optimised = result ? result->optimised : NULL;
    if (!optimised || index >= (size_t)optimised->cases.len)
        return NULL;
    set_output(status, (qe_optimum)optimised->cases.at[index].status);
    set_output(value, optimised->values.at[index]);
    return public_formula(optimised->cases.at[index].when);
}

const qe_term *qe_result_optimum_value(const qe_result *result, size_t index, size_t place, int *variable) {
    const Optimised *optimised = result ? result->optimised : NULL;
    if (!optimised || index >= (size_t)optimised->cases.len ||
        place >= (size_t)optimised->cases.at[index].at.len)
        return NULL;
    set_output(variable, optimised->cases.at[index].at.at[place].var);
    for (size_t i = 0; i < index; i++)
        place += (size_t)optimised->cases.at[i].at.len;
    return optimised->values.at[(size_t)optimised->cases.len + place];
}

int qe_result_objective(const qe_result *result) {
    return result && result->optimised ? result->optimised->objective.value : -1;
}
