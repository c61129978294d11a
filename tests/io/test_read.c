#include "io/text.h"
#include "support/reading.h"

#include <string.h>

typedef struct {
    Format format;
    const char *input, *plain;
} Spelling;

/* Each is read as the very formula of its plain form, and its format is told from its content. */
static const Spelling spellings[] = {
    {FORMAT_TEXT, "-x^2 < 2^3^2", "0 - (x*x) < 512"},
    {FORMAT_TEXT, "2x y + 3(x+1) + a (b) = x(x - 1)", "2*x*y + 3*x + 3 + a*b = x*x - x"},
    {FORMAT_TEXT, "1/2 x = 0.1 + 1e-3 + .5E1", "500*x = 5101"},
    {FORMAT_TEXT, "x**2 - -x <> 2^-1;", "2*x^2 + 2*x != 1"},
    {FORMAT_TEXT, "0 < x <= y = z.", "0 < x and x <= y and y = z"},
    {FORMAT_TEXT, "a > 0 or b > 0 AND Not c > 0", "a > 0 or (b > 0 and c <= 0)"},
    {FORMAT_TEXT, "a > 0 -> b > 0 ==> c > 0", "a <= 0 or b <= 0 or c > 0"},
    {FORMAT_TEXT, "a > 0 <=> b > 0 -> c > 0", "(a > 0) <-> (b <= 0 or c > 0)"},
    {FORMAT_TEXT, "!(a == 0) && b /= 0 || ~[c = 0] /\\ x<-1 \\/ false",
     "a != 0 and b != 0 or c != 0 and x + 1 < 0"},
    {FORMAT_TEXT, "¬(x² − 2·x ≤ 3×y¹⁰) ∧ a ≠ 0 ⇒ b ≥ 0", "x^2 - 2*x <= 3*y^10 or a = 0 or b >= 0"},
    {FORMAT_TEXT, "𝑥\u00a0>\t\"y\" # a comment, ex(x)\n", "x > y"},
    {FORMAT_TEXT, "a =\u0338 0 and b \u0338= 0", "a != 0 and b != 0"},
    {FORMAT_TEXT, "sqrt(9/4) = x", "2*x = 3"},
    {FORMAT_TEXT, "(z + 1) x^{2} > 0 # 5%", "z*x^2 + x^2 > 0"},
    {FORMAT_SMTLIB, "(and (< 0 x y) (distinct a b c))", "0 < x < y and a != b and a != c and b != c"},
    {FORMAT_SMTLIB, "(= (- a b (- c)) (/ x 2.5 2) -1)", "a - b + c = x/5 = -1"},
    {FORMAT_SMTLIB, "(=> (> a 0) (> b 0) (! (> |c| 0) :named n))", "a <= 0 or b <= 0 or c > 0"},
    {FORMAT_SMTLIB, "(let ((x y) (y x)) (let ((x (* 2 x))) (< x y)))", "2*y < x"},
    {FORMAT_SMTLIB, "(define-fun f ((y Real)) Real (- x y)) (assert (let ((x 5)) (> (f x) 0)))", "x > 5"},
    {FORMAT_SMTLIB, "(assert (> a 0)) (push 2) (assert (> b 0)) (pop 1) (assert (> c 0)) (exit) (",
     "a > 0 and c > 0"},
    {FORMAT_QEPCAD, "[]\n(a,b)\n2\n[[a (b)^2 > 1/2 b <== a /= 0] /\\ ~[b = 0]].",
     "(2*a*b^2 > b or a = 0) and b != 0"},
    {FORMAT_QEPCAD, "[x [y] (z)](a,b)2[a > 0].\ngo\nneg\nuse-sel\nn\nfin\nassume [b > 0]", "a <= 0"},
    {FORMAT_QEPCAD, "[](a,b) 2 [a > 0].\nassume [b > 0].\nass[a < 1\n]", "a > 0 and b > 0 and a < 1"},
    {FORMAT_QEPCAD, "[ x > _root_2 x^2 - a ]", "x > root(2, x^2 - a, x)"},
    {FORMAT_QEPCAD, "[](a,b) 2 [a = 2/3^2 b + b^4/2].", "18*a = 8*b + 9*b^4"},
    {FORMAT_QEPCAD,
     "[](a,b) 2 [a > 0].\neqn-const-poly\nb +\nq.\nrem-pj 2,\n1\ny\nsel [level\n> "
     "2]\nuse-db\nn\nneg\nsol\nT\ncontinue\nquit",
     "a <= 0"},
    {FORMAT_TEXT, "2.*a - 1.e1 < (3.) - 1. and x > 1.", "2*a < 12 and x > 1"},
    {FORMAT_REDLOG, "A neq 0 impl X**2 geq 2b", "a = 0 or x^2 >= 2*b"},
    {FORMAT_REDLOG, "rlset ofsf$ p := x; p := p + 1; f := p > 0$ rlqe(f, {a > 0}); end;",
     "x + 1 > 0 and a > 0"},
    {FORMAT_REDLOG, "r := rlqe(a > 0, {a > 0}); rlqe(a*b > 0);", "a*b > 0"},
    {FORMAT_REDLOG, "r := rlqe(b > 0, {a > 0}); rlsimpl r;", "a > 0 and b > 0"},
    {FORMAT_MATHEMATICA, "Simplify[b > 0, a > 0] || c > 0", "b > 0 or c > 0"},
    {FORMAT_MATHEMATICA, "Reduce[{a != b != c, !x > 2 y}, {x}, Reals]",
     "a != b and a != c and b != c and x <= 2*y"},
    {FORMAT_MATHEMATICA, "(* (* *) *) f = a x^2 +\n 1.\nf == 2*^2 && x \\[Element] Reals", "a*x^2 = 199"},
};

