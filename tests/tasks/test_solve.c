/* Generic solutions, against systems with known regions and against substituting the parameters first. */
#include "cad/lift/cell_tree.h"
#include "common/logic/walk.h"
#include "count/classify/classify.h"
#include "support/formulas.h"
#include "support/random_system.h"
#include "tasks/cells/levels.h"
#include "tasks/eliminate/eliminate.h"
#include "tasks/solve/at_values.h"
#include "tasks/solve/by_cells.h"
#include "tasks/solve/solve.h"

typedef struct {
    Problem problem;
    SolveQuery query;
    Solutions solutions;
    const Formula *plain; /* the formula without quantifiers */
} Solved;

/* The variables below `parameter_count` are the parameters, and those from there to `end` the unknowns.
 * They keep their order. */
static Solved solve_formula(const Formula *f, int parameter_count, Var end, bool complete) {
    Solved solved = {.problem.formula = f};
    VarVec parameters = {0};
    for (Var var = 0; var < end; var++) {
        if (var < parameter_count)
            vec_push(store, &parameters, var);
        vec_push(store, &solved.problem.free, var);
    }
    solved.problem.order = solved.problem.free;
    solved.query = (SolveQuery){parameters, .complete = complete};
    solved.solutions = strategy_solve(store, &solved.problem, &solved.query);
    return solved;
}

static const char *counts_text(const Solutions *solutions) {
    const char *text = "";
    vec_each (region, &solutions->regions)
        text = region->count == INFINITELY_MANY ? store_printf(store, "%s oo", text)
                                                : store_printf(store, "%s %d", text, region->count);
    return text + 1;
}

static const struct {
    const char *formula;
    int parameters, variables;
    bool complete;
    const char *counts;
    int excluded;
} systems[] = {
    {"b^2 = a", 1, 2, false, "0 2", 1},
    {"b^2 = a", 1, 2, true, "0 1 2", 0},
    {"b^2 + c^2 = 1 and b + c = a", 1, 3, false, "0 2 0", 1},
    {"b^2 + c^2 = a", 1, 3, true, "0 1 oo", 0},
    {"(b^2 - a)^3 = 0", 1, 2, false, "0 2", 1},
    {"b^2 = a^2", 1, 2, false, "2 2", 1},
    {"a b = 1", 1, 2, false, "1 1", 1},
    {"a b = 0", 1, 2, true, "1 oo 1", 0},
    {"b = a and b^2 = 2", 1, 2, false, "0 0 0", 1},
    {"b = 1 or (b = a and b > 2)", 1, 2, false, "1 2", 1},
    {"(b^2 + 1)^2 + a (b^2 + 3) = 0 and a > -1/5", 1, 2, false, "0", 0},
    {"b^4 + 2 b^2 + 2 + (a - 1)^2 b^2 = 0 or b = 0", 1, 2, false, "1", 0},
    {"exists y. y^2 = b and b^2 = a", 1, 2, false, "0 1", 1},
    {"b^2 = a and forall y. y^2 + b > 0", 1, 2, false, "0 1", 1},
    {"c^2 + a c + b = 0", 2, 3, false, "2 0", 1},
    {"a^2 = 2 and b^2 = a", 0, 2, false, "2", 0},
    {"(b = 0 and a != 0) or (b = 1 and a = 0)", 1, 2, false, "1 1", 1},
    {"b = 1 and ((c^2 = 2 and a != 0) or (c^2 = 3 and a = 0))", 1, 3, false, "2 2", 1},
    {"b = 0 and (a != 0 or b < 1 - a)", 1, 2, false, "1", 0},
    {"a > 0", 1, 1, false, "0 1", 1},
    {"a > 0", 1, 2, false, "0 oo", 1},
};

START_TEST(regions_are_few_and_have_the_right_counts) {
    Solved solved = solve_formula(formula_of(systems[_i].formula), systems[_i].parameters,
                                  systems[_i].variables, systems[_i].complete);
    ck_assert_str_eq(counts_text(&solved.solutions), systems[_i].counts);
    ck_assert_int_eq(solved.solutions.excluded.len, systems[_i].excluded);
}

