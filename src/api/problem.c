/* Problems from text. */
#include "api/context/handles.h"
#include "io/lists.h"
#include "io/text.h"

typedef struct {
    qe_context *context;
    Input input;
    qe_problem *problem;
    const Formula *formula;
} Reading;

static Input input_of(const char *name, const char *text, size_t size, Format format) {
    return (Input){name ? name : "<input>", text, size, format};
}

static void make_empty(Store *store, void *data) {
    qe_problem *problem = store_array(store, qe_problem, 1);
    problem->store = store;
    problem->problem.formula = formula_bool(store, true);
    ((Reading *)data)->problem = problem;
}

static qe_status make_problem(qe_context *context, Task task, Input input, qe_problem **problem) {
    set_output(problem, NULL);
    if (!context || !input.bytes || !problem)
        return context_refuse_null(context);
    Reading reading = {.context = context, .input = input};
    qe_status status = context_run_in_new_store(context, task, &reading);
    if (status == QE_OK)
        *problem = reading.problem;
    return status;
}

qe_status qe_problem_new(qe_context *context, qe_problem **problem) {
    return make_problem(context, make_empty, (Input){.bytes = ""}, problem);
}

/* The lists of the unknowns and of the other free variables, if the input names its unknowns. */
static void list_names(Store *store, qe_problem *problem) {
    const VarVec *unknowns = &problem->intent.unknowns;
    if (!unknowns->len)
        return;
    bool *is_unknown = store_array(store, bool, store->names.len);
    Text lists[2] = {{0}};
    vec_each (var, unknowns)
        is_unknown[*var] = true;
    for (int i = 0; i < unknowns->len + problem->problem.free.len; i++) {
        bool is_listed = i < unknowns->len;
        Var var = is_listed ? unknowns->at[i] : problem->problem.free.at[i - unknowns->len];
        if (is_listed != is_unknown[var])
            continue;
        text_add(store, lists + is_listed, lists[is_listed].len ? "," : "");
        text_add_quoted(store, lists + is_listed, store_var_name(store, var), '"');
    }
    store_release(store, is_unknown);
    problem->parameters = lists[false].at;
    problem->unknowns = lists[true].at;
}

static void parse_by(Store *store, Reading *reading, __typeof__(&read_with_intent) read) {
    store->job->phase = "reading the input";
    make_empty(store, reading);
    qe_problem *problem = reading->problem;
    reading->input.format = reading->context->presentation.input;
    problem->problem = read(store, &reading->input, &problem->intent, &reading->context->diagnostics);
    list_names(store, problem);
}

static void parse_problem(Store *store, void *data) {
    parse_by(store, data, read_with_intent);
}

static void parse_optimisation(Store *store, void *data) {
    parse_by(store, data, read_optimisation);
}

static void parse_system(Store *store, void *data) {
    parse_by(store, data, read_system);
}

static void parse_claim(Store *store, void *data) {
    parse_by(store, data, read_claim);
    qe_problem *problem = ((Reading *)data)->problem;
    problem->claimed = problem->problem.formula;
}

qe_status qe_parse_claim(qe_context *context, const char *name, const char *text, size_t size,
                         qe_problem **problem) {
    return make_problem(context, parse_claim, input_of(name, text, size, FORMAT_AUTO), problem);
}

qe_status qe_parse_system(qe_context *context, const char *name, const char *text, size_t size,
                          qe_problem **problem) {
    return make_problem(context, parse_system, input_of(name, text, size, FORMAT_AUTO), problem);
}

qe_status qe_parse_optimisation(qe_context *context, const char *name, const char *text, size_t size,
                                qe_problem **problem) {
    return make_problem(context, parse_optimisation, input_of(name, text, size, FORMAT_AUTO), problem);
}

qe_status qe_parse(qe_context *context, const char *name, const char *text, size_t size,
                   qe_problem **problem) {
    return make_problem(context, parse_problem, input_of(name, text, size, FORMAT_AUTO), problem);
}

static void parse_polynomials(Store *store, void *data) {
    Reading *reading = data;
    store->job->phase = "reading the input";
    make_empty(store, reading);
    qe_problem *problem = reading->problem;
    problem->polynomials =
        read_polynomials(store, &reading->input, &problem->problem.free, &reading->context->diagnostics);
}

qe_status qe_parse_polynomials(qe_context *context, const char *name, const char *text, size_t size,
                               qe_problem **problem) {
    return make_problem(context, parse_polynomials, input_of(name, text, size, FORMAT_TEXT), problem);
}

static qe_status change_problem(Task task, Reading *reading) {
    if (!reading->context || !reading->problem || !reading->input.bytes)
        return context_refuse_null(reading->context);
    return context_run(reading->context, reading->problem->store, task, reading);
}

/* Works on a copy, so that a failure leaves the problem as it was. */
static void parse_assumption(Store *store, void *data) {
    Reading *reading = data;
    store->job->phase = "reading the assumption";
    Problem problem = reading->problem->problem;
    problem.free = vars_copy(store, &problem.free);
    read_assumption(store, &reading->input, &problem, &reading->problem->intent,
                    &reading->context->diagnostics);
    reading->problem->problem = problem;
}

