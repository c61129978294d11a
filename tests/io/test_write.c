#include "io/write.h"
#include "support/formulas.h"

#include <string.h>

static const struct {
    const char *input, *printed;
} as_a_person_writes[] = {
    {"1 > a and a > 0", "0 < a < 1"},
    {"2x - 1 >= 0", "x >= 1/2"},
    {"-3x > 2", "x < -2/3"},
    {"4 a c - b^2 <= 0", "b^2 >= 4*a*c"},
    {"1 - y^2 - x^2 >= 0", "x^2 + y^2 <= 1"},
    {"1 < x^2 + y^2 and x^2 + y^2 <= 4", "1 < x^2 + y^2 <= 4"},
    {"b > x and a < x", "a < x < b"},
    {"1 + 2x - x^2 < 0", "x^2 - 2*x - 1 > 0"},
    {"(a - b)^3 (c + 1) > 0", "(a - b)^3*(c + 1) > 0"},
    {"(b - a)^3 c > 0", "c*(a - b)^3 < 0"},
    {"(a - b)(a + b) = 0", "a^2 = b^2"},
    {"a < 0 and a^2 >= 4b or b < 0", "b < 0 or (a < 0 and a^2 >= 4*b)"},
    {"x10 > 0 and x2 > 0 and x1 > 0", "x1 > 0 and x2 > 0 and x10 > 0"},
    {"x > 5 or x = 1 or x < -1 or 2 < x <= 3", "x < -1 or x = 1 or 2 < x <= 3 or x > 5"},
    {"x > 3 or x > 0 and x^2 < 2 or x < -7", "x < -7 or (x > 0 and x^2 < 2) or x > 3"},
    {"x > root(2, x^2 - x - 1, x) or x < root(1, 2x^2 - 9, x)", "x < -3*sqrt(2)/2 or x > (1 + sqrt(5))/2"},
    {"x < root(2, x^2 - a, x) and x > root(1, x^2 - a, x)", "root(1, x^2 - a, x) < x < root(2, x^2 - a, x)"},
    {"not x < root(1, a x - 1, x)", "not x < root(1, a*x - 1, x)"},
    {"a > 0 and forall p, q. exists r. p + q = a r", "a > 0 and (forall p, q. exists r. a*r = p + q)"},
    {"x > 0 and exists x. x^2 = a", "x > 0 and (exists x1. x1^2 = a)"},
    {"\"RLQE\" > 0", "\"RLQE\" > 0"},
    {"\"a b\" > \"or\"", "\"a b\" > \"or\""},
};

START_TEST(text_is_printed_as_a_person_writes_it) {
    ck_assert_str_eq(text_of(formula_of(as_a_person_writes[_i].input)), as_a_person_writes[_i].printed);
}

static const char sample[] = "0 < a <= 1/2 or b^2 != 4 a c";

