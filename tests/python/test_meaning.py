"""Bound symbols, assumptions, criteria and roots keep their meaning between SymPy and the package."""
import math
import pickle
import subprocess
import sys
import tempfile
import unittest
from importlib.util import find_spec

import mpmath
import sympy
from sympy import And, CRootOf, Eq, Heaviside, Matrix, Ne, Piecewise, Product, Rational, Sum, Symbol, sign
from sympy.abc import a, b, k, s, x, y

import qelim
from qelim import Exists, ForAll, Root


class Meaning(unittest.TestCase):
    def assert_equivalent(self, f: sympy.Basic, g: sympy.Basic) -> None:
        answer = qelim.eliminate(f)
        self.assertFalse(qelim.decide(sympy.Xor(answer, g)), f"{f} gave {answer}")

    def test_an_unknown_is_not_the_variable_of_a_number(self) -> None:
        self.assertEqual(qelim.solve([x - 2, y**3 - y - 3], [x, y]).solutions, [{x: 2, y: CRootOf(x**3 - x - 3, 0)}])
        found = qelim.solve("x^2 + y^2 = 1 and y = x^3").solutions or []
        self.assertEqual(len(found), 2)
        for point in found:
            self.assertAlmostEqual(float(point[x])**2 + float(point[y])**2, 1)
            self.assertAlmostEqual(float(point[x])**3, float(point[y]))

    def test_results_pickle(self) -> None:
        for result in [qelim.eliminate(Exists(x, And(x > a, x**3 + x < b)), witness=True),
                       qelim.eliminate(Exists(x, And(x > a, x < b, Ne(x, y))), witness=True),
                       qelim.eliminate(x**3 + x > a, for_=x), qelim.decide(Eq(x**5 - x, 1), witness=True),
                       qelim.minimize(x**4 + x**2 + x), qelim.minimize(x**4 + a*x, params=a), qelim.plot(x > 0),
                       Exists(x, qelim.hurwitz(s + x, s)), qelim.definite(Matrix([[a]])),
                       qelim.Elimination(a > 0, [], [(a > 0, {x: sympy.Function("just_above")(a)})])]:
            self.assertEqual(pickle.loads(pickle.dumps(result)), result)
        for found in qelim.solve([x - 2, y**3 - y - 3], [x, y]), qelim.solve("x^2 + y^2 = 1 and y = x^3"):
            self.assertEqual(pickle.loads(pickle.dumps(found)).solutions, found.solutions)

    def test_an_index_stays_bound(self) -> None:
        for f, answer in [(Sum(sign(x - k), (k, 1, 5)) > 0, x > 3),
                          (Product(sign(x - k), (k, 1, 2)) < 0, And(x > 1, x < 2)),
                          (Sum(Heaviside(x - k), (k, 1, 3)) > 2, x >= 3),
                          (Sum(Piecewise((1, x > k), (0, True)), (k, 1, 3)) > 1, x > 2),
                          (sign(k) + Sum(sign(k), (k, 1, 2)) > 2, k > 0)]:
            self.assert_equivalent(f, answer)
        self.assertEqual(qelim.maximize(Sum(sign(x - k), (k, 1, 3)), x <= 2).value, 0)
        for term in sympy.Integral(sign(x - k), (k, 0, 1)), Sum(sign(x - k), (k, 1, a)):
            self.assertRaises(qelim.BadInput, qelim.eliminate, term > 0)

    def test_substitution_captures_nothing(self) -> None:
        f = Exists(x, x**2 < a)
        for g in f.subs({a: x}, simultaneous=True), f.subs(a, x), f.xreplace({a: x}), f.xreplace({a: x, x: 1}):
            self.assert_equivalent(g, x > 0)
        self.assert_equivalent(f.xreplace({x: a}), a > 0)
        nested = ForAll(x, Exists(y, And(y**2 < a, x**2 > b)))
        self.assert_equivalent(nested.subs({a: y, b: x}, simultaneous=True), And(y > 0, x < 0))
        self.assertEqual(f.as_dummy(), Exists(y, y**2 < a).as_dummy())

    def test_denied_assumptions_are_honoured(self) -> None:
        for fact, holds in [("negative", x >= 0), ("positive", x <= 0), ("nonnegative", x < 0), ("nonpositive", x > 0),
                            ("zero", Ne(x, 0)), ("nonzero", Eq(x, 0)), ("extended_nonnegative", x < 0)]:
            n = Symbol("n", **{fact: False})
            self.assert_equivalent(Exists(n, Eq(n, x)), holds)
        self.assertFalse(qelim.decide(Symbol("n", negative=False) + 1 < 0))
        for fact in "integer", "rational", "irrational", "even", "prime":
            self.assertRaises(qelim.BadInput, qelim.decide, Symbol("n", **{fact: False}) > 1)

    def test_criteria(self) -> None:
        for f, answer in [(qelim.hurwitz(s**3 + 2*s**2 + 3*s + k, s), And(k > 0, k < 6)),
                          (qelim.hurwitz(s**2 + s + k, s).subs(k, s), s > 0),
                          (qelim.hurwitz(Matrix([[-1, a], [1, -2]])), a < 2),
                          (qelim.schur(2*s - a, s), a**2 < 4), (qelim.schur(Matrix([[0, a], [1, 0]])), a**2 < 1),
                          (qelim.definite(Matrix([[1, a], [a, 4]])), a**2 < 4),
                          (~qelim.semidefinite(Matrix([[1, a], [a, 4]])), a**2 > 4),
                          (Exists(k, qelim.hurwitz(s + k, s) & (k < a)), a > 0)]:
            self.assert_equivalent(f, answer)
        self.assertEqual(str(qelim.hurwitz(x + a, x)), "hurwitz(a + s, s)")
        self.assertRaises(qelim.BadInput, qelim.hurwitz, s + 1)
        self.assertRaises(qelim.BadInput, qelim.definite, Matrix([1, 2]))

    def test_a_root_has_a_derivative(self) -> None:
        self.assertEqual(Root(1, x**3 + x - a, x).diff(a).subs(a, 2), Rational(1, 4))
        self.assertEqual(Root(2, (x**2 - a)**2, x).diff(a, 2).subs(a, 4), Rational(-1, 32))
        self.assertEqual(Root(1, x**3 + x - a, x).diff(b), 0)

    def test_a_root_is_lambdified(self) -> None:
        root = Root(2, x**2 - a, x)
        for modules in None, "math", "mpmath":
            function = sympy.lambdify(a, root + 1, modules)
            self.assertEqual(function(2.25), 2.5)
            self.assertTrue(math.isnan(function(-1)))
        with mpmath.workdps(40):
            self.assertLess(abs(sympy.lambdify(a, root, "mpmath")(2)**2 - 2), 1e-38)
        if find_spec("numpy"):
            self.assertEqual(list(sympy.lambdify(a, root, "numpy")(sympy.matrix2numpy(Matrix([4, 9]), float)[:, 0])), [2, 3])

    def test_a_closed_stream_is_reported(self) -> None:
        for rest, code in [("-e 'x > 0' >&-", 1), ("-e 'x > 0' >/dev/full", 1), ("- <&-", 2), ("-e 'x > 0' 2>&-", 0)]:
            with tempfile.TemporaryDirectory() as folder:
                done = subprocess.run(["sh", "-c", f'"$0" -m qelim --resume "$1" {rest}', sys.executable, folder],
                                      capture_output=True, text=True)
            self.assertEqual((done.returncode, done.stderr[:6]), (code, "qelim:" if code else ""), done.stderr)


if __name__ == "__main__":
    unittest.main()
