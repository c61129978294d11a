#include "tasks/solve/solve.h"

#include "common/base/map.h"
#include "common/base/race.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "count/classify/classify.h"
#include "count/classify/conditions.h"
#include "strategy/tuning.h"
#include "tasks/cells/levels.h"
#include "tasks/optional.h"
#include "tasks/solve/at_values.h"
#include "tasks/solve/by_cells.h"
#include "tasks/solve/for_reading.h"
#include "tasks/solve/formulas.h"

enum { BY_CELLS, BY_WALLS };

typedef struct {
    Problem problem; /* with the assumption in its formula */
    SolveQuery query;
    const Formula *domain, *assumed; /* on the parameters: all that is given, and what is assumed of it */
    Solutions found;
    bool locates; /* the region of a point is wanted */
} Solving;

static const Poly *copy_poly(Store *store, Map *copies, const Poly *p) {
    if (p && !map_get(copies, p->id, 0))
        map_put(store, copies, p->id, 0, poly_import(store, p, NULL));
    return p ? map_get(copies, p->id, 0) : NULL;
}

static Region copy_region(Store *store, Map *copies, const Solutions *from, const Region *region) {
    int dimension = from->parameters.len, roots = region->solutions ? region->count * from->unknowns.len : 0;
    Region copy = *region;
    copy.bounds = store_array(store, Bounds, dimension);
    copy.sample = region->sample ? store_array(store, Algebraic, dimension) : NULL;
    copy.solutions = roots ? store_array(store, RootOf, roots) : NULL;
    for (int k = 0; k < dimension; k++) {
        copy.bounds[k] = region->bounds[k];
        copy.bounds[k].lower.poly = copy_poly(store, copies, region->bounds[k].lower.poly);
        copy.bounds[k].upper.poly = copy_poly(store, copies, region->bounds[k].upper.poly);
        if (copy.sample)
            copy.sample[k] =
                (Algebraic){copy_poly(store, copies, region->sample[k].poly), region->sample[k].index};
    }
    for (int i = 0; i < roots; i++)
        copy.solutions[i] =
            (RootOf){copy_poly(store, copies, region->solutions[i].poly), region->solutions[i].index};
    return copy;
}

static void collect(Store *store, int index, const void *result, void *data) {
    (void)index;
    const Solutions *from = result;
    Solutions copy = {vars_copy(store, &from->parameters),
                      vars_copy(store, &from->unknowns),
                      .detail = from->detail,
                      .probable = from->probable,
                      .slice = from->slice,
                      .only_samples = from->only_samples};
    Map copies = {0};
    store_waive_limits(store);
    vec_each (p, &from->excluded)
        vec_push(store, &copy.excluded, poly_import_factored(store, *p));
    vec_each (condition, &from->counts)
        vec_push(store, &copy.counts,
                 (CountCondition){condition->count,
                                  condition->when ? formula_import(store, condition->when, NULL) : NULL});
    vec_each (region, &from->regions)
        vec_push(store, &copy.regions, copy_region(store, &copies, from, region));
    map_free(store, &copies);
    ((Solving *)data)->found = copy;
}

static bool wants_walls(Detail detail) {
    return detail == DETAIL_COUNTS || detail == DETAIL_CONDITIONS;
}

static Solutions by_cells(Store *store, const Solving *s, const Formula *f) {
    Detail detail = s->query.detail;
    Ticks ticks = detail == DETAIL_COUNTS ? 0
                  : detail == DETAIL_AUTO ? ms(SOLVE_SOLUTIONS_MS)
                                          : TICKS_UNLIMITED;
    Solutions solutions = solve_by_cells(store, &(Problem){.formula = f, .order = s->problem.order},
                                         &s->query.parameters, &s->query.unknowns, s->query.complete, ticks);
    if (detail == DETAIL_COUNTS && !s->query.complete)
        solutions_resample(store, &solutions, formula_import(store, s->domain, NULL));
    if (wants_walls(detail))
        solutions.detail = detail;
    return solutions;
}

