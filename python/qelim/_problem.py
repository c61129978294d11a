"""A problem in the library, from SymPy objects or text."""
from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Union

import sympy
from sympy.logic.boolalg import Boolean

from ._context import GENERATED, Context, Handle, encode
from ._library import lib
from ._names import Names, quoted
from ._reading import Reader
from ._writing import Writer, as_term, has_cases
from .errors import BadInput

Formula = Union[Boolean, str, bool, Iterable[Union[Boolean, str]]]
Term = Union[sympy.Expr, str, int, float]
Variables = Union[sympy.Symbol, str, Iterable[Union[sympy.Symbol, str]], None]


def as_list(value: object) -> list[object]:
    if value is None:
        return []
    if isinstance(value, (set, frozenset)):
        return sorted(value, key=sympy.default_sort_key)
    if isinstance(value, (str, bytes)) or not isinstance(value, (Iterable, sympy.MatrixBase)):
        return [value]
    return list(value)


class Problem:
    """Write all parts first, so that every symbol is known, and then `read` them."""

    handle: Handle

    def __init__(self, context: Context) -> None:
        self.context = context
        self.names = Names()
        self.writer = Writer(self.names)
        self.has_text = False
        self.helper: sympy.Symbol | None = None  # stands for an objective that has cases

    def conjuncts(self, formula: object) -> list[str]:
        parts = as_list(formula)
        self.has_text |= any(isinstance(part, str) for part in parts)
        return [part if isinstance(part, str) else self.writer.formula(part) for part in parts]

    def formula(self, formula: object) -> str:
        if formula is None:
            raise BadInput("expected a formula, not None")
        given = as_list(formula)
        parts = self.conjuncts(given)
        if len(given) != 1 or not isinstance(given[0], str):
            self.context.set_option("input", "text")
        return parts[0] if len(parts) == 1 else " and ".join(f"({part}\n)" for part in parts) or "true"

    def objective(self, term: object, constraints: list[object]) -> str:
        """May add to the constraints."""
        if isinstance(term, str):
            self.has_text = True
            return term
        expression = as_term(term)
        if not has_cases(expression):
            return self.writer.term(expression)
        self.helper = sympy.Dummy("objective")
        constraints.append(sympy.Eq(self.helper, expression, evaluate=False))
        return self.writer.term(self.helper)

    def variables(self, variables: object) -> bytes | None:
        """A list for the library. Text may have commas between its names."""
        names = [self._variable(variable) for variable in as_list(variables)]
        return None if variables is None else encode(",".join(names))

    def _variable(self, variable: object) -> str:
        if isinstance(variable, str):
            return variable
        if not isinstance(variable, (sympy.Symbol, sympy.Indexed)):
            raise BadInput(f"expected a SymPy symbol or a name, not {variable!r}")
        if variable in self.names.by_symbol:
            return quoted(self.names.name(variable))
        if not self.has_text and any(known.name == variable.name for known in self.names.by_symbol):
            raise BadInput(f"the problem has another symbol named {variable}; SymPy tells them apart by their assumptions")
        return self.writer.variable(variable)

    def point(self, values: Mapping[object, object] | str | None) -> bytes | None:
        if values is None or isinstance(values, str):
            return None if values is None else encode(values)
        if not isinstance(values, Mapping):
            raise BadInput(f"expected a dictionary of values, not {values!r}")
        constants = Writer(self.names)
        return encode(",".join(f"{self._variable(x)}={value if isinstance(value, str) else constants.term(as_term(value))}"
                               for x, value in values.items()))

    def read(self, text: str, assumptions: Iterable[str] = (), order: Variables = None, objective: str | None = None,
             parse: Callable[..., int] = lib.qe_parse) -> None:
        self.read_source(encode(text), self._source_name("<input>"), parse)
        if objective is not None:
            self._add(lib.qe_parse_objective, "<objective>", objective, quiet=True)
        self.add_conditions(assumptions, order)

    def add_conditions(self, assumptions: Iterable[str], order: Variables) -> None:
        listed = self.variables(order)
        for declared in self.writer.assumptions(self.writer.free):
            self._add(lib.qe_parse_assumption, GENERATED, declared, quiet=True)
        for assumption in assumptions:
            self._add(lib.qe_parse_assumption, "<assume>", assumption)
        if listed:
            self.context.call(lib.qe_set_order, self.handle, listed)

    def fix(self, values: Mapping[object, object] | str | None) -> None:
        """Makes the problem a slice of itself."""
        if values:
            self.handle = self.context.make(lib.qe_problem_free, lib.qe_slice, self.handle, self.point(values))

    def read_source(self, source: bytes, name: bytes, parse: Callable[..., int] = lib.qe_parse) -> None:
        self.handle = self.context.make(lib.qe_problem_free, parse, name, source, len(source))

    def _add(self, function: Callable[..., int], name: str, text: str, quiet: bool = False) -> None:
        source = encode(text)
        self.context.call(function, self.handle, self._source_name(name), source, len(source), quiet=quiet)

    def _source_name(self, name: str) -> bytes:
        return encode(name if self.has_text else GENERATED)

    def compute(self, function: Callable[..., int], *arguments: object) -> Reader:
        return Reader(self.context.make(lib.qe_result_free, function, self.handle, *arguments), self.names)
