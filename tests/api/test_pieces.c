/* A problem that is split, advanced and joined has the answer that it has in one piece. */
#include "support/library.h"

#include "common/base/vec.h"

typedef VEC(const char *) Texts;

typedef struct {
    Texts parts;
    int steps;
} Spread;

static const double TINY_EFFORT = 2e-5;

static bool take_step(qe_context *c, qe_step *step, double effort, int depth, Spread *spread) {
    spread->steps++;
    if (qe_step_part(step))
        vec_push(store, &spread->parts, store_printf(store, "%s", qe_step_part(step)));
    bool decided = qe_step_decides(step);
    for (size_t i = 0; !decided && qe_step_piece(step, i); i++) {
        const char *piece = qe_step_piece(step, i);
        qe_problem_free(parsed(c, piece));
        qe_step *next = NULL;
        int below = depth + (qe_step_piece(step, 1) != NULL);
        assert_ok(c, qe_advance(c, piece, strlen(piece), below < 2 ? effort : 0, true, &next));
        decided = take_step(c, next, effort, below, spread);
    }
    qe_step_free(step);
    return decided;
}

static Spread spread_out(qe_context *c, const qe_problem *problem, qe_task task, const char *parameters) {
    Spread spread = {0};
    qe_step *whole = NULL;
    assert_ok(c, qe_split(c, problem, task, parameters, NULL, &whole));
    take_step(c, whole, TINY_EFFORT, 0, &spread);
    return spread;
}

static const char *printed(qe_context *c, qe_result *result) {
    const char *text = NULL;
    assert_ok(c, qe_print(c, result, &text));
    text = store_printf(store, "%s", text);
    qe_result_free(result);
    return text;
}

static const char *joined(qe_context *c, const qe_problem *problem, const Spread *spread) {
    qe_result *result = NULL;
    assert_ok(c, qe_join(c, problem, spread->parts.at, (size_t)spread->parts.len, &result));
    return printed(c, result);
}

static const char *decided(const char *text) {
    qe_context *c = qe_context_new();
    qe_problem *problem = parsed(c, text);
    qe_result *result = NULL;
    assert_ok(c, qe_decide(c, problem, &result));
    const char *truth = printed(c, result);
    qe_problem_free(problem);
    qe_context_free(c);
    return truth;
}

static const struct {
    const char *formula, *assumption, *method;
} ELIMINATIONS[] = {
    {"(exists x. x^2 + a*x + b < 0) or (exists y. a*y^2 = b + 1) or (exists x. x^3 = a and x > b)", "true",
     "auto"},
    {"exists x, y. x^2 + y^2 < 1 and a*x + y > b and x - y > a", "true", "auto"},
    {"b > 0 and forall x. x > a -> x^2 + b*x > 1", "a < 3", "auto"},
    {"exists x. x^4 + a*x + b < 0 and x^3 + a*x^2 > 1", "true", "cad"},
    {"exists x. forall y. (x > a or y^2 > b) and (x < 1 or y^2 + y > a)", "true", "auto"},
    {"\"v1\" > 0 and exists \"v0\". \"v0\"^2 + \"a b\"*\"v0\" < \"v1\" - 1 and \"v0\" > 1", "true", "auto"},
    {"exactly 2 x. x^3 + a*x + b = 0 and 1 < x < 3", "true", "auto"},
};

START_TEST(an_elimination_is_equivalent) {
    qe_context *c = qe_context_new();
    const char *assumption = ELIMINATIONS[_i].assumption;
    qe_problem *problem = parsed(c, ELIMINATIONS[_i].formula);
    assert_ok(c, qe_parse_assumption(c, problem, NULL, assumption, strlen(assumption)));
    assert_ok(c, qe_set_option(c, "method", ELIMINATIONS[_i].method));
    Spread spread = spread_out(c, problem, QE_TASK_ELIMINATE, NULL);
    ck_assert_int_gt(spread.parts.len, 1);
    ck_assert_str_eq(decided(store_printf(store, "(%s) and not ((%s) <-> (%s))", assumption,
                                          joined(c, problem, &spread), ELIMINATIONS[_i].formula)),
                     "false");
    qe_problem_free(problem);
    qe_context_free(c);
}
END_TEST

/* With the values that are the only ones, if there are any. */
static const char *const DECISIONS[][2] = {
    {"0 <= a <= 2, 0 <= b <= 2, 0 <= c <= 2, 0 <= d <= 2, (a - b >= 1 or b - a >= 1), (a - c >= 1 or c - a "
     ">= 1), "
     "(a - d >= 1 or d - a >= 1), (b - c >= 1 or c - b >= 1), (b - d >= 1 or d - b >= 1), (c - d >= 1 or d - "
     "c >= 1)",
     "false"},
    {"exists x, y. (x^2 = 2 or x^2 = 3) and (y = x + 1 or y^2 = -1) and 2 < y < 2.5",
     "true\nx = sqrt(2)  # about 1.414213562\ny = 1 + sqrt(2)  # about 2.414213562"},
    {"forall x, y. (x^2 != 4 and x^2 != 9) or x*y != 6 or y > -3", "false\nx = -2\ny = -3"},
    {"forall x, y. x^4 + y^4 + x*y^3 + 9 > x^3 - y or x^5*y + y^5 > 3*x + 40", "true"},
};

