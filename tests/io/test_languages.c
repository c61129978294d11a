/* Definitions, lists, calculus and loops, in each language that has them. */
#include "support/reading.h"

#include <string.h>

/* The format of each is told from its content. */
static const struct {
    const char *input, *plain;
} meanings[] = {
    {"x + y = 3, x > 0 or y > 4, (a > 0, b > 0 -> c > 0)",
     "x + y = 3 and (x > 0 or y > 4) and (a <= 0 or b <= 0 or c > 0)"},
    {"exists t. t > a, t < b", "a < b"},
    {"forall t > 0. t + a/t >= 2", "a >= 1"},
    {"forall t in (0, 1]. exists u in [0, a]. u = 2*t", "a >= 2"},
    {"exists t, u in [0, 1), v > 0. t + u - v = a", "a < 2"},
    {"forall -1 <= t < 1: t < a", "a >= 1"},
    {"exactly 1 t > 0. t^2 = a", "a > 0"},
    {"almostall t != 0. t^2 > a", "a <= 0"},
    {"x in (-inf, a] and y ∈ {1, b} and z in R and a < ∞", "x <= a and (y = 1 or y = b)"},
    {"f(t) := t^3 - a*t; forall t. diff(f(t), t) >= 0", "a <= 0"},
    {"f(t) := t^3; g(t) := diff(f(t), t); x = g(2) + g(a)", "x = 12 + 3*a^2"},
    {"p := x^3\ng(x) := diff(p, x) + p\ny = g(2)", "y = 20"},
    {"lie(v) := diff(v, x)*y - diff(v, y)*x; a = lie(x*y)", "a = y^2 - x^2"},
    {"above(y) := exists x. x > y and x < b; above(x)", "x < b"},
    {"a = diff(x^3*y^2, x, y) + diff(x^4, x, 3) + diff(1/x, x)", "x != 0 and a*x^2 = 6*x^4*y + 24*x^3 - 1"},
    {"a = diff(sqrt(x^2 + 1), x) and x = 3/4", "5*a = 3 and 4*x = 3"},
    {"M := [[a, 1], [c, b]]; det(M*M) = x and trace(transpose(M)*M) = y",
     "x = (a*b - c)^2 and y = a^2 + b^2 + c^2 + 1"},
    {"v := [x, y]; M := [[1, a], [0, 2]]; v*M*v = z and M*v = [b, c]",
     "z = x^2 + a*x*y + 2*y^2 and x + a*y = b and 2*y = c"},
    {"[[a, 1], [0, 2]]^-1*[1, 2] = [x, y]", "a != 0 and x = 0 and y = 1"},
    {"[[1, 2]]*[[x], [y]] = a", "x + 2*y = a"},
    {"a = diff(det([[x, 1/y], [x, x]]), x)", "y != 0 and a*y = 2*x*y - 1"},
    {"hurwitz(s^3 + 3*s^2 + 2*s + a, s)", "0 < a < 6"},
    {"hurwitz(a*s + b, s)", "a*b > 0 or a = 0 and b != 0"},
    {"hurwitz([[0, 1], [a, b]])", "a < 0 and b < 0"},
    {"schur(z^2 + a*z + b, z)", "b < 1 and abs(a) < 1 + b"},
    {"definite([[1/a, 1], [1, b]])", "0 < a < b"},
    {"semidefinite([[0, a], [a, abs(b) - 1]])", "a = 0 and b^2 >= 1"},
    {"forall t. a*cos(t) + b*sin(-t) <= 1", "a^2 + b^2 <= 1"},
    {"exists t. x = cos(t + pi/2) and y = sin(2*t)", "y^2 = 4*x^2*(1 - x^2)"},
    {"exists t, u. x = sin(t - u) - sin(t)*cos(u) and tan(t) = 0", "x^2 <= 1"},
    {"x = cos(pi/5) - cos(2*pi/5) + sin(7*pi/6) + tan(pi/4) + cos(0)", "x = 2"},
    {"x = tan(pi/2)", "false"},
    {"x^(1/3) = a", "x = a^3 and a >= 0"},
    {"x^(-2/3) = 4 and y = 8^(1/3)", "8*x = 1 and y = 2"},

    {"t = 2; f := t x; t = 3; Reduce[f == 6]", "x = 2"},
    {"f = t x; t = 3; Reduce[f == 6]", "x = 2"},
    {"$Assumptions = a > 0; Simplify[a x > 0]", "a > 0 and x > 0"},
    {"$Assumptions = a > 0; Reduce[a x > 0]", "a*x > 0"},
    {"ClearAll[f]; f[t_] := t^3 - a t; Resolve[ForAll[t, f'[t] >= 0], Reals] // Timing", "a <= 0"},
    {"g[t_] = D[t^4, {t, 2}]; Equal[g[x], y]", "y = 12*x^2"},
    {"p[0] = 1; p[n_] := x p[n - 1]; q[n_] := If[n < 1, 0, n + q[n - 1]]; y == p[3] + q[4]", "y = x^3 + 10"},
    {"p = x^i; Sum[p, {i, 0, 2}] == Product[j, {j, {2, a}}]", "1 + x + x^2 = 2*a"},
    {"Exists[Array[w, 2], w[1] + w[2] == a && And @@ Table[0 <= w[i] <= i, {i, 2}]]", "0 <= a <= 3"},
    {"Exists[Subscript[t, 1], Subscript[t, 1]^2 == a]", "a >= 0"},
    {"v = {x, y}; m = {{1, 2}, {a, 4}}; Less[v.m.v, Det[m] + Tr[m] + m[[2, 1]]]",
     "x^2 + (2 + a)*x*y + 4*y^2 < 9 - a"},
    {"Reduce[Exists[{t, u}, Element[t | u, Reals], {t, u}^2 == {a, b}], {a}, Reals, Cubics -> False]",
     "a >= 0 and b >= 0"},
    {"Not[x - y > 0 /. {x -> y, y -> x}]", "y <= x"},
    {"f = Exists[t, t^2 + y < 0 && t > x]; f /. x -> 0", "y < 0"},
    {"And @@ (#^2 > a & /@ {x, y}) && Or @@ Thread[{x, y} > 0]", "x^2 > a and y^2 > a and (x > 0 or y > 0)"},
    {"If[x >= 0, Sqrt[x], Sign[x]] == a", "a >= 0 and x = a^2 or x < 0 and a = -1"},
    {"Piecewise[{{1, x > 1}, {x, x > 0}}] == CubeRoot[a]",
     "x > 1 and a = 1 or 0 < x <= 1 and a = x^3 or x <= 0 and a = 0"},
    {"f[u_] := Module[{t = u + 1, s}, s = t^2; s - 1]; With[{t = 2}, f[t] == x]", "x = 8"},
    {"Equal[Coefficient[CharacteristicPolynomial[{{a, 1}, {b, c}}, t], t], x]", "x = -a - c"},
    {"D[x^2 y, {{x, y}}] == {a, b}", "a = 2*x*y and b = x^2"},
    {"In[1]:= Assuming[a > 0, Reduce[-Infinity < a x \\\n< 1]]\n\nOut[1]= x <\n 1/a\n\nIn[2]:= Simplify[%]",
     "a > 0 and a*x < 1"},
    {"Reduce[0 < x < a, x] /. x -> 1/2", "2*a > 1"},
    {"Reduce[0.5` < x < 1.5`20.*^2 N[1/3]] // N", "1/2 < x < 50"},
    {"NSolve[x^2 == 2, x, Reals]", "x^2 = 2"},
    {"Less[x, Cos[60 Degree]]", "2*x < 1"},

    {"m := mat((a, 1), (b, x))$ m(1, 2) := 2$ rlqe(det(m*tp m) = trace m);", "(a*x - 2*b)^2 = a + x"},
    {"procedure d(h); df(h, x, 2)$ y = sub(x = a, a = x, d(a*x^3));", "y = 6*a*x"},
    {"procedure f n; if n = 0 then 1 else n*f(n - 1); x = f 4;", "x = 24"},
    {"v := for i := 1:2 collect mkid(t, i); rlqe ex(v, a = (for each u in v sum u^2));", "a >= 0"},
    {"rlqe(for i := 3 step -2 until 0 mkor x = i); rlsimpl ws;", "x = 1 or x = 3"},
    {"operator t; s := 0; for i := 1:2 do << s := s + t(i)^2 >>; rlall(s >= 0) and x > 0;", "x > 0"},
    {"procedure somewhere(f); ex(x, f); rlqe somewhere(x^2 < a);", "a > 0"},
    {"f := t > a; t := 1; rlqe f;", "a < 1"},
    {"rlqe rlall(x^2 + a*x + 1 > 0, {a});", "a^2 < 4"},
    {"rlposqe ex(t, t + a = b);", "b > a > 0"},

    {"; a comment\n(def F-1 [ex t, u [t^2 + u^2 < a /\\ ~[2 b /= 1]]]) (qepcad-qe (t-and F-1 [all t [t^2 >= "
     "c]]))",
     "a > 0 and 2*b = 1 and c <= 0"},
    {"(exclose [y^2 < a ==> false] '(a))", "true"},
    {"[ex t [t^2 = a]]", "a >= 0"},

    {"And(Eq(x**2, a), Ne(x, 1)) | (a < Rational(-1, 2))", "x^2 = a and x != 1 or 2*a < -1"},
    {"Or(~(x > 0) & (-oo < y) & (y < 1), (a > 0) >> (Symbol('b') > 0))",
     "x <= 0 and y < 1 or a <= 0 or b > 0"},
    {"Eq(Piecewise((1, x > 0), (Derivative(x**3, (x, 2)), True)), CRootOf(t**2 - 4, 0))", "3*x = -1"},
    {"Eq(x^2, 1) ^ (a > 0) & (b > 0) | (c > 0)", "not (x^2 = 1 <-> a > 0 and b > 0) or c > 0"},
    {"LessThan(Symbol('x'), Piecewise(ExprCondPair(Float('-1.5e-1', precision=53), true)))", "20*x <= -3"},
    {"Or(Equivalent(a > 0, b > 0, c > 0))", "(a > 0 <-> b > 0) and (b > 0 <-> c > 0)"},
};

