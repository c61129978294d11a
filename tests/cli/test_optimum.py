"""minimize and maximize, and the goals that scripts of other systems state."""
import json
import unittest
import xml.dom.minidom

from program import ProgramTest, qelim


class Optima(ProgramTest):
    def test_each_status_in_text(self) -> None:
        for command, problem, said in [
            ("maximize", "y + x subject to x^2 + y^2 = 2", "maximum 2\n  at x = 1, y = 1\n"),
            ("minimize", "1/x subject to x > 0", "infimum 0, not attained\n"),
            ("maximize", "f(t) := t^3; f(x)", "unbounded above\n"),
            ("minimize", "x subject to forall y. y < x", "infeasible\n"),
        ]:
            self.assertEqual(self.answer(command, "-e", problem), said)

    def test_json(self) -> None:
        answer = self.answer("minimize", "--output", "json", "--objective", "x", "-e", "(<= (* x x) 2)")
        number = {"exact": "-sqrt(2)", "decimal": "-1.414213562"}
        self.assertEqual(json.loads(answer), {"status": "attained", "value": number, "at": {"x": number}})
        answer = self.answer("minimize", "--output", "json", "--params", "a", "--assume", "a >= 0, x < 1/a or a = 0",
                             "-e", "-x")
        cases = json.loads(answer)["cases"]
        self.assertEqual([(c["status"], c["value"]) for c in cases], [("unbounded", None), ("unattained", "-1/a")])
        self.assert_equivalent(f"a >= 0 and {cases[1]['when']}", "a > 0")

    def test_an_attained_case_has_its_point(self) -> None:
        answer = self.answer("maximize", "--output", "json", "--params", "a", "-e", "a*x - x^2 subject to x <= 1")
        self.assertCountEqual([case["at"] for case in json.loads(answer)["cases"]], [{"x": "a/2"}, {"x": "1"}])

    def test_a_picture(self) -> None:
        self.answer("minimize", "--params", "a", "--plot", "p.svg", "-e", "x^2 + a*x subject to 0 <= x <= 1")
        texts = xml.dom.minidom.parse("p.svg").getElementsByTagName("text")
        self.assertTrue(any("value" in text.toxml() for text in texts))

    def test_many_variables_and_many_operands(self) -> None:
        names = [f"u{i}" for i in range(250)]
        squares = " + ".join(f"{name}^2" for name in names)
        self.assertIn("minimum 1/10", self.answer("minimize", "-e", f"{squares} subject to {' + '.join(names)} = 5"))
        sphere = " + ".join(f"{name}^2" for name in names[:64])
        self.assertIn("maximum 8\n", self.answer("maximize", "-e", f"{' + '.join(names[:64])} subject to {sphere} = 1"))
        tangents = ", ".join(f"{2 * k}*x - {k * k - 3}" for k in range(-40, 41))
        self.assertIn("minimum 3\n", self.answer("minimize", "-e", f"max({tangents})"))

    def test_mistakes(self) -> None:
        self.assert_fails(2, "'W' is defined", "minimize", "--objective", "W", "-e", "W := x^2; x > 1")
        self.assert_fails(2, "'W' is defined", "minimize", "--objective", "W", "-e", "(declare-const x Real)(define-const W Real x)")
        self.assert_fails(2, "'y' is quantified", "minimize", "--objective", "y", "-e", "exists y. y > x")
        self.assert_fails(2, "'subject to'", "minimize", "-e", "x > 0")
        self.assert_fails(2, "no objective", "minimize", "-e", "(> x 0)")
        self.assert_fails(2, "asks for a maximum", "minimize", "-e", "Maximize[-x^2, x]")
        self.assert_fails(2, "quantified rather than free", "minimize", "--params", "y", "-e", "x subject to exists y. y^2 = x")
        self.assertIn("qelim minimize", qelim("-e", "x subject to x > 0").stderr)

    def test_a_script_chooses_the_command(self) -> None:
        for script, said in [
            ("Minimize[{x^2 + a x, x >= 1}, x]", "a < -2: -a^2/4\n  at x = -a/2\na >= -2: a + 1\n  at x = 1\n"),
            ("(declare-const x Real) (assert (<= x 3)) (maximize x)", "maximum 3\n  at x = 3\n"),
            ("FindInstance[x^3 == 8, x, Reals]", "true\nx = 2\n"),
            ("Solve[x^2 == a, x, Reals]", "2 solutions if a > 0"),
            ("rlgqe ex(x, a*x = b);", "assuming a != 0"),
            ("rlqea ex(x, x = a);", "x = a"),
        ]:
            self.assertIn(said, self.answer("-e", script))
        self.assertEqual(self.answer("eliminate", "-e", "Solve[x == 1, x, Reals]"), "x = 1\n")
        self.assertIn("2 solutions if a > 0", self.answer("solve", "-e", "Reduce[x^2 == a, x, Reals]"))


if __name__ == "__main__":
    unittest.main()
