"""One trial for each command. Each takes a seed, and raises Disagreement."""

from __future__ import annotations

import itertools
import json
import random
from fractions import Fraction

from .formulas import Generator, Shapes, declared, quantified
from .referee import Disagreement, Referee, at, rational
from .wordings import parse, reworded

CONFIGURATIONS = [
    "",
    "--method vs --vs-degree 4 --simplify fast",
    "--method cad --simplify fast",
    "--method count --simplify fast",
    "--method search --simplify fast",
    "--method walls --simplify fast",
    "--method cad --ec full --projection mccallum --simplify fast",
    "--method cad --ec semi --projection lazard --simplify fast",
    "--method cad --ec first --projection hong --simplify fast",
]
SMTLIB = ["--input", "smtlib"]


def random_point(dice: random.Random, names: list[str]) -> dict[str, Fraction]:
    size = dice.choice([1, 2, 5])
    return {name: Fraction(dice.randint(-size, size), dice.choice([1, 1, 1, 2])) for name in [*names, *Generator.spare]}


def compare_methods(referee: Referee, generator: Generator, formula: str, configurations: list[str], points: int) -> None:
    problem = f"{declared(generator.free)}(assert {formula})"
    answers = [referee.ask([*SMTLIB, "--output", "smtlib", *flags.split()], problem) for flags in configurations]
    other_words = f"{declared(generator.free)}(assert {reworded(parse(formula), generator.random)})"
    answers.append(referee.ask([*SMTLIB, "--output", "smtlib"], other_words))
    distinct = list(dict.fromkeys(answer for answer in answers if answer))
    if not distinct:
        return
    first, *others = distinct
    referee.confirm("equivalences", declared(generator.free), [(f"(xor {first} {other})", False) for other in others], problem)
    places = [random_point(generator.random, generator.free) for _ in range(points if generator.free else 1)]
    referee.confirm("points", "", [(at(point, f"(xor {first} {formula})"), False) for point in places], problem)


def eliminate_anything(referee: Referee, seed: int) -> None:
    generator = Generator(seed)
    formula = generator.formula(generator.free, generator.random.randint(1, 6), True)
    compare_methods(referee, generator, formula, CONFIGURATIONS, 3)


def eliminate_a_shape(referee: Referee, seed: int) -> None:
    shapes = Shapes(seed)
    compare_methods(referee, shapes, shapes.any_shape(), ["", shapes.random.choice(CONFIGURATIONS[1:5])], 12)


def run_a_script(referee: Referee, seed: int) -> None:
    generator = Generator(seed)
    dice = generator.random
    reals, booleans = ["x", "y", "z", "w", "v"][: dice.randint(2, 5)], ["p", "q", "r"]
    generator.degree = dice.choice([1, 1, 2, 2, 3])

    def literal() -> str:
        name = dice.choice(booleans)
        return dice.choice([name, f"(not {name})"])

    def atom() -> str:
        names = dice.sample(reals, 2)
        term = generator.polynomial(names) if generator.degree > 1 else generator.sparse(reals, 1)
        if dice.random() < 0.1:
            term = f"(ite {literal()} {term} {names[0]})"
        return literal() if dice.random() < 0.25 else f"({dice.choice(['=', '<', '<=', '>', '>=', 'distinct'])} {term} 0)"

    script, depth = declared(reals) + declared(booleans, "Bool"), 0
    for _ in range(dice.randint(4, 14)):
        step = dice.choice([1, 1, 0, -1 if depth else 0])
        depth += step
        script += ["", "(push 1)", "(pop 1)"][step]
        for _ in range(dice.randint(1, 3)):
            script += f"(assert (or {' '.join(atom() for _ in range(dice.choice([1, 1, 2, 2, 3])))} false))"
        script += dice.choice(["(check-sat)", f"(check-sat-assuming ({literal()} {literal()}))"]) + "\n"
    theirs = referee.z3(f"(set-option :timeout 500){script}")
    for method in ("auto", "search"):
        for ours, verdict in zip((referee.ask(["smt", "-", "--method", method], script) or "").splitlines(), theirs):
            referee.tally["verdicts confirmed by Z3"] += ours == verdict != "unknown"
            if {ours, verdict} == {"sat", "unsat"}:
                raise Disagreement(f"{ours} with --method {method}\n{script}")


