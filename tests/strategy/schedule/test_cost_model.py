"""The tools that measure routes and fit the cost model to them."""
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from program import PATIENCE, QELIM, SOURCE


def run(*command: object, stdin: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        list(map(str, command)), input=stdin, capture_output=True, text=True, timeout=PATIENCE, check=True
    )


def weights(source: str) -> dict[str, list[float]]:
    rows = re.findall(r'\{"(\w+)", \w+,\s*\{\{(.*?)\}\}\}', source)
    return {route: [float(weight) for weight in row.split(",")] for route, row in rows}


class CostModel(unittest.TestCase):
    def test_a_survey_has_the_routes_and_features_of_the_weights(self) -> None:
        known = weights((SOURCE / "src/strategy/schedule/weights.c").read_text())
        problem = "exists x, y. x^3 + a*x*y + y^3 = b and x^2 + y^2 < 1 and x + y > 0"
        lines = run(Path(QELIM).with_name("routes"), "/dev/stdin", 0, stdin=problem).stdout.splitlines()
        rows = [line.split("\t") for line in lines]
        self.assertIn("1", [row[3] for row in rows])
        self.assertLessEqual({"vs_4", "global"}, {row[2] for row in rows} & known.keys())
        self.assertEqual({len(row) - 5 for row in rows}, {len(row) for row in known.values()})
        table = (SOURCE / "src/strategy/schedule/table.c").read_text()
        racing = table[table.index("/* These race. */"):table.index("const int STEP_COUNT")]
        self.assertCountEqual(re.findall(r'\{"(\w+)"', racing), known)

    def test_the_fit_learns_which_feature_favours_which_route(self) -> None:
        lines = [
            f"problem{i}\t0.1\t{route}\t1\t{1e8 if i % 2 == k else 1e10}\t1\t{1 - 2 * (i % 2)}\n"
            for i in range(20)
            for k, route in enumerate(["left", "right"])
        ] + [f"problem{i}\t0.1\tloser\t0\t1e10\t1\t0\n" for i in range(20)]
        with tempfile.NamedTemporaryFile("w") as start:
            start.write('{"left", false, {{0, 0}}}, {"right", false, {{0, 0}}}, {"loser", true, {{0, 0}}}, {"absent", true, {{-2, 1}}}')
            start.flush()
            fitted = weights(run(sys.executable, SOURCE / "benchmarks/fit_routes.py", start.name, stdin="".join(lines)).stdout)
        self.assertEqual(fitted["absent"], [-2, 1])
        self.assertLess(fitted["loser"][0], -1)
        self.assertGreater(fitted["left"][1], 0.5)
        self.assertLess(fitted["right"][1], -0.5)


if __name__ == "__main__":
    unittest.main()
