/* Each route to an optimum against plain elimination, and the cases of an optimum against fixed parameters.
 */
#include "common/logic/walk.h"
#include "io/read.h"
#include "io/write.h"
#include "strategy/optimum/ways.h"
#include "support/formulas.h"
#include "tasks/optimise/optimise.h"

#include <string.h>

enum { A = 0, X = 3, Y = 4, VALUE = 2, ROUNDS = 25 };

static const char *pick(const char *const *choices, int count) {
    return choices[random_int(0, count - 1)];
}

#define PICK(...) pick((const char *const[]){__VA_ARGS__}, LENGTH(((const char *const[]){__VA_ARGS__})))

static const char *line(void) {
    int slope = random_int(-2, 2);
    int rise = random_int(-2, 2);
    return store_printf(store, "(%d*x + %d*y + %d)", slope, rise, random_int(-2, 2));
}

static const char *atom(const char *term, bool closed) {
    return store_printf(store, "%s %s 0", term,
                        closed ? PICK("<=", ">=", "<=", "=") : PICK("<=", ">=", "<", ">", "=", "!="));
}

/* Cusps, isolated points, tangencies, repeated factors, and branches that run off to infinity. */
static const char *curve(void) {
    return PICK("y^2 - x^3", "y^2 - x^2*(x - 1)", "x^2 + y^2 - 2", "(x^2 + y^2 - 1)^2", "x*y - 1", "y - x^2",
                "x*y", "x^2 + 2*y^2 - 3", "(x - 1)^2 + y^2 - 1");
}

typedef enum { LINEAR, CONVEX, CURVED, SEPARABLE, FAMILIES } Family;

static const char *constraint_of(Family family) {
    if (family == SEPARABLE) {
        const char *first = atom(PICK("x^2 - 2", "x^3 - x", "x^2 + 1"), false);
        return store_printf(store, "%s and %s", first, atom(PICK("y^2 - 3", "y - 1"), false));
    }
    const char *text = family == CURVED ? atom(curve(), random_int(0, 2)) : "true";
    for (int more = random_int(0, family == CURVED ? 2 : 4); more > 0; more--) {
        const char *next = atom(family == CURVED && !random_int(0, 2) ? curve() : line(), family == CONVEX);
        text = store_printf(store, "(%s) %s %s", text, family == CONVEX || random_int(0, 3) ? "and" : "or",
                            next);
    }
    return text;
}

static const char *objective_of(Family family) {
    const char *first = line();
    const char *second = line();
    if (family == LINEAR)
        return store_printf(store, random_int(0, 2) ? "%s/3 + %s" : "abs(%s) - %s", first, second);
    if (family == CONVEX)
        return store_printf(store, random_int(0, 1) ? "%s^2 + %s^2/2" : "%s^2 + %s", first, second);
    if (family == SEPARABLE)
        return PICK("x + y/2 + 1", "x^2 - y", "x^3");
    return PICK("x", first, "x*y", "x^2 + y^2", "x^2 + (x*y - 1)^2", "(x + 1)^2 + y^2/3", "y/(1 + x^2)");
}

static Target target_for(const char *constraint, const char *objective, bool maximises) {
    return (Target){formula_of(constraint),
                    {formula_of(store_printf(store, "c = %s", objective)), VALUE, maximises}};
}

static void assert_same(const Target *target, const Optimum *found, const Optimum *plain,
                        const char *problem) {
    ck_assert_msg(found->status == plain->status, "%d for %d: %s", found->status, plain->status, problem);
    if (optimum_is_finite(plain->status))
        ck_assert_msg(algebraic_compare(store, found->value, plain->value) == SIGN_ZERO, "another value: %s",
                      problem);
    if (plain->status != OPTIMUM_ATTAINED)
        return;
    const Formula *there =
        formula_and(store, target->objective.graph, formula_is_number(store, VALUE, plain->value));
    vec_each (coordinate, &found->at)
        there = formula_and(store, there, formula_is_number(store, coordinate->var, coordinate->value));
    ck_assert_msg(find_point(store, formula_and(store, target->constraint, there), NULL),
                  "no optimal point: %s", problem);
}

typedef struct {
    Optimum (*route)(Store *store, const Target *target);
    Target target;
    Optimum optimum;
} Trial;

static void try_route(Store *in, void *data) {
    Trial *trial = data;
    trial->optimum = trial->route(in, &trial->target);
}

static Optimum by_any_route(Store *in, const Target *target) {
    Var vars[] = {X, Y};
    return strategy_optimise(in, &(Problem){.formula = target->constraint, .free = {vars, 2, 2}},
                             &target->objective);
}

START_TEST(the_fast_routes_agree_with_elimination) {
    Optimum (*const routes[])(Store *, const Target *) = {optimum_by_simplex, optimum_by_multipliers,
                                                          optimum_by_critical_points, by_any_route};
    Family family = (Family)(_i % FAMILIES);
    random_seed(_i);
    int answered = 0;
    for (int round = 0; round < ROUNDS; round++) {
        const char *constraint = constraint_of(family);
        const char *objective = objective_of(family);
        Trial trial = {routes[family], target_for(constraint, objective, family != CONVEX && round % 2), {0}};
        if (!store_try(store, 1000 * TICKS_PER_MS, try_route, &trial))
            continue;
        answered++;
        Optimum plain = (round % 4 < 2 ? optimum_by_values : optimum_by_levels)(store, &trial.target);
        assert_same(&trial.target, &trial.optimum, &plain,
                    store_printf(store, "%d: %s subject to %s", round % 2, objective, constraint));
    }
    ck_assert_int_ge(answered, 3);
}

