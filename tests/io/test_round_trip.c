#include "common/logic/formula_table.h"
#include "io/write.h"
#include "support/reading.h"

static const Format formats[] = {FORMAT_TEXT, FORMAT_SMTLIB, FORMAT_QEPCAD, FORMAT_REDLOG,
                                 FORMAT_MATHEMATICA};

static const Formula *random_matrix(int depth) {
    if (!depth) {
        const Poly *p = random_poly(random_int(1, 6), 3, random_int(1, 7));
        if (!random_int(0, 3))
            p = poly_mul(store, p, poly_pow(store, random_poly(3, 1, 3), random_int(1, 3)));
        const Formula *atom = formula_atom(store, p, (Relation)random_int(REL_LT, REL_GE));
        const Poly *shifted = poly_add(store, p, poly_int(store, random_int(-2, 2)));
        return random_int(0, 2)
                   ? atom
                   : formula_and(store, atom,
                                 formula_atom(store, shifted, (Relation)random_int(REL_LT, REL_GE)));
    }
    FormulaVec operands = {0};
    for (int i = random_int(1, 3); i > 0; i--)
        vec_push(store, &operands, random_matrix(random_int(0, depth - 1)));
    return formula_join_vec(store, random_int(0, 1) ? FORMULA_AND : FORMULA_OR, &operands);
}

static const char *written(Format format, int width, const Formula *f) {
    return write_answer(writer_new(store, format, width), f, NULL);
}

START_TEST(what_is_written_reads_back_as_the_same_formula) {
    for (int round = 0; round < 60; round++) {
        const Formula *f = random_matrix(round % 5);
        const char *text = written(formats[_i], round % 2 * random_int(10, 80), f);
        ck_assert_msg(formula_in(formats[_i], text) == f, "%.2000s", text);
    }
}

/* Only the sums and products that were read may make a difference. */
static void forget_what_was_read(void) {
    formula_table(store)->natural_sums.len = 0;
    formula_table(store)->written_by_value = (Map){0};
}

START_TEST(the_text_does_not_depend_on_the_order_of_making) {
    for (int round = 0; round < 15; round++) {
        const Formula *f = random_matrix(3);
        forget_what_was_read();
        const char *text = written(formats[_i], 0, f);
        /* This makes new variables, in another order, and new formulas. */
        Outcome again = outcome_in(FORMAT_TEXT, text_of(f));
        forget_what_was_read();
        ck_assert_str_eq(written(formats[_i], 0, again.problem.formula), text);
    }
}

static const char *const extended[] = {
    "x > root(2, x^2 - a, x)",
    "not x <= root(1, a x - 1, x)",
    "x = root(2, (x - 1)^2 (x^2 - 3), x) or x < root(1, x^3 - 2, x)",
    "a > root(1, a^2 - x, a)",
    "not x >= root(1, a - 2x, x)",
    "exists t. forall u. u^2 + t^2 > a and t < b",
    "exactly 2 t. t^2 = a",
    "not atleast 2 t. t^2 = a",
    "almostall t. t^2 > a",
    "connected t. t^2 > a",
};

START_TEST(roots_and_quantifiers_keep_their_meaning) {
    const Formula *f = formula_of(extended[_i / LENGTH(formats)]);
    Format format = formats[_i % LENGTH(formats)];
    assert_same_meaning(formula_in(format, written(format, 30, f)), f);
}

static const char *const odd_names[] = {"E",  "I",    "lambda", "x_1", "x1", "X1",   "a b",  "α",   "or",
                                        "t",  "True", "TRUE",   "1",   "-1", "a|b",  "a\"b", "x'",  "\n",
                                        "pi", "%",    "(*",     "abs", "ex", "\xff", "",     "let", "𝑥"};

START_TEST(odd_names_stay_distinct_variables) {
    const Poly *sum = poly_int(store, 0);
    for (int i = 0; i < LENGTH(odd_names); i++)
        sum = poly_add(store, sum,
                       poly_scale(store, poly_var(store, store_new_var(store, odd_names[i])), i + 1));
    const char *text = written(formats[_i], 20, formula_atom(store, sum, REL_EQ));
    Outcome again = outcome_in(FORMAT_AUTO, text);
    ck_assert_msg(again.status == STATUS_OK && !again.diagnostics.len, "%s", text);
    ck_assert_int_eq(again.problem.formula->poly->var_count, LENGTH(odd_names));
    ck_assert_int_eq(again.problem.formula->poly->total_degree, 1);
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, what_is_written_reads_back_as_the_same_formula, 0, LENGTH(formats));
    tcase_add_loop_test(tests, the_text_does_not_depend_on_the_order_of_making, 0, LENGTH(formats));
    tcase_add_loop_test(tests, roots_and_quantifiers_keep_their_meaning, 0,
                        LENGTH(extended) * LENGTH(formats));
    tcase_add_loop_test(tests, odd_names_stay_distinct_variables, 0, LENGTH(formats));
}