START_TEST(spellings_are_read_alike) {
    const Formula *plain = formula_of(spellings[_i].plain);
    ck_assert_str_eq(text_of(formula_in(spellings[_i].format, spellings[_i].input)), text_of(plain));
    ck_assert_ptr_eq(formula_in(FORMAT_AUTO, spellings[_i].input), plain);
}

static const Spelling meanings[] = {
    {FORMAT_TEXT, "1/x > 0", "x > 0"},
    {FORMAT_TEXT, "exists \u00e9. a < e\u0301 and \"e\u0301\" < b", "a < b"},
    {FORMAT_TEXT, "not 1/x > 0", "x <= 0"},
    {FORMAT_TEXT, "x/x = 1", "x != 0"},
    {FORMAT_TEXT, "0 * (1/x) = 0 and (1/y)^0 = 1", "x*y != 0"},
    {FORMAT_TEXT, "1/(1/x) = x", "x != 0"},
    {FORMAT_TEXT, "1/0 != x", "false"},
    {FORMAT_TEXT, "a/(-b) < 1/b^2", "b != 0 and -a*b < 1"},
    {FORMAT_TEXT, "|x - |y|| < 1", "(x - y)^2 < 1 and y >= 0 or (x + y)^2 < 1 and y < 0"},
    {FORMAT_TEXT, "min(a, b, 1) > max(x, 0)", "a > x and b > x and 1 > x and a > 0 and b > 0"},
    {FORMAT_TEXT, "sqrt(x) < 2", "0 <= x < 4"},
    {FORMAT_TEXT, "not sqrt(x) - √x = 0", "x < 0"},
    {FORMAT_TEXT, "x^(3/2) = 8", "x = 4"},
    {FORMAT_TEXT, "sqrt(abs(x) - 1) >= 0", "x^2 >= 1"},
    {FORMAT_TEXT, "root(2, t^2 - a, t) < 1", "0 < a < 1"},
    {FORMAT_TEXT, "x > root(1, t - x^2, t)", "0 < x < 1"},
    {FORMAT_TEXT, "exists x. x > a and (forall x. x^2 >= b) and x < c", "a < c and b <= 0"},
    {FORMAT_TEXT, "∀x ∈ ℝ ∃y (x < y ∧ a > 0)", "a > 0"},
    {FORMAT_TEXT, "exists x in R. x^2 < a", "a > 0"},
    {FORMAT_TEXT, "x = root(1, x - sqrt(a), x)", "x >= 0 and x^2 = a"},
    {FORMAT_TEXT, "exists x y: x^2 + y^2 < a", "a > 0"},
    {FORMAT_TEXT, "∃!x. x^2 = a", "a = 0"},
    {FORMAT_TEXT, "exactly 0 x. x^2 = a", "a < 0"},
    {FORMAT_TEXT, "atleast 2 x. x^2 = a", "a > 0"},
    {FORMAT_TEXT, "infinitely many x. x^2 <= a", "a > 0"},
    {FORMAT_TEXT, "almostall x. x^2 > a", "a <= 0"},
    {FORMAT_TEXT, "connected x. x^2 >= a", "a <= 0"},
    {FORMAT_SMTLIB, "(> (ite (> a 0) a (- a)) 1)", "a^2 > 1"},
    {FORMAT_SMTLIB, "(xor (> a 0) (> b 0) true)", "a > 0 <-> b > 0"},
    {FORMAT_SMTLIB, "(forall ((p Bool)) (or (= p (> a 0)) (distinct p (> b 0))))", "a > 0 <-> b > 0"},
    {FORMAT_SMTLIB, "(= (/ a b) 0)", "a*b = 0"},
    {FORMAT_SMTLIB, "(< x (root-obj (+ (^ x 2) (- 2)) 1))", "x < 0 and x^2 > 2"},
    {FORMAT_QEPCAD, "[](a,x) 1 (Ex)[x = _root_-1 x^2 - a /\\ x < 1].", "0 <= a < 1"},
    {FORMAT_QEPCAD, "[](a,x,y) 1 (G x)(X2 y)[y^2 = x^2 + a].", "a >= 0"},
    {FORMAT_QEPCAD, "(F x)(C y)[y^2 > x^2 + a]", "a < 0"},
    {FORMAT_QEPCAD, "[](a,b) 2 [a^2 b > 0].\ngo\nclosure2d", "b >= 0"},
    {FORMAT_QEPCAD, "[](a,b) 2 [a < b].\nbound", "a = b"},
    {FORMAT_QEPCAD, "[](a,b) 2 [b^2 = a].\nvertical-fill-2d", "b^2 <= a"},
    {FORMAT_QEPCAD, "[](a,b) 2 [a < b /\\ b < 1].\ntv-lim-inf", "a = b < 1"},
    {FORMAT_QEPCAD, "[](a,b) 2 [a < b /\\ b < 1].\ntv-lim-sup\nneg", "not a < b = 1"},
    {FORMAT_REDLOG, "rlqe(rlex(x^2 < a) and not rlall(x^2 > 0) and x > 0);", "x > 0"},
    {FORMAT_REDLOG, "f := x^2 < a; rlqe ex(x, all({y, z}, f or y^2 < -z^2));", "a > 0"},
    {FORMAT_MATHEMATICA, "ForAll[x, x > a, Exists[{y}, y > 0, x == y]]", "a >= 0"},
    {FORMAT_MATHEMATICA, "x == Root[#^2 - a &, 2]", "x >= 0 and x^2 = a"},
    {FORMAT_MATHEMATICA, "x == Root[#^2 (# - a) &, 2]", "x = 0"},
    {FORMAT_MATHEMATICA, "x == Root[#^2 (# - a) &, 3]", "x = max(a, 0)"},
    {FORMAT_MATHEMATICA, "x > Root[#^2 (# - a) &, 1]", "x > min(a, 0)"},
    {FORMAT_MATHEMATICA, "x == Root[(# - 1)^3 (# - 2) &, 4]", "x = 2"},
    {FORMAT_MATHEMATICA, "x == Root[-2 + #1^2 & , 2, 0]", "x > 0 and x^2 = 2"},
};