/* A critical point is the best of its kind in each, and is not optimal. */
static const char *const traps[][2] = {{"x^3 - x", "y = 0"},
                                       {"x^2 + (x*y - 1)^2", "true"},
                                       {"-x^2 + 2*x^4 - x^6", "y = 0 and x^2 < 4"},
                                       {"(x^2 + y^2 - 1)^2", "x^2 + y^2 <= 4 and x*y <= 1"},
                                       {"(x^2 - 1)^2 + x + y^2", "x > -1/2"}};

START_TEST(a_critical_point_is_not_taken_on_trust) {
    Trial trial = {optimum_by_critical_points, target_for(traps[_i][1], traps[_i][0], false), {0}};
    Optimum plain = optimum_by_values(store, &trial.target);
    if (store_try(store, TICKS_UNLIMITED, try_route, &trial))
        assert_same(&trial.target, &trial.optimum, &plain, traps[_i][0]);
    else
        ck_assert_int_eq(store->status, STATUS_DECLINED);
}

START_TEST(a_cusp_is_a_critical_point) {
    Target target = target_for("y^2 = x^3 and x <= 1", "x", false);
    Optimum optimum = optimum_by_critical_points(store, &target);
    ck_assert_str_eq(write_algebraic(writer_new(store, FORMAT_TEXT, 0), optimum.value), "0");
}

static void check_point(const OptimumCase *one, const Target *fixed, const Formula *here, Algebraic value) {
    const Formula *f =
        formula_and(store, formula_and(store, here, fixed->constraint),
                    formula_and(store, fixed->objective.graph, formula_is_number(store, VALUE, value)));
    vec_each (term, &one->at)
        f = formula_and(store, f, formula_is_term(store, term));
    ck_assert(find_point(store, f, NULL));
}

START_TEST(a_concave_programme_with_many_parameters_has_its_points) {
    Target target = target_for("x + y <= z and x >= 0 and y >= 0", "a*x + b*y - x^2 - y^2", true);
    Var vars[] = {0, 1, 5, X, Y};
    OptimumCases cases =
        strategy_optimise_cases(store, &(Problem){.formula = target.constraint, .free = {vars, 5, 5}},
                                &target.objective, &(VarVec){vars, 3, 3});
    int attained = 0;
    vec_each (one, &cases) {
        attained += one->status == OPTIMUM_ATTAINED;
        ck_assert_int_eq(one->at.len, one->status == OPTIMUM_ATTAINED ? 2 : 0);
    }
    ck_assert_int_eq(attained, 7); /* the faces of a triangle */
}

START_TEST(each_case_holds_at_fixed_parameters) {
    random_seed(_i);
    const char *objective =
        PICK("x^2 + a*x", "a*x^2 + x", "x^3 - a*x", "a*x", "x^4 + a*x^2 + x", "(x - a)/(x^2 + 1)");
    const char *constraint =
        PICK("true", "0 <= x < 1", "a*x > 1", "x^2 <= a", "x^3 + x >= a", "a*x^2 + x = 1");
    Target target = target_for(constraint, objective, _i % 2);
    Var vars[] = {A, X};
    OptimumCases cases =
        strategy_optimise_cases(store, &(Problem){.formula = target.constraint, .free = {vars, 2, 2}},
                                &target.objective, &(VarVec){vars, 1, 1});
    fmpq *at = fmpq_in(store);
    for (int quarters = -8; quarters <= 8; quarters += quarters >= -1 && quarters < 1    ? 1
                                                       : quarters == -4 || quarters == 1 ? 3
                                                                                         : 4) {
        fmpq_set_si(at, quarters, 4);
        Target fixed = {formula_assign(store, target.constraint, A, at), target.objective};
        fixed.objective.graph = formula_assign(store, fixed.objective.graph, A, at);
        Optimum plain = optimum_by_values(store, &fixed);
        const Formula *here = formula_compare_rational(store, poly_var(store, A), REL_EQ, at);
        int holding = 0;
        vec_each (one, &cases) {
            if (formula_assign(store, one->when, A, at)->kind != FORMULA_TRUE)
                continue;
            holding++;
            ck_assert_msg(one->status == plain.status, "%s subject to %s at %d/4", objective, constraint,
                          quarters);
            if (optimum_is_finite(plain.status))
                ck_assert(find_point(
                    store,
                    formula_and(store, formula_and(store, here, formula_is_term(store, &one->value)),
                                formula_is_number(store, VALUE, plain.value)),
                    NULL));
            if (plain.status == OPTIMUM_ATTAINED)
                check_point(one, &fixed, here, plain.value);
        }
        ck_assert_int_eq(holding, 1);
    }
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, the_fast_routes_agree_with_elimination, 0, 3 * FAMILIES);
    tcase_add_loop_test(tests, a_critical_point_is_not_taken_on_trust, 0, LENGTH(traps));
    tcase_add_test(tests, a_cusp_is_a_critical_point);
    tcase_add_test(tests, a_concave_programme_with_many_parameters_has_its_points);
    tcase_add_loop_test(tests, each_case_holds_at_fixed_parameters, 0, 20);
}
