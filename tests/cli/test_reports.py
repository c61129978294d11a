"""What solve, cad, witnesses and plots print. Closed forms are compared with their roots by `decide`."""
import json
import re
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from program import ProgramTest

CIRCLE = ("solve", "--params", "t", "-e", "x^2 + y^2 = 1 and x + y = t")
SVG = "{http://www.w3.org/2000/svg}"


def root(value: dict[str, Any], name: str) -> str:
    return f"root({value['root']}, {value['of']}, {name})"


def inside(bounds: list[dict[str, Any]]) -> list[str]:
    return [
        f"{b['variable']} {'=' if b.get('section') else relation} {root(b[side], b['variable'])}"
        for b in bounds for side, relation in (("lower", ">"), ("upper", "<")) if b[side]
    ]


class Reports(ProgramTest):
    def document(self, *arguments: str) -> Any:
        return json.loads(self.answer(*arguments, "--output", "json"))

    def test_an_answer_is_no_longer_than_an_input_without_quantifiers(self) -> None:
        for text in ("p*q*r*(s + t) != 0", "p + q + r < s + t + u", "(p - q)*(r - s)^2 > 0", "p*q*r = 0",
                     "(p^2 + q^2 - 4)^3 < p^2*(q + 1)^3", "2*(p + q + r + s)^12 < 4*(p - q)^5"):
            self.assertLessEqual(len(self.answer("-e", text).strip()), len(text), text)

    def assert_implies(self, premises: list[str], conclusion: str) -> None:
        formula = " and ".join(f"({part})" for part in premises + [f"not ({conclusion})"])
        self.assertEqual(self.answer("decide", "-e", formula), "false\n", formula)

    def test_closed_forms_equal_their_roots_throughout_the_region(self) -> None:
        for parameters, system, *more in [
            ("t", "x^2 + y^2 = 1 and x + y = t"),
            ("a", "a*x^2 + x - 1 = 0", "--complete"),
            ("a,b", "a*x^2 + b*x = 1", "--complete"),
            ("a", "(1 - a^2)*x^2 = 12*a"),
            ("a", "x^2 = a and x*y^2 + y = 1"),
            ("a,b", "a*x^2 + 2*x + b = 0 and x > 0"),
            ("a,b", "-2*a*x = 3 - b"),
        ]:
            answer = self.document("solve", "--params", parameters, "-e", system, *more)
            self.assertTrue(any(region["solutions"] for region in answer["regions"]))
            for region in answer["regions"]:
                for solution in region["solutions"]:
                    known = inside(region["bounds"])
                    for name, value in solution.items():
                        known.append(f"{name} = {root(value, name)}")
                        self.assert_implies(known, f"{name} = {value['closed_form']}")

    def test_counts_have_true_walls_and_a_sample_in_each_part(self) -> None:
        system = "x^2 + y^2 = 1 and x + y = t and t > -1"
        for certified in True, False:
            flags = [] if certified else ["--probable"]
            answer = json.loads(self.answer("solve", "--detail", "counts", "--output", "json", "--params", "t",
                                            *flags, "-e", system))
            self.assertEqual(answer["excluded"], ["t + 1", "t^2 - 2"])
            self.assertEqual(answer["regions"], [{"sample": {"t": "0"}, "count": 2}, {"sample": {"t": "2"}, "count": 0}])
            self.assertEqual(answer["counts"], [{"count": 0, "sample": {"t": "2"}}, {"count": 2, "sample": {"t": "0"}}])
            self.assertIn({"exact": "sqrt(2)", "decimal": "1.414213562"}, answer["thresholds"])
            self.assertIs(answer["certified"], certified)

    def test_counts_of_infinite_sets_come_from_a_decomposition(self) -> None:
        self.assertEqual(self.answer("solve", "--detail", "counts", "--params", "a", "-e", "x^2 + y^2 = a"),
                         "a < 0: no solution\na > 0: infinitely many solutions\nnot examined: a = 0\n")

    def test_conditions_come_without_solutions(self) -> None:
        self.assertEqual(self.answer("solve", "--detail", "conditions", "--params", "a,b", "-e", "a*x^2 = b"),
                         "a*b < 0: no solution\na*b > 0: 2 solutions\nnot examined: a = 0, b = 0\n")

    def test_a_point_and_the_counts_need_no_decomposition_of_the_unknowns(self) -> None:
        system = ("s + s*d - t*c + s*e - u*c = p and t + t*c - s*d + t*e - u*d = 1/10 and c^2 + s^2 = 1"
                  " and u + u*c - s*e + u*d - t*e = 1/5 and d^2 + t^2 = 1 and e^2 + u^2 = 1")
        point = json.loads(self.answer("solve", "--at", "p=0", "--output", "json", "-e", system))
        self.assertEqual((point["count"], len(point["solutions"]), "region" in point), (8, 8, False))
        text = self.answer("solve", "--params", "p", "--detail", "counts", "--plot", "counts.svg", "-e", system)
        self.assertIn(": 8 solutions", text)
        self.assertIn("8 solutions", Path("counts.svg").read_text())

    def test_a_tall_tower_is_written_root_by_root(self) -> None:
        system = " and ".join(["x0^2 = 2", *(f"x{i + 1}^2 = x{i} + 3 and x{i} > 0" for i in range(11))])
        text = self.answer("solve", "--all", "--order", ",".join(f"x{i}" for i in range(12)), "-e", system)
        self.assertRegex(text, r"^2 solutions\n  x0 = sqrt\(2\), x1 = sqrt\(x0 \+ 3\),")

    def test_an_empty_point_solves_a_system_without_parameters(self) -> None:
        self.assertEqual(self.answer("solve", "--at", "", "-e", "2*x = 1"), "1 solution\n  x = 1/2\n")

    def test_branches_are_the_default_where_they_are_shorter(self) -> None:
        self.assertEqual(self.answer("solve", "--params", "a", "-e", "x^2 = a"),
                         "2 solutions if a > 0\n  x = -sqrt(a)\n  x = sqrt(a)\nnot examined: a = 0\n")
        data = json.loads(self.answer("solve", "--params", "a", "--detail", "formulas", "--output", "json",
                                      "--assume", "a > 0", "-e", "a*x = y"))
        self.assertEqual((data["excluded"], data["branches"]),
                         ([], [{"when": "true", "values": {"y": "a*x"}, "free": ["x"]}]))

    def test_formulas_in_latex_and_sympy(self) -> None:
        def shown(output: str, system: str) -> str:
            return self.answer("solve", "--params", "a,b", "--detail", "formulas", "--output", output, "-e", system)

        self.assertIn(r"x = \sqrt[3]{\frac{b}{a}}, y = -\sqrt{a}", shown("latex", "a*x^3 = b and y^2 = a"))
        self.assertIn("(a > 0, {x: real_root(b/a, 3), y: -sqrt(a)}, [])", shown("sympy", "a*x^3 = b and y^2 = a"))
        self.assertEqual(shown("sympy", "a*x = b and a*x = b + 1"), "{'excluded': [],\n 'branches': []}\n")

    def test_the_text_leads_with_conditions(self) -> None:
        self.assertEqual(self.answer("solve", "--detail", "auto", "--params", "a", "-e", "x^2 = a"),
                         "a < 0: no solution\na > 0: 2 solutions\n  x = -sqrt(a)\n  x = sqrt(a)\nnot examined: a = 0\n")
        self.assertEqual(self.answer("solve", "-e", "x^3 = 2"),
                         "1 solution\n  x = 2^(1/3)\n    about x = 1.259921050\n")
        self.assertEqual(self.answer("solve", "-e", "x > 0"), "infinitely many solutions\n  x > 0\n")

    def test_a_long_listing_is_summarised_unless_all_is_asked_for(self) -> None:
        system = ("solve", "--params", "a", "-e", "x^3 - 3*x = a and y^3 - 3*y = 1 and z^3 - 4*z = 1 and w^2 = 2")
        self.assertIn("--all lists them", self.answer(*system))
        self.assertEqual(self.answer(*system, "--all").count("w = "), 54 + 18)

    def test_latex_and_sympy(self) -> None:
        self.assertIn(r"x = \frac{t - \sqrt{2 - t^{2}}}{2}", self.answer(*CIRCLE, "--output", "latex"))
        self.assertIn("{x: (t + sqrt(2 - t**2))/2, y: t - x}", self.answer(*CIRCLE, "--output", "sympy"))

    def test_a_point_has_its_solutions_also_on_a_boundary(self) -> None:
        answer = self.document(*CIRCLE, "--at", "t=1")
        self.assertEqual([(s["x"]["exact"], s["y"]["exact"]) for s in answer["solutions"]], [("0", "1"), ("1", "0")])
        self.assertEqual(answer["region"]["count"], 2)
        answer = self.document(*CIRCLE, "--at", "t=sqrt(2)")
        self.assertEqual((answer["region"], answer["count"]), (None, 1))
        self.assertEqual(answer["solutions"][0]["x"], {"exact": "sqrt(2)/2", "decimal": "0.7071067812"})

    def test_mistakes_are_named(self) -> None:
        for message, *arguments in [
            ("'c', which is not a variable", "--params", "c"),
            ("'a' twice", "--params", "a,a"),
            ("both as a parameter and as an unknown", "--params", "a", "--unknowns", "x,a"),
            ("'z', which is quantified", "--params", "z"),
            ("'b' is a parameter, but is given no value", "--params", "a,b", "--at", "a=1"),
            ("'b' is given a value, but is not a parameter", "--params", "a", "--at", "a=1,b=1"),
            ("two values", "--at", "a=1,a=2"),
            ("one real number", "--at", "a=1/0"),
            ("one real number", "--at", "a=b"),
            ("one real number", "--at", "a=a^2"),
            ("a name and a value", "--at", "a"),
            ("cannot be written in SMT-LIB", "--output", "smtlib"),
            ("one or two parameters", "--plot", "p.svg"),
            ("needs --plot", "--window", "a=0:1"),
            ("is empty", "--params", "a", "--plot", "p.svg", "--window", "a=1:0"),
            ("neither axis", "--params", "a,b", "--plot", "p.svg", "--window", "x=0:1"),
        ]:
            self.assert_fails(2, message, "solve", "-e", "exists z. x = a + b and z^2 = x", *arguments)
        self.assertFalse(Path("p.svg").exists())

    def test_a_list_of_terms_is_a_system_for_solve_alone(self) -> None:
        self.assertEqual(self.answer("solve", "-e", "x*y - 2, x - y - 1"), self.answer("solve", "-e", "x*y = 2, x - y = 1"))
        self.assert_fails(2, "expected a formula", "solve", "-e", "x > 0, x - 1")
        self.assert_fails(2, "expected a formula", "decide", "-e", "x*y - 2, x - y - 1")

    def test_cells_have_the_truth_and_the_bounds_that_they_state(self) -> None:
        cells = self.document("cad", "-e", "x^2 + y^2 < 1")["cells"]
        self.assertEqual(len(cells), 13)
        for cell in cells:
            self.assertEqual(cell["dimension"], sum(i % 2 for i in cell["index"]))
            self.assert_implies(inside(cell["bounds"]), f"x^2 + y^2 {'<' if cell['truth'] else '>='} 1")
            sample = [f"{name} = {value['exact']}" for name, value in cell["sample"].items()]
            self.assert_implies(sample, " and ".join(inside(cell["bounds"])))

    def test_polynomials_keep_their_signs(self) -> None:
        cells = self.document("cad", "--polynomials", "-e", "1 - x,\n x/2, -3")["cells"]
        self.assertEqual([cell["signs"][:2] for cell in cells], [[1, -1], [1, 0], [1, 1], [0, 1], [-1, 1]])
        self.assertEqual({cell["signs"][2] for cell in cells}, {-1})
        for text, column in ("x, y + * 1", 8), ("x,", 3), ("x, y +, z", 7), ("x, y = 1", 6):
            self.assert_fails(2, f"<-e>:1:{column}: error", "cad", "--polynomials", "-e", text)
        for text in "x, 1/x", "x, sqrt(x)":
            self.assert_fails(2, "item 2 of the list is not a polynomial", "cad", "--polynomials", "-e", text)

    def test_witnesses_satisfy_the_body_and_cover_the_answer(self) -> None:
        for block, body in [("x", "x^2 + p*x + q = 0"), ("x", "a*x > b"), ("x, y", "x + y = a and x*y = 1"),
                            ("x", "x^2 > 2 and x < 3/2 and x > 0")]:
            answer = self.document("--witness", "-e", f"exists {block}. {body}")
            self.assert_equivalent(answer["formula"], " or ".join(f"({c['when']})" for c in answer["witnesses"]))
            for case in answer["witnesses"]:
                self.assertEqual({value["side"] for value in case["values"]}, {0})
                values = " and ".join(f"{v['variable']} = {v['value']}" for v in case["values"])
                self.assert_implies([case["when"]], f"exists {block}. {values} and {body}")

    def test_witnesses_leave_the_answer_readable(self) -> None:
        answer = self.answer("--witness", "-e", "forall x. x^2 + a > 0")
        self.assertIn("# counterexample if", answer)
        self.assert_equivalent(answer, "a > 0")
        self.assert_fails(2, "SMT-LIB", "--witness", "--output", "smtlib", "-e", "exists x. x^2 = a")

    def picture(self, *arguments: str) -> ElementTree.Element:
        self.answer(*arguments, "--plot", "p.svg")
        return ElementTree.parse("p.svg").getroot()

    def test_a_boundary_is_drawn_where_it_lies(self) -> None:
        picture = self.picture("-e", "x^2 + y^2 <= 1", "--window", "x=-2:2,y=-1:3")
        curves = [path for path in picture.iter(SVG + "path") if path.get("fill") == "none"]
        self.assertEqual([curve.get("stroke-dasharray") for curve in curves], [None])
        numbers = [float(n) for n in re.findall(r"-?[\d.]+", curves[0].attrib["d"])]
        self.assertGreater(len(numbers), 40)
        for x, y in zip(numbers[::2], numbers[1::2]):
            self.assertAlmostEqual((x / 130 - 2) ** 2 + (3 - y / 100) ** 2, 1, delta=0.003)

    def test_pictures_have_their_legends_and_names_stay_text(self) -> None:
        for legend, *arguments in [
            ("no solution|2 solutions|t|x|y", *CIRCLE),
            ("1 solution|3 solutions|p|q", "solve", "--params", "p,q", "-e", "x^3 + p*x + q = 0"),
            ("signs -|signs +|a zero", "cad", "--polynomials", "-e", "x*y - 1"),
            ("true|false|a<b&c", "-e", "(declare-const |a<b&c| Real) (assert (> |a<b&c| 0))"),
        ]:
            texts = {text.text or "" for text in self.picture(*arguments).iter(SVG + "text")}
            self.assertEqual(set(legend.split("|")) - texts, set())


if __name__ == "__main__":
    unittest.main()