qe_status qe_parse_assumption(qe_context *context, qe_problem *problem, const char *name, const char *text,
                              size_t size) {
    Reading reading = {context, input_of(name, text, size, FORMAT_AUTO), problem, NULL};
    return change_problem(parse_assumption, &reading);
}

static void parse_objective(Store *store, void *data) {
    Reading *reading = data;
    store->job->phase = "reading the objective";
    Intent *intent = &reading->problem->intent;
    if (intent->goal == GOAL_MINIMUM || intent->goal == GOAL_MAXIMUM)
        store_fail(store, STATUS_BAD_INPUT, "the input has an objective already");
    intent->objective = read_objective(store, &reading->input, &reading->problem->problem, intent,
                                       &reading->context->diagnostics);
}

qe_status qe_parse_objective(qe_context *context, qe_problem *problem, const char *name, const char *text,
                             size_t size) {
    return change_problem(parse_objective,
                          &(Reading){context, input_of(name, text, size, FORMAT_TEXT), problem, NULL});
}

static void parse_formula(Store *store, void *data) {
    Reading *reading = data;
    store->job->phase = "reading the input";
    Problem *problem = &reading->problem->problem;
    VarVec free = vars_copy(store, &problem->free);
    reading->input.format = reading->context->presentation.input;
    reading->formula = read_formula(store, &reading->input, &free, &reading->context->diagnostics);
    vec_free(store, &problem->free);
    problem->free = free;
}

const qe_formula *qe_parse_formula(qe_context *context, qe_problem *problem, const char *name,
                                   const char *text, size_t size) {
    Reading reading = {context, input_of(name, text, size, FORMAT_AUTO), problem, NULL};
    change_problem(parse_formula, &reading);
    return public_formula(reading.formula);
}

/* The variables of one name. */
typedef struct {
    VarVec vars;
    bool is_listed;
} Namesakes;

static SymbolTable variables_by_name(Store *store) {
    SymbolTable table = {0};
    for (Var var = 0; var < store->names.len; var++) {
        Symbol *symbol = symbol_of(store, &table, store_var_name(store, var));
        if (!symbol->global)
            symbol->global = store_array(store, Namesakes, 1);
        vec_push(store, &((Namesakes *)symbol->global)->vars, var);
    }
    return table;
}

VarVec vars_named(Store *store, const char *names, const char *what) {
    VarVec vars = {0};
    SymbolTable table = *names ? variables_by_name(store) : (SymbolTable){0};
    while (*names) {
        ListedName name = list_name(store, &names);
        Namesakes *found = symbol_of(store, &table, name.bare)->global;
        found = found ? found : symbol_of(store, &table, name.as_read)->global;
        if (!found)
            store_fail(store, STATUS_BAD_INPUT, "%s names '%s', which is not a variable of the problem", what,
                       name.as_read);
        if (found->is_listed)
            store_fail(store, STATUS_BAD_INPUT, "%s names '%s' twice", what, name.as_read);
        found->is_listed = true;
        vec_each (var, &found->vars)
            vec_push(store, &vars, *var);
    }
    map_free(store, &table.by_hash);
    return vars;
}

static void parse_order(Store *store, void *data) {
    Reading *reading = data;
    VarVec order = vars_named(store, reading->input.bytes, "the order");
    vec_free(store, &reading->problem->problem.order);
    reading->problem->problem.order = order;
}

qe_status qe_set_order(qe_context *context, qe_problem *problem, const char *names) {
    return change_problem(parse_order,
                          &(Reading){.context = context, .input.bytes = names, .problem = problem});
}

void qe_problem_free(qe_problem *problem) {
    if (problem)
        store_free(problem->store);
}

const qe_formula *qe_problem_formula(const qe_problem *problem) {
    return problem ? public_formula(problem->problem.formula) : NULL;
}

const qe_formula *qe_problem_assumption(const qe_problem *problem) {
    return problem ? public_formula(problem->problem.assumption) : NULL;
}

_Static_assert((int)QE_GOAL_SOLVE == (int)GOAL_SOLVE && (int)QE_GOAL_INSTANCE == (int)GOAL_INSTANCE &&
                   (int)QE_GOAL_MINIMUM == (int)GOAL_MINIMUM && (int)QE_GOAL_MAXIMUM == (int)GOAL_MAXIMUM &&
                   (int)QE_GOAL_GENERIC == (int)GOAL_GENERIC && (int)QE_GOAL_WITNESSES == (int)GOAL_WITNESSES,
               "goals are cast");

qe_goal qe_problem_goal(const qe_problem *problem, const char **parameters, const char **unknowns) {
    set_output(parameters, problem ? problem->parameters : NULL);
    set_output(unknowns, problem ? problem->unknowns : NULL);
    return problem ? (qe_goal)problem->intent.goal : QE_NO_GOAL;
}
