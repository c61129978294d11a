"""Proofs of claims."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from ._checking import is_valid
from .errors import BadInput
from .results import Values


@dataclass(frozen=True)
class Proof:
    """The truth of a claim, with a proof. In its place, `witness` has a counterexample or an existential claim's values.

    `data` is the proof as `qelim prove --output json` writes it, and `coq` is a file for Coq; both are None without one.
    """

    truth: bool
    witness: Values
    text: str = field(repr=False)
    latex: str = field(repr=False)
    coq: str | None = field(repr=False)
    data: dict[str, Any] | None = field(repr=False)

    def check(self) -> bool:
        """Whether `data` proves the claim that it states. This uses SymPy alone, and not the library."""
        if self.data is None:
            raise BadInput("there is no proof to check, but only values; substitute `witness` into the claim")
        return is_valid(self.data)

    def __bool__(self) -> bool:
        return self.truth

    def __str__(self) -> str:
        return self.text

    def _repr_latex_(self) -> str:
        return f"${self.latex}$" if self.data else rf"$\begin{{array}}{{l}}{self.latex}\end{{array}}$"
