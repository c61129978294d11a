/* Joining the parts of a problem. */
#include "api/context/reporting.h"
#include "api/split/findings.h"
#include "tasks/split/assemble.h"

typedef struct {
    const char *const *parts;
    size_t count;
    DiagnosticVec *diagnostics;
} Joining;

static YieldVec take_findings(Store *store, const Joining *joining, Heading *common) {
    int variables = store->names.len;
    const char **names = number_variables(store, variables);
    YieldVec findings = {0};
    for (size_t i = 0; i < joining->count; i++) {
        if (!joining->parts[i])
            store_fail(store, STATUS_BAD_INPUT, "a part is NULL");
        Ledger ledger = ledger_open(store, "part", joining->parts[i], joining->diagnostics);
        *common = i ? *common : ledger.heading;
        if (ledger.heading.variables != variables || ledger.heading.problem != common->problem ||
            ledger.heading.errand != common->errand)
            store_fail(store, STATUS_BAD_INPUT, "a part belongs to another problem");
        vec_push(store, &findings, take_finding(&ledger));
    }
    restore_names(store, names, variables);
    return findings;
}

static void join(const qe_context *context, const Problem *problem, qe_result *result, const void *data) {
    Store *store = result->store;
    store->job->phase = "joining the parts";
    Heading heading = {0};
    YieldVec findings = take_findings(store, data, &heading);
    if (heading.errand == ERRAND_ELIMINATE) {
        result_set_answer(result, assemble_elimination(store, problem, heading.negated, &findings));
    } else if (heading.errand == ERRAND_DECIDE) {
        Model *model = context->presentation.witness ? &result->model : NULL;
        result_set_decision(result, assemble_decision(store, problem, heading.negated, &findings, model));
    } else {
        Solved *solved = store_array(store, Solved, 1);
        solved->solutions = assemble_counts(store, &findings);
        solved->point = (PointSolutions){.region = -1, .count = -1};
        result_set_solved(result, solved);
    }
}

qe_status qe_join(qe_context *context, const qe_problem *problem, const char *const *parts, size_t count,
                  qe_result **result) {
    set_output(result, NULL);
    if (!context || !parts)
        return context_refuse_null(context);
    if (!count)
        return context_fail(context, QE_BAD_INPUT, "there are no parts to join");
    return result_compute(context, problem, join, &(Joining){parts, count, &context->diagnostics}, result);
}
