"""Answers that are more than a formula."""
from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from ctypes import c_bool, c_int, c_void_p
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import count as indices
from typing import Any

import sympy
from sympy.logic.boolalg import Boolean

from ._context import Context, encode
from ._library import INFINITE, lib, listed
from ._reading import Reader, count_of
from .errors import BadInput
from .picture import Picture, Window, window_text
from .symbolic import replaced

Values = dict[sympy.Symbol, sympy.Expr]

_STATUSES = ("attained", "unattained", "unbounded", "infeasible")


def _latex_values(values: Values) -> str:
    return r",\; ".join(f"{sympy.latex(x)} = {sympy.latex(value)}" for x, value in values.items())


def _latex_lines(*lines: str) -> str:
    return r"$\begin{array}{l}" + r" \\ ".join(filter(None, lines)) + r"\end{array}$"


@dataclass(frozen=True)
class Decision:
    """A truth value, with values that make the formula true, or a universal sentence false."""

    truth: bool
    witness: Values

    def __bool__(self) -> bool:
        return self.truth

    def _repr_latex_(self) -> str:
        return _latex_lines(rf"\text{{{self.truth}}}", _latex_values(self.witness))


@dataclass(frozen=True)
class Elimination:
    """An answer that holds where none of `nonzero` vanishes.

    `witnesses` has pairs of a condition and values for the outermost quantifiers; for `ForAll` these are
    counterexamples.
    """

    formula: Boolean
    nonzero: list[sympy.Expr]
    witnesses: list[tuple[Boolean, Values]]

    def _repr_latex_(self) -> str:
        return _latex_lines(sympy.latex(self.formula),
                            *(rf"\text{{assuming }} {sympy.latex(p)} \neq 0" for p in self.nonzero),
                            *(rf"{_latex_values(values)} \text{{ if }} {sympy.latex(when)}"
                              for when, values in self.witnesses))


def read_elimination(reader: Reader, formula: Boolean) -> Elimination:
    result, variable = reader.result, c_int()

    def values(case: int) -> Values:
        terms = listed(partial(lib.qe_result_case_value, result), case, variable)
        return {reader.symbol(variable.value): reader.term(term, variable.value) for term in terms}

    return Elimination(formula, [reader.polynomial(p) for p in listed(lib.qe_result_nonzero, result)],
                       [(reader.formula(when), values(case))
                        for case, when in enumerate(listed(lib.qe_result_case, result, c_bool()))])


@dataclass(frozen=True)
class Case:
    """The optimum where the parameters satisfy `when`. `at` attains it; a term there may have the unknowns before it."""

    when: Boolean
    status: str
    value: sympy.Expr | None
    at: Values | None = None


@dataclass(frozen=True, repr=False)
class Optimum:
    """`status` is "attained", "unattained", "unbounded" or "infeasible".

    `value` is infinite if the problem is unbounded, and None if it is infeasible. `at` is a point that attains it.
    With parameters, there are `cases` in place of `status` and `at`, and `value` is a `Piecewise`.
    """

    status: str | None
    value: Any
    at: Values | None
    cases: list[Case]

    def __repr__(self) -> str:
        if self.status is None:
            return f"Optimum(cases={self.cases})"
        return f"Optimum(status={self.status!r}, value={self.value}, at={self.at})"

    def _repr_latex_(self) -> str:
        def line(status: str, value: sympy.Expr | None) -> str:
            return ("" if value is None else rf"{sympy.latex(value)} \quad ") + rf"\text{{({status})}}"

        if self.status is None:
            return _latex_lines(*(rf"{line(c.status, c.value)} \text{{ if }} {sympy.latex(c.when)}" for c in self.cases))
        return _latex_lines(line(self.status, self.value), rf"\text{{at }} {_latex_values(self.at)}" if self.at else "")


def read_optimum(reader: Reader, far: sympy.Expr, hidden: sympy.Symbol | None) -> Optimum:
    """`far` is the value of an unbounded problem."""
    result, value, status = reader.result, c_void_p(), c_int()
    found = lib.qe_result_optimum(result, value)
    if found >= 0:
        word = _STATUSES[found]
        at = {x: number for x, number in reader.values().items() if x != hidden} if word == "attained" else None
        return Optimum(word, reader.number(value.value) if value.value else far if word == "unbounded" else None, at, [])
    cases = []
    variable = c_int()
    for index, when in enumerate(listed(lib.qe_result_optimum_case, result, status, value)):
        word = _STATUSES[status.value]
        term = reader.term(value.value, lib.qe_result_objective(result)) if value.value else None
        point = {reader.symbol(variable.value): reader.term(own, variable.value)
                 for own in listed(partial(lib.qe_result_optimum_value, result), index, variable)}
        at = {x: own for x, own in point.items() if x != hidden}
        cases.append(Case(reader.formula(when), word, far if word == "unbounded" else term, at or None))
    branches = [(case.value, case.when) for case in cases if case.value is not None]
    return Optimum(None, sympy.Piecewise(*branches) if branches else None, None, cases)


@dataclass(frozen=True)
class Region:
    """A connected set of values of the parameters, throughout which there are `count` solutions.

    Each unknown of a solution is a term in the parameters and the earlier unknowns. `bounds` and `solutions` are
    None below the detail "solutions", and infinitely many solutions are not listed.
    """

    count: int | sympy.Expr
    sample: Values
    bounds: Boolean | None
    solutions: list[Values] | None


@dataclass(frozen=True)
class Branch:
    """One solution as formulas. It is a solution where `when` holds, for any such values of the `free` unknowns.

    A value is a term in the parameters, the free unknowns and the unknowns before it.
    """

    when: Boolean
    values: Values
    free: list[sympy.Symbol]