START_TEST(constructs_mean_what_they_should) {
    assert_same_meaning(formula_in(meanings[_i].format, meanings[_i].input), formula_of(meanings[_i].plain));
}

START_TEST(case_splits_add_no_variables) {
    ck_assert(!formula_of("abs(a) + min(b, c) / max(x, y) > abs(z)")->quantified);
}

/* The sum has 2^9 cases, so parts of it are named; the negation shows that they are bound rightly. */
START_TEST(terms_of_many_cases_are_named) {
    const char *sum = "";
    for (int i = 1; i <= 9; i++)
        sum = store_printf(store, "%s (ite (> x %d) %d 0)", sum, i, 1 << i);
    const Formula *f = formula_in(FORMAT_SMTLIB, store_printf(store, "(not (= (+ %s) 14))", sum));
    ck_assert(f->quantified);
    assert_same_meaning(f, formula_of("x <= 3 or x > 4"));
}

static const struct {
    Format format;
    Severity severity;
    const char *input, *place, *part;
} messages[] = {
    {FORMAT_TEXT, SEVERITY_ERROR, "", "1:1", "expected a formula, found the end"},
    {FORMAT_TEXT, SEVERITY_ERROR, "α > 0 and\n  (β < 1", "2:3", "never closed"},
    {FORMAT_TEXT, SEVERITY_ERROR, "α > 0,5", "1:6", "decimal comma"},
    {FORMAT_TEXT, SEVERITY_ERROR, "abs(0,5) > x", "1:6", "decimal comma"},
    {FORMAT_TEXT, SEVERITY_ERROR, "x > 1 000", "1:7", "expected an operator"},
    {FORMAT_TEXT, SEVERITY_ERROR, "x > 0\ny > 0", "2:1", "between the lines"},
    {FORMAT_TEXT, SEVERITY_ERROR, "f(x) > 0", "1:1", "unknown function 'f'"},
    {FORMAT_TEXT, SEVERITY_ERROR, "x + 1", "1:1", "expected a formula, found a term"},
    {FORMAT_TEXT, SEVERITY_ERROR, "1 + (x > 0) > 0", "1:6", "expected a term, found a formula"},
    {FORMAT_TEXT, SEVERITY_ERROR, "x^y > 0", "1:3", "exponent must be a number"},
    {FORMAT_TEXT, SEVERITY_ERROR, "x = root(0, x, x)", "1:10", "index"},
    {FORMAT_TEXT, SEVERITY_ERROR, "x = root(1, a, x)", "1:13", "in which 'x' occurs"},
    {FORMAT_TEXT, SEVERITY_ERROR, "x > \x1b[2J", "1:5", "U+001B"},
    {FORMAT_TEXT, SEVERITY_ERROR, "x^99999999999 > 0", "1:3", "limit of 100000"},
    {FORMAT_TEXT, SEVERITY_ERROR, "(x^1000)^1000 > 0", "1:10", "degree above the limit"},
    {FORMAT_TEXT, SEVERITY_ERROR, "(a+b+c+d+e)^5000 > 0", "1:13", "too large"},
    {FORMAT_TEXT, SEVERITY_ERROR, "(9^99999)^99999 > x", "1:11", "too large"},
    {FORMAT_TEXT, SEVERITY_ERROR, "x > 1e999999999", "1:5", "limit of 100000"},
    {FORMAT_TEXT, SEVERITY_WARNING, "exists x. ax + b = 0", "1:11", "did you mean 'a*x'"},
    {FORMAT_TEXT, SEVERITY_ERROR, "x[1] + x[2] > x", "1:2", "index in brackets"},
    {FORMAT_TEXT, SEVERITY_ERROR, "x_{1} > x_{2}", "1:3", "index in brackets"},
    {FORMAT_TEXT, SEVERITY_ERROR, "a > 2 xor b > 0", "1:7", "'xor' is no keyword"},
    {FORMAT_TEXT, SEVERITY_ERROR, "If a > 2 then b > 0", "1:1", "'If' is no keyword"},
    {FORMAT_TEXT, SEVERITY_ERROR, "exists n in Z. 2n = 1", "1:13", "over the reals"},
    {FORMAT_TEXT, SEVERITY_ERROR, "a > 0 -> b > 0 <== c > 0", "1:16", "brackets"},
    {FORMAT_TEXT, SEVERITY_ERROR, "y = root(1, x^2 - sqrt(x), x)", "1:13", "expected a polynomial"},
    {FORMAT_TEXT, SEVERITY_ERROR, "sqrt(x) < x < root(1, x^2 - sqrt(x), x)", "1:23", "expected a polynomial"},
    {FORMAT_TEXT, SEVERITY_ERROR, "(9^99999)^999 > x", "1:11", "a number of over"},
    {FORMAT_AUTO, SEVERITY_ERROR, "x < 5% and x > 7", "1:6", "found '%'"},
    {FORMAT_TEXT, SEVERITY_WARNING, "x > 0 y > 0", "1:7", "is an 'and' missing"},
    {FORMAT_TEXT, SEVERITY_WARNING, "x = 3\n-x + y = 2", "2:1", "is an 'and' missing"},
    {FORMAT_TEXT, SEVERITY_WARNING, "e^2 - 2e+1 > 0", "1:8", "power of ten"},
    {FORMAT_TEXT, SEVERITY_WARNING, "x < π", "1:5", "read as a variable"},
    {FORMAT_SMTLIB, SEVERITY_ERROR, "(declare-const n Int) (assert (> n 0))", "1:34", "its sort is 'Int'"},
    {FORMAT_SMTLIB, SEVERITY_ERROR, "(declare-fun f (Real) Real) (assert (> (f 1) 0))", "1:41",
     "uninterpreted function"},
    {FORMAT_SMTLIB, SEVERITY_ERROR, "(assert (> (sin 1) 0))", "1:13", "'sin' is not supported"},
    {FORMAT_SMTLIB, SEVERITY_ERROR, "(assert (> x 0))", "1:12", "unknown constant 'x'"},
    {FORMAT_SMTLIB, SEVERITY_ERROR, "(assert (> 0,5 0))", "1:12", "decimal comma"},
    {FORMAT_SMTLIB, SEVERITY_ERROR, "(assert (+ 1 2))", "1:9", "sort Bool"},
    {FORMAT_SMTLIB, SEVERITY_ERROR, "(assert true)\n(assert (> 1 0)", "2:1", "never closed"},
    {FORMAT_SMTLIB, SEVERITY_ERROR, "(define-fun f ((t Real)) Real (f t))", "1:32", "unknown function 'f'"},
    {FORMAT_SMTLIB, SEVERITY_ERROR, "(asert true)", "1:2", "unknown command 'asert'"},
    {FORMAT_SMTLIB, SEVERITY_ERROR, "; nothing", "1:1", "found the end"},
    {FORMAT_SMTLIB, SEVERITY_WARNING, "(push) (assert false) (check-sat) (pop)", "1:35", "left out"},
    {FORMAT_SMTLIB, SEVERITY_WARNING, "(check-sat-assuming (false))", "1:21", "left out"},
    {FORMAT_SMTLIB, SEVERITY_WARNING, "(> (/ 1 x) 0)", "1:4", "division by zero"},
    {FORMAT_QEPCAD, SEVERITY_ERROR, "[](a,x) 1 (E x)[ax > 0].", "1:17", "'ax' is not in the list"},
    {FORMAT_QEPCAD, SEVERITY_ERROR, "[](a) 1 [[a > 0] /\\ [a]].", "1:22", "not compared"},
    {FORMAT_QEPCAD, SEVERITY_ERROR, "[](a) 1 [a > 0]].", "1:16", "found ']'"},
    {FORMAT_QEPCAD, SEVERITY_ERROR, "[](a,x) 1 (E x)[a > x].\nassume [x > 0]", "2:9", "only speak of free"},
    {FORMAT_QEPCAD, SEVERITY_ERROR, "[](a,b) 2 [a > b].\nset-truth", "2:1", "'set-truth'"},
    {FORMAT_QEPCAD, SEVERITY_WARNING, "[](a,b) 0 [a > b].", "1:9", "the 2 without one are free"},
    {FORMAT_QEPCAD, SEVERITY_NOTE, "[](a) 1 [a > 0].\ngo\nd-stat\nsol T", "3:1", "skipping"},
    {FORMAT_QEPCAD, SEVERITY_ERROR, "[](a) 1 [a > 0].\nasume [a > 1]", "2:1", "did you mean 'assume'"},
    {FORMAT_QEPCAD, SEVERITY_ERROR, "[](a) 1 [a > 0].\ntv-lim", "2:1", "'tv-lim-inf' or 'tv-lim-sup'"},
    {FORMAT_QEPCAD, SEVERITY_ERROR, "[](a) 1 [a > 0].\ngo neg", "2:4", "would ignore 'neg'"},
    {FORMAT_QEPCAD, SEVERITY_ERROR, "[](a) 1 [a > 0].\n/\\ a < 1", "2:1", "expected a command"},
    {FORMAT_QEPCAD, SEVERITY_ERROR, "[](a) 1 [a > 0].\ncontinue\n[](b) 1 [b > 0].", "3:1", "second problem"},
    {FORMAT_QEPCAD, SEVERITY_WARNING, "[](a) 1 [a > 0].\nfinish\n[](b) 1 [b > 0].", "3:1", "is not read"},
    {FORMAT_TEXT, SEVERITY_ERROR, "|2|x| - 3| < 1", "1:5", "ambiguous"},
    {FORMAT_TEXT, SEVERITY_WARNING, "|a|x + b|y| < 1", "1:9", "ambiguous"},
    {FORMAT_TEXT, SEVERITY_WARNING, "forall x. x^2 + y^2 >= xy", "1:24", "did you mean 'x*y'"},
    {FORMAT_TEXT, SEVERITY_WARNING, "a^2 + b^2 >= 2ab", "1:15", "did you mean 'a*b'"},
    {FORMAT_REDLOG, SEVERITY_ERROR, "rlset z; a > 0;", "1:7", "domain of the reals"},
    {FORMAT_REDLOG, SEVERITY_ERROR, "a > 0 impl b > 0 impl c > 0", "1:18", "brackets"},
    {FORMAT_REDLOG, SEVERITY_ERROR, "x^2^3 > 0", "1:4", "brackets"},
    {FORMAT_REDLOG, SEVERITY_ERROR, "f := x > a; write rlqe int(x, f);", "1:24", "unknown function"},
    {FORMAT_REDLOG, SEVERITY_WARNING, "A > a*a", "1:5", "ignores letter case"},
    {FORMAT_MATHEMATICA, SEVERITY_ERROR, "Reduce[x > y, {x}, {y}]", "1:20", "expected the domain"},
    {FORMAT_REDLOG, SEVERITY_WARNING, "rlqe(a > 0); rlqe(b > 0);", "1:6", "only the last"},
    {FORMAT_MATHEMATICA, SEVERITY_ERROR, "Exists[x, x^2 = a]", "1:15", "needs '=='"},
    {FORMAT_MATHEMATICA, SEVERITY_ERROR, "x > E", "1:5", "constant of Mathematica"},
    {FORMAT_MATHEMATICA, SEVERITY_ERROR, "Reduce[x > 0, x, Integers]", "1:18", "over the reals"},
    {FORMAT_MATHEMATICA, SEVERITY_ERROR, "x > Root[#^30 - a &, 21]", "1:5", "limited to 20"},
};

