#include "common/logic/normal.h"
#include "common/logic/optimum.h"
#include "io/report/closed_form.h"
#include "strategy/goal.h"
#include "support/formulas.h"

#include <string.h>

enum { X = 3 };

static const char *random_sum(int depth);

static const char *random_product(int depth) {
    const char *text = store_printf(store, "%d*%c", random_int(1, 3), "abcxyz"[random_int(0, 5)]);
    for (int i = depth ? random_int(0, 2) : 0; i > 0; i--)
        text = store_printf(store, "%s*(%s)%s", text, random_sum(depth - 1), random_int(0, 3) ? "" : "^2");
    return text;
}

static const char *random_sum(int depth) {
    const char *left = random_product(depth);
    const char *right = random_product(0);
    return store_printf(store, "%s %c %s", left, "+-"[random_int(0, 1)], right);
}

START_TEST(a_comparison_of_products_reads_back_and_is_no_longer) {
    static const Format formats[] = {FORMAT_TEXT, FORMAT_REDLOG, FORMAT_MATHEMATICA, FORMAT_SYMPY};
    random_seed(_i);
    const char *left = random_sum(random_int(1, 2));
    const char *input = store_printf(store, "%s < %s", left, random_product(1));
    const Formula *atom = formula_of(input);
    ck_assert_uint_le(strlen(text_of(atom)), strlen(input));
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        ck_assert_ptr_eq(formula_in(formats[i], write_formula(writer_new(store, formats[i], 0), atom)), atom);
}
END_TEST

static const char *text_where(WitnessTerm term, const Formula *where, Format format) {
    return closed_text_where(&(Report){.writer = writer_new(store, format, 0)}, &term, where);
}

/* Whether f has a solution in x at these a, b and c. */
static bool holds_at(const Formula *f, const int *values) {
    for (Var var = 0; var < X; var++) {
        const Poly *gap = poly_sub(store, poly_var(store, var), poly_int(store, values[var]));
        f = formula_and(store, f, formula_atom(store, gap, REL_EQ));
    }
    return is_satisfiable(store, formula_without_roots(store, f));
}

static const Poly *random_factors(void) {
    const Poly *p = poly_int(store, (long)random_int(1, 4) * (random_int(0, 1) ? 1 : -1));
    static const char *const factors[] = {"a", "b", "a - b", "a + c", "1 - c"};
    for (int i = random_int(0, 3); i > 0; i--)
        p = poly_mul(store, p, poly_of(factors[random_int(0, 4)]));
    return p;
}

static WitnessTerm random_term(void) {
    WitnessTerm term = {X, random_int(0, 1) ? WITNESS_SURD : WITNESS_QUOTIENT,
                        .numerator = poly_int(store, 0)};
    for (int i = random_int(0, 2); i > 0; i--)
        term.numerator = poly_add(store, term.numerator, random_factors());
    term.denominator = random_factors();
    term.coefficient = random_factors();
    term.radicand = random_factors();
    term.radicand = poly_mul(store, term.radicand, random_int(0, 1) ? poly_of("a^2") : term.denominator);
    term.radical = random_int(0, 1) ? 0 : random_int(2, 4);
    term.negated = random_int(0, 1);
    return term;
}

START_TEST(a_term_reads_back_with_its_value) {
    static const Format formats[] = {FORMAT_TEXT, FORMAT_MATHEMATICA, FORMAT_SYMPY};
    random_seed(_i);
    const Formula *where = formula_of(_i % 2 ? "a > 0 and b > 0" : "a < 0");
    for (bool defined = false; !defined;) {
        WitnessTerm term = random_term();
        int values[X];
        for (int i = 0; i < X; i++)
            values[i] = random_int(-3, 3);
        const Formula *meant = formula_and(store, where, formula_is_term(store, &term));
        meant = formula_and(store, meant, formula_atom(store, term.denominator, REL_NE));
        if (term.kind == WITNESS_SURD)
            meant = formula_and(store, meant, formula_atom(store, term.radicand, REL_GE));
        defined = holds_at(meant, values);
        Format format = formats[_i % 3];
        const char *pattern[] = {"x = ", "x == ", "Eq(x, "};
        const char *text = store_printf(store, "%s%s%s", pattern[_i % 3], text_where(term, where, format),
                                        format == FORMAT_SYMPY ? ")" : "");
        ck_assert_msg(!defined || holds_at(formula_and(store, meant, formula_in(format, text)), values), "%s",
                      text);
    }
}
END_TEST

