/* Listing the cells of a decomposition. */
#include "api/reporting.h"
#include "io/read.h"
#include "strategy/cells.h"

typedef struct {
    qe_context *context;
    Input input;
    qe_problem *problem;
} ListReading;

static void parse_list(Store *store, void *data) {
    ListReading *reading = data;
    store->job->phase = "reading the input";
    qe_problem *problem = reading->problem = store_array(store, qe_problem, 1);
    problem->store = store;
    problem->problem.formula = formula_bool(store, true);
    problem->polynomials =
        read_polynomials(store, &reading->input, &problem->problem.free, &reading->context->diagnostics);
}

qe_status qe_parse_polynomials(qe_context *context, const char *name, const char *text, size_t size,
                               qe_problem **problem) {
    ListReading reading = {context, {name, text, size, FORMAT_TEXT}, NULL};
    qe_status status = context_run_in_new_store(context, parse_list, &reading);
    *problem = status == QE_OK ? reading.problem : NULL;
    return status;
}

static void check_format(Store *store, Format format) {
    if (format > FORMAT_TEXT && format != FORMAT_JSON)
        store_fail(store, STATUS_BAD_INPUT, "cells are listed as text or json only");
}

static const char *write_cells(Writer *writer, const qe_result *result) {
    check_format(result->store, result->shown.output);
    Proofs proofs = {0};
    Report report = report_with_proofs(writer, result, &proofs);
    return report_cells(&report, result->cells, result->cells->polynomials.len > 0);
}

static void decompose(const qe_context *context, const Problem *problem, qe_result *result, void *data) {
    Store *store = result->store;
    check_format(store, context->presentation.output);
    const PolyVec *given = data;
    PolyVec polys = {0};
    vec_each (p, given)
        vec_push(store, &polys, poly_import(store, *p, NULL));
    if (polys.len && problem->assumption)
        store_fail(store, STATUS_BAD_INPUT, "a list of polynomials takes no assumption");
    result->write = write_cells;
    result->cells = store_array(store, CellList, 1);
    *result->cells = polys.len ? strategy_sign_cells(store, &polys, &problem->free, &problem->order)
                               : strategy_cells(store, problem);
}

qe_status qe_decompose(qe_context *context, const qe_problem *problem, qe_result **result) {
    PolyVec polynomials = problem->polynomials;
    return result_compute(context, problem, decompose, &polynomials, result);
}
