/* Computing results. */
#include "api/context/reporting.h"

#include "common/logic/walk.h"

typedef struct {
    const qe_context *context;
    const qe_problem *problem;
    Computation compute;
    const void *data;
    qe_result *result;
} Request;

static const Formula *import_optional(Store *store, const Formula *f) {
    return f ? formula_import(store, f, NULL) : NULL;
}

static Problem import_problem(Store *store, const qe_problem *from) {
    for (Var var = 0; var < from->store->names.len; var++)
        store_new_var(store, store_var_name(from->store, var));
    Problem problem = from->problem;
    problem.formula = formula_import(store, problem.formula, NULL);
    problem.assumption = import_optional(store, problem.assumption);
    problem.block_body = import_optional(store, problem.block_body);
    problem.free = vars_copy(store, &problem.free);
    problem.block = vars_copy(store, &problem.block);
    problem.order = vars_copy(store, &problem.order);
    return problem;
}

static void run_request(Store *store, void *data) {
    Request *request = data;
    Problem problem = import_problem(store, request->problem);
    request->result = store_array(store, qe_result, 1);
    request->result->store = store;
    request->result->problem = problem;
    request->compute(request->context, &problem, request->result, request->data);
}

qe_status result_compute(qe_context *context, const qe_problem *problem, Computation compute,
                         const void *data, qe_result **result) {
    set_output(result, NULL);
    if (!context || !problem || !result)
        return context_refuse_null(context);
    Request request = {context, problem, compute, data, NULL};
    qe_status status = context_run_in_new_store(context, run_request, &request);
    if (status == QE_OK)
        *result = request.result;
    return status;
}

static const char *write_elimination(Writer *writer, const qe_result *result) {
    return write_answer(writer, result->answer.formula, &result->answer.nonzero);
}

static void eliminate(const qe_context *context, const Problem *problem, qe_result *result,
                      const void *data) {
    (void)data;
    if (context->presentation.witness)
        report_check_format(result->store, context->presentation.output, "witnesses");
    result->write = write_elimination;
    result->answer = strategy_eliminate(result->store, problem);
    if (context->presentation.witness)
        result_add_witnesses(problem, result);
}

qe_status qe_eliminate(qe_context *context, const qe_problem *problem, qe_result **result) {
    return result_compute(context, problem, eliminate, NULL, result);
}

static const char *write_truth(Writer *writer, const qe_result *result) {
    return write_decision(writer, result->answer.formula->kind == FORMULA_TRUE, &result->model);
}

static void decide(const qe_context *context, const Problem *problem, qe_result *result, const void *data) {
    (void)data;
    result->answer =
        strategy_decision(result->store, problem, context->presentation.witness ? &result->model : NULL);
    result->write = write_truth;
    result->is_decision = true;
}

qe_status qe_decide(qe_context *context, const qe_problem *problem, qe_result **result) {
    return result_compute(context, problem, decide, NULL, result);
}

void qe_result_free(qe_result *result) {
    if (result)
        store_free(result->store);
}