/* Each root of a polynomial in a power of x, once as a number and once with a, b and c for its coefficients.
 */
START_TEST(a_radical_is_its_root) {
    random_seed(_i);
    int step = random_int(2, 4);
    const int values[X] = {random_int(0, 1), random_int(-5, 5), random_int(1, 3) * (_i % 2 ? 1 : -1)};
    const char *general = store_printf(store, "%d*x^%d + b*x^%d + c", values[0], 2 * step, step);
    const char *special =
        store_printf(store, "%d*x^%d + (%d)*x^%d + (%d)", values[0], 2 * step, values[1], step, values[2]);
    const Formula *where = formula_of(store_printf(store, "b = %d and c = %d", values[1], values[2]));
    for (int index = 1; index <= 4 && (values[0] || values[1]); index++) {
        const Formula *meant = formula_root(store, X, REL_EQ, index, poly_of(special));
        if (!holds_at(meant, values))
            break;
        for (int i = 0; i < 2; i++) {
            WitnessTerm term = {X, WITNESS_ROOT, .poly = poly_of(i ? general : special), .index = index};
            const char *text = store_printf(store, "x = %s", text_where(term, where, FORMAT_TEXT));
            ck_assert_msg(holds_at(formula_and(store, meant, formula_of(text)), values), "%s", text);
        }
    }
}
END_TEST

START_TEST(terms_are_in_lowest_terms) {
    const Formula *where = formula_of("0 < a < 1");
    WitnessTerm term = closed_root(store, poly_of("9*a^2*(1 - a^2)*x^2 - 1"), X, SIGN_POSITIVE);
    ck_assert_str_eq(text_where(term, where, FORMAT_TEXT), "1/(3*a*sqrt(1 - a^2))");
    term = closed_root(store, poly_of("c*(a + b)*x - y*c + a*(a + b)"), X, SIGN_POSITIVE);
    ck_assert_str_eq(text_where(term, where, FORMAT_TEXT), "y/(a + b) - a/c");
    term = (WitnessTerm){X, WITNESS_ROOT, .poly = poly_of("x^5 - b"), .index = 1};
    ck_assert_str_eq(text_where(term, where, FORMAT_LATEX), "\\sqrt[5]{b}");
    ck_assert_str_eq(text_where(term, where, FORMAT_TEXT), "root(1, x^5 - b, x)");
    ck_assert_str_eq(text_where(term, formula_of("b >= 0"), FORMAT_TEXT), "b^(1/5)");
}
END_TEST

static const char *square_root_where(const char *numerator, int denominator, const char *where) {
    WitnessTerm term = {X, WITNESS_QUOTIENT, .numerator = poly_of(numerator),
                        .denominator = poly_int(store, denominator), .radical = 2};
    return text_where(term, formula_of(where), FORMAT_TEXT);
}

START_TEST(a_square_leaves_the_radical_where_the_rest_stays_real) {
    ck_assert_str_eq(square_root_where("25", 3, "true"), "5*sqrt(3)/3");
    ck_assert_str_eq(square_root_where("a^2", 3, "a > 0"), "a*sqrt(3)/3");
    ck_assert_str_eq(square_root_where("a^2*b", 1, "a >= 0 and b >= 0"), "a*sqrt(b)");
    ck_assert_str_eq(square_root_where("a^2*b", 1, "a >= 0 and (a = 0 or b >= 0)"), "sqrt(a^2*b)");
}
END_TEST

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, a_comparison_of_products_reads_back_and_is_no_longer, 0, 100);
    tcase_add_loop_test(tests, a_term_reads_back_with_its_value, 0, 120);
    tcase_add_loop_test(tests, a_radical_is_its_root, 0, 80);
    tcase_add_test(tests, a_square_leaves_the_radical_where_the_rest_stays_real);
    tcase_add_test(tests, terms_are_in_lowest_terms);
}
