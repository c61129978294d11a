#include "cad/local/cover.h"
#include "common/logic/normal.h"
#include "common/logic/simplify/propagate.h"
#include "common/logic/walk.h"
#include "strategy/by_cad.h"
#include "strategy/find_values.h"
#include "strategy/shorten/shorten.h"
#include "strategy/step.h"
#include "support/decomposing.h"
#include "support/harness.h"
#include "support/random_formula.h"
#include "tasks/decide/decide.h"
#include "tasks/eliminate/eliminate.h"
#include "tasks/verify.h"

static const Formula *eliminate(const Formula *f, Method method, SimplifyEffort effort) {
    store->job->options.method = method;
    store->job->options.simplify = effort;
    const Formula *answer = strategy_eliminate(store, &(Problem){.formula = f}).formula;
    store->job->options = (Options){0};
    return answer;
}

/* By one covering, without the strategy or the simplifier. */
static bool has_solution(const Formula *f) {
    Point *point = point_new(store);
    bool found = cover_extend(store, f, 6, point);
    point_free(point);
    return found;
}

static void check_equivalent(const Formula *f, const Formula *g) {
    ck_assert_msg(!has_solution(formula_not(store, formula_iff(store, f, g))), "%s is not %s", text_of(f),
                  text_of(g));
}

/* A formula, and an equivalent answer that is as short as ours must be. */
static const char *const cases[][2] = {
    {"exists x. a*x^2 + b*x + c = 0", "c = 0 or (b^2 >= 4*a*c and (a != 0 or b != 0))"},
    {"exists y. x^2 + y^2 = 1 and x + y > 0", "2*x^2 < 1 or (x > 0 and x <= 1)"},
    {"forall x. x^4 + a*x^2 + b*x + c >= 0",
     "256*c^3 - 128*a^2*c^2 + 144*a*b^2*c + 16*a^4*c - 27*b^4 - 4*a^3*b^2 >= 0 and (a >= 0 or a^2 <= 4*c)"},
    {"exists x. a*x + b*c = 0 and x^3 + x > 2", "(a = 0 and b*c = 0) or a*(a + b*c) < 0"},
    {"exists x, y. x^2 + y^2 = a and x*y = b", "a >= 2*b and a >= -2*b"},
    {"forall x. exists y. x*y = a", "a = 0"},
    {"exists x, y, z. (x - y)^2 + (y - z)^2 + a*(x - z)^2 < 0", "2*a < -1"},
    {"x = root(2, x^2 - a, x)", "x > 0 and x^2 = a"},
    {"exists x. x^6 + a*x^3 + 1 = 0 and x > 0", "a <= -2"},
    {"(exists x. x^2 = a) and (forall x. x^2 > a - 1)", "a >= 0 and a < 1"},
    /* Z3 4.8.12 finds this false at a = 1, where x = 2 will do. */
    {"exists x. x >= 0 and (forall y. exists z. a*(3*z - 1) < y*z and"
     " (a*y < 0 or (z*(z - 3*x + 1) + a*(z - a + 2) = 0 and 2*a*z + 1 != 0)))",
     "a > 0"},
    /* Substitution is quick here, but leaves 800 atoms. */
    {"exists u, v. u^2 + 4*v^2 <= 4 and (a - u)^2 + (b - v)^2 <= 1",
     "(a - 1)^2 + 4*b^2 < 4 or (a + 1)^2 + 4*b^2 < 4 or a^8 + 16*b^8 + 10*a^6*b^2 + 40*a^2*b^6 + 33*a^4*b^4"
     " - 10*a^6 + 8*b^6 - 120*a^4*b^2 - 210*a^2*b^4 + 9*a^4 - 207*b^4 + 450*a^2*b^2 - 324*b^2 <= 0"},
};

START_TEST(answers_are_right_and_short) {
    const Formula *expected = formula_of(cases[_i / 2][1]);
    const Formula *answer =
        eliminate(formula_of(cases[_i / 2][0]), _i % 2 ? METHOD_CAD : METHOD_AUTO, SIMPLIFY_AUTO);
    check_equivalent(answer, expected);
    ck_assert_int_le(answer->atoms, expected->atoms);
}
END_TEST

static const Formula *random_problem(int vars, int bound) {
    const Formula *f = random_formula(vars, 2, random_int(1, 5));
    for (Var var = vars - 1; var >= vars - bound; var--)
        f = formula_quantify(store, random_int(0, 2) ? FORMULA_EXISTS : FORMULA_FORALL, var, f);
    return f;
}

typedef struct {
    const Formula *problem, *answer;
} Run;

static void run_substitution(Store *own, void *data) {
    (void)own;
    Run *run = data;
    run->answer = eliminate(run->problem, METHOD_VS, SIMPLIFY_FAST);
}