static bool by_walls(Store *store, const Solving *s, const Formula *f, Solutions *solutions) {
    const SolveQuery *query = &s->query;
    store->job->phase = "finding the walls";
    Walls walls = walls_find(store, f, &query->parameters, &query->unknowns,
                             store->job->options.probable && query->detail != DETAIL_SOLUTIONS);
    if (!wants_walls(query->detail) &&
        classify_as_rational(store, &walls, &query->parameters, &query->unknowns, solutions))
        return true;
    if (query->detail == DETAIL_SOLUTIONS)
        return false;
    const Formula *domain = formula_import(store, s->domain, NULL);
    *solutions =
        classify_slice(store, &walls, domain, &query->parameters, &query->unknowns, &s->problem.order,
                       query->slice, query->detail != DETAIL_CONDITIONS && !s->locates);
    if (query->detail == DETAIL_CONDITIONS)
        solutions_add_conditions(store, solutions, domain);
    return true;
}

static const void *run(Store *store, int index, const void *data) {
    const Solving *s = data;
    if ((index == BY_CELLS) == wants_walls(s->query.detail))
        spend(store, ms(SOLVE_HEAD_START_MS));
    const Formula *f = formula_import(store, s->problem.formula, NULL);
    Solutions *solutions = store_array(store, Solutions, 1);
    if (index == BY_WALLS)
        return by_walls(store, s, f, solutions) ? solutions : NULL;
    *solutions = by_cells(store, s, f);
    return solutions;
}

static bool is_countable(const Solving *s) {
    return !s->query.complete && s->query.unknowns.len && implies_an_equation(s->problem.formula);
}

static void divide_space(Store *store, void *data) {
    Solving *s = data;
    if (!is_countable(s)) {
        s->found = by_cells(store, s, s->problem.formula);
        return;
    }
    Race race = {2, {1, 1}, run, NULL, collect, s};
    if (s->query.detail != DETAIL_AUTO)
        race.share[wants_walls(s->query.detail) ? BY_CELLS : BY_WALLS] = 0.1;
    if (race_run(store, &race) < 0)
        store_fail(store, STATUS_LIMIT, "the system is too large for every method");
}

static void add_conditions(Store *store, void *data) {
    Solving *s = data;
    solutions_add_conditions(store, &s->found, s->domain);
}

/* In a store of its own, which takes a decomposition that is given up away with it. */
static void add_solutions(Store *store, void *data) {
    race_run(store, &(Race){1, {1}, run, NULL, collect, data});
}

static void add_what_is_cheap(Store *store, Solving *s, Ticks counting) {
    Solutions *found = &s->found;
    /* The decomposition has had as long as counting did. */
    if (found->detail == DETAIL_COUNTS && counting < ms(SOLVE_SOLUTIONS_MS) / 2)
        try_optional(store, ms(SOLVE_SOLUTIONS_MS), add_solutions, s);
    if (found->detail == DETAIL_COUNTS && found->parameters.len > 1 && !found->only_samples)
        try_optional(store, ms(SOLVE_CONDITIONS_MS), add_conditions, s);
    found->brief = found->detail != DETAIL_SOLUTIONS;
    if (!found->brief && found->excluded.len > FEW_WALLS && found->regions.len > 1 && is_countable(s))
        find_true_walls(store, found, s->problem.formula);
}

static Solving prepare(Store *store, const Problem *problem, const SolveQuery *query) {
    Solving s = {
        {.formula = levels_formula(store, problem->formula, problem->assumption), .order = problem->order},
        .query = *query};
    VarVec unknowns = vars_copy(store, &query->unknowns);
    vec_each (var, &problem->free)
        if (vars_find(&query->parameters, *var) < 0)
            vars_add(store, &unknowns, *var);
    s.query.unknowns = (VarVec){0};
    vec_each (var, &problem->order)
        if (vars_find(&unknowns, *var) >= 0)
            vars_add(store, &s.query.unknowns, *var);
    vec_each (var, &unknowns)
        vars_add(store, &s.query.unknowns, *var);
    vec_free(store, &unknowns);
    s.domain = parameter_domain(store, s.problem.formula, &query->parameters);
    s.assumed = problem->assumption ? parameter_domain(store, problem->assumption, &query->parameters)
                                    : formula_bool(store, true);
    return s;
}

