"""Seeded random formulas in SMT-LIB: of any shape, and of the shapes for which qelim has short cuts."""

from __future__ import annotations

import itertools
import random
from typing import ClassVar

RELATIONS = ["=", "=", "distinct", "<", "<=", ">", ">="]


def numeral(value: int) -> str:
    return str(value) if value >= 0 else f"(- {-value})"


class Generator:
    """Writes one random formula in SMT-LIB."""

    spare: ClassVar[list[str]] = []
    """Further free variables, whose sum is added to some polynomials to make them wide."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.free = ["a", "b", "c"][: self.random.choice([0, 1, 1, 2, 2, 2, 3])]
        self.unused = ["w", "z", "y", "x"][-self.random.randint(1, 4 - max(len(self.free), 1) + 1) :]
        self.degree = self.random.choice([1, 2, 2, 2, 3, 3, 4])
        self.polynomials: list[tuple[set[str], str]] = []

    def sparse(self, names: list[str], degree: int) -> str:
        terms = []
        for position in range(self.random.randint(1, 4)):
            factors = [self.random.choice(names + names[-1:]) for _ in range(self.random.randint(position == 0, degree))]
            terms.append(f"(* 1 {numeral(self.random.choice([1, 1, 1, -1, -1, -1, 2, -2, 3]))} {' '.join(factors)})")
        if self.spare and self.random.random() < 0.3:
            terms += self.spare
        return f"(+ 0 {' '.join(terms)})"

    def polynomial(self, names: list[str]) -> str:
        old = [text for scope, text in self.polynomials if scope <= set(names)]
        kind = self.random.randrange(12)
        if old and kind == 0:
            return self.random.choice(old)
        if old and kind == 1:
            return f"(* {self.random.choice(old)} {self.sparse(names, 1)})"
        if old and kind == 2:
            return f"(+ {self.random.choice(old)} {self.sparse(names, 1)})"
        if kind == 3:
            first, second = self.sparse(names, 1), self.sparse(names, 1)
            return f"({self.random.choice('+-')} (* {first} {first}) (* {second} {second} {self.sparse(names, 1)}))"
        if kind == 4:
            return f"(+ (* {names[-1]} {self.sparse(names, 1)}) (* {names[0]} {self.sparse(names, 1)}))"
        text = self.sparse(names, self.degree)
        self.polynomials.append((set(names), text))
        return text

    def formula(self, names: list[str], atoms: int, quantify: bool) -> str:
        if self.unused and (quantify or self.random.random() < 0.5):
            name = self.unused.pop()
            kind = self.random.choice(["exists", "exists", "forall"])
            return f"({kind} (({name} Real)) {self.formula([*names, name], atoms, False)})"
        if atoms == 1:
            return f"({self.random.choice(RELATIONS)} {self.polynomial(names)} 0)"
        left = self.random.randint(1, atoms - 1)
        parts = self.formula(names, left, False), self.formula(names, atoms - left, False)
        return f"({self.random.choice(['and', 'and', 'and', 'or', '=>'])} {parts[0]} {parts[1]})"


def quantified(kind: str, names: list[str], body: str) -> str:
    return f"({kind} ({' '.join(f'({name} Real)' for name in names)}) {body})"


def declared(names: list[str], sort: str = "Real") -> str:
    spare = Generator.spare if sort == "Real" else []
    return "".join(f"(declare-const {name} {sort})" for name in [*names, *spare])


class Shapes(Generator):
    """Each shape is met exactly, or narrowly missed."""

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.free = ["a", "b", "c", "d", "e"][: self.random.choice([1, 2, 2, 3, 3, 4, 5])]

    def coefficient(self) -> str:
        return self.random.choice([*self.free, *self.free, "1", "1", "2", "(- 1)", "0", self.sparse(self.free, 1)])

    def combination(self, terms: list[str]) -> str:
        return f"(+ 0 {' '.join(f'(* {self.coefficient()} {term})' for term in terms)})"

    def atom(self, term: str) -> str:
        return f"({self.random.choice(RELATIONS)} {term} {self.coefficient()})"

    def some(self, terms: list[str], most: int) -> list[str]:
        return self.random.sample(terms, self.random.randint(1, min(most, len(terms))))

    def block(self, names: list[str], conjuncts: list[str]) -> str:
        if self.random.random() < 0.15:
            conjuncts = [*conjuncts, self.atom(self.sparse(self.free + names, 2))]
        body = f"(and true {' '.join(conjuncts)})"
        beside = self.atom(self.coefficient()) if self.random.random() < 0.3 else "true"
        if self.random.random() < 0.3:
            return f"(and {beside} {quantified('forall', names, f'(not {body})')})"
        return f"(and {beside} {quantified('exists', names, body)})"

    def permutations(self) -> str:
        names = ["x", "y", "z", "w"][: self.random.choice([2, 3, 3, 4])]
        sums = [f"(+ {' '.join('(* 1' + f' {name}' * k + ')' for name in names)})" for k in (1, 1, 2, 2, 3, 4)]
        sums.append(f"(* {' '.join(names)})")
        signs = self.random.choice(["", "", ">", ">="])
        atoms = [self.atom(self.combination(self.some(sums, 2))) for _ in range(self.random.randint(1, 3))]
        return self.block(names, atoms + [f"({signs} {name} 0)" for name in names if signs])

    def distances(self) -> str:
        points = [("x", "y"), ("z", "w")][: self.random.randint(1, 2)]
        fixed = [("0", "0"), (self.free[0], self.free[-1]), (self.coefficient(), self.coefficient())]
        terms = []
        for (p, q), (r, s) in itertools.product(points, points + fixed):
            terms += [f"(+ (* (- {p} {r}) (- {p} {r})) (* (- {q} {s}) (- {q} {s})))", f"(+ (* {p} {r}) (* {q} {s}))"]
        return self.block([*itertools.chain(*points)], [self.atom(term) for term in self.some(terms, 4)])

    def box(self) -> str:
        names = ["x", "y", "z"][: self.random.randint(1, 3)]
        bounds = [f"({self.random.choice(['<', '<=', '<='])} {self.coefficient()} {n} {self.coefficient()})" for n in names]
        terms = [f"(* {first} {second})" for first, second in itertools.combinations_with_replacement(["1", *names], 2)]
        return self.block(names, [*bounds, self.atom(self.combination(self.some(terms, 4)))])

    def one_polynomial(self) -> str:
        powers = ["(* 1 1" + " x" * k + ")" for k in range(self.random.randint(3, 5))]
        bounds = [f"({self.random.choice(['<', '<=', '>', '>='])} x {self.coefficient()})" for _ in range(self.random.randint(0, 2))]
        return self.block(["x"], [*bounds, self.atom(self.combination(powers))])

    def linear(self) -> str:
        names = ["x", "y", "z", "w"]
        rows = [self.atom(self.sparse(self.free + names, 1)) for _ in range(self.random.randint(3, 10))]
        if self.random.random() < 0.5:
            rows = [f"(or {row} {self.atom(self.sparse(self.free + names, 1))})" for row in rows]
        inner = quantified(self.random.choice(["exists", "forall"]), names[2:], f"(=> (and true {' '.join(rows[1:])}) {rows[0]})")
        outer = self.atom(self.sparse(self.free + names[:2], 1))
        return self.block(names[:2], [outer, inner]) if self.random.random() < 0.4 else self.block(names, rows)

    def system(self, names: list[str]) -> list[str]:
        """Equations, with multiple roots and extra components among them, and a few other conditions."""
        scope = self.free + names
        self.degree = 2
        count = len(names) + self.random.choice([0, 0, 0, 0, 1, -1])
        conjuncts = [f"(= {self.polynomial(scope)} {self.random.choice(['0', '0', self.coefficient()])})" for _ in range(count)]
        return conjuncts + [self.atom(self.sparse(scope, 2)) for _ in range(self.random.randint(0, 2))]

    def equations(self) -> str:
        names = ["x", "y", "z"][: self.random.randint(2, 3)]
        return self.block(names, self.system(names))

    def any_shape(self) -> str:
        return self.random.choice([self.permutations, self.distances, self.box, self.one_polynomial, self.linear, self.equations])()