START_TEST(messages_name_the_place_and_the_cause) {
    Outcome outcome = outcome_in(messages[_i].format, messages[_i].input);
    assert_message(&outcome, messages[_i].severity, messages[_i].place, messages[_i].part);
    ck_assert_int_eq(outcome.diagnostics.len, 1);
}

START_TEST(an_error_shows_its_line_with_a_caret) {
    Outcome outcome = outcome_in(FORMAT_AUTO, "exists x. x^2 + * 1 = 0");
    ck_assert_str_eq(diagnostic_text(store, outcome.diagnostics.at),
                     "<test>:1:17: error: expected a term after '+', found '*'\n"
                     "  exists x. x^2 + * 1 = 0\n"
                     "                  ^");
}

static const char *const harmless[] = {
    "0 < 2 x < 1 + 1e-3", "0 < (x\n + y) < 1 x",           "(pop + 1) in > 0",
    "(exit > 0)",         "2|x| + 3|y| |z| < |a|b < c|b|", "ab < a + b"};

START_TEST(what_only_resembles_a_mistake_draws_no_message) {
    Outcome outcome = outcome_in(FORMAT_AUTO, harmless[_i]);
    ck_assert_int_eq(outcome.status, STATUS_OK);
    ck_assert_int_eq(outcome.diagnostics.len, 0);
}

