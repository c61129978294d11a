"""Formulas about the roots of a polynomial and the eigenvalues of a matrix."""
from __future__ import annotations

from typing import Any

import sympy
from sympy.logic.boolalg import Boolean

from .errors import BadInput
from .symbolic import coefficients_of, polynomial_of, unused_symbol


class Criterion(Boolean):
    """Its argument is a square matrix or the coefficients of a polynomial, so it binds no symbol."""

    takes_polynomial = False

    def __new__(cls, subject: object, variable: sympy.Symbol | None = None) -> Any:
        if cls.takes_polynomial and isinstance(subject, sympy.Tuple):
            return super().__new__(cls, subject)
        if cls.takes_polynomial and variable is not None:
            return super().__new__(cls, coefficients_of(subject, variable, cls.__name__))
        explicit = isinstance(subject, sympy.MatrixBase) and subject.is_square and subject.rows
        if not explicit or variable is not None:
            other = ", or a polynomial and its variable" if cls.takes_polynomial else ""
            raise BadInput(f"{cls.__name__} takes an explicit square matrix{other}, not {subject!r}")
        return super().__new__(cls, sympy.ImmutableMatrix(subject))

    @property
    def binary_symbols(self) -> set[sympy.Symbol]:
        return set()

    def _printed_arguments(self, printer: Any) -> str:
        subject, s = self.args[0], unused_symbol("s", self)
        shown = (polynomial_of(subject, s), s) if isinstance(subject, sympy.Tuple) else (subject,)
        return ", ".join(map(printer._print, shown))

    def _sympystr(self, printer: Any) -> str:
        return f"{type(self).__name__}({self._printed_arguments(printer)})"

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{{type(self).__name__}}}\left({self._printed_arguments(printer)}\right)"


class hurwitz(Criterion):
    """`hurwitz(p, s)` or `hurwitz(M)`: all complex roots in s, or all eigenvalues, have a negative real part."""

    takes_polynomial = True


class schur(Criterion):
    """`schur(p, z)` or `schur(M)`: all complex roots in z, or all eigenvalues, lie inside the unit circle."""

    takes_polynomial = True


class definite(Criterion):
    """`definite(M)`: the symmetric matrix is positive definite."""


class semidefinite(Criterion):
    """`semidefinite(M)`: the symmetric matrix is positive semidefinite."""
