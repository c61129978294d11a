#include "common/logic/walk.h"
#include "search/local/descent.h"
#include "search/quantifiers/counterexamples.h"
#include "search/quantifiers/duality.h"
#include "search/quantifiers/model_projection.h"
#include "search/quantifiers/multipliers.h"
#include "search/scalings.h"
#include "strategy/find_values.h"
#include "support/random_formula.h"
#include "support/reading.h"
#include "tasks/decide/incremental.h"
#include "tasks/eliminate/eliminate.h"

#include <string.h>

static bool by_covering(Store *own, const Formula *f, Model *model) {
    Detour detour = store_begin_detour(own);
    Goal s = goal_new(own, &DEFAULT_OPTIONS);
    bool found = find_model_if_any(&s, &(VarVec){(Var *)f->vars, f->var_count, 0}, f, model);
    store_end_detour(own, &detour);
    return found;
}

static bool satisfiable(const Formula *f) {
    return by_covering(store, f, NULL);
}

static const Formula *random_clauses(int vars, int degree, int count) {
    const Formula *f = formula_bool(store, true);
    while (count-- > 0)
        f = formula_and(store, f, random_formula(vars, degree, random_int(1, 3)));
    return f;
}

/* Later calls build on what the earlier ones learnt, under other assumptions. */
START_TEST(verdicts_under_assumptions_agree_with_cad) {
    random_seed(_i);
    int degree = 1 + _i % 2;
    Search *search = search_new(store, (Pinning)(_i % 3), _i % 4 == 1 ? by_covering : NULL);
    const Formula *asserted = formula_bool(store, true);
    for (int round = 0; round < 4; round++) {
        const Formula *more = random_clauses(3, degree, 1);
        search_assert(search, more);
        asserted = formula_and(store, asserted, more);
        FormulaVec assumed = {0};
        for (int i = 0; i < 3; i++)
            vec_push(store, &assumed, random_formula(3, degree, 1));
        const Formula *all = formula_and(store, asserted, formula_join(store, FORMULA_AND, assumed.at, 3));
        Verdict verdict = search_solve(search, &assumed, 3 * TICKS_PER_MS);
        ck_assert(verdict != VERDICT_UNKNOWN || round > 0 || !formula_is_linear(store, all));
        if (verdict == VERDICT_SAT)
            ck_assert_int_eq(
                valuation_apply(search_values(search), all, &(VarVec){(Var[]){0, 1, 2}, 3, 0})->kind,
                FORMULA_TRUE);
        ck_assert(verdict != VERDICT_UNSAT || !satisfiable(all));
    }
    search_free(search);
}
END_TEST

/* One pigeon too many needs restarts and the deletion of clauses. */
START_TEST(pigeons_fit_only_if_there_are_holes_enough) {
    enum { HOLES = 7 };
    int pigeons = HOLES + _i;
    const Formula *in[HOLES + 1][HOLES];
    Search *search = search_new(store, PIN_FREQUENT, NULL);
    for (int p = 0; p < pigeons; p++) {
        for (int h = 0; h < HOLES; h++) {
            in[p][h] = formula_atom(store, poly_var(store, store_new_var(store, "in")), REL_GT);
            for (int q = 0; q < p; q++)
                search_assert(search, formula_not(store, formula_and(store, in[p][h], in[q][h])));
        }
        search_assert(search, formula_join(store, FORMULA_OR, in[p], HOLES));
    }
    ck_assert_int_eq(search_solve(search, NULL, TICKS_UNLIMITED), _i ? VERDICT_UNSAT : VERDICT_SAT);
}
END_TEST

START_TEST(a_model_based_projection_holds_and_implies_the_projection) {
    random_seed(_i);
    const Formula *f = random_clauses(4, 1, 4);
    Search *search = search_new(store, PIN_FREQUENT, NULL);
    search_assert(search, f);
    if (search_solve(search, NULL, TICKS_PER_MS) != VERDICT_SAT)
        return;
    const VarVec bound = {(Var[]){2, 3}, 2, 0};
    const Formula *region = project_by_model(search_values(search), f, &bound);
    ck_assert(valuation_satisfies(search_values(search), region));
    ck_assert(!formula_has_var(region, 2) && !formula_has_var(region, 3));
    ck_assert(!satisfiable(formula_and(
        store, region, formula_not(store, formula_quantify_all(store, FORMULA_EXISTS, &bound, f)))));
}
END_TEST

typedef struct {
    const Formula *formula;
    Verdict verdict;
    bool simple_slopes;
    Model model;
} Attempt;

static void play(Store *own, void *data) {
    Attempt *attempt = data;
    attempt->verdict =
        search_by_counterexamples(own, attempt->formula, attempt->simple_slopes, by_covering, &(Model){0});
}