static const char *repeated(const char *head, const char *piece, int count, const char *tail) {
    size_t length = strlen(piece);
    char *text = store_alloc(store, length * (size_t)count + 1);
    for (int i = 0; i < count; i++)
        memcpy(text + length * (size_t)i, piece, length + 1);
    return store_printf(store, "%s%s%s", head, text, tail);
}

static const struct {
    Format format;
    const char *head, *piece, *tail;
} deep[] = {{FORMAT_TEXT, "", "(", ""},           {FORMAT_TEXT, "", "not ", "x > 0"},
            {FORMAT_TEXT, "x > ", "-", "1"},      {FORMAT_TEXT, "x", "¹ ", "> 0"},
            {FORMAT_SMTLIB, "(assert ", "(", ""}, {FORMAT_QEPCAD, "", "(E x)", "[x > 0]"},
            {FORMAT_REDLOG, "", "rlqe ", "true"}, {FORMAT_TEXT, "", "true -> ", "true"},
            {FORMAT_MATHEMATICA, "", "Not[", ""}};

START_TEST(deep_nesting_is_refused) {
    Outcome outcome =
        outcome_in(deep[_i].format, repeated(deep[_i].head, deep[_i].piece, 50001, deep[_i].tail));
    assert_message(&outcome, SEVERITY_ERROR, NULL, "nested deeper");
    ck_assert_uint_lt(strlen(outcome.diagnostics.at[0].excerpt), 400);
}

