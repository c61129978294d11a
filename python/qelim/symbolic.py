"""What SymPy lacks: quantifiers, and real roots of polynomials with parameters."""
from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any

import mpmath
import sympy
from sympy.logic.boolalg import Boolean

from ._context import warn
from .errors import BadInput


def as_formula(value: object) -> Boolean:
    """A SymPy formula, or the conjunction of a collection of them."""
    if isinstance(value, bool):
        warn(f"a formula is Python's {value}; == and != compare SymPy objects at once, so write Eq or Ne")
        return sympy.true if value else sympy.false
    if isinstance(value, (list, tuple, set, frozenset, sympy.Tuple)):
        return sympy.And(*map(as_formula, value))
    if not isinstance(value, Boolean) or isinstance(value, sympy.Symbol):
        raise BadInput(f"expected a SymPy formula, such as Eq(x, 1) or x > 0, not {value!r}")
    return value


def coefficients_of(polynomial: Any, variable: object, user: str) -> sympy.Tuple:
    """From the leading one down. `user` is for the message."""
    valid = isinstance(polynomial, (sympy.Expr, sympy.Poly)) and isinstance(variable, (sympy.Symbol, sympy.Indexed))
    poly = polynomial.as_poly(variable) if valid and not polynomial.is_Matrix else None
    if poly is None:
        raise BadInput(f"{user} takes a polynomial and its variable, not {polynomial!r} and {variable!r}")
    return sympy.Tuple(*poly.all_coeffs())


def polynomial_of(coefficients: sympy.Tuple, variable: sympy.Symbol) -> sympy.Expr:
    return sympy.Add(*(c * variable**power for power, c in enumerate(reversed(coefficients))))


def unused_symbol(letter: str, where: sympy.Basic) -> sympy.Symbol:
    name, taken = letter, {str(symbol) for symbol in where.free_symbols}
    while name in taken:
        name += letter
    return sympy.Symbol(name)


def replaced(e: sympy.Basic, values: Mapping[sympy.Symbol, sympy.Expr]) -> Any:
    """Unlike `xreplace`, this leaves the variable of a `CRootOf` alone."""
    return e.xreplace({**{number: number for number in e.atoms(sympy.CRootOf)}, **values})


class Quantifier(Boolean):
    """What `Exists` and `ForAll` have in common."""

    sign: str

    def __new__(cls, variables: sympy.Symbol | Iterable[sympy.Symbol], formula: object) -> Any:
        ordered = sorted(variables, key=sympy.default_sort_key) if isinstance(variables, (set, frozenset)) else variables
        listed = list(ordered) if isinstance(ordered, (Iterable, sympy.MatrixBase)) else [ordered]
        if not all(isinstance(variable, (sympy.Symbol, sympy.Indexed)) for variable in listed):
            raise BadInput(f"{cls.__name__} takes a SymPy symbol or a list of them, not {variables!r}")
        body = as_formula(formula)
        return super().__new__(cls, sympy.Tuple(*dict.fromkeys(listed)), body) if listed else body

    @property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        return tuple(self.args[0])

    @property
    def formula(self) -> Boolean:
        return self.args[1]

    @property
    def bound_symbols(self) -> list[sympy.Symbol]:
        return list(self.variables)

    @property
    def free_symbols(self) -> set[sympy.Symbol]:
        return set(self.formula.free_symbols) - set(self.variables)

    @property
    def binary_symbols(self) -> set[sympy.Symbol]:
        return set()

    def _eval_subs(self, old: sympy.Basic, new: sympy.Basic) -> Boolean:
        if old in self.variables or old.free_symbols & set(self.variables):
            return self
        fresh = {x: sympy.Dummy(str(x), **x.assumptions0) for x in self.variables if new.has(x)}
        return self.func(self.args[0].xreplace(fresh), self.formula.xreplace(fresh)._subs(old, new))

    def _xreplace(self, rule: Any) -> tuple[Boolean, bool]:
        """Simultaneous `subs` ends here too. A bound variable can only be renamed, and captures nothing."""
        if self in rule:
            return rule[self], True
        bound = set(self.variables)
        parts = {part: sympy.sympify(rule[part]) for part in sympy.preorder_traversal(self) if part in rule}
        inner = {old: new for old, new in parts.items() if not old.free_symbols & bound}
        taken = self.free_symbols.union(*(new.free_symbols for new in inner.values()))
        names = {}
        for x in self.variables:
            wanted = parts.get(x, x)
            is_safe = wanted == x or (isinstance(wanted, sympy.Symbol) and not self.has(wanted))
            names[x] = wanted if is_safe and wanted not in taken else sympy.Dummy(str(x), **x.assumptions0)
            taken.add(names[x])
        inner.update({x: name for x, name in names.items() if name != x})
        return (self.func(list(names.values()), replaced(self.formula, inner)), True) if inner else (self, False)

    def _sympystr(self, printer: Any) -> str:
        variables = self.variables[0] if len(self.variables) == 1 else list(self.variables)
        return f"{type(self).__name__}({printer._print(variables)}, {printer._print(self.formula)})"

    def _latex(self, printer: Any) -> str:
        variables = ", ".join(map(printer._print, self.variables))
        return rf"{self.sign} {variables} \, \left({printer._print(self.formula)}\right)"


