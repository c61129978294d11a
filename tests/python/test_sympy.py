"""SymPy objects go into the Python package and come out with their meaning."""
import itertools
import pickle
import unittest
import warnings
from fractions import Fraction

import sympy
from sympy import (ITE, Abs, And, CRootOf, Eq, Equivalent, Implies, Matrix, Max, Min, Ne, Not, Or, Piecewise, Rational,
                   Symbol, Xor, oo, sqrt)
from sympy.abc import a, b, p, q, t, x, y

import qelim
from qelim import Exists, ForAll, Root

HALF = Rational(1, 2)
GRID = [-2, -1, -HALF, 0, HALF, 1, 2]


class SymPyTest(unittest.TestCase):
    def setUp(self) -> None:
        warnings.simplefilter("error", qelim.InputWarning)

    def assert_agree(self, f: sympy.Basic, g: sympy.Basic) -> None:
        """SymPy is the judge, on a grid."""
        symbols = list(f.free_symbols | g.free_symbols)
        for values in itertools.product(GRID, repeat=len(symbols)):
            point = dict(zip(symbols, values))
            self.assertEqual(bool(f.subs(point)), bool(g.subs(point)), f"{f} and {g} at {point}")


class Formulas(SymPyTest):
    def test_answers_are_arranged_as_by_hand(self) -> None:
        self.assertEqual(qelim.eliminate(Exists(x, Eq(x**2 + p*x + q, 0))), p**2 >= 4*q)
        self.assertEqual(qelim.eliminate("exists x. x^2 + p*x + q = 0"), p**2 >= 4*q)
        self.assertEqual(qelim.eliminate("exists x. x^2 + 1 < 2*a"), a > HALF)
        self.assertIs(qelim.eliminate(ForAll(x, x**2 >= 0)), sympy.true)

    def test_each_construct_keeps_its_meaning(self) -> None:
        u, v, w = a > 0, b >= 1, Ne(a, b)
        for f in [Or(u, And(v, w)), Implies(u, v), Equivalent(u, v, w), Xor(u, v), Xor(u, v, w), ITE(u, v, w),
                  Not(And(u, v)), Abs(a - b) <= 1, Max(a, b, 0) > Min(a, 1), -a**2 < b, (-a)**3 < b / 3,
                  Piecewise((a, b > 0), (1, a > 0), (-b, True)) > 0, Eq(sympy.sign(a) + sympy.sign(b), 1),
                  sympy.Heaviside(a) > b, a < sqrt(2) * b, a > sympy.GoldenRatio, a < CRootOf(x**5 - x - 1, 0),
                  sympy.Contains(a, sympy.Interval.open(0, oo)), Eq(Matrix([a, b]), Matrix([b, 1])),
                  sympy.cos(sympy.pi / 7) > a, 1 / (a**2 + 1) > b]:
            with self.subTest(f):
                self.assert_agree(qelim.eliminate(f), f.doit() if f.has(Matrix) else f)

    def test_quantified_terms(self) -> None:
        for f, answer in [(Exists(x, Eq(sqrt(x), a)), a >= 0), (Exists(x, Eq(1 / x, a)), Ne(a, 0)),
                          (Exists(x, Eq(sympy.sin(x), a)), Abs(a) <= 1),
                          (ForAll(x, sympy.Derivative(x**3 + a*x, x) > 0), a > 0),
                          (And(x > 1, Exists(x, And(x < a, x > 0))), And(x > 1, a > 0)),
                          (Not(Exists([x, y], [x**2 + y**2 < a])), a <= 0)]:
            self.assert_agree(qelim.eliminate(f), answer)

    def test_floats_are_the_decimals_that_they_print_as(self) -> None:
        self.assertEqual(qelim.eliminate(a > 0.1), a > Rational(1, 10))
        self.assertEqual(qelim.eliminate(a < -2.5e-20), a < Rational(-25, 10**21))
        self.assertEqual(qelim.eliminate(Exists(x, Eq(x**0.5, a))), a >= 0)
        self.assertEqual(qelim.solve(x - a, at={a: 0.1}).solutions, [{x: Rational(1, 10)}])
        self.assertEqual(qelim.solve(x - a, at={a: Fraction(1, 3)}).solutions, [{x: Rational(1, 3)}])

    def test_integers_of_any_size(self) -> None:
        self.assertTrue(qelim.eliminate(a > 10**5000 + 1).rhs == 10**5000 + 1)

    def test_any_name_is_safe(self) -> None:
        names = ["", " ", "a b", "and", "pi", "E", "I", 'x"y', "a,b", "a=1", "#", "x\n", "\0", "\ud800", r"\alpha_{1}",
                 "α", "e\u0301", "é", "x₁", "x1", "1", "[", "__import__('os').abort()", "value", "a#1"]
        symbols = [*map(Symbol, names), a, sympy.Dummy("a"), Symbol("a", real=True), sympy.IndexedBase("v")[1]]
        answer = qelim.eliminate(Exists(x, [Eq(x, 1), *(s > x + i for i, s in enumerate(symbols))]))
        self.assertEqual(set(answer.args), {s > i + 1 for i, s in enumerate(symbols)})
        for s in symbols:
            self.assertEqual(qelim.solve(x - s, params=s, at={s: 2}).solutions, [{x: 2}])
        pi = Symbol("pi")
        self.assertEqual(qelim.eliminate(Exists(pi, Eq(sympy.sin(pi), a))), And(a >= -1, a <= 1))

    def test_assumptions_of_symbols_are_honoured(self) -> None:
        for fact, holds in [("positive", x > 0), ("negative", x < 0), ("nonnegative", x >= 0),
                            ("nonpositive", x <= 0), ("nonzero", Ne(x, 0)), ("zero", Eq(x, 0))]:
            s = Symbol("s", **{fact: True})
            self.assert_agree(qelim.eliminate(Exists(s, Eq(s, x))), holds)
            self.assert_agree(qelim.eliminate(ForAll(s, Ne(s, x))), Not(holds))
        s = Symbol("s", positive=True)
        self.assertEqual(qelim.eliminate(Exists(x, Eq(s * x**2, b))), b >= 0)
        self.assertFalse(qelim.decide(Eq(s**2 + s, 2) & (s < 1)))
        self.assertEqual(qelim.solve(s**2 - 4).solutions, [{s: 2}])
        self.assertEqual(qelim.minimize(s + 1 / s).at, {s: 1})
        self.assertEqual(qelim.minimize("s*x^2 + x", params=s).value.subs(s, 1), Rational(-1, 4))

    def test_text_and_symbols_mix(self) -> None:
        real = Symbol("a", real=True)
        self.assertEqual(qelim.eliminate("exists x. x^2 + 1 = a", assume=real < 5), real >= 1)
        self.assertEqual(qelim.eliminate("(declare-const a Real)(assert (> a 1))", assume=a < 5), a > 1)
        self.assertFalse(qelim.decide(["a > 1 # a comment", a < 1]))

    def test_what_has_no_real_meaning_is_refused_by_name(self) -> None:
        for f, word in [(Symbol("n", integer=True) > a, "integer"), (Eq(Symbol("z", imaginary=True), a), "not real"),
                        (Eq(Symbol("z", real=False), a), "not real"), (Eq(Symbol("z", complex=True), a), "complex"),
                        (Exists(Symbol("r", rational=True), a > 0), "rational"), (sympy.exp(a) > 2, "exp"),
                        (a > sympy.pi, "pi"), (Eq(a, sympy.I), "I"), (2**a > 1, "exponent"), (a + 1, "formula"),
                        (And(a, b > 0), "formula"), (sympy.Function("f")(a) > 0, "f"), (None, "None"), (3, "formula"),
                        (Eq(a, CRootOf(x**3 - x - 1, 1)), "not real"), (sympy.sin(a) > 0, "sin")]:
            with self.subTest(f), self.assertRaisesRegex(qelim.BadInput, word):
                qelim.eliminate(f)

    def test_pythons_equality_draws_a_warning(self) -> None:
        with self.assertWarnsRegex(qelim.InputWarning, "Eq") as caught:
            Exists(x, x**2 == 2)
        self.assertEqual(caught.filename, __file__)

    def test_quantifiers_bind(self) -> None:
        f = Exists(x, And(x > a, x < b))
        self.assertEqual((f.free_symbols, f.subs(x, 1), pickle.loads(pickle.dumps(f))), ({a, b}, f, f))
        self.assertEqual(qelim.eliminate(f.subs(a, x)).free_symbols, {x, b})
        self.assertEqual(sympy.latex(ForAll(x, x > a)), r"\forall x \, \left(x > a\right)")

    def test_roots_go_out_and_back_in(self) -> None:
        f = y**3 + a*y + 1 > 0
        cells = qelim.eliminate(f, form="cells", order=[a, y])
        self.assertTrue(cells.has(Root))
        self.assertFalse(qelim.decide(Xor(cells, f)))
        self.assertAlmostEqual(float(Root(1, x**3 + a*x + 1, x).subs(a, sqrt(2))), -0.5746, places=1)