static Ticks ticks_to_read(int count) {
    const char *text = "(declare-const x Real) (assert (> ";
    char *sum = store_alloc(store, 40 * (size_t)count);
    for (int i = 0, used = 0; i < count; i++)
        used += snprintf(sum + used, 40, "(+ (* %d (^ x %d)) ", i + 2, i);
    Ticks before = store->ticks;
    ck_assert_int_eq(
        outcome_in(FORMAT_SMTLIB, repeated(store_printf(store, "%s%s0", text, sum), ")", count, " 0))"))
            .status,
        STATUS_OK);
    return store->ticks - before;
}

START_TEST(a_nested_sum_costs_linear_work) {
    ck_assert_int_lt(ticks_to_read(1600), 6 * ticks_to_read(400));
}

START_TEST(a_chain_of_named_conjunctions_costs_linear_work) {
    const char *lets =
        repeated("(let ((p (> x 0))) ", "(let ((p (and p p (exists ((y Real)) (> y x))))) ", 9000, "p");
    ck_assert_int_eq(outcome_in(FORMAT_SMTLIB, repeated(lets, ")", 9001, "")).problem.formula->len, 9001);
}

START_TEST(definitions_cannot_expand_without_bound) {
    const char *text = "f0 := x > 0$";
    for (int i = 0; i < 60; i++)
        text = store_printf(store, "%s f%d := ex(y, f%d) and all(y, f%d)$", text, i + 1, i, i);
    Outcome outcome = outcome_in(FORMAT_REDLOG, text);
    assert_message(&outcome, SEVERITY_ERROR, NULL, "than the limit");
}