static const struct {
    Format format;
    const char *input, *printed, *renamings;
} in_each_format[] = {
    {FORMAT_SMTLIB, sample, "(or (distinct (* b b) (* 4 a c)) (and (> a 0) (<= a (/ 1 2))))", NULL},
    {FORMAT_QEPCAD, sample, "[b^2 /= 4 a c \\/ [a > 0 /\\ a <= 1/2]]", NULL},
    {FORMAT_REDLOG, sample, "b^2 <> 4*a*c or (a > 0 and a <= 1/2)", NULL},
    {FORMAT_MATHEMATICA, sample, "b^2 != 4*a*c || 0 < a <= 1/2", NULL},
    {FORMAT_SYMPY, sample, "Or(Ne(b**2, 4*a*c), And(a > 0, a <= Rational(1, 2)))", NULL},
    {FORMAT_LATEX, sample, "b^{2} \\ne 4 a c \\lor 0 < a \\le \\frac{1}{2}", NULL},
    {FORMAT_QEPCAD, "exactly 2 t. t^2 = a", "(X2 t)[t^2 = a]", NULL},
    {FORMAT_QEPCAD, "almostall t. t^2 > a", "(G t)[t^2 > a]", NULL},
    {FORMAT_MATHEMATICA, "x > root(1, x^3 - 2, x)", "x > Root[#1^3 - 2 &, 1]", NULL},
    {FORMAT_SYMPY, "x > root(1, x^3 - 2, x)", "x > CRootOf(x**3 - 2, 0)", NULL},
    {FORMAT_SMTLIB, "\"a b\" > \"let\"", "(> |a b| |let|)", NULL},
    {FORMAT_SMTLIB, "\"check-sat\" > 0", "(> |check-sat| 0)", NULL},
    {FORMAT_SMTLIB, "\"and\" > 0", "(> and1 0)", "and is written as and1"},
    {FORMAT_QEPCAD, "x_1 > x1", "[x1 < x11]", "x_1 is written as x11"},
    {FORMAT_QEPCAD, "α > x_1", "[x1 < alpha]", "x_1 is written as x1, α is written as alpha"},
    {FORMAT_REDLOG, "A > a + e", "!A > a + e1", "e is written as e1"},
    {FORMAT_MATHEMATICA, "E + I > λ", "e1 + i2 > \\[Lambda]", "E is written as e1, I is written as i2"},
    {FORMAT_SYMPY, "E > lambda", "Symbol('E') > Symbol('lambda')", NULL},
    {FORMAT_SYMPY, "\"it's\" > 0", "Symbol('it\\'s') > 0", NULL},
    {FORMAT_LATEX, "x'^2 > x₁", "{x'}^{2} > x_{1}", NULL},
    {FORMAT_SYMPY, "x₁ > 0", "Symbol('x₁') > 0", NULL},
    {FORMAT_LATEX, "rate_1 > λ2", "\\mathit{rate}_{1} > \\lambda_{2}", NULL},
    {FORMAT_LATEX, "\"\\input{f}\" > 0", "\\mathit{inputf} > 0", "\\input{f} is written as \\mathit{inputf}"},
};

START_TEST(each_format_has_its_notation_and_says_what_it_renames) {
    Writer *writer = writer_new(store, in_each_format[_i].format, 0);
    ck_assert_str_eq(write_formula(writer, formula_of(in_each_format[_i].input)), in_each_format[_i].printed);
    ck_assert_pstr_eq(writer_renamings(writer), in_each_format[_i].renamings);
}

static const struct {
    Format format;
    const char *printed;
} generic_answers[] = {
    {FORMAT_TEXT, "b > 0\n# assuming a != 0"},
    {FORMAT_SMTLIB, "(> b 0)\n; assuming (distinct a 0)"},
    {FORMAT_QEPCAD, "[qelim]\n(a,b)\n2\n[b > 0].\nassume [a /= 0]\nfinish"},
    {FORMAT_REDLOG, "b > 0\n% assuming a <> 0"},
    {FORMAT_MATHEMATICA, "b > 0\n(* assuming a != 0 *)"},
    {FORMAT_SYMPY, "b > 0\n# assuming Ne(a, 0)"},
    {FORMAT_LATEX, "b > 0\n\\quad (\\mbox{assuming } a \\ne 0)"},
    {FORMAT_JSON, "{\"formula\": \"b > 0\", \"variables\": [\"b\"], \"nonzero\": [\"a\"]}"},
};

START_TEST(every_format_states_what_was_assumed) {
    PolyVec nonzero = {0};
    vec_push(store, &nonzero, poly_of("a"));
    Writer *writer = writer_new(store, generic_answers[_i].format, 0);
    ck_assert_str_eq(write_answer(writer, formula_of("b > 0"), &nonzero), generic_answers[_i].printed);
}