def count_solutions(referee: Referee, seed: int) -> None:
    shapes = Shapes(seed)
    shapes.free = shapes.free[:2]
    names = ["x", "y", "z"][: shapes.random.choice([1, 2, 2, 3])]
    system = f"(and true {' '.join(shapes.system(names))})"
    problem = f"{declared(shapes.free + names)}(assert {system})"
    detail = shapes.random.choice(["counts", "conditions", "solutions"])
    text = referee.ask(["solve", *SMTLIB, "--params", ",".join(shapes.free + shapes.spare), "--detail", detail, "--output", "json"], problem)
    if not text:
        return
    report = json.loads(text)
    names = report["unknowns"]

    def at_least(count: int) -> str:
        copies = [f"(let ((unused 0){''.join(f'({n} {n}{i})' for n in names)}) {system})" for i in range(count)]
        for i, j in itertools.combinations(range(count), 2):
            copies.append(f"(or false {' '.join(f'(distinct {n}{i} {n}{j})' for n in names)})")
        return f"(and true {' '.join(copies)})"

    claims = []
    for region in shapes.random.sample(report["regions"], min(4, len(report["regions"]))):
        point = {name: Fraction(value) for name, value in region["sample"].items()}
        count = 3 if region["count"] == "infinite" else region["count"]
        claims.append((at(point, at_least(min(count, 3))), True))
        if count < 3:
            claims.append((at(point, at_least(count + 1)), False))
    referee.confirm("counts", declared([f"{name}{i}" for name in names for i in range(3)]), claims, problem)
    # A wall that is missing shows as a count that its condition does not predict.
    for entry in report["counts"]:
        off_walls = "".join(f" and {wall} != 0" for wall in report["excluded"])
        when = "when" in entry and referee.ask(["--simplify", "off", "--output", "smtlib"], f"({entry['when']}){off_walls}")
        if when and entry["count"] != "infinite" and entry["count"] < 3:
            declarations = declared(shapes.free + [f"{name}{i}" for name in names for i in range(3)])
            referee.confirm("conditions", declarations, [(f"(and {when} {at_least(entry['count'] + 1)})", False)], problem)


def optimise(referee: Referee, seed: int) -> None:
    generator = Generator(seed)
    names = ["x", "y", "z"][: generator.random.choice([1, 2, 2, 3])]
    generator.unused, generator.degree = [], min(generator.degree, 3)
    constraint = generator.formula(names, generator.random.randint(1, 4), False)
    if generator.random.random() < 0.5:
        constraint += f"({generator.random.choice(['<', '<=', '='])} (+ {' '.join(f'(* {n} {n})' for n in names)}) 4)"
    feasible = f"(and (= value {generator.polynomial(names)}) {constraint})"
    problem = f"{declared([*names, 'value'])}(assert {feasible})"
    text = referee.ask(["minimize", *SMTLIB, "--objective", "value", "--output", "json"], problem)
    if not text:
        return
    report = json.loads(text)
    if report["status"] in ("infeasible", "unbounded"):
        claims = [(f"(and {feasible} (< value (- 100000)))", True) if report["status"] == "unbounded" else (feasible, False)]
    else:
        value = Fraction(report["value"]["decimal"])
        margin = (1 + abs(value)) / 10**6
        claims = [(f"(and {feasible} (< value {rational(value + side * margin)}))", side > 0) for side in (-1, 1)]
        least = quantified("forall", [*names, *generator.spare, "value"], f"(=> {feasible} (>= value best))")
        claims.append((f"(and {feasible} (= value best) {least})", report["status"] == "attained"))
    referee.confirm("optima", declared([*names, "value", "best"]), claims, problem)


TRIALS = [eliminate_anything, eliminate_a_shape, run_a_script, count_solutions, optimise]