START_TEST(a_block_may_have_many_variables) {
    enum { COUNT = 20000 };
    Text names = {0}, sum = {0};
    for (int i = 0; i < COUNT; i++) {
        text_add(store, &names, store_printf(store, ", x%d", i));
        text_add(store, &sum, store_printf(store, " + x%d", i));
    }
    Outcome outcome = outcome_in(FORMAT_TEXT, store_printf(store, "exists %s. %s > a", names.at + 1, sum.at));
    ck_assert_int_eq(outcome.status, STATUS_OK);
    ck_assert_int_eq(outcome.problem.block.len, COUNT);
    ck_assert_int_eq(outcome.problem.formula->var_count, 1);
}

START_TEST(the_outermost_block_is_kept_as_written) {
    Problem problem = outcome_in(FORMAT_TEXT, "forall u. forall v, w. exists t. t > w + u + q + p").problem;
    ck_assert(problem.block_is_universal);
    ck_assert_int_eq(problem.block.len, 3);
    ck_assert_str_eq(store_var_name(store, problem.block.at[1]), "v");
    ck_assert_int_eq(problem.block_body->kind, FORMULA_EXISTS);
    ck_assert_str_eq(store_var_name(store, problem.free.at[0]), "q");
}

typedef struct {
    const char *text;
    Outcome outcome;
} Assuming;

