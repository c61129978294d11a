"""From SymPy objects to the library's text syntax, by walking them. Every name is quoted."""
from __future__ import annotations

import numbers
from collections.abc import Iterable
from decimal import Decimal

import sympy
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean, BooleanAtom, BooleanFunction

from ._names import Names, possible_signs, quoted
from .criteria import Criterion
from .errors import BadInput
from .symbolic import Exists, Quantifier, Root, as_formula, polynomial_of

_CONNECTIVES = {sympy.And: " and ", sympy.Or: " or ", sympy.Implies: " -> "}
_FUNCTIONS = {sympy.Abs: "abs", sympy.Min: "min", sympy.Max: "max"}
_ANGLE_FUNCTIONS = {sympy.sin: "sin", sympy.cos: "cos", sympy.tan: "tan"}
_BY_CASES = (sympy.Piecewise, sympy.sign, sympy.Heaviside)
# A symbol inside one of these need not stand for its value outside.
_BINDERS = (sympy.Derivative, sympy.Sum, sympy.Product, sympy.Integral, sympy.Subs, sympy.Limit, sympy.Lambda)


def as_term(value: object) -> sympy.Expr:
    if isinstance(value, (float, Decimal)) and Decimal(str(value)).is_finite():
        return sympy.Rational(*Decimal(str(value)).as_integer_ratio())
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return sympy.Rational(int(value.numerator), int(value.denominator))
    if not isinstance(value, (sympy.Expr, sympy.Poly)) or value.is_Matrix:
        raise BadInput(f"expected a SymPy expression or a number, not {value!r}")
    return value.as_expr()


def has_cases(term: sympy.Expr) -> bool:
    return bool(term.has(*_BY_CASES))


def _integer(value: int) -> str:
    """Unlike `str`, this has no limit on the number of digits."""
    return format(Decimal(int(value)), "f")


def _by_cases(relation: Relational) -> Boolean:
    """Takes one case distinction out of a comparison."""
    part = next(node for node in sympy.preorder_traversal(relation) if isinstance(node, _BY_CASES))
    if isinstance(part, sympy.Piecewise):
        branches = [tuple(branch) for branch in part.args]
    else:
        x = part.args[0]
        values = (-1, 0, 1) if isinstance(part, sympy.sign) else (0, part.func(0, *part.args[1:]), 1)
        branches = [(sympy.Integer(0) + value, Relational(x, 0, sign, evaluate=False))
                    for value, sign in zip(values, ("<", "==", ">"))]
    cases = []
    earlier: list[Boolean] = []
    for value, condition in branches:
        sides = [side.xreplace({part: value}) for side in relation.args]
        if not any(side.has(sympy.nan, sympy.zoo) for side in sides):
            cases.append(sympy.And(*earlier, condition, relation.func(*sides, evaluate=False)))
        earlier.append(sympy.Not(condition, evaluate=False))
    return sympy.Or(*cases)