START_TEST(a_decision_is_the_same_and_has_its_witness) {
    qe_context *c = qe_context_new();
    qe_problem *problem = parsed(c, DECISIONS[_i][0]);
    Spread spread = spread_out(c, problem, QE_TASK_DECIDE, NULL);
    ck_assert_str_eq(joined(c, problem, &spread), decided(DECISIONS[_i][0]));
    ck_assert_int_gt(spread.steps, 2);
    assert_ok(c, qe_set_option(c, "witness", "true"));
    spread = spread_out(c, problem, QE_TASK_DECIDE, NULL);
    ck_assert_str_eq(joined(c, problem, &spread), DECISIONS[_i][1]);
    qe_problem_free(problem);
    qe_context_free(c);
}
END_TEST

static const char MANY_WALLS[] = "x^2 + a*x + b = c and x > a - 1 and x < b + 2 and a*x < c and a > -5";

static const struct {
    const char *system, *parameters;
    bool has_slices;
} COUNTS[] = {{MANY_WALLS, "a,b,c", true}, {"x^2 + y^2 < a", "a", false}, {"x^2 = 2", NULL, false}};

START_TEST(clauses_that_share_atoms_have_the_same_verdict) {
    random_seed(_i);
    const char *text = "true";
    for (int i = 0; i < 3 * 110; i++)
        text = store_printf(store, "%s%s p%d %s 0%s", text, i % 3 ? " or" : " and (", random_int(0, 24),
                            random_int(0, 1) ? ">" : "<=", i % 3 == 2 ? ")" : "");
    qe_context *c = qe_context_new();
    qe_problem *problem = parsed(c, text);
    Spread spread = spread_out(c, problem, QE_TASK_DECIDE, NULL);
    ck_assert_str_eq(joined(c, problem, &spread), decided(text));
    ck_assert_int_gt(spread.steps, 1);
    qe_problem_free(problem);
    qe_context_free(c);
}
END_TEST

START_TEST(counts_are_the_same) {
    qe_context *c = qe_context_new();
    qe_problem *problem = parsed(c, COUNTS[_i].system);
    assert_ok(c, qe_set_option(c, "detail", "counts"));
    assert_ok(c, qe_set_option(c, "output", "json"));
    qe_result *result = NULL;
    assert_ok(c, qe_solve(c, problem, COUNTS[_i].parameters, NULL, NULL, &result));
    Spread spread = spread_out(c, problem, QE_TASK_COUNT, COUNTS[_i].parameters);
    ck_assert(strcmp(joined(c, problem, &spread), printed(c, result)) == 0);
    ck_assert_int_eq(spread.parts.len > 1, COUNTS[_i].has_slices);
    if (COUNTS[_i].has_slices) {
        ck_assert_int_eq(qe_join(c, problem, spread.parts.at, (size_t)spread.parts.len - 1, &result),
                         QE_BAD_INPUT);
        vec_push(store, &spread.parts, spread.parts.at[0]);
        ck_assert_int_eq(qe_join(c, problem, spread.parts.at, (size_t)spread.parts.len, &result),
                         QE_BAD_INPUT);
    }
    qe_problem_free(problem);
    qe_context_free(c);
}
END_TEST

START_TEST(damaged_and_foreign_texts_are_refused) {
    qe_context *c = qe_context_new();
    qe_problem *problem = parsed(c, "x^2 = a"), *other = parsed(c, "x^2 = a + b");
    Spread spread = spread_out(c, problem, QE_TASK_COUNT, "a");
    ck_assert(spread.parts.at != NULL);
    qe_result *result = NULL;
    ck_assert_int_eq(qe_join(c, other, spread.parts.at, 1, &result), QE_BAD_INPUT);
    ck_assert_int_eq(qe_join(c, problem, spread.parts.at, 0, &result), QE_BAD_INPUT);
    qe_step *whole = NULL, *step = NULL;
    assert_ok(c, qe_split(c, problem, QE_TASK_COUNT, "a", NULL, &whole));
    const char *piece = qe_step_piece(whole, 0), *part = spread.parts.at[0];
    for (size_t size = 0; size <= strcspn(piece, "\n"); size++)
        ck_assert_int_eq(qe_advance(c, piece, size, 1, true, &step), QE_BAD_INPUT);
    for (int size = 0; size <= (int)strcspn(part, "\n"); size++) {
        const char *cut = store_printf(store, "%.*s", size, part);
        ck_assert_int_eq(qe_join(c, problem, &cut, 1, &result), QE_BAD_INPUT);
    }
    ck_assert_int_eq(qe_advance(c, "# qelim piece 2 ", 16, 1, true, &step), QE_BAD_INPUT);
    ck_assert_ptr_nonnull(strstr(qe_error_message(c), "format 2"));
    ck_assert_int_eq(qe_advance(c, piece, strlen(piece), -1, true, &step), QE_BAD_INPUT);
    assert_ok(c, qe_set_option(c, "generic", "true"));
    ck_assert_int_eq(qe_split(c, problem, QE_TASK_ELIMINATE, NULL, NULL, &step), QE_BAD_INPUT);
    ck_assert_ptr_null(step);
    qe_step_free(whole);
    qe_problem_free(other);
    qe_problem_free(problem);
    qe_context_free(c);
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, an_elimination_is_equivalent, 0, LENGTH(ELIMINATIONS));
    tcase_add_loop_test(tests, a_decision_is_the_same_and_has_its_witness, 0, LENGTH(DECISIONS));
    tcase_add_loop_test(tests, clauses_that_share_atoms_have_the_same_verdict, 0, 6);
    tcase_add_loop_test(tests, counts_are_the_same, 0, LENGTH(COUNTS));
    tcase_add_test(tests, damaged_and_foreign_texts_are_refused);
}
