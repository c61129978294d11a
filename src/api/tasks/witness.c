/* The option "witness" for eliminations: finding the cases, and walking their terms. */
#include "api/context/reporting.h"
#include "tasks/eliminate/witnesses.h"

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
