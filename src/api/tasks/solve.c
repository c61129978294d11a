/* Solving parametric systems. */
#include "tasks/solve/solve.h"

#include "api/context/reporting.h"
#include "io/lists.h"

#include <string.h>

typedef struct {
    const char *parameters, *unknowns, *values;
    DiagnosticVec *diagnostics;
} SolveRequest;

static _Noreturn void refuse_name(Store *store, const char *complaint, Var var) {
    store_fail(store, STATUS_BAD_INPUT, "'%s' %s", store_var_name(store, var), complaint);
}

/* A quantified variable may have the name of a free one, which is then the one meant. */
VarVec free_vars_named(Store *store, const Problem *problem, const char *names, const char *what) {
    VarVec named = vars_named(store, names ? names : "", what);
    VarVec vars = {0};
    vec_each (var, &named) {
        Var meant = NO_VAR;
        vec_each (free, &problem->free)
            if (strcmp(store_var_name(store, *free), store_var_name(store, *var)) == 0)
                meant = *free;
        if (meant == NO_VAR)
            store_fail(store, STATUS_BAD_INPUT, "%s names '%s', which is quantified rather than free", what,
                       store_var_name(store, *var));
        vars_add(store, &vars, meant);
    }
    return vars;
}

Assignment read_assignment(Store *store, const Problem *problem, const char *item, const char *what,
                           DiagnosticVec *diagnostics) {
    int name_length = (int)strcspn(item, "=");
    VarVec named = {0};
    if (item[name_length])
        named = free_vars_named(store, problem, store_printf(store, "%.*s", name_length, item), what);
    if (named.len != 1)
        store_fail(store, STATUS_BAD_INPUT, "%s needs a name and a value, as in a=2/3, not '%s'", what, item);
    Var var = named.at[0];
    const Formula *f =
        read_formula(store, &(Input){"<value>", item, strlen(item), FORMAT_TEXT}, &named, diagnostics);
    Model model = {0};
    bool is_linear = f->kind == FORMULA_ATOM && f->relation == REL_EQ && f->poly->total_degree == 1;
    if (f->var_count != 1 || f->vars[0] != var || !decide_aside(store, f, &model) ||
        (!is_linear && decide_aside(store, formula_at_least(store, 2, var, f), NULL)))
        refuse_name(store, "must be given one real number, such as 2/3 or sqrt(2)", var);
    return model.at[0];
}

static VarVec read_point(Store *store, const Problem *problem, const SolveRequest *request, Model *values) {
    VarVec given = {0};
    ItemVec items = list_items(store, request->values);
    vec_each (item, &items) {
        Assignment value = read_assignment(store, problem, *item, "the point", request->diagnostics);
        if (vars_find(&given, value.var) >= 0)
            refuse_name(store, "is given two values", value.var);
        vec_push(store, &given, value.var);
        vec_push(store, values, value);
    }
    return given;
}

static void require_among(Store *store, const VarVec *vars, const VarVec *among, const char *otherwise) {
    vec_each (var, vars)
        if (vars_find(among, *var) < 0)
            refuse_name(store, otherwise, *var);
}

static VarVec read_parameters(Store *store, const Problem *problem, const SolveRequest *request,
                              Model *values) {
    VarVec parameters = free_vars_named(store, problem, request->parameters, "the list of parameters");
    if (!request->values)
        return parameters;
    VarVec given = read_point(store, problem, request, values);
    if (!request->parameters)
        return given;
    require_among(store, &given, &parameters, "is given a value, but is not a parameter");
    require_among(store, &parameters, &given, "is a parameter, but is given no value");
    return parameters;
}

static const char *write_solutions(Writer *writer, const qe_result *result) {
    report_check_format(result->store, result->shown.output, "solutions");
    const Solved *solved = result->solved;
    Proofs proofs = {0};
    Report report = report_with_proofs(writer, result, &proofs);
    return solved->values.len ? report_point(&report, &solved->solutions, &solved->values, &solved->point)
                              : report_solutions(&report, &solved->solutions);
}

static const qe_term **branch_values(Store *store, const Solutions *solutions) {
    const SolutionBranches *branches = solutions->branches;
    int width = solutions->unknowns.len;
    const qe_term **values = store_array(store, const qe_term *, branches->list.len *width);
    for (int i = 0; i < branches->list.len; i++)
        for (int place = 0; place < branches->list.at[i].terms.len; place++)
            values[i * width + place] = public_term(store, &branches->list.at[i].terms.at[place]);
    return values;
}

void result_set_solved(qe_result *result, Solved *solved) {
    Store *store = result->store;
    const Solutions *solutions = &solved->solutions;
    result->write = write_solutions;
    result->solved = solved;
    solved->branch_values = solutions->branches ? branch_values(store, solutions) : NULL;
    result->parameters = solutions->parameters;
    result->unknowns = solutions->unknowns;
    vec_each (region, &solutions->regions)
        if (!region->outside)
            vec_push(store, &result->regions, (qe_region){result, *region, NULL});
}

static SolveQuery read_query(Store *store, const qe_context *context, const Problem *problem,
                             const SolveRequest *request, Model *values) {
    VarVec parameters = read_parameters(store, problem, request, values);
    VarVec unknowns = free_vars_named(store, problem, request->unknowns, "the list of unknowns");
    vec_each (var, &unknowns)
        if (vars_find(&parameters, *var) >= 0)
            refuse_name(store, "is named both as a parameter and as an unknown", *var);
    vec_each (var, &problem->free)
        if (unknowns.len && vars_find(&parameters, *var) < 0 && vars_find(&unknowns, *var) < 0)
            context_tell(context, QE_WARNING,
                         store_printf(store, "warning: '%s' is in neither list, and is taken as an unknown",
                                      store_var_name(store, *var)));
    const Presentation *shown = &context->presentation;
    return (SolveQuery){parameters, unknowns, shown->detail, shown->complete,
                        .describe_sets = shown->output != FORMAT_JSON && shown->output != FORMAT_SYMPY};
}

SolveQuery query_of_lists(Store *store, const qe_context *context, const Problem *problem,
                          const char *parameters, const char *unknowns) {
    return read_query(store, context, problem, &(SolveRequest){parameters, .unknowns = unknowns}, NULL);
}

static void solve(const qe_context *context, const Problem *problem, qe_result *result, const void *data) {
    const SolveRequest *request = data;
    Store *store = result->store;
    report_check_format(store, context->presentation.output, "solutions");
    Solved *solved = store_array(store, Solved, 1);
    SolveQuery query = read_query(store, context, problem, request, &solved->values);
    solved->point = (PointSolutions){.region = -1, .count = -1};
    if (request->values)
        solved->point = strategy_solve_at(store, problem, &query, &solved->values, &solved->solutions);
    else
        solved->solutions = strategy_solve(store, problem, &query);
    result_set_solved(result, solved);
}

qe_status qe_solve(qe_context *context, const qe_problem *problem, const char *parameters,
                   const char *unknowns, const char *point, qe_result **result) {
    SolveRequest request = {parameters, unknowns, point, context ? &context->diagnostics : NULL};
    return result_compute(context, problem, solve, &request, result);
}