START_TEST(alternations_agree_with_cad) {
    random_seed(_i);
    const Formula *body = random_formula(3, 1 + _i % 2, random_int(2, 4));
    const Formula *f = formula_quantify(
        store, FORMULA_FORALL, 1, formula_quantify(store, _i % 3 ? FORMULA_FORALL : FORMULA_EXISTS, 2, body));
    bool expected = satisfiable(f);
    Attempt attempt = {f, VERDICT_UNKNOWN, _i % 4 == 3, {0}};
    store_try(store, 20 * TICKS_PER_MS, play, &attempt);
    ck_assert_int_ne(attempt.verdict, expected ? VERDICT_UNSAT : VERDICT_SAT);
    bool exact;
    const Formula *proof = by_multipliers(store, f, &exact);
    if (!proof)
        return;
    Search *search = search_new(store, PIN_NEWEST, NULL);
    search_assert(search, proof);
    Verdict verdict = search_solve(search, NULL, 5 * TICKS_PER_MS);
    if (verdict == VERDICT_SAT)
        ck_assert(satisfiable(valuation_apply(search_values(search), f, &(VarVec){(Var[]){0}, 1, 0})));
    ck_assert(verdict != VERDICT_UNSAT || !exact || !expected);
}
END_TEST

static void play_dual(Store *own, void *data) {
    Attempt *attempt = data;
    attempt->verdict = search_by_duality(own, attempt->formula, by_covering, &attempt->model);
}

/* Without its multipliers. VERDICT_SAT only with values that satisfy `f`. */
static Verdict decide_dually(const Formula *f, Ticks budget) {
    Attempt attempt = {f, VERDICT_UNKNOWN, false, {0}};
    store_try(store, budget, play_dual, &attempt);
    fmpq *value = fmpq_in(store);
    vec_each (own, &attempt.model) {
        ck_assert(algebraic_to_rational(value, own->value));
        f = formula_assign(store, f, own->var, value);
    }
    ck_assert(attempt.verdict != VERDICT_SAT || f->kind == FORMULA_TRUE);
    return attempt.verdict;
}

/* Rows in two multipliers, whose coefficients are numbers, or linear in the variables 0 and 1. */
static const Formula *random_group(void) {
    const Poly *multipliers[2];
    const Formula *f = formula_bool(store, true), *rows[3];
    for (int i = 0; i < 2; i++) {
        multipliers[i] = poly_var(store, store_new_var(store, "multiplier"));
        f = formula_and(store, f, formula_atom(store, multipliers[i], REL_GE));
    }
    for (int k = 0; k < 3; k++) {
        const Poly *row = poly_int(store, random_int(0, 2) ? 0 : random_int(-1, 1));
        for (int i = 0; i < 2; i++)
            row = poly_add(store, row, poly_mul(store, multipliers[i], random_poly(2, 1, random_int(1, 2))));
        rows[k] = formula_atom(store, row, (Relation)random_int(REL_NEVER + 1, REL_ALWAYS - 1));
    }
    const Formula *some = formula_atom(store, poly_add(store, multipliers[0], multipliers[1]), REL_GT);
    return formula_and(store, formula_and(store, f, rows[0]),
                       random_int(0, 1) ? formula_or(store, rows[1], rows[2])
                                        : formula_and(store, rows[1], some));
}

START_TEST(templates_without_their_multipliers_agree_with_substitution) {
    int verdicts[2] = {0};
    for (int seed = 0; seed < 80; seed++) {
        random_seed(seed);
        const Formula *f = formula_bool(store, true), *projected = f;
        for (int i = 0; i < 2 + seed % 8; i++) {
            const Formula *group = random_group();
            f = formula_and(store, f, group);
            for (int k = 0; k < 2; k++)
                group = formula_quantify(store, FORMULA_EXISTS, store->names.len - 1 - k, group);
            store->job->options = (Options){.method = METHOD_VS, .simplify = SIMPLIFY_FAST};
            projected = formula_and(store, projected,
                                    strategy_eliminate(store, &(Problem){.formula = group}).formula);
        }
        store->job->options = (Options){0};
        Verdict verdict = decide_dually(f, 10 * TICKS_PER_MS);
        if (verdict == VERDICT_UNKNOWN)
            continue;
        ck_assert_int_eq(verdict == VERDICT_SAT, satisfiable(projected));
        verdicts[verdict == VERDICT_SAT]++;
    }
    ck_assert_int_ge(verdicts[0], 10);
    ck_assert_int_ge(verdicts[1], 10);
}
END_TEST

/* No finite set of states refutes this in fewer steps than the loop takes. */
START_TEST(an_invariant_of_a_long_loop_is_found_or_refuted) {
    const char *text = store_printf(
        store,
        "(forall i. i = 0 -> a*i + c >= 0) and (forall i. a*i + c >= 0 and i <= 999999 -> a*(i + 1) + c >= 0)"
        " and (forall i. a*i + c >= 0 -> i <= %d)",
        1000000 - _i);
    bool exact;
    const Formula *f = by_multipliers(store, formula_of(text), &exact);
    ck_assert_int_eq(decide_dually(f, 200 * TICKS_PER_MS), _i ? VERDICT_UNSAT : VERDICT_SAT);
}
END_TEST