START_TEST(constructs_mean_what_they_should) {
    assert_same_meaning(formula_in(FORMAT_AUTO, meanings[_i].input), formula_of(meanings[_i].plain));
}

static const struct {
    const char *input, *place, *part;
} errors[] = {
    {"a > 0 -> b > 0, c > 0", "1:15", "brackets"},
    {"forall a < x < b. x > 0", "1:14", "unclear which variable"},
    {"sin(x) > 0", "1:1", "sin of 'x' is only read if"},
    {"exists t. cos(t) = t", "1:11", "cos of 't'"},
    {"exists t. t > 0 and tan(t) = 1", "1:21", "tan of 't'"},
    {"exactly 2 t. sin(t) = 0", "1:14", "sin of 't'"},
    {"exists t. sin(t/2) = a", "1:11", "integer multiples"},
    {"exists t. sin(t + 1) = a", "1:11", "integer multiples"},
    {"2 cos x > 0", "1:7", "'(' after a function's name"},
    {"f(t) := t*f(t - 1); f(2) > 0", "1:1", "used before it is defined"},
    {"p := 1; p := 2; p > 0", "1:9", "defined already"},
    {"p := x^2; p(2) > 0", "1:11", "no function"},
    {"f(t) := t; f(1, 2) > 0", "1:12", "takes 1 argument, not 2"},
    {"f(p) := exists x. x > p; f(x + 1)", "1:28", "which the function binds"},
    {"d(p, t) := diff(p, t); d(x^2, x) > 0", "1:26", "unclear"},
    {"diff(abs(x), x) > 0", "1:6", "not differentiated"},
    {"det([[1, 2, 3], [4, 5, 6]]) > 0", "1:1", "square matrix"},
    {"det([[1, 2], [3]]) > 0", "1:15", "another length"},
    {"[[a, 0], [0, 1]] + 1 = 0", "1:1", "cannot be added"},
    {"[[a, 0], [0, 1]] > 0", "1:1", "no order"},
    {"definite([[1, a], [b, 1]])", "1:1", "not symmetric"},
    {"hurwitz(s + 1/s, s)", "1:1", "expected a polynomial in 's'"},
    {"hurwitz(s + a, z)", "1:16", "does not occur"},
    {"Reduce[Log[2] > x]", "1:8", "unknown function 'Log'"},
    {"RegionPlot[x > 0]", "1:1", "unknown function 'RegionPlot'"},
    {"Solve[x == a, x, Reals] /. x -> 2", "1:33", "replaces an unknown"},
    {"f := rlex(x > a, {a}); sub(a = 1, f);", "1:6", "cannot be replaced"},
    {"Eq(x, Float('inf'))", "1:13", "a number in quotes"},
    {"Reduce[x > Pi]", "1:12", "not algebraic"},
    {"Reduce[x = 1, x]", "1:10", "needs '=='"},
    {"Reduce[x > 0 | y > 0]", "1:8", "'or' is '||'"},
    {"Reduce[x^2 == 2, x, Modulus -> 7]", "1:21", "option 'Modulus'"},
    {"Not[Solve[x == 1, x, Reals]]", "1:5", "only be the whole problem"},
    {"Timing[{x > 0, y > 0}][[2]]", "1:25", "not a list"},
    {"If[x > 0, t = 1, t = 2]; t > 0", "1:11", "cannot depend on a condition"},
    {"f[t_Integer] := t; f[1] > 0", "1:4", "pattern with a head"},
    {"f[t_] := f[t + 1]; f[0] > 0", "1:10", "limit of 4096 levels"},
    {"t = t + 1; Reduce[t > 0]", "1:5", "limit of 4096 levels"},
    {"f[t_] := If[t > 60, 1, f[t + 1] + f[t + 1]]; f[0] > 0", NULL, "too large"},
    {"Sum[i, {i, 10^30}] > 0", "1:12", "limit of 100000 steps"},
    {"Sum[i, {i, 9999}, {j, 9999}] > 0", NULL, "too large"},
    {"Sum[i, {i, n}] > 0", "1:12", "must be numbers"},
    {"rlqe int(x, x) > 0;", "1:6", "unknown function 'int'"},
    {"let x^2 = 1; rlqe(x > 0);", "1:1", "'let' is not among"},
    {"on complex; rlqe(x > 0);", "1:4", "changes the domain"},
    {"(def F [x > 0]) (plot2d F)", "1:18", "'plot2d' is not supported"},
    {"(qepcad-qe G)", "1:12", "'G' is not defined"},
    {"Eq(exp(x), 1)", "1:4", "unknown function 'exp'"},
    {"Eq(x, E)", "1:7", "constant of SymPy"},
    {"Eq(x, 1) | x > 0", "1:1", "expected a term"},
};

