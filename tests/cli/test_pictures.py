"""Pictures without a formula, slices and windows."""
import re
import unittest
from pathlib import Path
from xml.etree import ElementTree

from program import ProgramTest, qelim

SVG = "{http://www.w3.org/2000/svg}"
# Its formula takes long to find.
HARD = "exists u, v, w. v = y*u*(1 - u) + x and w = y*v*(1 - v) + 2*x and u = y*w*(1 - w) and u > v"


class Drawn:
    def __init__(self) -> None:
        root = ElementTree.parse("p.svg").getroot()
        self.texts = {text.text for text in root.iter(SVG + "text")}
        self.frame: ElementTree.Element = root.findall(f"{SVG}g/{SVG}svg")[0]
        self.left, self.right, self.bottom, self.top = (
            float(end) for axis in "xy" for end in self.frame.attrib["data-" + axis].split())

    def point(self, x: str, y: str) -> tuple[float, float]:
        return (self.left + (self.right - self.left) * float(x) / 520, self.top - (self.top - self.bottom) * float(y) / 400)

    def boundary(self) -> list[tuple[float, float]]:
        numbers = [n for path in self.frame if path.get("fill") == "none" for n in re.findall(r"[-\d.]+", path.attrib["d"])]
        return [self.point(x, y) for x, y in zip(numbers[::2], numbers[1::2])]


class Pictures(ProgramTest):
    def drawn(self, *arguments: str) -> Drawn:
        self.answer(*arguments, "--plot", "p.svg")
        return Drawn()

    def test_the_window_shows_the_set_with_equal_scales(self) -> None:
        drawn = self.drawn("--at", "r=1/3", "-e", "exists u, v. u^2 + 9*v^2 = 9 and (x - u)^2 + (y - v)^2 <= r^2")
        self.assertTrue(10 / 3 < drawn.right < 5 and -5 < drawn.left < -10 / 3 and 4 / 3 < drawn.top, vars(drawn))
        self.assertAlmostEqual((drawn.right - drawn.left) / (drawn.top - drawn.bottom), 520 / 400)
        self.assertIn("at r = 1/3", drawn.texts)

    def test_an_isolated_point_is_marked(self) -> None:
        drawn = self.drawn("-e", "exists t. (x - 3)^2 + (y + t)^2 + (t - 1)^2 = 0")
        dot, = drawn.frame.iter(SVG + "circle")
        for found, wanted in zip(drawn.point(dot.attrib["cx"], dot.attrib["cy"]), (3, -1)):
            self.assertAlmostEqual(found, wanted, delta=0.01)

    def test_lines_find_the_curves_of_a_set_whose_formula_is_out_of_reach(self) -> None:
        # The hard part lies outside the window, and the method gives up on it.
        formula = f"x^2 + y^2 = 1 or (3*x = -5 and y^2 <= 1) or (x > 3 and y > 3 and {HARD})"
        arguments = "--plot", "p.svg", "--window", "x=-2:2,y=-2:2", "--method", "vs", "--vs-degree", "1", "-e", formula
        done = qelim(*arguments, "--threads", "1")
        self.assertEqual((done.returncode != 0, done.stdout), (True, ""))
        self.assertIn("line by line", done.stderr)
        points = Drawn().boundary()
        segment = [y for x, y in points if abs(x + 5 / 3) < 0.01]
        circle = [(x, y) for x, y in points if abs(x * x + y * y - 1) < 0.01]
        self.assertEqual(len(segment) + len(circle), len(points))
        for values in segment, *zip(*circle):
            self.assertAlmostEqual(min(values), -1, delta=0.01)
            self.assertAlmostEqual(max(values), 1, delta=0.01)
        alone = Path("p.svg").read_text()
        qelim(*arguments, "--threads", "2")
        self.assertEqual(Path("p.svg").read_text(), alone)

    def test_lines_find_a_small_set_far_away(self) -> None:
        done = qelim("--plot", "p.svg", "--method", "vs", "--vs-degree", "1", "-e",
                     "x > 0 and exists t. t^5 + t = x - 300 and t^2 + (y + 70)^2 <= 1")
        self.assertIn("line by line", done.stderr)
        drawn = Drawn()
        self.assertTrue(294 < drawn.left < 298 and 302 < drawn.right < 306, vars(drawn))
        self.assertTrue(-74 < drawn.bottom < -71 and -69 < drawn.top < -66, vars(drawn))

    def test_slices(self) -> None:
        circle = "exists z. x^2 + y^2 + z^2 = r"
        self.assert_equivalent(self.answer("--at", "r=4,y=1", "-e", circle), "x^2 <= 3")
        self.assert_equivalent(self.answer("--at", "y=sqrt(2),x=1", "-e", circle), "r >= 3")
        self.assert_fails(2, "two values", "--at", "r=1,r=2", "-e", circle)
        self.assert_fails(2, "quantified", "--at", "z=1", "-e", circle)
        self.assert_fails(2, "--at fixes", "--plot", "p.svg", "-e", circle)
        drawn = self.drawn("solve", "--params", "a, p, q", "--at", "a = 1", "-e", "a*x^3 + p*x + q = 0")
        self.assertLessEqual({"p", "q", "3 solutions", "at a = 1"}, drawn.texts)

    def test_an_optimum_is_named(self) -> None:
        texts = self.drawn("maximize", "--params", "a", "-e", "a*x - x^2").texts
        self.assertEqual(texts & {"the maximum", "true", "false"}, {"the maximum"})

    def test_another_ending_draws_a_warning(self) -> None:
        self.assertIn("does not end in .svg", qelim("--plot", "p.png", "-e", "x > 0").stderr)
        self.assertEqual(qelim("--plot", "p.SVG", "-e", "x > 0").stderr, "")


if __name__ == "__main__":
    unittest.main()