class Answers(SymPyTest):
    def test_witnesses(self) -> None:
        self.assertEqual(qelim.decide(ForAll(x, Ne(x**3, 2)), witness=True), qelim.Decision(False, {x: sympy.cbrt(2)}))
        self.assertIn((Ne(a, 0), {x: b / a}), qelim.eliminate(Exists(x, Eq(a*x, b)), witness=True).witnesses)
        self.assertEqual(qelim.eliminate(Exists(x, Eq(a*x, b)), generic=True).nonzero, [a])

    def test_answers_are_solved_for_variables(self) -> None:
        self.assertEqual(qelim.eliminate(a*x > 1, for_=x), Or(And(a > 0, x > 1/a), And(a < 0, x < 1/a)))
        for f, solved in [(And(x**2 + y**2 < 1, y > 0), [x, y]), (y**3 + a*y + 1 >= 0, [y]), (Eq(a * x**2, b), [x]),
                          (x**2 + a**2 < 0, [x]), (x**2 + a**2 >= 0, [x])]:
            self.assertFalse(qelim.decide(Xor(qelim.eliminate(f, for_=solved), f)), f)

    def test_regions_have_their_solutions(self) -> None:
        system = [x**2 + y**2 - 1, x + y - t]
        found = qelim.solve(system, [x, y])
        self.assertEqual((found.parameters, found.excluded, found.count), ([t], [t**2 - 2], None))
        self.assertEqual([region.count for region in found.regions], [0, 2, 0])
        self.assert_agree(found.conditions[2], t**2 < 2)
        for region in found.regions:
            self.assertTrue(region.bounds is not None and region.bounds.subs(region.sample))
            for solution in region.solutions or []:
                values = [e.subs(list(solution.items())[::-1]).expand() for e in system]
                self.assertEqual(values, [0, 0])
        self.assertEqual(pickle.loads(pickle.dumps(found)).regions, found.regions)

    def test_levels_of_detail(self) -> None:
        counts = qelim.solve(x**3 + p*x + q, params=[p, q], detail="counts")
        self.assertEqual(({r.count for r in counts.regions}, counts.conditions), ({1, 3}, {}))
        sections = qelim.solve(a*x - 1, params=a, complete=True).regions
        self.assertEqual([(r.bounds, r.count) for r in sections], [(a < 0, 1), (Eq(a, 0), 0), (a > 0, 1)])
        line = qelim.solve(x - y)
        self.assertEqual((line.count, line.solutions), (oo, None))
        self.assertEqual(qelim.solve(x**5 - x - 1).solutions, [{x: CRootOf(x**5 - x - 1, 0)}])
        self.assertEqual(qelim.solve("Solve[x^2 == a, x, Reals]").parameters, [a])

    def test_optima(self) -> None:
        self.assertEqual(qelim.maximize(x*(1 - x), x > 0), qelim.Optimum("attained", Rational(1, 4), {x: HALF}, []))
        self.assertEqual(qelim.maximize("x + y subject to x^2 + y^2 = 1").value, sqrt(2))
        self.assertEqual(qelim.minimize(x, x < 0), qelim.Optimum("unbounded", -oo, None, []))
        self.assertEqual(qelim.minimize("x", [x < 0, x > 1]), qelim.Optimum("infeasible", None, None, []))
        self.assertEqual(qelim.minimize(Piecewise((x**2 + 1, x < 1), (x, x > 2))).at, {x: 0})
        value = qelim.minimize(x**2 + a*x, [x >= 0, x <= 1], params=a).value
        self.assertEqual([value.subs(a, v) for v in (-3, -1, 1)], [-2, Rational(-1, 4), 0])

    def test_notebooks_get_latex_and_pictures(self) -> None:
        found = qelim.solve(x**3 + p*x + q, params=[p, q])
        self.assertIn("3 solutions", repr(found))
        for latex in (found._repr_latex_(), qelim.maximize(1 - x**2)._repr_latex_(),
                      qelim.minimize(a * x**2, params=a)._repr_latex_(), qelim.decide(x > 0, witness=True)._repr_latex_()):
            self.assertRegex(latex, r"(?s)^\$\\begin\{array\}.*\$$")
        self.assertIn("<svg", found._repr_svg_() or "")
        self.assertIsNone(qelim.solve(x - 1)._repr_svg_())
        self.assertIn("<svg", qelim.plot(Exists(x, x**2 + p*x + q < 0), {p: (-1, HALF)}).svg)


if __name__ == "__main__":
    unittest.main()
