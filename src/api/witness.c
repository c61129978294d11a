/* The option "witness" for eliminations. */
#include "api/reporting.h"
#include "strategy/cases.h"

static const char *write_with_witnesses(Writer *writer, const qe_result *result) {
    report_check_format(result->store, result->shown.output, "witnesses");
    const char *answer = write_answer(writer, result->answer.formula, &result->answer.nonzero);
    return report_witnesses(&(Report){.writer = writer}, answer, &result->cases, result->cases_refute);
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
    result->write = write_with_witnesses;
    result->cases_refute = problem->block_is_universal;
    if (problem->free.len)
        result->cases = strategy_cases(result->store, problem);
    else if (problem->block_body)
        add_numbers(problem, result);
}
