"""Z3, QEPCAD B, SymPy and Why3 accept what qelim writes, and take it to mean the same."""
import os
import re
import shutil
import subprocess
import sys
import unittest
from importlib.util import find_spec

from program import PATIENCE, QELIM, SANITIZED, SOURCE, ProgramTest, qelim

PROBLEM = "exists x. x^2 + E*x + lambda_1 = 0 and 2*x > 1"
# The same without a quantifier, which not every Z3 can decide: s is the root of the discriminant d, if any.
PROBLEM_IN_SMTLIB = """
(declare-const E Real)(declare-const lambda_1 Real)(declare-const s Real)
(define-fun d () Real (- (* E E) (* 4 lambda_1)))
(assert (or (< d 0) (and (>= s 0) (= (* s s) d))))
(define-fun problem () Bool (and (>= d 0) (> (- s E) 1)))
"""

SYMPY_CHECK = """
import sys, sympy
answer = sympy.sympify(sys.stdin.read())
p, q, x = sympy.symbols("E lambda_1 x")
assert answer.free_symbols == {p, q}
for u in range(-4, 3):
    for v in range(-2, 5):
        expected = any(2 * root > 1 for root in sympy.real_roots(x**2 + u * x + v))
        assert bool(answer.subs({p: u, q: v})) == expected, (u, v)
"""


def output_of(command: list[str], stdin: str) -> str:
    done = subprocess.run(command, input=stdin, capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


class Consumers(ProgramTest):
    @unittest.skipUnless(shutil.which("z3"), "needs z3")
    def test_z3_proves_the_answer(self) -> None:
        answer = self.answer("--output", "smtlib", "-e", PROBLEM)
        script = f"{PROBLEM_IN_SMTLIB}(assert (xor {answer} problem))"
        self.assertEqual(output_of(["z3", "-in"], script + "(check-sat)"), "unsat\n")

    @unittest.skipUnless(shutil.which("z3"), "needs z3")
    def test_z3_accepts_a_model(self) -> None:
        assertion = "(assert (and (= (* |x y| |x y| |x y|) 2) (= (* 3 z) (- 1)) p))"
        declarations = "(declare-const |x y| Real)(declare-const z Real)(declare-const p Bool)"
        verdict, model = self.answer("smt", stdin=declarations + assertion + "(check-sat)(get-model)").split("\n", 1)
        self.assertEqual(verdict, "sat")
        self.assertEqual(output_of(["z3", "-in"], model.strip()[1:-1] + assertion + "(check-sat)"), "sat\n")

    @unittest.skipUnless(shutil.which("qepcad"), "needs qepcad")
    def test_qepcad_reads_the_answer(self) -> None:
        for shape, problem in (("--form=plain", PROBLEM), ("--form=cells", PROBLEM), ("--for=E", PROBLEM),
                               ("--for=x", "x^3 + a*x + 1 > 0"), ("--form=plain", "exists x. x > 0")):
            done = qelim("--output", "qepcad", shape, "-e", problem)
            self.assertEqual("lambda_1 is written as lambda1" in done.stderr, problem == PROBLEM)
            session = output_of(["qepcad", "-noecho"], done.stdout)
            self.assertNotIn("Error", session)
            theirs = session.split("An equivalent quantifier-free formula:")[1].split("=====")[0]
            self.assert_equivalent(theirs.strip(), problem.replace("lambda_1", "lambda1"))

    @unittest.skipUnless(find_spec("sympy"), "needs SymPy")
    def test_sympy_evaluates_the_answer(self) -> None:
        for shape in "--form=plain", "--for=lambda_1":
            output_of([sys.executable, "-c", SYMPY_CHECK], self.answer("--output", "sympy", shape, "-e", PROBLEM))

    @unittest.skipUnless(find_spec("sympy"), "needs SymPy")
    def test_a_decision_with_a_witness_is_one_value_in_sympy(self) -> None:
        answer = self.answer("decide", "--witness", "--output", "sympy", "-e", "E^2 = 2 and E > 0 and y^3 = E")
        check = "import sys, sympy; truth, at = sympy.sympify(sys.stdin.read()); assert truth and len(at) == 2"
        output_of([sys.executable, "-c", check + "; assert at[sympy.Symbol('E')] == sympy.sqrt(2)"], answer)

    @unittest.skipUnless(shutil.which("why3"), "needs why3")
    def test_why3_proves_the_valid_goals(self) -> None:
        shutil.copytree(SOURCE / "examples/why3", ".", dirs_exist_ok=True)
        path = f"PATH={os.path.dirname(QELIM)}:{os.environ['PATH']}"
        prove = ["env", path, "why3", "--extra-config", "qelim.conf", "prove", "-t", "60", "-P", "qelim", "goals.mlw"]
        # A sanitizer reserves far more address space than Why3 allows by default.
        prove += ["-m", "0"] if SANITIZED else []
        said = subprocess.run(prove, capture_output=True, text=True, timeout=PATIENCE).stdout
        self.assertEqual(re.findall(r"result is: (\w+)", said), ["Valid", "Valid", "Valid", "Unknown"])


if __name__ == "__main__":
    unittest.main()