START_TEST(substitution_agrees_with_cad) {
    random_seed(_i);
    int compared = 0;
    for (int round = 0; round < 12; round++) {
        int bound = random_int(1, 2);
        Run run = {random_problem(3, bound), NULL};
        if (!store_try(store, 20 * TICKS_PER_MS, run_substitution, &run))
            continue;
        check_equivalent(run.answer, eliminate(run.problem, METHOD_CAD, SIMPLIFY_FAST));
        compared++;
    }
    ck_assert_int_ge(compared, 6);
}
END_TEST

/* By one covering, in the order of the variables' numbers. */
static const Formula *by_one_covering(const Formula *f) {
    LevelVec levels = {0};
    const Formula *matrix = levels_of(store, f, &levels);
    Prenex prenex = prenex_new(store, levels.at, levels.len, matrix, NULL);
    return prenex_restore(store, &prenex, cover_eliminate(store, &prenex).cells);
}

START_TEST(teams_find_what_one_store_finds) {
    random_seed(_i);
    for (int round = 0; round < 4; round++) {
        int bound = random_int(1, 3);
        const Formula *f = formula_or(store, random_problem(3, bound), random_problem(3, bound));
        store->job->eager_teams = false;
        const Formula *alone = eliminate(f, METHOD_AUTO, SIMPLIFY_FAST);
        const Formula *part = random_problem(3, bound);
        const Formula *cells = by_one_covering(part);
        store->job->eager_teams = true;
        check_equivalent(alone, eliminate(f, METHOD_AUTO, SIMPLIFY_FAST));
        check_equivalent(cells, by_one_covering(part));
    }
}
END_TEST

/* A body under `exists x`, and what is left of it; NULL where x is not monotone. */
static const char *const monotone_cases[][2] = {
    {"x^7 + a*x^2 > b and (x^9 != c or a > 0)", "true"},
    {"x^7 + a*x^2 < b and x < a and c > 0", "c > 0"},
    {"a > 0 and a*x^6 + b*x > c", "a > 0"},
    {"a >= 0 and a*x^6 + b*x > c", NULL},
    {"x >= 0 and x <= 2 and a > 0 and x^5 + a*x^2 > b", "a > 0 and 32 + 4*a > b"},
    {"x >= a and (x^5 + x < b or c = 0)", "a^5 + a < b or c = 0"},
    {"x <= 2 and x^6 + x > b and x^3 > c", NULL},
    {"x < 2 and x^5 + x > b", NULL},
    {"(x <= 2 or a > 0) and x^5 + x > b", NULL},
    {"x <= 2 and x <= a and x^5 + x > b", NULL},
    {"x <= 2 and x^5 + x = b", NULL},
};

static const Formula *without_monotone(const Formula *body, Var x) {
    Goal s = goal_new(store, &store->job->options);
    extern const StepKind MONOTONE;
    Goal problem = subgoal(&s, &(VarVec){&x, 1, 1}, body);
    return MONOTONE.reduce(&problem) ? problem.formula : NULL;
}

START_TEST(a_monotone_variable_takes_its_extreme_value) {
    const Formula *rest = without_monotone(formula_of(monotone_cases[_i][0]), 3);
    ck_assert(!rest == !monotone_cases[_i][1]);
    if (rest)
        check_equivalent(rest, formula_of(monotone_cases[_i][1]));
}
END_TEST

START_TEST(monotone_variables_agree_with_cad) {
    static const char *const bounds[] = {"c >= 0 and c <= 2", "c >= a and b > 0",
                                         "c <= 0 and a < 0 and c >= b", "a > 0"};
    random_seed(_i);
    int compared = 0;
    for (int round = 0; round < 60; round++) {
        const Formula *body =
            formula_and(store, formula_of(bounds[round % LENGTH(bounds)]), random_formula(3, 2, 2));
        const Formula *rest = formula_has_var(body, 2) ? without_monotone(body, 2) : NULL;
        if (rest)
            check_equivalent(rest, by_one_covering(formula_quantify(store, FORMULA_EXISTS, 2, body)));
        compared += rest != NULL;
    }
    ck_assert_int_ge(compared, 10);
}
END_TEST

START_TEST(shortening_and_dnf_preserve_the_set) {
    random_seed(_i);
    const Formula *f = random_formula(3, 2, 7);
    const Formula *assumption = _i % 2 ? formula_of("a > b") : formula_bool(store, true);
    /* The small budgets make it work piece by piece. */
    Shortening shortening = {f, assumption, (1 + _i % 5 * _i) * TICKS_PER_MS, .polished = true};
    shorten(store, &shortening);
    ck_assert_int_le(shortening.best->atoms, f->atoms);
    check_agree_at_points(formula_and(store, assumption, f), formula_and(store, assumption, shortening.best),
                          3);
    check_agree_at_points(f, formula_dnf(store, f), 3);
}
END_TEST