static const struct {
    Format format;
    const char *poly;
    int index;
    const char *printed;
} numbers[] = {
    {FORMAT_TEXT, "2*a + 1", 1, "-1/2"},
    {FORMAT_TEXT, "a^2 - 8", 2, "2*sqrt(2)"},
    {FORMAT_TEXT, "a^2 + 2*a - 1", 1, "-1 - sqrt(2)"},
    {FORMAT_TEXT, "a^3 - 2", 1, "2^(1/3)"},
    {FORMAT_TEXT, "a^3 - a - 2", 1, "root(1, x^3 - x - 2, x)"},
    {FORMAT_LATEX, "a^4 - 6*a^2 + 2", 2, "-\\sqrt{3 - \\sqrt{7}}"},
    {FORMAT_SMTLIB, "2*a + 1", 1, "(- (/ 1 2))"},
    {FORMAT_SMTLIB, "a^2 - 2", 2, "(root-obj (+ (^ x 2) (- 2)) 2)"},
    {FORMAT_LATEX, "a^2 - a - 1", 2, "\\frac{1 + \\sqrt{5}}{2}"},
};

START_TEST(numbers_are_exact) {
    Algebraic value = {poly_of(numbers[_i].poly), numbers[_i].index};
    ck_assert_str_eq(write_algebraic(writer_new(store, numbers[_i].format, 0), value), numbers[_i].printed);
}

START_TEST(a_decision_is_followed_by_its_model) {
    Model model = {0};
    vec_push(store, &model, (Assignment){3, {poly_of("a - 1"), 1}});
    vec_push(store, &model, (Assignment){4, {poly_of("a^2 - 2"), 2}});
    ck_assert_str_eq(write_decision(writer_new(store, FORMAT_TEXT, 0), false, &model),
                     "false\nx = 1\ny = sqrt(2)  # about 1.414213562");
    model.at++;
    model.len--;
    ck_assert_str_eq(
        write_decision(writer_new(store, FORMAT_JSON, 0), true, &model),
        "{\"result\": true, \"witness\": {\"y\": {\"exact\": \"sqrt(2)\", \"decimal\": \"1.414213562\"}}}");
}

START_TEST(a_free_variable_keeps_its_name_in_a_qepcad_file) {
    const Formula *f = formula_of("exists a. a^2 < b");
    PolyVec nonzero = {0};
    vec_push(store, &nonzero, poly_of("a"));
    ck_assert_str_eq(write_answer(writer_new(store, FORMAT_QEPCAD, 0), f, &nonzero),
                     "[qelim]\n(a,b,a1)\n2\n(E a1)[a1^2 < b].\nassume [a /= 0]\nfinish");
}

START_TEST(long_answers_break_after_operators) {
    const Formula *f = formula_of("a < 0 or b > 0 and c > 0 and a^2 + b^2 + c^2 + 3*a*b + 5*a*c + 7*b*c + "
                                  "x^3 + y^3 + z^3 > 1 and x > 0");
    ck_assert_str_eq(write_formula(writer_new(store, FORMAT_TEXT, 40), f),
                     "a < 0 or\n"
                     "(b > 0 and c > 0 and x > 0 and\n"
                     " x^3 + y^3 + z^3 + a^2 + b^2 + c^2 +\n"
                     "     3*a*b + 5*a*c + 7*b*c > 1)");
}

START_TEST(smtlib_shares_what_would_be_exponential) {
    const Formula *f = formula_of("a > 0");
    for (int i = 1; i <= 60; i++)
        f = formula_iff(store, f,
                        formula_atom(store, poly_sub(store, poly_of("b"), poly_int(store, i)), REL_GT));
    const char *text = write_formula(writer_new(store, FORMAT_SMTLIB, 0), f);
    ck_assert_uint_lt(strlen(text), 10000);
    ck_assert_ptr_eq(formula_in(FORMAT_SMTLIB, text), f);
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, text_is_printed_as_a_person_writes_it, 0, LENGTH(as_a_person_writes));
    tcase_add_loop_test(tests, each_format_has_its_notation_and_says_what_it_renames, 0,
                        LENGTH(in_each_format));
    tcase_add_loop_test(tests, every_format_states_what_was_assumed, 0, LENGTH(generic_answers));
    tcase_add_loop_test(tests, numbers_are_exact, 0, LENGTH(numbers));
    tcase_add_test(tests, a_decision_is_followed_by_its_model);
    tcase_add_test(tests, a_free_variable_keeps_its_name_in_a_qepcad_file);
    tcase_add_test(tests, long_answers_break_after_operators);
    tcase_add_test(tests, smtlib_shares_what_would_be_exponential);
}
