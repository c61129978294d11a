/* Each word and sign of Mathematica and REDUCE has the meaning that it has there, or is refused. */
#include "support/reading.h"

typedef struct {
    const char *input, *expected;
} Case;

static const Case mathematica_meanings[] = {
    {"c = x > 1\nTiming[r = Reduce[x < 2 && c, x, Reals];]", "1 < x < 2"},
    {"x > 7\nModule[{r}, r = x < 2; Print[\"done\"];]", "x < 2"},
    {"f[p_] := Sum[p k, {k, 3}]; f[k] == a", "a = 14"},
    {"x > 7\nPrint[{Reduce[x < 2]}]", "x < 2"},
    {"x > 7\nPrint[Timing[Reduce[x < 2];]]", "x < 2"},
    {"x > 7\nDo[Print[k], {k, 2}]; Clear[x]; Quit[]", "x > 7"},
    {"f = x > 1\ng = x > 2; Not[%]", "x <= 1"},
    {"x > 7\nAssuming[x > 0, r = Reduce[x < 2];]", "0 < x < 2"},
    {"TimeConstrained[Reduce[x > 0, WorkingPrecision -> MachinePrecision], 9, $Failed]", "x > 0"},
    {"Resolve[Exists[x, x^2 < a]] /. a -> x", "x > 0"},
    {"{x, y}^{3, 1}.{1, 2} == z", "x^3 + 2*y = z"},
    {"m = {{1, 2}, {0, 1}}; {x, y} == m.\n{1, 1}", "x = 3 and y = 1"},
    {"x == 2^2^3 + 4 * 2^-1", "x = 258"},
    {"Global`x > System`Abs[x] - 1 && Exists[ctx`x, ctx`x < x - 5]", "2*x > -1"},
    {"Total[Boole[{x > 0, y > 0}]] == 1", "not (x > 0 <-> y > 0)"},
    {"And @@ Thread[{{x, y}} != {{0, 0}}]", "x != 0 or y != 0"},
    {"(x /. Thread[{x, y} -> {{1, 2}, {3, 4}}]) == {a, b}", "a = 1 and b = 2"},
    {"Cancel[(x^2 - 9)/(x - 3)] == 6", "x = 3"},
    {"Together[10^20 x/(x - 1) - 10^20/(x - 1) + y] == x", "x = y + 10^20"},
    {"(Simplify[{x y/x, 1/y}] /. x -> 0) == {a, 2}", "2*y = 1 and 2*a = 1"},
    {"p = x^2; g[x_] := Evaluate[p]; h = Function[x, Evaluate[p]]; g[2] + h[3] == a", "a = 13"},
    {"x = 5; Block[{x}, D[x^2, x]] == a", "a = 10"},
    {"Module[{N = 2}, N = N + 1; x == N]", "x = 3"},
    {"(D x /. D -> 2) == 1", "2*x = 1"},
    {"CoefficientList[(s + x) (s + 1) + s^3 - s^3, s] == {a, b, Exponent[s^4 + x, s] c}",
     "a = x and b = x + 1 and 4*c = 1"},
    {"Simplify[x^2 + x, x > 0] > Refine[Abs[y], Element[y, Reals]]", "x^2 + x > abs(y)"},
    {"Assuming[x > 0, Simplify[x y > 0]]", "x > 0 and y > 0"},
    {"Exists[{p[c], q[c]}, p[c]^2 + q[c]^2 == 2 c]", "c >= 0"},
    {"m = {{x, 1}, {0, y}}; And @@ Thread[Re[Eigenvalues[m]] < 1]", "x < 1 and y < 1"},
    {"m = {{x, 1}, {0, y}}; Or @@ Thread[Re[Eigenvalues[m]] >= 0]", "x >= 0 or y >= 0"},
    {"m = {{x, 1}, {0, y}}; AllTrue[Eigenvalues[m], Re[#] > 2 &]", "x > 2 and y > 2"},
    {"0 >= Max[Re[Eigenvalues[{{x, 1}, {-1, x}}]]]", "x <= 0"},
    {"Min[Re /@ Eigenvalues[{{x, 0}, {0, 1}}]] < 0", "x < 0"},
    {"Max[Re[Eigenvalues[{{1/x}}]]] >= 0", "x > 0"},
    {"Max[Abs[Eigenvalues[{{0, x}, {-x, 0}}]]] < 2", "x^2 < 4"},
};

static const Case mathematica_errors[] = {
    {"(x < 1) /. Less -> Greater", "the head 'Less'"},
    {"({x > 0, y > 0} /. List -> Or)", "the head 'List'"},
    {"Exists[x, x^2 < a] /. a -> x", "under a quantifier"},
    {"(x[1] /. x -> y) > 0", "is one variable"},
    {"(Subscript[x, 1] /. x -> y) > 0", "is one variable"},
    {"p = x[1] + x[2]; x[k_] := k; p > a", "used with indices"},
    {"x\n%1 > 0", "numbered output"},
    {"x\n%% > 0", "'%%'"},
    {"Plus[##] &[x, y] > 0", "'##'"},
    {"Plus[##2] &[x, y] > 0", "'##'"},
    {"x--y > 0", "'--'"},
    {"x = 2; x *= 3; x > y", "'*='"},
    {"x ** y > 0", "'**'"},
    {"x > 2^^11", "'^^'"},
    {"x > 3!", "'!'"},
    {"{x, y}.-1 > 0", "two vectors"},
    {"x > Khinchin", "constant of Mathematica"},
    {"x > $MachineEpsilon", "own variable"},
    {"$Post = Not; x > 0", "own variable"},
    {"D = x^2 - 4; D > 0", "protects"},
    {"Refine[Sqrt[x^2], x < 0] == 1", "round the whole problem"},
    {"Assuming[x < 0, Simplify[{Abs[x]}]] == {1}", "round the whole problem"},
    {"ForAll[x, Simplify[x > 0, x > 1]]", "round the whole problem"},
    {"Simplify[x + y, x == 1] > 0", "round the whole problem"},
    {"x > 0\nDo[Print[Reduce[x > k]], {k, 2}]", "without a value"},
    {"x > 0\nQuit[]\nu < 0", "unclear"},
    {"Root[a - x^2, 1] > 0", "one variable"},
    {"If[{x > 0, y > 0}, 1, 2] > a", "expected a condition"},
    {"Solve[D[p[t], t] == p[t], {p[t]}, Reals]", "unknown function"},
    {"Solve[(p[t] /. t -> 0) == 1, {p[t]}, Reals]", "unknown function"},
    {"log[x] > x", "unknown function"},
    {"Eigenvalues[{{x, 0}, {0, y}}] == {1, 2}", "Eigenvalues and Re"},
    {"Re[Eigenvalues[{{x, 0}, {0, y}}]] < Re[Eigenvalues[{{1}}]]", "Eigenvalues and Re"},
    {"First[Eigenvalues[{{x, 0}, {0, y}}]] > 0", "not a list"},
    {"Re[x] > 0", "Eigenvalues and Re"},
};

