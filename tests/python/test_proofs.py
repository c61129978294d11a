"""Proofs from Python, and their check by SymPy."""
import copy
import dataclasses
import unittest

import sympy
from sympy.abc import a, b

import qelim
from claims import CLAIMS


class Proofs(unittest.TestCase):
    def test_every_kind_of_step_is_checked(self) -> None:
        for claim in CLAIMS:
            with self.subTest(claim):
                self.assertTrue(qelim.prove(claim).check())

    def test_symbols_bring_their_assumptions(self) -> None:
        x = sympy.Symbol("x", positive=True)
        proof = qelim.prove(x + 1/x >= 2)
        self.assertTrue(proof and proof.check())
        self.assertIn(r"\begin{array}", proof._repr_latex_())
        self.assertIn("Theorem claim", proof.coq or "")

    def test_a_false_claim_has_a_counterexample(self) -> None:
        proof = qelim.prove(a**2 + b**2 >= 3*a*b)
        self.assertFalse(proof)
        self.assertFalse((a**2 + b**2 >= 3*a*b).subs(proof.witness))
        self.assertRaises(qelim.BadInput, proof.check)

    def test_a_damaged_proof_fails(self) -> None:
        proof = qelim.prove("x > 0 -> x + 1/x >= 2")
        assert proof.data
        damaged = [copy.deepcopy(proof.data) for _ in range(4)]
        damaged[0]["steps"][-1]["certificate"]["summands"][0]["weight"] = "1234"
        damaged[1]["steps"][-1]["certificate"]["summands"] = []
        damaged[2]["steps"] = [step for step in proof.data["steps"] if step["step"] != "divisor"]
        damaged[3]["expressions"][proof.data["expressions"].index(["number", "2"])][1] = "3"
        for data in damaged:
            self.assertFalse(dataclasses.replace(proof, data=data).check())


if __name__ == "__main__":
    unittest.main()
