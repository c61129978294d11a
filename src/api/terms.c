/* Closed forms as structures that can be walked. */
#include "api/context/reporting.h"
#include "io/report/closed_form.h"

static const qe_term *term_new(Store *store, qe_term term) {
    qe_term *kept = store_array(store, qe_term, 1);
    *kept = term;
    return kept;
}

static const qe_term *poly_term(Store *store, const Poly *p) {
    return term_new(store, (qe_term){.operation = QE_TERM_POLY, .poly = p});
}

static const qe_term *apply(Store *store, qe_operation operation, const qe_term *a, const qe_term *b) {
    return term_new(store, (qe_term){.operation = operation, .operands = {a, b}});
}

static const qe_term *quotient_term(Store *store, const WitnessTerm *witness) {
    const qe_term *term = poly_term(store, witness->numerator);
    if (witness->kind == WITNESS_SURD) {
        const qe_term *root = apply(store, QE_TERM_SQRT, poly_term(store, witness->radicand), NULL);
        const qe_term *multiple = apply(store, QE_TERM_PRODUCT, poly_term(store, witness->coefficient), root);
        term = apply(store, QE_TERM_SUM, term, multiple);
    }
    if (witness->denominator == poly_int(store, 1))
        return term;
    return apply(store, QE_TERM_QUOTIENT, term, poly_term(store, witness->denominator));
}

const qe_term *public_term(Store *store, const WitnessTerm *witness) {
    bool above = witness->side == SIGN_POSITIVE;
    if (witness->kind == WITNESS_INFINITY)
        return apply(store, above ? QE_TERM_FAR_ABOVE : QE_TERM_FAR_BELOW, NULL, NULL);
    qe_term root = {.operation = QE_TERM_ROOT, .poly = witness->poly, .root = witness->index};
    const qe_term *term =
        witness->kind == WITNESS_ROOT ? term_new(store, root) : quotient_term(store, witness);
    int degree = witness->radical;
    for (; degree && degree % 2 == 0; degree /= 2)
        term = apply(store, QE_TERM_SQRT, term, NULL);
    if (degree > 1)
        term = apply(store, QE_TERM_ODD_ROOT, term, poly_term(store, poly_int(store, degree)));
    if (witness->negated)
        term = apply(store, QE_TERM_PRODUCT, poly_term(store, poly_int(store, -1)), term);
    return witness->side ? apply(store, above ? QE_TERM_JUST_ABOVE : QE_TERM_JUST_BELOW, term, NULL) : term;
}

qe_operation qe_term_operation(const qe_term *term) {
    return term ? term->operation : QE_NO_TERM;
}

const qe_term *qe_term_operand(const qe_term *term, size_t index) {
    return term && index < sizeof term->operands / sizeof *term->operands ? term->operands[index] : NULL;
}

const qe_poly *qe_term_poly(const qe_term *term, int *root) {
    if (!term)
        return NULL;
    set_output(root, term->root);
    return public_poly(term->poly);
}

typedef struct {
    const qe_result *result;
    const qe_region *region;
    const Algebraic *number; /* without a region */
    size_t solution, place;
    enum { OF_LOWER, OF_UPPER, OF_SOLUTION } part;
    const qe_term *term;
} Closing;

static void close_number(Store *store, void *data) {
    Closing *closing = data;
    Algebraic number = *closing->number;
    require_own_poly(store, number.poly);
    WitnessTerm term = {0, WITNESS_ROOT, .poly = number.poly, .index = number.index};
    if (number.poly->total_degree <= 2)
        term = closed_root(store, number.poly, 0, number.index == 1 ? SIGN_NEGATIVE : SIGN_POSITIVE);
    closing->term = public_term(store, &term);
}

static void close_root(Store *store, void *data) {
    Closing *closing = data;
    const qe_result *result = closing->result;
    const Region *region = &closing->region->region;
    bool is_solution = closing->part == OF_SOLUTION;
    int place = (int)closing->place;
    const Formula *where = formula_bool(store, true);
    for (int i = 0; i < (is_solution ? result->parameters.len : place); i++)
        where = within_bounds(store, where, result->parameters.at[i], region->bounds + i);
    const RootOf *roots =
        is_solution ? region->solutions + closing->solution * (size_t)result->unknowns.len : NULL;
    for (int i = 0; is_solution && i < place; i++)
        where = within_bounds(store, where, result->unknowns.at[i], &(Bounds){roots[i], roots[i], true});
    RootOf root = is_solution                 ? roots[place]
                  : closing->part == OF_LOWER ? region->bounds[place].lower
                                              : region->bounds[place].upper;
    Proofs proofs = {0};
    Report report = report_with_proofs(writer_new(store, FORMAT_TEXT, 0), result, &proofs);
    WitnessTerm term =
        closed_term(&report, root, (is_solution ? &result->unknowns : &result->parameters)->at[place], where);
    closing->term = public_term(store, &term);
}

/* `exists` says whether there is such a number or root. */
static qe_status find_term(qe_context *context, Closing closing, bool exists, const qe_term **term) {
    set_output(term, NULL);
    if (!context || !closing.result || !term || (!closing.region && !closing.number))
        return context_refuse_null(context);
    if (closing.region && closing.region->result != closing.result)
        return context_fail(context, QE_BAD_INPUT, "a part belongs to another problem or result");
    qe_status status = exists ? context_run(context, closing.result->store,
                                            closing.region ? close_root : close_number, &closing)
                              : QE_OK;
    *term = closing.term;
    return status;
}

qe_status qe_number_term(qe_context *context, qe_result *result, const qe_number *number,
                         const qe_term **term) {
    return find_term(context, (Closing){result, .number = core_number(number)}, true, term);
}

qe_status qe_region_bound_term(qe_context *context, qe_result *result, const qe_region *region,
                               size_t parameter, bool upper, const qe_term **term) {
    Closing closing = {result, region, .place = parameter, .part = upper ? OF_UPPER : OF_LOWER};
    return find_term(context, closing, (upper ? qe_region_upper : qe_region_lower)(region, parameter, NULL),
                     term);
}

qe_status qe_region_solution_term(qe_context *context, qe_result *result, const qe_region *region,
                                  size_t solution, size_t unknown, const qe_term **term) {
    Closing closing = {result, region, .solution = solution, .place = unknown, .part = OF_SOLUTION};
    return find_term(context, closing, qe_region_solution(region, solution, unknown, NULL), term);
}
