/* The option "witness" for eliminations: finding the cases, and walking their terms. */
#include "api/context/reporting.h"
#include "strategy/tasks/witnesses.h"

static const char *write_with_witnesses(Writer *writer, const qe_result *result) {
    report_check_format(result->store, result->shown.output, "witnesses");
    const char *answer = write_answer(writer, result->answer.formula, &result->answer.nonzero);
    return report_witnesses(&(Report){.writer = writer}, answer, &result->cases,
                            result->problem.block_is_universal);
}

/* A sentence gets exact numbers, where substitution might leave an epsilon. */
static void add_numbers(const Problem *problem, qe_result *result) {
    Store *store = result->store;
    if (strategy_decide(store, problem, &result->model) == problem->block_is_universal)
        return;
    WitnessCase only = {.condition = formula_bool(store, true)};
    vec_each (assignment, &result->model) {
        if (vars_find(&problem->block, assignment->var) < 0)
            continue;
        const Poly *p = poly_import(store, assignment->value.poly, &assignment->var);
        vec_push(
            store, &only.terms,
            (WitnessTerm){
                .var = assignment->var, .kind = WITNESS_ROOT, .poly = p, .index = assignment->value.index});
    }
    vec_push(store, &result->cases, only);
}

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

static const qe_term *public_term(Store *store, const WitnessTerm *witness) {
    bool above = witness->side == SIGN_POSITIVE;
    if (witness->kind == WITNESS_INFINITY)
        return apply(store, above ? QE_TERM_FAR_ABOVE : QE_TERM_FAR_BELOW, NULL, NULL);
    qe_term root = {.operation = QE_TERM_ROOT, .poly = witness->poly, .root = witness->index};
    const qe_term *term =
        witness->kind == WITNESS_ROOT ? term_new(store, root) : quotient_term(store, witness);
    for (int i = 0; i < witness->square_roots; i++)
        term = apply(store, QE_TERM_SQRT, term, NULL);
    return witness->side ? apply(store, above ? QE_TERM_JUST_ABOVE : QE_TERM_JUST_BELOW, term, NULL) : term;
}

void result_add_witnesses(const Problem *problem, qe_result *result) {
    Store *store = result->store;
    result->write = write_with_witnesses;
    if (problem->free.len)
        result->cases = strategy_cases(store, problem);
    else if (problem->block_body)
        add_numbers(problem, result);
    vec_each (one, &result->cases)
        vec_each (term, &one->terms)
            vec_push(store, &result->case_values, public_term(store, term));
}

static const WitnessCase *case_at(const qe_result *result, size_t index) {
    return result && index < (size_t)result->cases.len ? &result->cases.at[index] : NULL;
}

const qe_formula *qe_result_case(const qe_result *result, size_t index, bool *refutes) {
    const WitnessCase *one = case_at(result, index);
    if (!one)
        return NULL;
    set_output(refutes, result->problem.block_is_universal);
    return public_formula(one->condition);
}

/* Every case has a term for each variable of the block. */
const qe_term *qe_result_case_value(const qe_result *result, size_t index, size_t place, int *variable) {
    const WitnessCase *one = case_at(result, index);
    if (!one || place >= (size_t)one->terms.len)
        return NULL;
    set_output(variable, one->terms.at[place].var);
    return result->case_values.at[index * (size_t)one->terms.len + place];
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
