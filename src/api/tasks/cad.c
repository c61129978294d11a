/* Listing the cells of a decomposition. */
#include "api/context/reporting.h"
#include "tasks/cells/list_cells.h"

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

static void expose(qe_result *result) {
    result->parameters = result->cells->variables;
    vec_each (cell, &result->cells->cells) {
        Region region = {.bounds = cell->bounds,
                         .sample = cell->sample,
                         .dimension = cell->dimension,
                         .count = cell->truth};
        vec_push(result->store, &result->regions, (qe_region){result, region, cell});
    }
}

static void decompose(const qe_context *context, const Problem *problem, qe_result *result,
                      const void *data) {
    Store *store = result->store;
    check_format(store, context->presentation.output);
    const qe_problem *given = data;
    PolyVec polys = {0};
    vec_each (p, &given->polynomials)
        vec_push(store, &polys, poly_import(store, *p, NULL));
    if (polys.len && problem->assumption)
        store_fail(store, STATUS_BAD_INPUT, "a list of polynomials takes no assumption");
    result->write = write_cells;
    result->cells = store_array(store, CellList, 1);
    *result->cells = polys.len ? strategy_sign_cells(store, &polys, &problem->free, &problem->order)
                               : strategy_cells(store, problem);
    expose(result);
}

qe_status qe_decompose(qe_context *context, const qe_problem *problem, qe_result **result) {
    return result_compute(context, problem, decompose, problem, result);
}
