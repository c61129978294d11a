/* Answers that are solved for some variables. */
#include "api/context/reporting.h"
#include "tasks/for/solve_for.h"
#include "tasks/optional.h"

/* For variables that only the input names: whoever did not ask for their ranges should not wait long. */
static const Ticks IMPLIED_TICKS = 1000 * TICKS_PER_MS;

typedef struct {
    const qe_problem *problem;
    const char *names;
} Wanted;

/* Mathematica counts multiple roots several times, and some formats have no roots that depend on variables.
 */
static void find_bands_for(Format format, const qe_result *result, Answer *answer, Bands *solved) {
    bool counts = format == FORMAT_MATHEMATICA;
    if (!solved->variables.len || (counts && !solved->counts_multiplicities))
        *solved = strategy_solve_for(result->store, &result->problem, answer, &result->unknowns, counts);
    if (format == FORMAT_SMTLIB || format == FORMAT_REDLOG || format == FORMAT_SYMPY)
        bands_describe_roots(result->store, solved);
}

/* Nothing is left to find unless the format has changed since the result was computed. */
static const char *write_bands(Writer *writer, const qe_result *result) {
    Answer answer = result->answer;
    Bands solved = result->bands;
    find_bands_for(result->shown.output, result, &answer, &solved);
    return report_bands(writer, &solved, &answer.nonzero);
}

static const qe_term *end_term(Store *store, const RangeEnd *end, Var var) {
    if (!end->relation)
        return NULL;
    WitnessTerm term = {var, WITNESS_ROOT, .poly = end->poly, .index = end->index};
    Sign slope = !end->number.poly ? end->slope : end->index == 1 ? SIGN_NEGATIVE : SIGN_POSITIVE;
    if (poly_degree(end->poly, var) <= 2)
        term = closed_root(store, end->poly, var, slope);
    return public_term(store, &term);
}

static void find_bands(Store *store, void *data) {
    qe_result *result = data;
    Answer answer = result->answer;
    Bands solved = {0};
    find_bands_for(result->shown.output, result, &answer, &solved);
    for (int i = 0; i < bands_end_count(&solved); i++) {
        PlacedEnd placed = bands_end(&solved, i);
        vec_push(store, &result->end_terms, end_term(store, placed.end, placed.var));
    }
    result->answer = answer;
    result->bands = solved;
    result->write = write_bands;
}

static void eliminate_for(const qe_context *context, const Problem *problem, qe_result *result,
                          const void *data) {
    const Wanted *wanted = data;
    Store *store = result->store;
    result->unknowns = wanted->names ? free_vars_named(store, problem, wanted->names, "the list to solve for")
                                     : vars_copy(store, &wanted->problem->intent.unknowns);
    bool conflicts = context->presentation.witness || store->job->options.form != FORM_PLAIN;
    if (wanted->names && !result->unknowns.len)
        store_fail(store, STATUS_BAD_INPUT, "the list to solve for is empty");
    if (wanted->names && conflicts)
        store_fail(store, STATUS_BAD_INPUT, "an answer that is solved for variables has no %s",
                   context->presentation.witness ? "witnesses" : "other form");
    result_eliminate(context, problem, result, NULL);
    result->shown = context->presentation;
    if (wanted->names) {
        find_bands(store, result);
    } else if (conflicts || !result->unknowns.len || result->answer.cut_short) {
        result->unknowns.len = 0;
    } else if (!try_optional(store, IMPLIED_TICKS, find_bands, result)) {
        result->unknowns.len = 0;
        context_tell(
            context, QE_NOTE,
            "note: solving the answer for its variables would take long; --for does it all the same");
    }
}

qe_status qe_eliminate_for(qe_context *context, const qe_problem *problem, const char *variables,
                           qe_result **result) {
    return result_compute(context, problem, eliminate_for, &(Wanted){problem, variables}, result);
}

const qe_formula *qe_result_band(const qe_result *result, size_t index) {
    return result && index < (size_t)result->bands.bands.len
               ? public_formula(result->bands.bands.at[index].when)
               : NULL;
}

qe_relation qe_result_band_bound(const qe_result *result, size_t index, size_t place, bool upper,
                                 const qe_term **term) {
    set_output(term, NULL);
    if (!qe_result_band(result, index) || place >= (size_t)result->unknowns.len)
        return QE_NO_RELATION;
    size_t end = 2 * (index * (size_t)result->unknowns.len + place) + upper;
    set_output(term, result->end_terms.at[end]);
    return (qe_relation)bands_end(&result->bands, (int)end).end->relation;
}
