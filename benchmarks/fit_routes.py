#!/usr/bin/env python3
"""Fits the weights of the cost model to the output of `routes`, and prints src/strategy/schedule/weights.c.

usage: fit_routes.py MEASUREMENTS... > src/strategy/schedule/weights.c

A race lasts until the first route has had the ticks that it needs. The weights minimise the mean logarithm of
that time. Routes that claim their own share get no weights. Standard error gets how often each route wins, and the
cross-validated result, with all variants of a problem in one fold.
"""
import fileinput
import math
import sys
import zlib
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

EVEN_PART = 0.2  # as in cost_model.c
UNNOTICED_TICKS = 5e7  # a saving on less than this matters little
UNFINISHED_FACTOR = 6  # a route that ran out of ticks is taken to need this many times more
FAMILY_PENALTY, ROUTE_PENALTY = 0.002, 0.006  # on the squares of the weights
STEPS, STEP_SIZE, FOLDS = 200, 0.5, 5

Weights = dict[str, list[float]]


@dataclass
class Entrant:
    route: str
    ticks: float
    claims: bool
    features: list[float]


@dataclass
class Race:
    problem: str
    entrants: list[Entrant]


def read_races() -> list[Race]:
    races: dict[tuple[str, str], list[Entrant]] = defaultdict(list)
    for line in fileinput.input():
        problem, number, route, finished, ticks, claim, *features = line.rstrip("\n").split("\t")
        needed = max(float(ticks), 1) * (1 if finished == "1" else UNFINISHED_FACTOR)
        races[problem, number].append(Entrant(route, needed, float(claim) > 0, [float(value) for value in features]))
    return [Race(Path(problem).name, entrants) for (problem, _), entrants in races.items()]


def report_wins(races: list[Race]) -> None:
    entered = Counter(entrant.route for race in races for entrant in race.entrants)
    rankings = [sorted(race.entrants, key=lambda entrant: entrant.ticks) for race in races]
    won = Counter(first.route for first, *_ in rankings)
    needed = Counter(first.route for first, second, *_ in rankings if second.ticks > 3 * first.ticks)
    for route, count in entered.items():
        print(f"{route}: wins {won[route]} of {count} races, {needed[route]} of them threefold", file=sys.stderr)


def without_claimants(races: list[Race]) -> list[Race]:
    """Of the races that no claimant wins."""
    return [Race(race.problem, rest) for race in races
            if len(rest := [entrant for entrant in race.entrants if not entrant.claims]) > 1
            and not min(race.entrants, key=lambda entrant: entrant.ticks).claims]


def family(route: str) -> str:
    """Related routes share a part of their weights, so that the rare ones learn from the others."""
    return route.split("_")[0] + "*"


def preferences(weights: Weights, race: Race) -> list[float]:
    powers = [
        math.exp(sum(w * x for w, x in zip(weights.get(entrant.route, []), entrant.features)))
        for entrant in race.entrants
    ]
    total = sum(powers)
    return [power / total for power in powers]


def mixed(preferred: list[float]) -> list[float]:
    return [(1 - EVEN_PART) * part + EVEN_PART / len(preferred) for part in preferred]


def slowdown(weights: Weights, race: Race) -> float:
    """The race's ticks as a multiple of its best route's, with the shares of `predict_shares`."""
    shares = mixed(preferences(weights, race))
    most = max(shares)
    if most > 0.5:
        shares = [0.5 if share == most else share * 0.5 / (1 - most) for share in shares]
    ticks = [entrant.ticks for entrant in race.entrants]
    return min(needed / share for needed, share in zip(ticks, shares)) / min(ticks)


def score_gradient(weights: Weights, race: Race) -> list[float]:
    """Of log(time + UNNOTICED_TICKS), where the fastest of the routes' speeds is smoothed to their 2-norm."""
    preferred = preferences(weights, race)
    shares = mixed(preferred)
    squares = [(share / entrant.ticks) ** 2 for share, entrant in zip(shares, race.entrants)]
    total = sum(squares)
    importance = 1 / (1 + UNNOTICED_TICKS * math.sqrt(total))
    by_share = [-importance * square / total / share for square, share in zip(squares, shares)]
    mean = sum(slope * part for slope, part in zip(by_share, preferred))
    return [(1 - EVEN_PART) * part * (slope - mean) for slope, part in zip(by_share, preferred)]


def fit(races: list[Race]) -> Weights:
    """Gradient descent with momentum."""
    routes = sorted({entrant.route for race in races for entrant in race.entrants})
    size = len(races[0].entrants[0].features)
    penalties = {route: ROUTE_PENALTY for route in routes} | {family(route): FAMILY_PENALTY for route in routes}
    parts = {name: [0.0] * size for name in penalties}
    velocity = {name: [0.0] * size for name in penalties}
    weights: Weights = {}
    for _ in range(STEPS):
        gradient = {name: [penalty * w for w in parts[name]] for name, penalty in penalties.items()}
        for race in races:
            for entrant, slope in zip(race.entrants, score_gradient(weights, race)):
                step = slope / len(races)
                for name in entrant.route, family(entrant.route):
                    gradient[name] = [g + step * x for g, x in zip(gradient[name], entrant.features)]
        for name in parts:
            velocity[name] = [0.9 * v - STEP_SIZE * g for v, g in zip(velocity[name], gradient[name])]
            parts[name] = [w + v for w, v in zip(parts[name], velocity[name])]
        weights = {route: [a + b for a, b in zip(parts[route], parts[family(route)])] for route in routes}
    return weights


def summary(slowdowns: list[float]) -> str:
    mean = math.exp(sum(map(math.log, slowdowns)) / len(slowdowns))
    return f"{mean:.2f} times the best route's ticks; 9 in 10 within {sorted(slowdowns)[len(slowdowns) * 9 // 10]:.1f}"


def cross_validate(races: list[Race]) -> None:
    def fold_of(race: Race) -> int:
        return zlib.crc32(race.problem.encode()) % FOLDS

    held_out: list[float] = []
    for fold in range(FOLDS):
        weights = fit([race for race in races if fold_of(race) != fold])
        held_out += [slowdown(weights, race) for race in races if fold_of(race) == fold]
    print(f"{len(races)} races of {len({race.problem for race in races})} problems", file=sys.stderr)
    print("even shares:", summary([slowdown({}, race) for race in races]), file=sys.stderr)
    print("fitted, on problems held out:", summary(held_out), file=sys.stderr)


def main() -> None:
    races = read_races()
    report_wins(races)
    races = without_claimants(races)
    if len({race.problem for race in races}) < 2 * FOLDS:
        sys.exit(f"fit_routes.py: measurements of at least {2 * FOLDS} problems are needed")
    cross_validate(races)
    print('/* Written by benchmarks/fit_routes.py. */\n#include "strategy/schedule/cost_model.h"\n')
    print("// clang-format off\nconst RouteWeights ROUTE_WEIGHTS[] = {")
    for route, weights in fit(races).items():
        print(f'    {{"{route}",\n     {{{{{", ".join(f"{round(w, 2) + 0:g}" for w in weights)}}}}}}},')
    print("    {NULL, {{0}}}};\n// clang-format on")


if __name__ == "__main__":
    main()