static const Case redlog_meanings[] = {
    {"z = (if x = y then 1 else 2) + (if (x + 1)^2 = x^2 + 2*x + 1 then 10 else 20);", "z = 12"},
    {"procedure s l; if l = {} then 0 else first l + s rest l; s {x, y} > 0;", "x + y > 0"},
    {"if not (x = 0) and y neq 1 then z > 0 else z < 0;", "z > 0"},
    {"COMMENT 9% of \"it$ x := 2; y > comment or so; x /* ; */;", "y > 2"},
    {"write \"9%; \"\"done\"\"\"; x := 2; y > x;", "y > 2"},
    {"x > 0; write \"but \", rlqe(x < 0); write \"in \", time();", "x < 0"},
    {"f := x > 0; g := x < 0; write rlatnum f;", "x < 0"},
    {"l := x . y . {1}; for each k in l mkand k > z;", "x > z and y > z and z < 1"},
    {"p := (s + x)*(s + 2); coeffn(p, s, 1) = deg(p, s)*first coeff(p, s);", "3*x = 2"},
    {"load_package redlog, linalg; rlset(reals); on rlverbose, time; off nat, rlsiexpla, rounded; x > 0;",
     "x > 0"},
    {"on rlnzden; 1/x < 0;", "x < 0"},
    {"on rlposden; x/2 <= 0;", "x <= 0"},
    {"i := 2; x = i^2;", "x = 4"},
};

static const Case redlog_errors[] = {
    {"x = i*i;", "'i' has a meaning"},
    {"x < infinity;", "'infinity' has a meaning"},
    {"on rlposden; 1/x > 0;", "'rlposden' changes"},
    {"on rlnzden; x/y >= 0;", "'rlnzden' changes"},
    {"off precise; sqrt(x^2) > 0;", "'precise' may change"},
    {"on time, rlcadfulldimonly; x > 0;", "may change"},
    {"load_package listvecops; x > 0;", "may change"},
    {"x > 0; off nat\nrlqe(x < 0);", "',' or ';'"},
    {"symbolic; x > 0;", "algebraic mode"},
    {"x > 0 . y > 0;", "expected a list"},
    {"x > 0; for k := 1:2 do write rlqe(x > k);", "without a value"},
    {"f := x = 0; if f then y > 0 else y < 0;", "needs a comparison"},
    {"if abs x = x then y > 0 else y < 0;", "expected a polynomial"},
    {"m := mat((1, 2)); x = length m;", "may be a matrix"},
    {"rltab(x > 0, {y > 0});", "takes 1 argument"},
    {"operator x, y; sub(x = y, x(1)) > 0;", "is one variable"},
};

static void check_meaning(Format format, Case example) {
    assert_same_meaning(formula_in(format, example.input), formula_of(example.expected));
}

static void check_error(Format format, Case example) {
    Outcome outcome = outcome_in(format, example.input);
    while (outcome.diagnostics.len > 1 && outcome.diagnostics.at->severity != SEVERITY_ERROR)
        outcome.diagnostics.at++, outcome.diagnostics.len--;
    assert_message(&outcome, SEVERITY_ERROR, NULL, example.expected);
}

START_TEST(mathematica_is_read_faithfully) {
    check_meaning(FORMAT_MATHEMATICA, mathematica_meanings[_i]);
}

START_TEST(mathematica_is_not_guessed_at) {
    check_error(FORMAT_MATHEMATICA, mathematica_errors[_i]);
}

START_TEST(redlog_is_read_faithfully) {
    check_meaning(FORMAT_REDLOG, redlog_meanings[_i]);
}

START_TEST(redlog_is_not_guessed_at) {
    check_error(FORMAT_REDLOG, redlog_errors[_i]);
}

START_TEST(infinity_tells_mathematica_from_text) {
    check_meaning(FORMAT_AUTO, (Case){"-Infinity < x && x < 1", "x < 1"});
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, mathematica_is_read_faithfully, 0, LENGTH(mathematica_meanings));
    tcase_add_loop_test(tests, mathematica_is_not_guessed_at, 0, LENGTH(mathematica_errors));
    tcase_add_loop_test(tests, redlog_is_read_faithfully, 0, LENGTH(redlog_meanings));
    tcase_add_loop_test(tests, redlog_is_not_guessed_at, 0, LENGTH(redlog_errors));
    tcase_add_test(tests, infinity_tells_mathematica_from_text);
}