static Solutions without_parameters(Store *store, const Solving *s) {
    const VarVec *unknowns = &s->query.unknowns;
    Detail detail = wants_walls(s->query.detail) ? s->query.detail : DETAIL_SOLUTIONS;
    PointSolutions point =
        solve_at_values(store, s->problem.formula, unknowns, &(Model){0}, !wants_walls(detail));
    Region region = {store_array(store, Bounds, 0), store_array(store, Algebraic, 0), .count = point.count};
    int roots = point.values ? point.count * unknowns->len : 0;
    region.solutions = roots ? store_array(store, RootOf, roots) : NULL;
    for (int i = 0; i < roots; i++)
        region.solutions[i] =
            (RootOf){poly_import(store, point.values[i].poly, &unknowns->at[i % unknowns->len]),
                     point.values[i].index};
    Solutions solutions = {.unknowns = *unknowns, .detail = detail};
    vec_push(store, &solutions.regions, region);
    vec_push(store, &solutions.counts,
             (CountCondition){point.count, detail == DETAIL_COUNTS ? NULL : formula_bool(store, true)});
    return solutions;
}

/* Minimal polynomials can be of enormous degree where each unknown is a simple root over the earlier ones. */
static const void *run_without_parameters(Store *store, int index, const void *data) {
    Solving s = *(const Solving *)data;
    s.problem.formula = formula_import(store, s.problem.formula, NULL);
    Solutions *solutions = store_array(store, Solutions, 1);
    if (index)
        spend(store, ms(SOLVE_HEAD_START_MS));
    *solutions = index ? by_cells(store, &s, s.problem.formula) : without_parameters(store, &s);
    return solutions;
}

static void find_numbers(Store *store, Solving *s) {
    if (wants_walls(s->query.detail))
        s->found = without_parameters(store, s);
    else if (race_run(store, &(Race){2, {1, 0.2}, run_without_parameters, NULL, collect, s}) < 0)
        store_fail(store, STATUS_LIMIT, "the system is too large for every method");
}

static Solutions by_regions(Store *store, Solving s) {
    const SolveQuery *query = &s.query;
    Solutions *found = &s.found;
    Ticks start = store->ticks;
    if (query->parameters.len)
        divide_space(store, &s);
    else
        find_numbers(store, &s);
    if (query->detail == DETAIL_AUTO && query->parameters.len) {
        add_what_is_cheap(store, &s, (store->ticks - start) / 2);
        if (s.assumed->kind != FORMULA_TRUE)
            restrict_to_assumption(store, found, s.assumed);
    }
    if (query->describe_sets && found->detail == DETAIL_SOLUTIONS && found->counts.len &&
        found->counts.at[found->counts.len - 1].count == INFINITELY_MANY)
        found->infinite = infinite_sets(store, s.problem.formula, found);
    return *found;
}

static void find_formulas(Store *store, void *data) {
    Solving *s = data;
    bool is_wanted = s->query.detail == DETAIL_FORMULAS;
    FormulaQuery query = {s->problem.formula,
                          s->assumed,
                          s->query.parameters,
                          s->query.unknowns,
                          is_wanted ? TICKS_UNLIMITED : ms(BRANCH_SEARCH_MS),
                          is_wanted ? ms(BRANCH_CONDITION_MS) : ms(BRANCH_GLANCE_MS),
                          !is_wanted && s->query.parameters.len <= FEW_PARAMETERS};
    if (query.assumed->quantified || query.assumed->extended)
        query.assumed = formula_bool(store, true);
    SolutionBranches *branches = store_array(store, SolutionBranches, 1);
    *branches = solve_as_formulas(store, &query);
    s->found = (Solutions){query.parameters,          query.unknowns,       branches->excluded,
                           .detail = DETAIL_FORMULAS, .branches = branches, .assumed = query.assumed};
}

