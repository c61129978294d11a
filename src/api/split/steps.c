/* Splitting a problem, and advancing its pieces. */
#include "api/context/reporting.h"
#include "api/split/findings.h"

#include <string.h>

_Static_assert((int)QE_TASK_ELIMINATE == (int)ERRAND_ELIMINATE && (int)QE_TASK_DECIDE == (int)ERRAND_DECIDE &&
                   (int)QE_TASK_COUNT == (int)ERRAND_COUNT,
               "tasks are cast");

enum { MOST_DEPTH = 1 << 20, MOST_SECTORS = 1 << 30 };

struct qe_step {
    Store *store;
    VEC(const char *) pieces;
    const char *part;
    bool decides;
};

static qe_step *step_new(Store *store) {
    qe_step *step = store_array(store, qe_step, 1);
    step->store = store;
    return step;
}

/* If the formula is that of the piece in `source`, its text is kept too: the slices of a count rely on that.
 */
static const char *write_portion(Store *store, const Heading *heading, const Portion *portion,
                                 const char *source) {
    Text text = {0};
    Format format = format_for(store, portion->formula);
    put_heading(store, &text, (char)(source ? *source : format == FORMAT_TEXT ? '#' : ';'), "piece", heading);
    put_number(store, &text, "depth", portion->depth);
    put_number(store, &text, "retries", portion->retries);
    put_number(store, &text, "first", portion->first);
    put_number(store, &text, "step", portion->step);
    put_variables(store, &text, "order", &portion->order);
    put_variables(store, &text, "parameters", &portion->parameters);
    put_variables(store, &text, "unknowns", &portion->unknowns);
    if (source)
        text_add(store, &text, source + strcspn(source, "\n"));
    else
        put_formula(store, &text, format, portion->formula);
    return text_finish(store, &text);
}

static Portion take_portion(Ledger *ledger) {
    Portion portion = {ledger->heading.errand, .negated = ledger->heading.negated};
    portion.depth = take_number(ledger, "depth", MOST_DEPTH);
    portion.retries = take_number(ledger, "retries", MOST_DEPTH);
    portion.first = take_number(ledger, "first", MOST_SECTORS);
    portion.step = take_number(ledger, "step", MOST_SECTORS);
    portion.order = take_variables(ledger, "order");
    portion.parameters = take_variables(ledger, "parameters");
    portion.unknowns = take_variables(ledger, "unknowns");
    portion.formula = take_formula(ledger);
    for (int i = 0; portion.errand == ERRAND_COUNT && i < portion.formula->var_count; i++) {
        Var var = portion.formula->vars[i];
        if ((vars_find(&portion.parameters, var) < 0) == (vars_find(&portion.unknowns, var) < 0))
            ledger_refuse(ledger, "each variable in one list");
    }
    return portion;
}

/* FNV-1a */
static int fingerprint(const char *text) {
    uint32_t hash = 2166136261U;
    while (*text)
        hash = (hash ^ (unsigned char)*text++) * 16777619U;
    return (int)(hash >> 1);
}

typedef struct {
    Errand errand;
    const char *parameters, *unknowns;
    qe_step **step;
} Splitting;

static void split(const qe_context *context, const Problem *problem, qe_result *result, const void *data) {
    const Splitting *splitting = data;
    Store *store = result->store;
    bool witness = context->presentation.witness;
    const char *refused = store->job->options.generic                     ? "generic"
                          : store->job->options.verify                    ? "verify"
                          : context->presentation.complete                ? "complete"
                          : witness && splitting->errand != ERRAND_DECIDE ? "witness"
                                                                          : NULL;
    if (refused)
        store_fail(store, STATUS_BAD_INPUT, "a problem cannot be split with the option '%s'", refused);
    SolveQuery query = {0};
    if (splitting->errand == ERRAND_COUNT)
        query = query_of_lists(store, context, problem, splitting->parameters, splitting->unknowns);
    Heading heading = {splitting->errand, .variables = store->names.len};
    Portion whole = portion_of_problem(store, problem, splitting->errand, &query, witness);
    heading.negated = whole.negated;
    number_variables(store, store->names.len);
    heading.problem = fingerprint(write_portion(store, &heading, &whole, NULL));
    qe_step *step = step_new(store);
    vec_push(store, &step->pieces, write_portion(store, &heading, &whole, NULL));
    *splitting->step = step;
}

qe_status qe_split(qe_context *context, const qe_problem *problem, qe_task task, const char *parameters,
                   const char *unknowns, qe_step **step) {
    set_output(step, NULL);
    if (!step)
        return context_refuse_null(context);
    if ((unsigned)task > QE_TASK_COUNT)
        return context_fail(context, QE_BAD_INPUT, "%d is not a task", (int)task);
    /* The step takes over the result's store. */
    qe_result *result = NULL;
    return result_compute(context, problem, split, &(Splitting){(Errand)task, parameters, unknowns, step},
                          &result);
}

typedef struct {
    qe_context *context;
    const char *piece;
    size_t size;
    Ticks ticks;
    bool may_split;
    qe_step *step;
} Advancing;

static void advance(Store *store, void *data) {
    Advancing *advancing = data;
    Text source = {0};
    text_add_bytes(store, &source, advancing->piece, advancing->size);
    Ledger ledger =
        ledger_open(store, "piece", text_finish(store, &source), &advancing->context->diagnostics);
    number_variables(store, ledger.heading.variables);
    Portion portion = take_portion(&ledger);
    Advance made = portion_advance(store, &portion, advancing->ticks, advancing->may_split);
    qe_step *step = advancing->step = step_new(store);
    vec_each (next, &made.rest)
        vec_push(store, &step->pieces,
                 write_portion(store, &ledger.heading, next,
                               next->formula == portion.formula ? ledger.text : NULL));
    step->part = made.has_finding ? write_finding(store, &ledger.heading, &made.finding) : NULL;
    step->decides = made.has_finding && finding_decides(&made.finding);
}

qe_status qe_advance(qe_context *context, const char *piece, size_t size, double effort, bool may_split,
                     qe_step **step) {
    set_output(step, NULL);
    if (!context || !piece || !step)
        return context_refuse_null(context);
    if (!(effort >= 0))
        return context_fail(context, QE_BAD_INPUT, "the effort must be 0 or a positive number of seconds");
    double ticks = effort * 1000 * (double)TICKS_PER_MS + 1;
    bool limited = effort > 0 && ticks < (double)TICKS_UNLIMITED / 2;
    Advancing advancing = {context, piece, size, limited ? (Ticks)ticks : TICKS_UNLIMITED,
                           .may_split = may_split};
    qe_status status = context_run_in_new_store(context, advance, &advancing);
    if (status == QE_OK)
        *step = advancing.step;
    return status;
}

const char *qe_step_piece(const qe_step *step, size_t index) {
    return step && index < (size_t)step->pieces.len ? step->pieces.at[index] : NULL;
}

const char *qe_step_part(const qe_step *step) {
    return step ? step->part : NULL;
}

bool qe_step_decides(const qe_step *step) {
    return step && step->decides;
}

void qe_step_free(qe_step *step) {
    if (step)
        store_free(step->store);
}
