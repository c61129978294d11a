/* Solving parametric systems, and walking the result. */
#include "strategy/solve.h"

#include "api/reporting.h"
#include "io/lists.h"

#include <string.h>

_Static_assert(QE_INFINITE == INFINITELY_MANY, "counts are passed on");

typedef struct {
    const char *parameters, *unknowns, *values;
    DiagnosticVec *diagnostics;
} SolveRequest;

static _Noreturn void refuse_name(Store *store, const char *complaint, Var var) {
    store_fail(store, STATUS_BAD_INPUT, "'%s' %s", store_var_name(store, var), complaint);
}

/* A quantified variable may have the name of a free one, which is then the one meant. */
static VarVec free_vars_named(Store *store, const Problem *problem, const char *names, const char *what) {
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

static void expose(qe_result *result, Solved *solved) {
    Store *store = result->store;
    const Solutions *solutions = &solved->solutions;
    result->write = write_solutions;
    result->solved = solved;
    solved->regions = store_array(store, qe_region, solutions->regions.len);
    for (int i = 0; i < solutions->regions.len; i++)
        solved->regions[i] = (qe_region){solutions, &solutions->regions.at[i]};
}

static void solve(const qe_context *context, const Problem *problem, qe_result *result, void *data) {
    const SolveRequest *request = data;
    Store *store = result->store;
    report_check_format(store, context->presentation.output, "solutions");
    Solved *solved = store_array(store, Solved, 1);
    VarVec parameters = read_parameters(store, problem, request, &solved->values);
    VarVec unknowns = free_vars_named(store, problem, request->unknowns, "the list of unknowns");
    vec_each (var, &unknowns)
        if (vars_find(&parameters, *var) >= 0)
            refuse_name(store, "is named both as a parameter and as an unknown", *var);
    vec_each (var, &problem->free)
        if (unknowns.len && vars_find(&parameters, *var) < 0 && vars_find(&unknowns, *var) < 0)
            context_tell(context, QE_WARNING,
                         store_printf(store, "warning: '%s' is in neither list, and is taken as an unknown",
                                      store_var_name(store, *var)));
    solved->solutions =
        strategy_solve(store, problem, &parameters, &unknowns, context->presentation.complete);
    solved->point = request->values ? strategy_solve_at(store, problem, &solved->solutions, &solved->values)
                                    : (PointSolutions){.region = -1};
    expose(result, solved);
}

qe_status qe_solve(qe_context *context, const qe_problem *problem, const char *parameters,
                   const char *unknowns, const char *point, qe_result **result) {
    SolveRequest request = {parameters, unknowns, point, &context->diagnostics};
    return result_compute(context, problem, solve, &request, result);
}

static const Solved *solved_of(const qe_result *result) {
    static const Solved nothing = {.point.region = -1};
    return result->solved ? result->solved : &nothing;
}

static int variable_at(const VarVec *vars, size_t index) {
    return index < (size_t)vars->len ? vars->at[index] : -1;
}

int qe_result_parameter(const qe_result *result, size_t index) {
    return variable_at(&solved_of(result)->solutions.parameters, index);
}

int qe_result_unknown(const qe_result *result, size_t index) {
    return variable_at(&solved_of(result)->solutions.unknowns, index);
}

const qe_poly *qe_result_excluded(const qe_result *result, size_t index) {
    const PolyVec *excluded = &solved_of(result)->solutions.excluded;
    return index < (size_t)excluded->len ? public_poly(excluded->at[index]) : NULL;
}

const qe_formula *qe_result_condition(const qe_result *result, size_t index, int *count) {
    const Solutions *solutions = &solved_of(result)->solutions;
    if (index >= (size_t)solutions->counts.len)
        return NULL;
    *count = solutions->counts.at[index].count;
    return public_formula(solutions->counts.at[index].when);
}

const qe_region *qe_result_region(const qe_result *result, size_t index) {
    const Solved *solved = solved_of(result);
    return index < (size_t)solved->solutions.regions.len ? &solved->regions[index] : NULL;
}

int qe_region_count(const qe_region *region) {
    return region->region->count;
}

int qe_region_dimension(const qe_region *region) {
    return region->region->dimension;
}

static bool has_parameter(const qe_region *region, size_t parameter) {
    return parameter < (size_t)region->solutions->parameters.len;
}

const qe_number *qe_region_sample(const qe_region *region, size_t parameter) {
    return has_parameter(region, parameter) ? public_number(&region->region->sample[parameter]) : NULL;
}

static const qe_poly *public_root(RootOf root, int *index) {
    *index = root.index;
    return public_poly(root.poly);
}

const qe_poly *qe_region_lower(const qe_region *region, size_t parameter, int *root) {
    return has_parameter(region, parameter) ? public_root(region->region->bounds[parameter].lower, root)
                                            : NULL;
}

const qe_poly *qe_region_upper(const qe_region *region, size_t parameter, int *root) {
    return has_parameter(region, parameter) ? public_root(region->region->bounds[parameter].upper, root)
                                            : NULL;
}

/* The place in a table of `count` solutions, or -1. */
static ptrdiff_t place_of(const Solutions *solutions, int count, size_t solution, size_t unknown) {
    size_t width = (size_t)solutions->unknowns.len;
    bool listed = count != INFINITELY_MANY && solution < (size_t)count && unknown < width;
    return listed ? (ptrdiff_t)(solution * width + unknown) : -1;
}

const qe_poly *qe_region_solution(const qe_region *region, size_t solution, size_t unknown, int *root) {
    ptrdiff_t place = place_of(region->solutions, region->region->count, solution, unknown);
    return place < 0 ? NULL : public_root(region->region->solutions[place], root);
}

const qe_region *qe_result_point(const qe_result *result, int *count) {
    const Solved *solved = solved_of(result);
    *count = solved->point.count;
    return solved->point.region < 0 ? NULL : &solved->regions[solved->point.region];
}

const qe_number *qe_result_point_solution(const qe_result *result, size_t solution, size_t unknown) {
    const Solved *solved = solved_of(result);
    ptrdiff_t place = place_of(&solved->solutions, solved->point.count, solution, unknown);
    return place < 0 ? NULL : public_number(&solved->point.values[place]);
}