class Solutions:
    """What `solve` found. Its parts are converted to SymPy when they are first used."""

    _PARTS = ("excluded", "branches", "conditions", "regions", "count", "solutions", "_text", "_latex")

    def __init__(self, reader: Reader, options: Mapping[str, str]) -> None:
        self._reader = reader
        self._options = dict(options)
        self._parameters = list(listed(lib.qe_result_parameter, reader.result))
        self._unknowns = list(listed(lib.qe_result_unknown, reader.result))
        self.parameters: list[sympy.Symbol] = list(map(reader.symbol, self._parameters))
        self.unknowns: list[sympy.Symbol] = list(map(reader.symbol, self._unknowns))
        self.certified: bool = lib.qe_result_certified(reader.result)

    @cached_property
    def excluded(self) -> list[sympy.Expr]:
        """Nothing is claimed where one of these vanishes."""
        return [self._reader.polynomial(p) for p in listed(lib.qe_result_excluded, self._reader.result)]

    @cached_property
    def conditions(self) -> dict[int | sympy.Expr, Boolean]:
        """For each number of solutions, where there are so many. Empty for the detail "counts"."""
        count = c_int()
        return {count_of(count.value): self._reader.formula(when)
                for when in listed(lib.qe_result_condition, self._reader.result, count)}

    @cached_property
    def branches(self) -> list[Branch]:
        """Each solution once. Empty unless the detail is "formulas"."""
        reader, variable = self._reader, c_int()
        branches = []
        for index, when in enumerate(listed(lib.qe_result_branch, reader.result)):
            terms = listed(partial(lib.qe_result_branch_value, reader.result), index, variable)
            values = {reader.symbol(variable.value): reader.term(term, variable.value) for term in terms}
            branches.append(Branch(reader.formula(when), values, [x for x in self.unknowns if x not in values]))
        return branches

    @cached_property
    def regions(self) -> list[Region]:
        context = Context()
        return [self._region(context, region) for region in listed(lib.qe_result_region, self._reader.result)]

    @cached_property
    def count(self) -> int | sympy.Expr | None:
        """The number of solutions, if there are no parameters or they were given values."""
        count = c_int()
        lib.qe_result_point(self._reader.result, count)
        if count.value >= 0:
            return count_of(count.value)
        return self.regions[0].count if not self.parameters and self.regions else None

    @cached_property
    def solutions(self) -> list[Values] | None:
        """Those solutions, as numbers, if they are finitely many."""
        reader = self._reader
        if not isinstance(self.count, int):
            return None
        if not self.parameters:
            found = self.regions[0].solutions
            return None if found is None else [_substituted(solution) for solution in found]
        return [{x: reader.number(lib.qe_result_point_solution(reader.result, i, j)) for j, x in enumerate(self.unknowns)}
                for i in range(self.count)]

    def _closed_form(self, context: Context, variable: int, function: Callable[..., int], *place: object) -> Any:
        term = c_void_p()
        context.call(function, self._reader.result, *place, term)
        return self._reader.term(term.value, variable) if term.value else None

    def _bounds(self, context: Context, region: int) -> Iterator[Boolean]:
        for place, variable, x in zip(indices(), self._parameters, self.parameters):
            lower, upper = (self._closed_form(context, variable, lib.qe_region_bound_term, region, place, side)
                            for side in (False, True))
            i, j = c_int(), c_int()
            ends = lib.qe_region_lower(region, place, i), lib.qe_region_upper(region, place, j)
            if lower is not None and ends[0] == ends[1] and i.value == j.value:
                yield sympy.Eq(x, lower, evaluate=False)
                continue
            for relation, bound in (sympy.Gt, lower), (sympy.Lt, upper):
                if bound is not None:
                    yield relation(x, bound, evaluate=False)

    def _region(self, context: Context, region: int) -> Region:
        count = lib.qe_region_count(region)
        sample = {x: self._reader.number(lib.qe_region_sample(region, i)) for i, x in enumerate(self.parameters)}
        if self._options.get("detail") in ("counts", "conditions"):
            return Region(count_of(count), sample, None, None)
        solutions = [{x: self._closed_form(context, variable, lib.qe_region_solution_term, region, i, j)
                      for j, variable, x in zip(indices(), self._unknowns, self.unknowns)}
                     for i in range(0 if count == INFINITE else count)]
        listable = count != INFINITE and all(None not in solution.values() for solution in solutions)
        return Region(count_of(count), sample, sympy.And(*self._bounds(context, region)), solutions if listable else None)

    def plot(self, window: Window | str | None = None) -> Picture:
        """For one or two parameters. `window` is like `{a: (0, 1)}`."""
        if not hasattr(self, "_reader"):
            raise BadInput("solutions that were pickled or copied can no longer be drawn")
        shown = window_text(window, self._reader.names)
        return Picture(Context().text(lib.qe_plot, self._reader.result, encode(shown) if shown else None))

    @cached_property
    def _text(self) -> str:
        return Context({**self._options, "output": "text"}).text(lib.qe_print, self._reader.result)

    @cached_property
    def _latex(self) -> str:
        return Context({**self._options, "output": "latex"}).text(lib.qe_print, self._reader.result)

    def __repr__(self) -> str:
        return self._text

    def _repr_latex_(self) -> str:
        return f"${self._latex}$"

    def _repr_svg_(self) -> str | None:
        try:
            return self.plot().svg if len(self.parameters) in (1, 2) and self.count is None else None
        except BadInput:
            return None

    def __getstate__(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in ("parameters", "unknowns", "certified", *self._PARTS)}


def _substituted(solution: Values) -> Values:
    values: Values = {}
    for x, value in solution.items():
        values[x] = replaced(value, values)
    return values
