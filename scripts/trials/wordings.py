"""Other wordings of a formula in SMT-LIB, which have the same answer."""

from __future__ import annotations

import random
import re
from typing import Union

Term = Union[str, list["Term"]]
MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=", "distinct": "distinct"}


def parse(text: str) -> Term:
    stack: list[list[Term]] = [[]]
    for token in re.findall(r"[()]|[^\s()]+", text):
        if token == "(":
            stack.append([])
        elif token == ")":
            done = stack.pop()
            stack[-1].append(done)
        else:
            stack[-1].append(token)
    return stack[0][0]


def reworded(term: Term, dice: random.Random) -> str:
    """Shuffles operands, moves and scales bound variables, and names or repeats some comparisons."""
    if isinstance(term, str):
        return term
    head, *rest = term
    if head in ("exists", "forall"):
        names = [str(binder[0]) for binder in dice.sample(rest[0], len(rest[0]))]
        moves = " ".join(f"({name} (+ (* {dice.choice(['1', '2', '(- 1)'])} {name}) {dice.choice('001')}))" for name in names)
        return f"({head} ({' '.join(f'({name} Real)' for name in names)}) (let ({moves}) {reworded(rest[1], dice)}))"
    operands = [reworded(operand, dice) for operand in rest]
    if head in ("and", "or", "+", "*"):
        dice.shuffle(operands)
    if isinstance(head, str) and head in MIRRORED and len(operands) == 2:
        left, right = operands
        plain = f"({MIRRORED[head]} {right} {left})"
        named = f"(exists ((gap Real)) (and (= gap (- {left} {right})) ({head} gap 0)))"
        padded = f"(and {plain} (distinct {left} ({'+' if head[0] == '<' else '-'} {right} 1)))"
        return dice.choice([plain, plain, named, plain if head == "distinct" else padded])
    return f"({head} {' '.join(operands)})"
