"""Checks a proof in the library's JSON form, by SymPy's rational arithmetic alone."""
from __future__ import annotations

import copy
import math
import re
from decimal import Decimal
from typing import Any

import sympy
from sympy.polys.fields import field

Json = Any
Element = Any  # of a field of rational functions
Fact = tuple[Element, str]

_TOKEN = re.compile(r'"(?:[^"]|"")*"|[-+*^/]|[^-+*^/\s]+')
_OPPOSITE = {"<": ">=", "<=": ">", "=": "!=", "!=": "=", ">": "<=", ">=": "<"}


class Flaw(Exception):
    """A step does not follow."""


def _require(condition: object) -> None:
    if not condition:
        raise Flaw


def _negation(fact: Fact) -> Fact:
    p, relation = fact
    return (p, _OPPOSITE[relation]) if relation in ("=", "!=") else (-p, {">": ">=", ">=": ">"}[relation])


class Checker:
    """What is known in one case of a proof."""

    def __init__(self, data: Json) -> None:
        self.expressions: list[Json] = data["expressions"]
        names = list(dict.fromkeys([*data["variables"], *(e[1] for e in self.expressions if e[0] == "variable")]))
        self.field, *generators = field([sympy.Dummy() for _ in [*names, None]], sympy.QQ)
        self.variables = dict(zip(names, generators))
        self.in_scope = set(data["variables"])
        self.facts: set[Fact] = {(self.field.one, ">")}
        self.supposed: set[tuple[int, bool]] = set()
        self.divisors: set[int] = set()
        self.functions: dict[int, Element] = {}
        self.suppose(data["claim"], False)

    def fork(self) -> Checker:
        other = copy.copy(self)
        for name in "in_scope", "facts", "supposed", "divisors", "functions":
            setattr(other, name, copy.copy(getattr(self, name)))
        return other

    def atom(self, token: str) -> Element:
        if token.isascii() and token.isdigit():
            return self.field.ring(int(Decimal(token)))
        _require(token in self.in_scope)
        return self.variables[token].numer

    def polynomial(self, text: str) -> Element:
        total, tokens = self.field.ring.zero, _TOKEN.findall(text)[::-1]
        while tokens:
            term = self.field.ring(int(tokens.pop() + "1") if tokens[-1] in ("+", "-") else 1)
            tokens.append("*")
            while tokens and tokens[-1] in ("*", "/"):
                divides, factor = tokens.pop() == "/", self.atom(tokens.pop())
                if tokens and tokens[-1] == "^":
                    tokens.pop()
                    factor **= int(tokens.pop())
                _require(not divides or factor.is_ground)
                term = term.quo_ground(factor.LC) if divides else term * factor
            total += term
        return self.field(total)

    def fact(self, pair: Json) -> Fact:
        _require(pair[1] in (">", ">=", "=", "!="))
        return self.polynomial(pair[0]), pair[1]

    def knows(self, p: Element, relation: str) -> bool:
        if relation == ">":
            return (p, ">") in self.facts or {(p, ">="), (p, "!=")} <= self.facts
        return (p, relation) in self.facts or (relation != "=" and (p, ">") in self.facts)

    def value(self, place: int) -> Element:
        """Of a term that earlier steps have shown to be defined."""
        kind, *operands = self.expressions[place]
        if kind in ("number", "variable"):
            return self.field(self.atom(operands[0]))
        if kind in ("root", "abs", "min", "max"):
            return self.functions[place]
        if kind in ("+", "-"):  # long sums lean to the left
            total = self.field.zero
            while kind in ("+", "-"):
                total += self.value(operands[1]) * int(kind + "1")
                place = operands[0]
                kind, *operands = self.expressions[place]
            return total + self.value(place)
        left = self.value(operands[0])
        if kind in ("negative", "^"):
            _require(kind == "negative" or operands[1] >= 0)
            return -left if kind == "negative" else left ** operands[1] if operands[1] else self.field.one
        right = self.value(operands[1])
        _require(kind == "*" or (kind == "/" and (operands[1] in self.divisors or self.expressions[operands[1]][0] == "number")))
        return left * right if kind == "*" else left / right

    def parts(self, place: int, holds: bool) -> tuple[bool, list[tuple[int, bool]]]:
        """Whether one part is to be chosen, and the parts."""
        kind, *operands = self.expressions[place]
        if kind in ("and", "or", "->"):
            return holds != (kind == "and"), [(operands[0], holds != (kind == "->")), (operands[1], holds)]
        return kind == ("false" if holds else "true"), [(operands[0], not holds)] if kind == "not" else []

    def suppose(self, place: int, holds: bool) -> None:
        pending = [(place, holds)]
        while pending:
            self.supposed.add(pending[-1])
            is_choice, parts = self.parts(*pending.pop())
            pending += [] if is_choice else parts

    def summand(self, summand: Json) -> tuple[Element, bool]:
        """Its value, which is not negative, and whether it is positive."""
        weight = self.polynomial(summand["weight"])
        factors, squares = ([self.polynomial(p) for p in summand[key]] for key in ("factors", "squares"))
        _require(weight.numer.is_ground and weight.numer.LC > 0 and all(self.knows(p, ">=") for p in factors))
        is_strict = all(self.knows(p, ">") for p in factors) and all(self.knows(p, "!=") for p in squares)
        product = math.prod((p.numer.quo_ground(p.denom.LC) for p in [weight, *factors, *squares, *squares]),
                            start=self.field.ring.one)
        return product, is_strict

    def given(self, fact: Fact) -> Checker:
        other = self.fork()
        other.facts.add(fact)
        return other

    def refute(self, certificate: Json) -> None:
        if "cases" in certificate:
            cut = self.fact(certificate["fact"])
            for fact, case in zip((cut, _negation(cut)), (certificate["cases"][0], certificate["cases"][1])):
                self.given(fact).refute(case)
            return
        summands = [self.summand(summand) for summand in certificate["summands"]]
        total = self.field(sum((product for product, _ in summands), self.field.ring.zero))
        for multiple in certificate["multiples"]:
            weight, cofactor, equation = (self.polynomial(multiple[key]) for key in ("weight", "cofactor", "equation"))
            _require(self.knows(equation, "="))
            total += weight * cofactor * equation
        _require(not total and any(is_strict for _, is_strict in summands))

    def cleared(self, step: Json, value: Element) -> Element:
        """The step's polynomial, which has the sign of the value."""
        (multiplier, is_strict), p = self.summand(step["multiplier"]), self.polynomial(step["polynomial"])
        _require(is_strict and not value * self.field(multiplier) - p)
        return p

    def premise(self, step: Json) -> None:
        relation, left, right = self.expressions[step["formula"]]
        _require((step["formula"], step["holds"]) in self.supposed and relation in _OPPOSITE)
        relation = relation if step["holds"] else _OPPOSITE[relation]
        difference = self.value(left) - self.value(right)
        self.facts.add((self.cleared(step, -difference if "<" in relation else difference), relation.replace("<", ">")))

    def root(self, step: Json) -> None:
        kind, operand, degree = self.expressions[step["function"]]
        radicand, name = self.value(operand), self.expressions[step["value"]][1]
        _require(kind == "root" and name not in self.in_scope and self.knows(self.cleared(step, radicand), ">="))
        self.in_scope.add(name)
        s = self.functions[step["function"]] = self.variables[name]
        equation = self.polynomial(step["fact"][0])
        ratio = equation / ((s**degree - radicand) * self.field(self.summand(step["multiplier"])[0]))
        _require(ratio.numer.is_ground and ratio.denom.is_ground)
        self.facts |= {(s, ">="), (equation, "=")}

    def same_root(self, step: Json) -> None:
        (kind, operand, degree), other = self.expressions[step["function"]], self.expressions[step["value"]]
        _require(kind == other[0] == "root" and degree == other[2] and not self.value(operand) - self.value(other[1]))
        self.functions[step["function"]] = self.value(step["value"])

    def operand(self, step: Json) -> None:
        kind, *operands = self.expressions[step["function"]]
        _require(kind in ("abs", "min", "max"))
        first, value = self.value(operands[0]), self.value(step["value"])
        second = -first if kind == "abs" else self.value(operands[1])
        _require(not value - first or not value - second)
        lead = value if kind == "abs" else (2 * value - first - second) * (1 if kind == "max" else -1)
        _require(self.knows(self.cleared(step, lead), ">="))
        self.functions[step["function"]] = value

    def infer(self, step: Json) -> None:
        if step["step"] == "lemma":
            self.given(_negation(self.fact(step["fact"]))).refute(step["certificate"])
            self.facts.add(self.fact(step["fact"]))
        elif step["step"] == "divisor":
            _require(self.knows(self.cleared(step, self.value(step["term"])), "!="))
            self.divisors.add(step["term"])
        else:
            {"premise": self.premise, "root": self.root, "same root": self.same_root, "operand": self.operand}[step["step"]](step)

    def deduce(self, steps: Json) -> None:
        *earlier, last = steps
        for step in earlier:
            self.infer(step)
        if last["step"] == "absurd":
            self.refute(last["certificate"])
        elif last["step"] == "split":
            fact = self.fact(last["fact"])
            self.given(fact).deduce(last["cases"][0])
            self.given(_negation(fact)).deduce(last["cases"][1])
        else:
            is_choice, parts = self.parts(last["formula"], last["holds"])
            _require(is_choice and (last["formula"], last["holds"]) in self.supposed)
            for index, part in enumerate(parts):
                case = self.fork()
                case.suppose(*part)
                case.deduce(last["cases"][index])


def is_valid(data: Json) -> bool:
    """Whether the steps prove the claim that the data state."""
    try:
        Checker(data).deduce(data["steps"])
    except (Flaw, LookupError, TypeError, ValueError, ZeroDivisionError):
        return False
    return True