START_TEST(a_coordinate_is_a_root_of_the_lowest_degree_that_serves) {
    Solved solved = solve_formula(formula_of("b^2 + c^2 = 1 and c^2 + b c = a"), 1, 3, false);
    int listed = 0;
    vec_each (region, &solved.solutions.regions)
        for (int i = 0; i < region->count; i++, listed++)
            ck_assert_int_eq(poly_degree(region->solutions[2 * i + 1].poly, 2), 1);
    ck_assert_int_gt(listed, 0);
}

START_TEST(a_point_on_an_excluded_wall_is_solved_too) {
    Solved solved = solve_formula(formula_of("b^2 + c^2 = 2 and b + c = a"), 1, 3, false);
    Model at = {0};
    vec_push(store, &at, (Assignment){0, {poly_of("a - 2"), 1}});
    PointSolutions found = strategy_solve_at(store, &solved.problem, &solved.query, &at, &solved.solutions);
    ck_assert_int_eq(found.region, -1);
    ck_assert_int_eq(found.count, 1);
    ck_assert_ptr_eq(found.values[0].poly, poly_of("a - 1"));
    ck_assert_ptr_eq(found.values[1].poly, poly_of("a - 1"));
}

START_TEST(the_conditions_for_a_quintic_are_as_short_as_its_subresultants_allow) {
    Solved solved = solve_formula(formula_of("y^5 + a y^3 + b y^2 + c y + x = 0"), 4, 5, false);
    ck_assert_int_eq(solved.solutions.counts.len, 3);
    vec_each (condition, &solved.solutions.counts)
        ck_assert_int_le(condition->when->atoms, condition->count == 3 ? 1 : 4);
}

START_TEST(no_sample_is_on_a_hypersurface_that_contains_a_whole_line) {
    Solved solved = solve_formula(formula_of("(a > 5 and a c > b) or a < 5"), 3, 3, false);
    vec_each (region, &solved.solutions.regions) {
        Point *sample = point_new(store);
        for (int i = 0; i < 3; i++)
            point_push_algebraic(sample, region->sample[i]);
        ck_assert_int_ne(point_sign(sample, poly_of("a*c - b")), SIGN_ZERO);
    }
}

/* The number of solutions of a system without parameters, by the operator that has no exceptions and
 * without constraints. */
static int plain_count(const Formula *f, int parameter_count, Var end) {
    Options options = store->job->options;
    store->job->options = (Options){.projection = PROJECTION_HONG, .constraints = EC_OFF};
    Problem problem = {.formula = levels_formula(store, f, NULL)};
    for (Var var = parameter_count; var < end; var++)
        vec_push(store, &problem.free, var);
    int count = solve_by_cells(store, &problem, &(VarVec){0}, &problem.free, false, 0).regions.at[0].count;
    store->job->options = options;
    return count;
}

static void check_listed_solutions(const Solved *solved, const Region *region, Point *point,
                                   const PointSolutions *found) {
    int width = solved->solutions.unknowns.len;
    for (int i = 0; i < region->count && region->count != INFINITELY_MANY; i++) {
        for (int j = 0; j < width; j++) {
            Real *value = root_value(point, region->solutions[i * width + j]);
            ck_assert_ptr_nonnull(value);
            Algebraic exact = real_algebraic(point, value);
            ck_assert_ptr_eq(exact.poly, found->values[i * width + j].poly);
            ck_assert_int_eq(exact.index, found->values[i * width + j].index);
            point_push(point, value);
        }
        ck_assert(formula_holds_at(store, solved->plain, point));
        for (int j = 0; j < width; j++)
            point_pop(point);
    }
}