START_TEST(dnf_keeps_terms_with_two_atoms_on_one_polynomial) {
    const Formula *f = formula_of("(a >= 0 or c > 0) and (a != 0 or b >= 0)");
    check_equivalent(f, formula_dnf(store, f));
}
END_TEST

START_TEST(the_empty_set_is_connected) {
    const Formula *body = formula_of("a > 0 and x^2 > 1");
    const Formula *f = formula_connected(store, body->vars[1], body);
    check_equivalent(eliminate(f, METHOD_AUTO, SIMPLIFY_FAST), formula_of("a <= 0"));
}
END_TEST

START_TEST(shortening_ends_when_one_atom_is_beyond_its_budget) {
    const Formula *f = formula_of("x^301 - 2*(1000*x - 1)^2*(x^97 - 3) > 0");
    Shortening shortening = {f, formula_bool(store, true), 10 * TICKS_PER_MS, .polished = true};
    shorten(store, &shortening);
    ck_assert_ptr_eq(shortening.best, f);
}
END_TEST

START_TEST(the_cell_form_gives_irrational_ends_as_roots) {
    store->job->options.form = FORM_CELLS;
    const Formula *f = formula_of("x^3 > 2 or x < -3");
    const Formula *cells = strategy_eliminate(store, &(Problem){.formula = f}).formula;
    ck_assert_ptr_eq(cells, formula_or(store, formula_of("x < -3"),
                                       formula_root(store, 3, REL_GT, 1, poly_of("x^3 - 2"))));
}
END_TEST

START_TEST(models_satisfy_their_formulas_and_refutations_are_sound) {
    random_seed(_i);
    for (int round = 0; round < 10; round++) {
        const Formula *f = formula_and(store, random_formula(3, 2, 3), random_formula(3, 2, 2));
        bool satisfiable = has_solution(f);
        ck_assert(is_satisfiable(store, f) == satisfiable);
        ck_assert(!satisfiable || !intervals_refute(store, f));
        if (!satisfiable)
            continue;
        Model model = find_model(store, &(VarVec){(Var[]){0, 1, 2}, 3, 3}, f);
        Point *point = point_new(store);
        vec_each (assignment, &model)
            point_push_algebraic(point, assignment->value);
        ck_assert(formula_holds_at(store, f, point));
        point_free(point);
    }
}
END_TEST

START_TEST(intervals_refute_what_bounds_exclude) {
    ck_assert(intervals_refute(store, formula_of("a^2 + b^2 + c^2 < 1 and a*b*c > 1")));
    ck_assert(intervals_refute(store, formula_of("a^3 > 8 and a*b = 1 and (b >= 1/2 or b < 0)")));
    ck_assert(!intervals_refute(store, formula_of("a^2 <= 2 and b^2 <= 2 and a*b >= 2")));
}
END_TEST

typedef struct {
    Answer answer;
    Ticks budget;
} Claim;

static void verify_claim(Store *own, void *data) {
    Claim *claim = data;
    verify_answer(own, formula_of("exists x. x^2 + a*x + b = 0"), formula_bool(own, true), claim->budget,
                  &claim->answer);
}

START_TEST(verification_catches_a_corrupted_answer) {
    Claim right = {{.formula = formula_of("a^2 >= 4*b")}, 1000 * TICKS_PER_MS};
    ck_assert_int_eq(store_run(store, verify_claim, &right), STATUS_OK);
    ck_assert_int_eq(right.answer.verification, VERIFIED_BY_PROOF);
    Claim wrong_on_the_boundary = {{.formula = formula_of("a^2 > 4*b")}, 1000 * TICKS_PER_MS};
    ck_assert_int_eq(store_run(store, verify_claim, &wrong_on_the_boundary), STATUS_INTERNAL);
}
END_TEST

static const struct {
    Method method;
    ProjectionKind projection;
    const char *note;
} second_opinions[] = {
    {METHOD_VS, PROJECTION_AUTO, "verified by a CAD with McCallum"},
    {METHOD_CAD, PROJECTION_AUTO, "verified by a CAD with Lazard"},
    {METHOD_CAD, PROJECTION_MCCALLUM, "verified by a CAD with Lazard"},
    {METHOD_CAD, PROJECTION_LAZARD, "verified by a CAD with McCallum"},
    {METHOD_CAD, PROJECTION_HONG, "verified by a CAD with McCallum"},
};

START_TEST(verification_takes_another_projection_than_the_answer) {
    store->job->options = (Options){second_opinions[_i].method, second_opinions[_i].projection,
                                    .verify = true, .explain = true};
    strategy_eliminate(store, &(Problem){.formula = formula_of("exists x. x^2 + a*x + b = 0 and x^2 < 2")});
    ck_assert(explained(second_opinions[_i].note));
}
END_TEST

