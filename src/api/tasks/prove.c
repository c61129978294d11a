/* Proofs. */
#include "tasks/prove/prove.h"
#include "api/context/reporting.h"
#include "io/report/proof/proof_report.h"

static void check_format(Store *store, Format format) {
    if (format > FORMAT_TEXT && format < FORMAT_LATEX)
        store_fail(store, STATUS_BAD_INPUT, "a proof is written as text, latex, json or coq");
}

static const char *write_proof(Writer *writer, const qe_result *result) {
    check_format(result->store, result->shown.output);
    if (result->proof)
        return report_proof(writer, result->proof, result->shown.all);
    bool truth = result->answer.formula->kind == FORMULA_TRUE;
    if (result->shown.output != FORMAT_COQ)
        return write_decision(writer, truth, &result->model);
    const char *decision = write_decision(writer_new(result->store, FORMAT_TEXT, 0), truth, &result->model);
    store_fail(result->store, STATUS_DECLINED,
               "only a true universal claim has a proof in Coq; this one is %s", decision);
}

static void prove(const qe_context *context, const Problem *problem, qe_result *result, const void *data) {
    const qe_problem *source = data;
    check_format(result->store, context->presentation.output);
    bool is_current = source->claimed == source->problem.formula;
    Proved proved = strategy_prove(result->store, problem, is_current ? source->intent.claim : NULL);
    result_set_decision(result, (Answer){.formula = formula_bool(result->store, proved.truth)});
    result->model = proved.model;
    result->proof = proved.proof;
    result->is_proving = true;
    result->write = write_proof;
}

qe_status qe_prove(qe_context *context, const qe_problem *problem, qe_result **result) {
    return result_compute(context, problem, prove, problem, result);
}
