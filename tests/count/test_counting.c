/* Counting, against decomposition and against systems that are built from their solutions. */
#include "common/logic/walk.h"
#include "count/classify/classify.h"
#include "count/classify/conditions.h"
#include "count/finite.h"
#include "support/formulas.h"
#include "support/random_system.h"
#include "tasks/cells/levels.h"
#include "tasks/solve/by_cells.h"

static VarVec vars_between(Var first, Var end) {
    VarVec vars = {0};
    for (Var var = first; var < end; var++)
        vec_push(store, &vars, var);
    return vars;
}

static int count_by_cells(const Formula *f, const VarVec *unknowns) {
    Problem problem = {.formula = levels_formula(store, f, NULL)};
    return solve_by_cells(store, &problem, &(VarVec){0}, unknowns, false, 0).regions.at[0].count;
}

/* A count of -1 stands for a system that must be declined. */
static const struct {
    const char *formula;
    int unknowns, count;
} systems[] = {
    {"a^2 = 2 and b^2 = 3", 2, 4},
    {"a^2 + b^2 = 0 and a*b = 0", 2, 1},
    {"a^2 + b^2 = 2 and a*b = 1", 2, 2},
    {"a^2 + b^2 = 2 and a*b = 1 and a = b and a > 0", 2, 1},
    {"a^2 = 2 and b^2 = 2 and a >= b", 2, 3},
    {"a^2 = 2 and b^2 = 2 and a != b", 2, 2},
    {"a*b = 0 and a*(a - 1) = 0", 2, -1},
    {"a^2 = b*c and b^2 = a*c and c^2 = a*b and a + b + c != 0 and a^2 + b^2 + c^2 = 3", 3, 2},
    {"(a = 1 or a^2 = 1) and (b = a or b = 1)", 2, 3},
    {"a*b = 1 and a*b = 2", 2, 0},
    {"a^2 + 1 = 0 and b = a", 2, 0},
};

START_TEST(degenerate_systems_are_counted) {
    VarVec unknowns = vars_between(0, systems[_i].unknowns);
    FiniteSet *set = finite_solve(store, formula_of(systems[_i].formula), &unknowns);
    ck_assert_int_eq(set ? finite_count(set) : -1, systems[_i].count);
}

/* The product of the chosen points' ideals, some of them repeated, in sheared coordinates. */
START_TEST(chosen_solutions_are_found_again) {
    random_seed(_i);
    const Poly *a = poly_var(store, 0), *b = poly_var(store, 1);
    PolyVec generators = {0};
    vec_push(store, &generators, poly_of("a^2 + 1"));
    vec_push(store, &generators, poly_of("b - a"));
    bool chosen[3][3] = {{false}};
    int count = 0;
    for (int k = 0; k < 4; k++) {
        int x = random_int(0, 2), y = random_int(0, 2);
        count += !chosen[x][y];
        chosen[x][y] = true;
        const Poly *across = poly_sub(store, a, poly_int(store, x)),
                   *up = poly_sub(store, b, poly_int(store, y));
        PolyVec products = {0};
        vec_each (g, &generators) {
            vec_push(store, &products, poly_mul(store, *g, across));
            vec_push(store, &products,
                     poly_mul(store, *g, poly_add(store, up, poly_scale(store, across, k))));
        }
        VarVec vars = vars_between(0, 2);
        generators = groebner_basis(store, &products, &vars).polys;
    }
    const Formula *f = formula_bool(store, true);
    vec_each (g, &generators)
        f = formula_and(store, f, formula_atom(store, *g, REL_EQ));
    VarVec unknowns = vars_between(0, 2);
    ck_assert_int_eq(
        finite_count_by_basis(store, &generators, &generators, &unknowns, formula_bool(store, true)), count);
    FiniteSet *set = finite_solve(store, f, &unknowns);
    ck_assert_int_eq(finite_count(set), count);
    fmpq *x = fmpq_in(store), *y = fmpq_in(store);
    for (int i = 0; i < count; i++) {
        ck_assert(algebraic_to_rational(x, finite_value(set, i, a)) &&
                  algebraic_to_rational(y, finite_value(set, i, b)));
        bool *known = &chosen[fmpz_get_si(fmpq_numref(x))][fmpz_get_si(fmpq_numref(y))];
        ck_assert(*known);
        *known = false;
    }
    finite_free(set);
}