START_TEST(instances_in_the_limit_follow_from_the_universal_formula) {
    static const char *const values[] = {"1000000", "-1000000", "1000001/1000000", "-1/1000000"};
    random_seed(_i);
    const Formula *f = random_formula(2, 3, 3);
    Valuation *valuation = valuation_new(store);
    fmpq *value = fmpq_in(store);
    fmpq_set_str(value, values[_i % 4], 10);
    valuation_set(valuation, 1, value);
    const Formula *limit = instance_in_the_limit(valuation, f, &(VarVec){(Var[]){1}, 1, 0}, 1);
    ck_assert(limit && !formula_has_var(limit, 1));
    ck_assert(!satisfiable(
        formula_and(store, formula_quantify(store, FORMULA_FORALL, 1, f), formula_not(store, limit))));
}
END_TEST

START_TEST(fixing_scalings_keeps_satisfiability) {
    random_seed(_i);
    static const char *const terms[] = {"a*x + b*y", "a*x - b*y", "a - 2*b", "x + y",        "a",
                                        "y",         "c*x + z*y", "c - z",   "a*c*x - b*z*y"};
    const Formula *f = formula_bool(store, true);
    for (int i = 0; i < 5; i++)
        f = formula_and(store, f,
                        formula_atom(store, poly_of(terms[random_int(0, LENGTH(terms) - 1)]),
                                     (Relation)random_int(1, 6)));
    VarVec fixed = {0};
    const Formula *condition = fix_scalings(store, f, NULL, &fixed);
    ck_assert(fixed.len > 0 || formula_is_linear(store, f));
    ck_assert(satisfiable(formula_and(store, f, condition)) == satisfiable(f));
}
END_TEST

START_TEST(a_series_of_decisions_agrees_with_cad) {
    random_seed(_i);
    Experience *experience = experience_new(store);
    const Formula *stack[5] = {formula_bool(store, true)};
    store->job->options = (Options){.method = METHOD_SEARCH, .explain = true};
    for (int step = 0, depth = 0; step < 8; step++) {
        depth = random_int(1, FLINT_MIN(depth + 1, 4));
        stack[depth] = formula_and(store, stack[depth - 1], random_clauses(3, 1, 2));
        Problem problem = {.formula = stack[depth]};
        ck_assert(experience_decide(experience, store, &problem, NULL) == satisfiable(stack[depth]));
    }
    bool recalled = false;
    vec_each (note, &store->notes)
        recalled |= strstr(*note, "earlier checks") != NULL;
    ck_assert(recalled);
}
END_TEST

START_TEST(local_search_finds_exact_values) {
    static const char *const cases[] = {
        "a^2 + b^2 + c^2 = 3 and x^2 + y^2 + z^2 = 7 and a*x + b*y + c*z > 4",
        "a*b = 1 and a + b*c = x and x*y > 10 and (c < -5 or y < -5)",
        "a^2 = 2 and b^3 = a + 1 and a > 0",
    };
    const Formula *f = formula_of(cases[_i]);
    Model model = {0};
    ck_assert(descend_to_model(store, f, 50, &model));
    Point *point = point_new(store);
    for (Var var = 0; var < 6; var++) {
        vec_each (own, &model)
            if (own->var == var)
                point_push_algebraic(point, own->value);
        if (point_dimension(point) == var)
            point_push_int(point, 0);
    }
    ck_assert(formula_holds_at(store, f, point));
    ck_assert(!descend_to_model(store, formula_of("a^2 + b^2 <= 1 and a + b > 1.4142135623731"), 10, &model));
}
END_TEST

START_TEST(enumerated_models_agree_with_substitution) {
    random_seed(_i);
    const Formula *f =
        formula_quantify_all(store, FORMULA_EXISTS, &(VarVec){(Var[]){2, 3}, 2, 0}, random_clauses(4, 1, 4));
    store->job->options = (Options){.method = METHOD_SEARCH, .simplify = SIMPLIFY_FAST};
    const Formula *answer = strategy_eliminate(store, &(Problem){.formula = f}).formula;
    store->job->options.method = METHOD_VS;
    check_agree_at_points(answer, strategy_eliminate(store, &(Problem){.formula = f}).formula, 2);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, verdicts_under_assumptions_agree_with_cad, 0, 80);
    tcase_add_loop_test(tests, pigeons_fit_only_if_there_are_holes_enough, 0, 2);
    tcase_add_loop_test(tests, a_model_based_projection_holds_and_implies_the_projection, 0, 40);
    tcase_add_loop_test(tests, alternations_agree_with_cad, 0, 60);
    tcase_add_test(tests, templates_without_their_multipliers_agree_with_substitution);
    tcase_add_loop_test(tests, an_invariant_of_a_long_loop_is_found_or_refuted, 0, 2);
    tcase_add_loop_test(tests, instances_in_the_limit_follow_from_the_universal_formula, 0, 24);
    tcase_add_loop_test(tests, fixing_scalings_keeps_satisfiability, 0, 40);
    tcase_add_loop_test(tests, a_series_of_decisions_agrees_with_cad, 0, 6);
    tcase_add_loop_test(tests, local_search_finds_exact_values, 0, 3);
    tcase_add_loop_test(tests, enumerated_models_agree_with_substitution, 0, 30);
}