static void check_at_random_point(const Solved *solved, bool complete) {
    const Solutions *solutions = &solved->solutions;
    const Formula *fixed = solved->plain;
    Point *point = point_new(store);
    Model at = {0};
    fmpq *value = fmpq_in(store);
    vec_each (var, &solutions->parameters) {
        bool special = random_int(0, 1);
        fmpq_set_si(value, special ? random_int(-1, 1) : random_int(-20, 20), special ? 1 : 7);
        fixed = formula_assign(store, fixed, *var, value);
        point_push_rational(point, value);
        vec_push(store, &at, (Assignment){*var, algebraic_from_rational(store, value)});
    }
    PointSolutions found = solve_at_values(store, levels_formula(store, solved->problem.formula, NULL),
                                           &solutions->unknowns, &at, true);
    Prenex levels = parameter_levels(store, &solutions->parameters, formula_bool(store, true));
    found.region = solutions_find_region(store, solutions, &levels, point);
    ck_assert_msg(found.count == plain_count(fixed, at.len, solved->problem.free.len), "%s", text_of(fixed));
    bool excluded = false;
    vec_each (p, &solutions->excluded)
        excluded |= point_sign(point, *p) == SIGN_ZERO;
    ck_assert(excluded == (found.region < 0) && !(excluded && complete));
    if (excluded)
        return;
    const Region *region = &solutions->regions.at[found.region];
    ck_assert_msg(region->count == found.count, "%s", text_of(solved->problem.formula));
    vec_each (condition, &solutions->counts)
        ck_assert(formula_holds_at(store, condition->when, point) == (condition->count == found.count));
    check_listed_solutions(solved, region, point, &found);
}

/* The system changes on a hypersurface of the parameters. */
static const Formula *with_exception(const Formula *f, int parameters, int unknowns) {
    const Formula *wall = formula_atom(store, random_poly(parameters, 1, 2), REL_EQ);
    const Formula *there = formula_and(store, wall, random_system(parameters + unknowns, unknowns, 0));
    return formula_or(store, there, formula_and(store, formula_not(store, wall), f));
}

/* A condition with one more variable, which is bound. */
static const Formula *random_quantified(Var bound) {
    const Formula *some = formula_quantify(store, FORMULA_EXISTS, bound, random_system(bound + 1, 1, 1));
    return random_int(0, 1) ? some : formula_not(store, some);
}

static void check_random_system(Store *in, void *data) {
    (void)data;
    int parameters = random_int(1, 3);
    int unknowns = random_int(1, 2);
    bool complete = random_int(0, 3) == 0;
    in->job->options.projection = (ProjectionKind)random_int(PROJECTION_AUTO, PROJECTION_HONG);
    in->job->options.constraints = random_int(0, 1) ? EC_AUTO : (ConstraintUse)random_int(EC_OFF, EC_FULL);
    const Formula *f =
        random_system(parameters + unknowns, unknowns + (random_int(0, 5) == 0), random_int(0, 1));
    if (random_int(0, 2) == 0)
        f = with_exception(f, parameters, unknowns);
    const Formula *bound = random_int(0, 2) ? NULL : random_quantified(parameters + unknowns);
    if (bound && bound->quantified)
        f = formula_quantify(in, bound->kind, bound->var, formula_and(in, f, bound->at[0]));
    Solved solved = solve_formula(f, parameters, parameters + unknowns, complete);
    in->job->options = (Options){.simplify = SIMPLIFY_FAST, .threads = 1};
    solved.plain = f->quantified ? strategy_eliminate(in, &solved.problem).formula : f;
    for (int i = 0; i < 6; i++)
        check_at_random_point(&solved, complete);
}

START_TEST(random_systems_agree_with_substituting_the_parameters_first) {
    enum { ROUNDS = 15 };
    int checked = 0;
    for (int round = 0; round < ROUNDS; round++) {
        random_seed(_i * ROUNDS + round);
        checked += store_try(store, 100 * TICKS_PER_MS, check_random_system, NULL);
    }
    ck_assert_int_ge(checked, ROUNDS / 2);
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, regions_are_few_and_have_the_right_counts, 0, LENGTH(systems));
    tcase_add_test(tests, a_coordinate_is_a_root_of_the_lowest_degree_that_serves);
    tcase_add_test(tests, a_point_on_an_excluded_wall_is_solved_too);
    tcase_add_test(tests, the_conditions_for_a_quintic_are_as_short_as_its_subresultants_allow);
    tcase_add_test(tests, no_sample_is_on_a_hypersurface_that_contains_a_whole_line);
    tcase_add_loop_test(tests, random_systems_agree_with_substituting_the_parameters_first, 0, 8);
}