class Writer:
    """Writes the parts of one problem, and notes their free symbols."""

    def __init__(self, names: Names) -> None:
        self.names = names
        self.free: dict[sympy.Symbol, None] = {}
        self.bound: list[sympy.Symbol] = []

    def variable(self, symbol: sympy.Symbol) -> str:
        if symbol not in self.bound:
            self.free[symbol] = None
        return quoted(self.names.name(symbol))

    def assumptions(self, symbols: Iterable[sympy.Symbol]) -> list[str]:
        """What these symbols were declared with."""
        conditions = []
        for x in symbols:
            signs = possible_signs(x)
            if signs != "<=>":
                conditions.append(f"{quoted(self.names.name(x))} {signs.replace('=>', '>=')} 0")
        return conditions

    def formula(self, f: Boolean) -> str:
        f = as_formula(f)
        if isinstance(f, BooleanAtom):
            return "true" if f else "false"
        if isinstance(f, Relational):
            return self._comparison(f)
        if isinstance(f, Quantifier):
            return self._quantifier(f)
        if isinstance(f, Criterion):
            return self._criterion(f)
        if isinstance(f, sympy.Contains) and hasattr(f.args[1], "as_relational"):
            return self.formula(f.args[1].as_relational(f.args[0]))
        if not isinstance(f, BooleanFunction):
            raise BadInput(f"{type(f).__name__} is not supported in a formula, as in {f}")
        operands = [f"({self.formula(operand)})" for operand in f.args]
        if f.func in _CONNECTIVES:
            return _CONNECTIVES[f.func].join(operands)
        if isinstance(f, sympy.Not):
            return f"not {operands[0]}"
        if isinstance(f, sympy.Equivalent):
            return " and ".join(f"({operands[0]} <-> {other})" for other in operands[1:])
        if isinstance(f, sympy.Xor):
            return "false" + "".join(f" <-> (not {operand})" for operand in operands)
        if isinstance(f, sympy.ITE):
            return f"({operands[0]} and {operands[1]}) or (not {operands[0]} and {operands[2]})"
        raise BadInput(f"{type(f).__name__} is not supported in a formula, as in {f}")

    def _quantifier(self, f: Quantifier) -> str:
        self.bound += f.variables
        variables, body = ", ".join(map(self.variable, f.variables)), self.formula(f.formula)
        del self.bound[-len(f.variables):]
        domain = " and ".join(self.assumptions(f.variables))
        word, connective = ("exists", "and") if isinstance(f, Exists) else ("forall", "->")
        return f"{word} {variables}. " + (f"{domain} {connective} ({body})" if domain else f"({body})")

    def _criterion(self, f: Criterion) -> str:
        subject = f.args[0]
        if isinstance(subject, sympy.Tuple):
            x = sympy.Dummy("s")
            return f"{type(f).__name__}({self._polynomial_and_variable(polynomial_of(subject, x), x)})"
        rows = (f"[{', '.join(map(self.term, row))}]" for row in subject.tolist())
        return f"{type(f).__name__}([{', '.join(rows)}])"

    def _comparison(self, f: Relational) -> str:
        left, right = f.args
        if getattr(left, "is_Matrix", False) or getattr(right, "is_Matrix", False):
            return self._matrix_comparison(f)
        if has_cases(f):
            binder = next((node for node in sympy.preorder_traversal(f) if isinstance(node, _BINDERS)), None)
            if binder is not None:
                done = {binder: self._rewritten(binder)}
                return self.formula(f.func(left.xreplace(done), right.xreplace(done), evaluate=False))
            return self.formula(_by_cases(f))
        infinite = [side in (sympy.oo, -sympy.oo) for side in f.args]
        if any(infinite):
            truth = f.func(*(side if far else 0 for side, far in zip(f.args, infinite)))
            defined = [f"{term} = {term}" for term in (self.term(s) for s, far in zip(f.args, infinite) if not far)]
            return " and ".join([self.formula(truth), *defined])
        return f"{self.term(left)} {f.rel_op} {self.term(right)}"

    def _matrix_comparison(self, f: Relational) -> str:
        explicit = all(isinstance(side, sympy.MatrixBase) for side in f.args)
        if not (explicit and f.lhs.shape == f.rhs.shape and f.rel_op in ("==", "!=")):
            raise BadInput(f"only explicit matrices of one shape can be compared, by Eq or Ne, unlike {f}")
        entries = (f.func(a, b, evaluate=False) for a, b in zip(f.lhs, f.rhs))
        return self.formula((sympy.And if f.rel_op == "==" else sympy.Or)(*entries))

    def term(self, e: sympy.Expr, in_angle: bool = False) -> str:
        """The text needs no brackets around it."""
        if isinstance(e, (sympy.Symbol, sympy.Indexed)):
            return self.variable(e)
        if isinstance(e, sympy.Rational):
            return f"({_integer(e.p)})" if e.q == 1 else f"({_integer(e.p)}/{_integer(e.q)})"
        if isinstance(e, sympy.Float):
            return f"({e})"
        if isinstance(e, (sympy.Add, sympy.Mul)):
            return "(" + (" + " if e.is_Add else "*").join(self.term(part, in_angle) for part in e.args) + ")"
        if isinstance(e, sympy.Pow):
            return self._power(e)
        if e.func in _FUNCTIONS:
            return f"{_FUNCTIONS[e.func]}({', '.join(map(self.term, e.args))})"
        if e.func in _ANGLE_FUNCTIONS:
            return f"{_ANGLE_FUNCTIONS[e.func]}({self.term(e.args[0], in_angle=True)})"
        if e is sympy.pi and in_angle:
            return "pi"
        if isinstance(e, (Root, sympy.CRootOf)):
            return self._root(e)
        return self.term(self._rewritten(e))

    def _rewritten(self, e: sympy.Basic) -> sympy.Expr:
        if e is sympy.GoldenRatio:
            return e.rewrite(sympy.sqrt)
        if isinstance(e, (sympy.AlgebraicNumber, sympy.Poly)):
            return e.as_expr()
        if isinstance(e, (sympy.Derivative, sympy.Sum, sympy.Product, sympy.Determinant, sympy.UnevaluatedExpr)):
            if not isinstance(done := e.doit(), e.func) and not done.has(e.func):
                return done
        what = str(e) if not e.args else f"{e.func.__name__}, as in {e},"
        raise BadInput(f"{what} is not supported: terms are made of real variables and algebraic numbers, "
                       "by arithmetic, rational powers, Abs, Min, Max, sign and Piecewise")

    def _power(self, e: sympy.Pow) -> str:
        exponent = as_term(Decimal(str(e.exp))) if isinstance(e.exp, sympy.Float) else e.exp
        if not exponent.is_Rational:
            raise BadInput(f"an exponent must be a rational number, unlike that of {e}")
        if not exponent.is_Integer and e.base.is_number and e.base.is_negative:
            raise BadInput(f"{e} is not real")
        return f"({self.term(e.base)}^{self.term(exponent)})"

    def _root(self, e: sympy.Expr) -> str:
        x = sympy.Dummy("root")
        if isinstance(e, Root):
            index, polynomial = e.index, e.polynomial(x)
        elif e.is_real:
            index, polynomial = e.index + 1, e.poly.as_expr(x)
        else:
            raise BadInput(f"{e} is not real")
        return f"root({index}, {self._polynomial_and_variable(polynomial, x)})"

    def _polynomial_and_variable(self, polynomial: sympy.Expr, x: sympy.Dummy) -> str:
        self.bound.append(x)
        text = f"{self.term(polynomial)}, {self.term(x)}"
        self.bound.pop()
        return text