START_TEST(what_is_not_read_is_refused_by_name_and_place) {
    Outcome outcome = outcome_in(FORMAT_AUTO, errors[_i].input);
    while (outcome.diagnostics.len > 1 && outcome.diagnostics.at->severity == SEVERITY_NOTE)
        outcome.diagnostics.at++, outcome.diagnostics.len--;
    assert_message(&outcome, SEVERITY_ERROR, errors[_i].place, errors[_i].part);
}

START_TEST(new_words_are_still_names_of_variables) {
    Outcome outcome = outcome_in(FORMAT_AUTO, "det(x + 1) > det + trace (x) + in + diff + sin");
    ck_assert_int_eq(outcome.status, STATUS_OK);
    ck_assert_int_eq(outcome.problem.free.len, 6);
}

START_TEST(a_shared_definition_is_evaluated_once) {
    const char *text = "f0 := x > 0; p0 := y;";
    for (int i = 0; i < 60; i++)
        text =
            store_printf(store, "%s f%d := f%d and f%d; p%d := p%d + p%d;", text, i + 1, i, i, i + 1, i, i);
    ck_assert_ptr_eq(formula_of(store_printf(store, "%s f60 and diff(p60, y) > y", text)),
                     formula_of("x > 0 and y < 2^60"));
}

void test_suite(TCase *tests) {
    tcase_add_loop_test(tests, constructs_mean_what_they_should, 0, LENGTH(meanings));
    tcase_add_loop_test(tests, what_is_not_read_is_refused_by_name_and_place, 0, LENGTH(errors));
    tcase_add_test(tests, new_words_are_still_names_of_variables);
    tcase_add_test(tests, a_shared_definition_is_evaluated_once);
}
