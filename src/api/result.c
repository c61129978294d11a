/* Computing results. */
#include "api/context/reporting.h"

#include "common/logic/walk.h"
#include "common/logic/wording/written.h"
#include "io/input/decode.h"
#include "tasks/for/degenerate.h"

#include <string.h>

typedef struct {
    const qe_context *context;
    const qe_problem *problem;
    Computation compute;
    const void *data;
    qe_result *result;
} Computing;

static const Formula *import_optional(Store *store, const Formula *f) {
    return f ? formula_import(store, f, NULL) : NULL;
}

Problem import_problem(Store *store, const qe_problem *from) {
    for (Var var = 0; var < from->store->names.len; var++)
        store_new_var(store, store_var_name(from->store, var));
    import_written(store, from->store);
    Problem problem = from->problem;
    problem.formula = formula_import(store, problem.formula, NULL);
    problem.assumption = import_optional(store, problem.assumption);
    problem.block_body = import_optional(store, problem.block_body);
    problem.free = vars_copy(store, &problem.free);
    problem.block = vars_copy(store, &problem.block);
    problem.order = vars_copy(store, &problem.order);
    return problem;
}

static void run_computing(Store *store, void *data) {
    Computing *computing = data;
    Problem problem = import_problem(store, computing->problem);
    computing->result = store_array(store, qe_result, 1);
    computing->result->store = store;
    computing->result->problem = problem;
    if (computing->problem->slice)
        computing->result->slice = store_printf(store, "%s", computing->problem->slice);
    computing->compute(computing->context, &problem, computing->result, computing->data);
}

qe_status result_compute(qe_context *context, const qe_problem *problem, Computation compute,
                         const void *data, qe_result **result) {
    set_output(result, NULL);
    if (!context || !problem || !result)
        return context_refuse_null(context);
    Computing computing = {context, problem, compute, data, NULL};
    qe_status status = context_run_in_new_store(context, run_computing, &computing);
    if (status == QE_OK)
        *result = computing.result;
    return status;
}

static const char *write_elimination(Writer *writer, const qe_result *result) {
    return write_answer(writer, result->answer.formula, &result->answer.nonzero);
}

void result_set_answer(qe_result *result, Answer answer) {
    result->answer = answer;
    result->write = write_elimination;
}

static size_t printed_length(Store *store, const Formula *f) {
    return strlen(write_formula(writer_new(store, FORMAT_TEXT, 0), f));
}

/* An input without quantifiers is its own answer unless a shorter one was found. In one variable, intervals
 * say more. */
static void keep_shorter_input(qe_result *result) {
    enum { MOST_SURPLUS = 4 }; /* an input with so many times the atoms is not worth printing */
    Store *store = result->store;
    const Formula *input = result->problem.formula;
    const Formula *answer = result->answer.formula;
    if (input == answer || input->quantified || input->extended || answer->var_count < 2 ||
        store->job->options.form != FORM_PLAIN || result->answer.cut_short ||
        input->atoms / MOST_SURPLUS > answer->atoms)
        return;
    size_t length = printed_length(store, input);
    if (length < printed_length(store, answer))
        result->answer.formula = input;
}

static void note_degenerate_cases(const qe_context *context, const qe_result *result) {
    Store *store = result->store;
    if (!context->listener || result->answer.cut_short || store->job->options.generic ||
        store->job->options.simplify == SIMPLIFY_OFF)
        return;
    const Formula *assumption = shortening_assumption(store, &result->problem, result->answer.formula);
    if (assumption)
        context_tell(
            context, QE_NOTE,
            store_printf(
                store, "note: most of the answer is about degenerate cases; try --generic, or --assume '%s'",
                printable(store, write_formula(writer_new(store, FORMAT_TEXT, 0), assumption))));
}

void result_eliminate(const qe_context *context, const Problem *problem, qe_result *result,
                      const void *data) {
    (void)data;
    if (context->presentation.witness)
        report_check_format(result->store, context->presentation.output, "witnesses");
    result_set_answer(result, strategy_eliminate(result->store, problem));
    keep_shorter_input(result);
    if (context->presentation.witness)
        result_add_witnesses(problem, result);
    note_degenerate_cases(context, result);
}

qe_status qe_eliminate(qe_context *context, const qe_problem *problem, qe_result **result) {
    return result_compute(context, problem, result_eliminate, NULL, result);
}

static const char *write_truth(Writer *writer, const qe_result *result) {
    return write_decision(writer, result->answer.formula->kind == FORMULA_TRUE, &result->model);
}

void result_set_decision(qe_result *result, Answer answer) {
    result->answer = answer;
    result->write = write_truth;
    result->is_decision = true;
}

/* Whoever has not declared the free variables may not know of them, or may mean them to be universal. */
static void note_free_variables(const qe_context *context, Store *store, const Formula *f) {
    enum { MOST_NAMED = 5 };
    const char *names = "";
    for (int i = 0; i < f->var_count && i < MOST_NAMED; i++)
        names = store_printf(store, "%s%s%s", names, i ? ", " : "",
                             printable(store, store_var_name(store, f->vars[i])));
    if (f->var_count)
        context_tell(context, QE_NOTE,
                     store_printf(store, "note: %s%s %s free; deciding whether the formula holds for some %s",
                                  names, f->var_count > MOST_NAMED ? " and more" : "",
                                  f->var_count > 1 ? "are" : "is", f->var_count > 1 ? "values" : "value"));
}

static void decide(const qe_context *context, const Problem *problem, qe_result *result, const void *data) {
    Format format = ((const qe_problem *)data)->intent.format;
    if (format != FORMAT_AUTO && format != FORMAT_SMTLIB && !context->presentation.witness)
        note_free_variables(context, result->store, problem->formula);
    result_set_decision(result, strategy_decision(result->store, problem,
                                                  context->presentation.witness ? &result->model : NULL));
}

qe_status qe_decide(qe_context *context, const qe_problem *problem, qe_result **result) {
    return result_compute(context, problem, decide, problem, result);
}

void qe_result_free(qe_result *result) {
    if (result)
        store_free(result->store);
}
