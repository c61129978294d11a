"""qelim prove, and Coq's verdict on what it writes."""
import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from claims import CLAIMS
from program import qelim


def prove(claim: str, *options: str) -> subprocess.CompletedProcess[str]:
    return qelim("prove", *options, "-e", claim)


def coq_complaint(script: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Claim.v").write_text(script)
        done = subprocess.run(["coqc", "Claim.v"], cwd=folder, capture_output=True, text=True)
    return f"rejected: {done.stderr}" if done.returncode else ""


class Command(unittest.TestCase):
    def test_a_goal_must_be_defined(self) -> None:
        self.assertEqual(prove("forall x. x/x <= 1").stdout, "false\nx = 0\n")
        self.assertEqual(prove("forall x. x/x <= 1", "--output", "coq").returncode, 4)
        self.assertTrue(prove("sqrt(x) >= 0").stdout.startswith("false\n"))

    def test_an_existential_claim_gets_its_witness(self) -> None:
        self.assertEqual(prove("exists x. 3*x = 1").stdout, "true\nx = 1/3\n")

    def test_a_claim_without_a_certificate_is_said_to_be_true(self) -> None:
        done = prove("forall x. exists y. y^3 > x")
        self.assertEqual(done.returncode, 4)
        self.assertIn("the claim is true", done.stderr)

    def test_the_statement_is_the_input(self) -> None:
        self.assertIn("Theorem claim : forall a b : R, a > 0 /\\ b = b -> (a + 0)/a*Rabs (-b) >= 0.",
                      prove("forall a, b. a > 0 and b = b -> (a + 0)/a*abs(-b) >= 0", "--output", "coq").stdout)
        self.assertIn("x <> 0 /\\ 1/x >= 0 -> x > 0.", prove("1/x >= 0 -> x > 0", "--output", "coq").stdout)

    def test_a_sum_over_symmetries_is_written_once(self) -> None:
        self.assertIn("sum_", prove("a^4 + b^4 + c^4 + d^4 + e^4 >= a^2*b^2 + b^2*c^2 + c^2*d^2 + d^2*e^2 + e^2*a^2").stdout)

    def test_names_stay_text(self) -> None:
        claim = '"\\input{f} *) Axiom"^2 + 1 >= 2*"\\input{f} *) Axiom"'
        self.assertEqual(json.loads(prove(claim, "--output", "json").stdout)["variables"], ['"\\input{f} *) Axiom"'])
        for output, start in ("latex", r"\begin{array}"), ("coq", "Require Import"):
            text = prove(claim, "--output", output).stdout
            self.assertTrue(text.startswith(start))
            self.assertNotIn("\\input", text)


@unittest.skipUnless(shutil.which("coqc") or os.environ.get("QELIM_REQUIRE_COQ"), "Coq is not installed")
class Coq(unittest.TestCase):
    def test_every_kind_of_step_is_accepted(self) -> None:
        for claim in CLAIMS:
            with self.subTest(claim):
                script = prove(claim, "--output", "coq").stdout
                self.assertEqual(coq_complaint(script + "Check claim."), "")

    def test_a_damaged_certificate_is_rejected(self) -> None:
        script, count = re.subn(r"refute \(Num ", "refute (Num 7", prove("x^2 + 1 >= 2*x", "--output", "coq").stdout)
        self.assertTrue(count and coq_complaint(script))


if __name__ == "__main__":
    unittest.main()
