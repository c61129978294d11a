#!/usr/bin/env python3
"""Fits the weights of the cost model to the output of `routes`, and prints a new src/strategy/schedule/weights.c.

usage: fit_routes.py WEIGHTS MEASUREMENTS...

A race lasts until the first route has had the ticks that it needs. The weights minimise the mean logarithm of
that time. They start from those in the file WEIGHTS and are drawn towards them, so a route that was seldom measured
keeps its share. Standard error gets how often each route wins, and the cross-validated result, with all variants of
a problem in one fold.
"""
import fileinput
import math
import re
import sys
import zlib
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

EVEN_PART = 0.2  # as in tuning.h
UNNOTICED_TICKS = 5e7  # a saving on less than this matters little
UNFINISHED_FACTOR = 6  # a route that ran out of ticks is taken to need this many times more
PENALTY = 0.01  # on the squares of the changes
STEPS, STEP_SIZE, FOLDS = 100, 0.5, 5

Weights = dict[str, list[float]]


@dataclass
class Entrant:
    route: str
    ticks: float
    special: bool
    features: list[float]


@dataclass
class Race:
    problem: str
    entrants: list[Entrant]


def read_weights(path: str) -> tuple[Weights, set[str]]:
    """With the names of the special routes."""
    rows = re.findall(r'\{"(\w+)", (true|false),\s*\{\{(.*?)\}\}\}', Path(path).read_text())
    weights = {route: [float(weight) for weight in row.split(",")] for route, _, row in rows}
    return weights, {route for route, special, _ in rows if special == "true"}


def read_races(paths: list[str], special: set[str]) -> list[Race]:
    races: dict[tuple[str, str], list[Entrant]] = defaultdict(list)
    for line in fileinput.input(paths):
        problem, number, route, finished, ticks, *features = line.rstrip("\n").split("\t")
        needed = max(float(ticks), 1) * (1 if finished == "1" else UNFINISHED_FACTOR)
        races[problem, number].append(Entrant(route, needed, route in special, [float(value) for value in features]))
    return [Race(Path(problem).name, entrants) for (problem, _), entrants in races.items()]


def report_wins(races: list[Race]) -> None:
    entered = Counter(entrant.route for race in races for entrant in race.entrants)
    rankings = [sorted(race.entrants, key=lambda entrant: entrant.ticks) for race in races]
    won = Counter(first.route for first, *_ in rankings)
    needed = Counter(first.route for first, second, *_ in rankings if second.ticks > 3 * first.ticks)
    for route, count in entered.items():
        print(f"{route}: wins {won[route]} of {count} races, {needed[route]} of them threefold", file=sys.stderr)


def odds(weights: Weights, race: Race) -> list[float]:
    """Those of the general routes add up to 1."""
    powers = [
        math.exp(sum(w * x for w, x in zip(weights.get(entrant.route, []), entrant.features)))
        for entrant in race.entrants
    ]
    general = sum(power for power, entrant in zip(powers, race.entrants) if not entrant.special)
    return [power if entrant.special else power / general for power, entrant in zip(powers, race.entrants)]


def shares_of(race: Race, own: list[float]) -> list[float]:
    general = sum(not entrant.special for entrant in race.entrants)
    return [(part if entrant.special else (1 - EVEN_PART) * part + EVEN_PART / general) / sum(own)
            for part, entrant in zip(own, race.entrants)]


def slowdown(weights: Weights, race: Race) -> float:
    """The race's ticks as a multiple of its best route's, with the shares of `predict_shares`."""
    shares = shares_of(race, odds(weights, race))
    most = max(shares)
    if most > 0.5:
        shares = [0.5 if share == most else share * 0.5 / (1 - most) for share in shares]
    ticks = [entrant.ticks for entrant in race.entrants]
    return min(needed / share for needed, share in zip(ticks, shares)) / min(ticks)


def score_gradient(weights: Weights, race: Race) -> list[float]:
    """Of log(time + UNNOTICED_TICKS), where the fastest of the routes' speeds is smoothed to their 2-norm."""
    own = odds(weights, race)
    shares = shares_of(race, own)
    squares = [(share / entrant.ticks) ** 2 for share, entrant in zip(shares, race.entrants)]
    total = sum(squares)
    importance = 1 / (1 + UNNOTICED_TICKS * math.sqrt(total))
    by_share = [-importance * square / total / share for square, share in zip(squares, shares)]
    mean = sum(slope * part for slope, part, entrant in zip(by_share, own, race.entrants) if not entrant.special)
    return [share * (slope + importance) if entrant.special else (1 - EVEN_PART) * part * (slope - mean) / sum(own)
            for slope, part, share, entrant in zip(by_share, own, shares, race.entrants)]


def fit(start: Weights, races: list[Race]) -> Weights:
    """Gradient descent with momentum."""
    weights = dict(start)
    velocity = {route: [0.0] * len(row) for route, row in start.items()}
    for _ in range(STEPS):
        gradient = {route: [PENALTY * (w - old) for w, old in zip(weights[route], row)] for route, row in start.items()}
        for race in races:
            for entrant, slope in zip(race.entrants, score_gradient(weights, race)):
                step = slope / len(races)
                gradient[entrant.route] = [g + step * x for g, x in zip(gradient[entrant.route], entrant.features)]
        for route in weights:
            velocity[route] = [0.9 * v - STEP_SIZE * g for v, g in zip(velocity[route], gradient[route])]
            weights[route] = [w + v for w, v in zip(weights[route], velocity[route])]
    return weights


def summary(slowdowns: list[float]) -> str:
    mean = math.exp(sum(map(math.log, slowdowns)) / len(slowdowns))
    return f"{mean:.2f} times the best route's ticks; 9 in 10 within {sorted(slowdowns)[len(slowdowns) * 9 // 10]:.1f}"


def cross_validate(start: Weights, races: list[Race]) -> None:
    def fold_of(race: Race) -> int:
        return zlib.crc32(race.problem.encode()) % FOLDS

    held_out: list[float] = []
    for fold in range(FOLDS):
        weights = fit(start, [race for race in races if fold_of(race) != fold])
        held_out += [slowdown(weights, race) for race in races if fold_of(race) == fold]
    print(f"{len(races)} races of {len({race.problem for race in races})} problems", file=sys.stderr)
    print("even shares:", summary([slowdown({}, race) for race in races]), file=sys.stderr)
    print("before the fit:", summary([slowdown(start, race) for race in races]), file=sys.stderr)
    print("fitted, on problems held out:", summary(held_out), file=sys.stderr)


def main() -> None:
    start, special = read_weights(sys.argv[1])
    races = read_races(sys.argv[2:], special)
    report_wins(races)
    if len({race.problem for race in races}) < 2 * FOLDS:
        sys.exit(f"fit_routes.py: measurements of at least {2 * FOLDS} problems are needed")
    cross_validate(start, races)
    print('/* benchmarks/fit_routes.py reads and writes this table. */\n#include "strategy/schedule/cost_model.h"\n')
    print("// clang-format off\nconst RouteWeights ROUTE_WEIGHTS[] = {")
    for route, weights in fit(start, races).items():
        print(f'    {{"{route}", {str(route in special).lower()},\n     {{{{{", ".join(f"{round(w, 2) + 0:g}" for w in weights)}}}}}}},')
    print("    {NULL, false, {{0}}}};\n// clang-format on")


if __name__ == "__main__":
    main()