static void check_finite_system(Store *in, void *data) {
    (void)data;
    int count = random_int(1, 3);
    VarVec unknowns = vars_between(0, count);
    const Formula *f = random_system(count, count + (random_int(0, 5) == 0), random_int(0, 2));
    FiniteSet *set = finite_solve(in, f, &unknowns);
    if (!set)
        store_fail(in, STATUS_DECLINED, "not finite");
    ck_assert_msg(finite_count(set) == count_by_cells(f, &unknowns), "%s", text_of(f));
    for (int i = 0; i < finite_count(set); i++) {
        Point *point = point_new(in);
        vec_each (var, &unknowns)
            point_push_algebraic(point, finite_value(set, i, poly_var(in, *var)));
        ck_assert_msg(formula_holds_at(in, f, point), "%s", text_of(f));
    }
}

static Solutions classified(const Formula *f, const VarVec *parameters, const VarVec *unknowns) {
    Walls walls = walls_find(store, f, parameters, unknowns, false);
    Solutions solutions =
        classify(store, &walls, parameter_domain(store, f, parameters), parameters, unknowns, parameters);
    walls_free(store, &walls);
    return solutions;
}

/* Small integers often lie on a wall that is missing, or on one that was dropped as idle. */
static void check_classification(Store *in, void *data) {
    (void)data;
    int base = random_int(1, 2), end = base + random_int(1, 2);
    VarVec parameters = vars_between(0, base), unknowns = vars_between(base, end);
    const Formula *f = random_system(end, end - base + (random_int(0, 7) == 0), random_int(0, 2));
    Solutions solutions = classified(f, &parameters, &unknowns);
    solutions_add_conditions(in, &solutions, parameter_domain(in, f, &parameters));
    fmpq *value = fmpq_in(in);
    for (int k = 0; k < 8; k++) {
        const Formula *fixed = f;
        Point *point = point_new(in);
        vec_each (var, &parameters) {
            fmpq_set_si(value, k % 2 ? random_int(-2, 2) : random_int(-20, 20), k % 2 ? 1 : 7);
            fixed = formula_assign(in, fixed, *var, value);
            point_push_rational(point, value);
        }
        bool examined = true;
        vec_each (p, &solutions.excluded)
            examined &= point_sign(point, *p) != SIGN_ZERO;
        int count = examined ? count_by_cells(fixed, &unknowns) : -1, holding = 0;
        for (int i = 0; examined && i < solutions.counts.len; i++) {
            bool holds = formula_holds_at(in, solutions.counts.at[i].when, point);
            ck_assert_msg(holds == (solutions.counts.at[i].count == count), "%s", text_of(f));
            holding += holds;
        }
        ck_assert_msg(holding == examined, "%s", text_of(f));
    }
}

START_TEST(random_systems_agree_with_decomposition) {
    enum { ROUNDS = 40 };
    int checked = 0;
    for (int round = 0; round < ROUNDS; round++) {
        random_seed(_i * ROUNDS + round);
        checked +=
            store_try(store, 50 * TICKS_PER_MS, _i % 2 ? check_classification : check_finite_system, NULL);
    }
    ck_assert_int_ge(checked, ROUNDS / 4);
}

/* In the parameter a. */
static const struct {
    const char *formula;
    const char *walls;
} walled[] = {
    {"x^2 + y^2 = 1 and x + y = a", "a^2 - 2"},
    {"x^2 + y^2 = 1 and a*x + y = 0", "1"},             /* only the basis changes at 0 */
    {"a*x = 1 and y = x", "a"},                         /* a solution escapes */
    {"a*x = 0 and y = x", "a"},                         /* a line appears */
    {"x^2 + y^2 = 2 and x*y = 1 and x > a", "a^2 - 1"}, /* all are double */
    {"x^2 = a and y^2 = a and x < y", "a"},             /* half are on the boundary */
    {"x^2 = a and y = x and y^2 + x^2 = 2*a and x != 1", "a^2 - a"},
    {"x = a and y = a and x*y = 3", "a^2 - 3"},
};

START_TEST(the_walls_are_the_true_ones) {
    VarVec parameters = vars_between(0, 1), unknowns = vars_between(3, 5);
    Solutions solutions = classified(formula_of(walled[_i].formula), &parameters, &unknowns);
    const Poly *product = poly_int(store, 1);
    vec_each (p, &solutions.excluded)
        product = poly_mul(store, product, *p);
    ck_assert_str_eq(poly_text(store, product), poly_text(store, poly_of(walled[_i].walls)));
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, degenerate_systems_are_counted, 0, LENGTH(systems));
    tcase_add_loop_test(tests, chosen_solutions_are_found_again, 0, 12);
    tcase_add_loop_test(tests, random_systems_agree_with_decomposition, 0, 8);
    tcase_add_loop_test(tests, the_walls_are_the_true_ones, 0, LENGTH(walled));
}