static void find_regions(Store *store, void *data) {
    Solving *s = data;
    s->found = by_regions(store, *s);
}

/* Branches if they are cheap, and regions unless they cost far more. The report chooses between the two. */
static Solutions for_a_person(Store *store, Solving s) {
    s.query.detail = DETAIL_AUTO;
    Solving formulas = s;
    if (!s.query.parameters.len || !is_countable(&s) ||
        !try_optional(store, ms(BRANCHES_MS), find_formulas, &formulas))
        return by_regions(store, s);
    bool closed = branches_are_closed(formulas.found.branches);
    if (!closed && s.query.parameters.len <= FEW_PARAMETERS)
        return by_regions(store, s);
    if (!try_optional(store, closed ? ms(REGIONS_BESIDE_BRANCHES_MS) : ms(SOLVE_SOLUTIONS_MS), find_regions,
                      &s))
        return formulas.found;
    s.found.branches = formulas.found.branches;
    s.found.assumed = formulas.found.assumed;
    return s.found;
}

Solutions strategy_solve(Store *store, const Problem *problem, const SolveQuery *query) {
    if (query->detail == DETAIL_FORMULAS && query->complete)
        store_fail(store, STATUS_BAD_INPUT, "formulas are generic, so they do not go with 'complete'");
    Solving s = prepare(store, problem, query);
    if (query->detail == DETAIL_SHORTEST)
        return for_a_person(store, s);
    if (query->detail != DETAIL_FORMULAS)
        return by_regions(store, s);
    find_formulas(store, &s);
    return s.found;
}

static int region_at(Store *store, const Solutions *solutions, const Model *values) {
    Prenex levels = parameter_levels(store, &solutions->parameters, formula_bool(store, true));
    Point *point = point_new(store);
    vec_each (var, &solutions->parameters)
        vec_each (assignment, values)
            if (assignment->var == *var)
                point_push_algebraic(point, assignment->value);
    int region = solutions_find_region(store, solutions, &levels, point);
    point_free(point);
    return region;
}

PointSolutions strategy_solve_at(Store *store, const Problem *problem, const SolveQuery *query,
                                 const Model *values, Solutions *solutions) {
    Solving s = prepare(store, problem, query);
    s.found = (Solutions){query->parameters, s.query.unknowns, .detail = DETAIL_COUNTS, .brief = true};
    s.locates = true;
    if (query->detail == DETAIL_FORMULAS || query->detail == DETAIL_SHORTEST)
        s.query.detail = DETAIL_AUTO;
    bool if_cheap = s.query.detail == DETAIL_AUTO && query->parameters.len;
    if (!query->parameters.len)
        s.found = without_parameters(store, &s);
    else if (!if_cheap)
        divide_space(store, &s);
    PointSolutions point = solve_at_values(store, s.problem.formula, &s.found.unknowns, values, true);
    if (if_cheap) {
        s.query.detail = DETAIL_SOLUTIONS;
        if (try_optional(store, ms(SOLVE_REGION_MS), add_solutions, &s))
            point_solutions_reorder(store, &point, &s.query.unknowns, &s.found.unknowns);
    }
    *solutions = s.found;
    point.region = region_at(store, solutions, values);
    if (query->describe_sets && point.count == INFINITELY_MANY) {
        Model irrational = {0};
        const Formula *f = formula_at_values(store, s.problem.formula, values, &irrational);
        if (!irrational.len)
            point.infinite = infinite_sets(store, f, &(Solutions){.unknowns = solutions->unknowns});
    }
    return point;
}