class Exists(Quantifier):
    """The formula holds for some real values of the variables.

    >>> from sympy.abc import a, x
    >>> Exists(x, x**2 < a).free_symbols
    {a}
    """

    sign = r"\exists"


class ForAll(Quantifier):
    """The formula holds for all real values of the variables.

    >>> from sympy.abc import a, x, y
    >>> ForAll([x, y], x**2 + y**2 > a).subs(a, -1)
    ForAll([x, y], x**2 + y**2 > -1)
    """

    sign = r"\forall"


class Root(sympy.Expr):
    """`Root(k, p, x)` is the k-th smallest distinct real root of p in x, from 1.

    It becomes a SymPy number once its coefficients are rational. A comparison with a root that does not exist is
    false. Only the coefficients are kept, so no substitution can reach x.

    >>> from sympy.abc import a, x
    >>> Root(1, x**3 + x + a, x).subs(a, 2)
    -1
    """

    is_commutative = True

    def __new__(cls, index: int, polynomial: sympy.Expr, variable: sympy.Symbol | None = None) -> Any:
        if not isinstance(index, (int, sympy.Integer)) or index < 1:
            raise BadInput(f"roots are counted from 1, so {index!r} is no index")
        coefficients = polynomial if isinstance(polynomial, sympy.Tuple) else coefficients_of(polynomial, variable, "Root")
        if all(coefficient.is_Rational for coefficient in coefficients):
            poly = sympy.Poly(list(coefficients), sympy.Symbol("x"))
            roots = poly.sqf_part().real_roots() if poly.degree() > 0 else []
            if index <= len(roots):
                return roots[int(index) - 1]
        return super().__new__(cls, sympy.Integer(index), coefficients)

    @property
    def index(self) -> int:
        return int(self.args[0])

    def polynomial(self, variable: sympy.Symbol) -> sympy.Expr:
        """The polynomial, written in this variable."""
        return polynomial_of(self.args[1], variable)

    def doit(self, **hints: object) -> sympy.Expr:
        """Also evaluates a root whose coefficients are irrational numbers."""
        from .tasks import solve

        value = sympy.Dummy("x")
        found = [] if self.free_symbols else solve(sympy.Eq(value, self, evaluate=False)).solutions
        return found[0][value] if found else self

    def _eval_evalf(self, precision: int) -> sympy.Expr | None:
        value = self.doit()
        return None if isinstance(value, Root) else value._eval_evalf(precision)

    def _eval_derivative(self, symbol: sympy.Symbol) -> sympy.Expr:
        """By the implicit function theorem, so it is undefined where two roots meet."""
        z = sympy.Dummy("z")
        p = self.polynomial(z)
        if p.is_polynomial() and not p.has(sympy.Float, sympy.CRootOf):
            p = sympy.sqf_part(p, z, *p.free_symbols - {z})
        return (-p.diff(symbol) / p.diff(z)).xreplace({z: self})

    def _call_of(self, function: str, printer: Any) -> str:
        return f"{function}({', '.join(map(printer._print, (self.index, *self.args[1])))})"

    def _pythoncode(self, printer: Any) -> str:
        return self._call_of(printer._module_format(f"{__name__}.float_root"), printer)

    def _numpycode(self, printer: Any) -> str:
        vectorize, root = map(printer._module_format, ("numpy.vectorize", f"{__name__}.float_root"))
        return self._call_of(f"{vectorize}({root}, otypes='d')", printer)

    def _mpmathcode(self, printer: Any) -> str:
        return self._call_of(printer._module_format(f"{__name__}.mpmath_root"), printer)

    _lambdacode = _pythoncode

    def _printed_arguments(self, printer: Any) -> str:
        variable = unused_symbol("z", self)
        return ", ".join(map(printer._print, (self.index, self.polynomial(variable), variable)))

    def _sympystr(self, printer: Any) -> str:
        return f"Root({self._printed_arguments(printer)})"

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{root}}\left({self._printed_arguments(printer)}\right)"


def _root_of_numbers(index: int, coefficients: Iterable[object]) -> sympy.Expr:
    """Floats are taken exactly. NaN if there is no such root."""
    numbers = [sympy.sympify(c, strict=True) for c in coefficients]
    if not all(number.is_real for number in numbers):
        return sympy.nan
    root = Root(int(index), sympy.Tuple(*(sympy.Rational(c) if c.is_Float else c for c in numbers))).doit()
    return sympy.nan if isinstance(root, Root) else root


def float_root(index: int, *coefficients: object) -> float:
    """What `lambdify` calls for a `Root`."""
    root = _root_of_numbers(index, coefficients)
    return math.nan if root is sympy.nan else float(root.evalf(20))


def mpmath_root(index: int, *coefficients: object) -> Any:
    """The same, in mpmath's current precision."""
    root = _root_of_numbers(index, coefficients)
    return mpmath.nan if root is sympy.nan else mpmath.mpf(root.evalf(mpmath.mp.dps + 5))
