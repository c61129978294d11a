"""From the library's results to SymPy objects, by walking them."""
from __future__ import annotations

import copyreg
from ctypes import c_int, c_void_p, create_string_buffer
from decimal import Decimal
from itertools import product

import sympy
from sympy.logic.boolalg import Boolean

from ._context import Handle
from ._library import INFINITE, Kind, Operation, lib, listed
from ._names import Names
from .symbolic import Root

# By qe_relation.
_RELATIONS = {1: sympy.Lt, 2: sympy.Eq, 3: sympy.Le, 4: sympy.Gt, 5: sympy.Ne, 6: sympy.Ge}


def _side(name: str, value: sympy.Expr) -> sympy.Expr:
    return sympy.Function(name)(value)


_SIDES: dict[int, str] = {Operation.JUST_ABOVE: "just_above", Operation.JUST_BELOW: "just_below"}
# SymPy cannot pickle a call of an undefined function.
for _name in _SIDES.values():
    copyreg.pickle(sympy.Function(_name), lambda call: (_side, (call.name, *call.args)))


def count_of(count: int) -> int | sympy.Expr:
    return sympy.oo if count == INFINITE else count


def _coefficient(poly: int, term: int) -> sympy.Integer:
    buffer = create_string_buffer(lib.qe_poly_coefficient(poly, term, None, 0))
    lib.qe_poly_coefficient(poly, term, buffer, len(buffer))
    # Unlike `int`, this has no limit on the number of digits.
    return sympy.Integer(int(Decimal(buffer.value.decode())))


def _precedence(term: sympy.Expr) -> tuple[int, list[tuple[str, int]]]:
    """By descending degree, and then by name."""
    powers = sorted((x.name, -int(exponent)) for x, exponent in term.as_coeff_Mul()[1].as_powers_dict().items())
    return sum(exponent for _, exponent in powers), powers


def _comparison(polynomial: sympy.Expr, relation: int) -> Boolean:
    """Arranged as by hand: `p**2 >= 4*q` and `x < 1/2`."""
    constant, rest = polynomial.as_coeff_Add()
    terms = sympy.Add.make_args(rest)
    if min(terms, key=_precedence).as_coeff_Mul()[0] < 0:
        return _comparison(-polynomial, {1: 4, 3: 6, 4: 1, 6: 3}.get(relation, relation))
    left = sympy.Add(*(term for term in terms if term.as_coeff_Mul()[0] > 0))
    right = left - rest - constant
    if len(terms) == 1:
        factor, left = left.as_coeff_Mul()
        right /= factor
    return _RELATIONS[relation](left, right, evaluate=False)


class Reader:
    """Reads the parts of one result, which are given by their addresses."""

    def __init__(self, result: Handle, names: Names) -> None:
        self.result = result
        self.names = names
        self._formulas: dict[int, Boolean] = {}

    def symbol(self, variable: int) -> sympy.Symbol:
        return self.names.symbol(lib.qe_result_variable_name(self.result, variable).decode())

    def polynomial(self, poly: int, stand_in: tuple[int, sympy.Symbol] | None = None) -> sympy.Expr:
        symbols = {v: stand_in[1] if stand_in and stand_in[0] == v else self.symbol(v)
                   for v in listed(lib.qe_poly_variable, poly)}
        return sympy.Add(*(
            sympy.Mul(_coefficient(poly, term), *(x**lib.qe_poly_exponent(poly, term, v) for v, x in symbols.items()))
            for term in range(lib.qe_poly_terms(poly))))

    def root(self, index: int, poly: int, variable: int) -> sympy.Expr:
        x = sympy.Dummy()
        return Root(index, self.polynomial(poly, (variable, x)), x)

    def number(self, number: int) -> sympy.Expr:
        poly, index, x = lib.qe_number_poly(number), lib.qe_number_index(number), sympy.Symbol("x")
        if lib.qe_poly_exponent(poly, 0, 0) == 1:
            constant = _coefficient(poly, 1) if lib.qe_poly_terms(poly) > 1 else 0
            return sympy.Rational(-constant, _coefficient(poly, 0))
        minimal = sympy.Poly(self.polynomial(poly, (0, x)), x)
        # SymPy too lists the real roots first, in ascending order.
        return sympy.rootof(minimal, index - 1, radicals=minimal.degree() == 2 or minimal.length() == 2)

    def values(self) -> dict[sympy.Symbol, sympy.Expr]:
        """A witness, or the place of an optimum."""
        variable = c_int()
        return {self.symbol(variable.value): self.number(number)
                for number in listed(lib.qe_result_witness, self.result, variable)}

    def term(self, term: int, variable: int) -> sympy.Expr:
        """The value that `variable` gets."""
        operation = lib.qe_term_operation(term)
        if operation in (Operation.POLY, Operation.ROOT):
            index = c_int()
            poly = lib.qe_term_poly(term, index)
            return self.polynomial(poly) if operation == Operation.POLY else self.root(index.value, poly, variable)
        if operation in (Operation.FAR_ABOVE, Operation.FAR_BELOW):
            return sympy.oo if operation == Operation.FAR_ABOVE else -sympy.oo
        operands = [self.term(operand, variable) for operand in listed(lib.qe_term_operand, term)]
        if operation in _SIDES:
            return _side(_SIDES[operation], *operands)
        if operation == Operation.QUOTIENT:
            return sympy.Mul(*sympy.factor_terms(operands[0] / operands[1]).as_coeff_Mul())
        if operation == Operation.ODD_ROOT:
            return sympy.real_root(*operands)
        if operation == Operation.SQRT:
            content, rest = operands[0].primitive()
            return sympy.sqrt(content) * sympy.sqrt(rest)
        return (sympy.Add if operation == Operation.SUM else sympy.Mul)(*operands)

    def bands(self) -> Boolean:
        """The answer as it was solved for some variables."""
        variables, term = list(listed(lib.qe_result_unknown, self.result)), c_void_p()
        bands = []
        for index, condition in enumerate(listed(lib.qe_result_band, self.result)):
            conjuncts = [self.formula(condition)]
            for (place, variable), upper in product(enumerate(variables), (False, True)):
                relation = lib.qe_result_band_bound(self.result, index, place, upper, term)
                if relation and term.value:
                    bound = self.term(term.value, variable)
                    conjuncts.append(_RELATIONS[relation](self.symbol(variable), bound, evaluate=False))
            bands.append(sympy.And(*conjuncts))
        return sympy.Or(*bands)

    def formula(self, formula: int) -> Boolean:
        if formula not in self._formulas:
            self._formulas[formula] = self._new_formula(formula)
        return self._formulas[formula]

    def _new_formula(self, formula: int) -> Boolean:
        kind = lib.qe_formula_kind(formula)
        if kind in (Kind.FALSE, Kind.TRUE):
            return sympy.true if kind == Kind.TRUE else sympy.false
        if kind in (Kind.AND, Kind.OR):
            operands = map(self.formula, listed(lib.qe_formula_operand, formula))
            return (sympy.And if kind == Kind.AND else sympy.Or)(*operands)
        poly, relation = lib.qe_formula_poly(formula), lib.qe_formula_relation(formula)
        if kind == Kind.ATOM:
            return _comparison(self.polynomial(poly), relation)
        variable = lib.qe_formula_variable(formula)
        root = self.root(lib.qe_formula_index(formula), poly, variable)
        comparison = _RELATIONS[relation](self.symbol(variable), root, evaluate=False)
        return sympy.Not(comparison, evaluate=False) if lib.qe_formula_negated(formula) else comparison