static void assume(Store *in, void *data) {
    Assuming *assuming = data;
    Input input = {"<assumption>", assuming->text, strlen(assuming->text), FORMAT_AUTO};
    read_assumption(in, &input, &assuming->outcome.problem, &(Intent){0}, &assuming->outcome.diagnostics);
}

static Outcome assumed(const char *text) {
    Assuming assuming = {text, outcome_in(FORMAT_TEXT, "exists t. t^2 < p")};
    assuming.outcome.status = store_run(store, assume, &assuming);
    return assuming.outcome;
}

START_TEST(an_assumption_speaks_of_the_free_variables) {
    Outcome outcome = assumed("p > 0 and q > 0");
    assert_message(&outcome, SEVERITY_WARNING, "1:11", "'q' does not occur");
    ck_assert(formula_has_var(outcome.problem.assumption, outcome.problem.formula->vars[0]));
    outcome = assumed("p > t");
    assert_message(&outcome, SEVERITY_ERROR, "1:5", "'t' is quantified");
}

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    const char *bytes;
    size_t size;
} encodings[] = {
    {BYTES("\xef\xbb\xbf#\r\nx\xc2\xb2>y\r\n")},
    {BYTES("#\x93\xe9\rx\xb2\xa0>y")},
    {BYTES("\xff\xfe\x35\xd8\x65\xdc\xb2\0>\0y\0")},
    {BYTES("\xfe\xff\0x\0\xb2\0>\0y")},
    {BYTES("x\0\xb2\0>\0y\0")},
    {BYTES("\0x\0\xb2\0>\0y")},
    {BYTES("\xff\xfe\0\0x\0\0\0\xb2\0\0\0>\0\0\0y\0\0\0")},
};

START_TEST(files_are_read_as_editors_save_them) {
    Outcome outcome = outcome_of((Input){"f.qe", encodings[_i].bytes, encodings[_i].size, FORMAT_AUTO});
    ck_assert_int_eq(outcome.status, STATUS_OK);
    ck_assert_str_eq(text_of(outcome.problem.formula), "x^2 > y");
}

START_TEST(a_zero_byte_does_not_end_the_input) {
    Outcome outcome = outcome_of((Input){"f", BYTES("x > 0 \0 and x < 0"), FORMAT_AUTO});
    assert_message(&outcome, SEVERITY_ERROR, "1:7", "not text");
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, spellings_are_read_alike, 0, LENGTH(spellings));
    tcase_add_loop_test(tests, constructs_mean_what_they_should, 0, LENGTH(meanings));
    tcase_add_test(tests, case_splits_add_no_variables);
    tcase_add_test(tests, terms_of_many_cases_are_named);
    tcase_add_loop_test(tests, messages_name_the_place_and_the_cause, 0, LENGTH(messages));
    tcase_add_loop_test(tests, what_only_resembles_a_mistake_draws_no_message, 0, LENGTH(harmless));
    tcase_add_test(tests, an_error_shows_its_line_with_a_caret);
    tcase_add_loop_test(tests, deep_nesting_is_refused, 0, LENGTH(deep));
    tcase_add_test(tests, a_nested_sum_costs_linear_work);
    tcase_add_test(tests, a_chain_of_named_conjunctions_costs_linear_work);
    tcase_add_test(tests, definitions_cannot_expand_without_bound);
    tcase_add_test(tests, a_block_may_have_many_variables);
    tcase_add_test(tests, the_outermost_block_is_kept_as_written);
    tcase_add_test(tests, an_assumption_speaks_of_the_free_variables);
    tcase_add_loop_test(tests, files_are_read_as_editors_save_them, 0, LENGTH(encodings));
    tcase_add_test(tests, a_zero_byte_does_not_end_the_input);
}