static void compare_claim(Store *own, void *data) {
    Claim *claim = data;
    verify_at_points(own, formula_of("exists x. x^2 + a*x + b = 0"), formula_bool(own, true), claim->budget,
                     &claim->answer);
}

START_TEST(comparison_at_points_includes_the_boundary) {
    Claim right = {{.formula = formula_of("a^2 >= 4*b")}, 1000 * TICKS_PER_MS};
    ck_assert_int_eq(store_run(store, compare_claim, &right), STATUS_OK);
    ck_assert_int_eq(right.answer.verification, VERIFIED_AT_POINTS);
    Claim wrong = {{.formula = formula_of("a^2 > 4*b or (a^2 = 4*b and a^2 != 2)")}, 1000 * TICKS_PER_MS};
    ck_assert_int_eq(store_run(store, compare_claim, &wrong), STATUS_INTERNAL);
}
END_TEST

static void assume_nonsense(Store *own, void *data) {
    (void)data;
    strategy_eliminate(
        own, &(Problem){.formula = formula_of("a > 0"), .assumption = formula_of("a^2 + b^2 < 2*a*b")});
}

START_TEST(assumptions_shorten_the_answer_and_must_be_consistent) {
    Problem problem = {.formula = formula_of("exists x. a*x^2 + b*x + c = 0"),
                       .assumption = formula_of("a > 0")};
    ck_assert_ptr_eq(strategy_eliminate(store, &problem).formula, formula_of("b^2 >= 4*a*c"));
    ck_assert_int_eq(store_run(store, assume_nonsense, NULL), STATUS_BAD_INPUT);
}
END_TEST

START_TEST(generic_answers_hold_off_their_assumptions) {
    random_seed(_i);
    const Formula *f = random_problem(3, 1);
    const Formula *exact = eliminate(f, METHOD_AUTO, SIMPLIFY_FAST);
    store->job->options = (Options){.generic = true, .method = _i % 2 ? METHOD_CAD : METHOD_AUTO};
    Answer answer = strategy_eliminate(store, &(Problem){.formula = f});
    const Formula *assumed = formula_bool(store, true);
    vec_each (p, &answer.nonzero)
        assumed = formula_and(store, assumed, formula_atom(store, *p, REL_NE));
    check_equivalent(formula_and(store, assumed, exact), formula_and(store, assumed, answer.formula));
}
END_TEST

START_TEST(generic_assumptions_do_not_contradict_the_given_ones) {
    store->job->options = (Options){.generic = true, .method = METHOD_CAD};
    Problem problem = {.formula = formula_of("exists x. x^2 + a*x + 1 < a"),
                       .assumption = formula_of("a^2 = 2")};
    Answer answer = strategy_eliminate(store, &problem);
    ck_assert_int_eq(answer.nonzero.len, 0);
    check_equivalent(formula_and(store, problem.assumption, answer.formula), formula_of("a^2 = 2 and a > 0"));
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_test(tests, generic_assumptions_do_not_contradict_the_given_ones);
    tcase_add_loop_test(tests, teams_find_what_one_store_finds, 0, 20);
    tcase_add_loop_test(tests, a_monotone_variable_takes_its_extreme_value, 0, LENGTH(monotone_cases));
    tcase_add_loop_test(tests, monotone_variables_agree_with_cad, 0, 5);
    tcase_add_test(tests, dnf_keeps_terms_with_two_atoms_on_one_polynomial);
    tcase_add_test(tests, the_empty_set_is_connected);
    tcase_add_loop_test(tests, answers_are_right_and_short, 0, 2 * LENGTH(cases));
    tcase_add_loop_test(tests, substitution_agrees_with_cad, 0, 20);
    tcase_add_loop_test(tests, shortening_and_dnf_preserve_the_set, 0, 30);
    tcase_add_loop_test(tests, models_satisfy_their_formulas_and_refutations_are_sound, 0, 20);
    tcase_add_test(tests, shortening_ends_when_one_atom_is_beyond_its_budget);
    tcase_add_test(tests, the_cell_form_gives_irrational_ends_as_roots);
    tcase_add_test(tests, intervals_refute_what_bounds_exclude);
    tcase_add_test(tests, verification_catches_a_corrupted_answer);
    tcase_add_loop_test(tests, verification_takes_another_projection_than_the_answer, 0,
                        LENGTH(second_opinions));
    tcase_add_test(tests, comparison_at_points_includes_the_boundary);
    tcase_add_test(tests, assumptions_shorten_the_answer_and_must_be_consistent);
    tcase_add_loop_test(tests, generic_answers_hold_off_their_assumptions, 0, 30);
}
