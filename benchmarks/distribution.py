#!/usr/bin/env python3
"""Measures what spreading a problem costs and gains. The package qelim and Dask must be importable.

Each problem runs whole on one core, and then on a local cluster of two worker processes. The total work and the
longest chain come from the processor times that the run recorded, and so do the simulated larger clusters.
"""
import argparse
import heapq
import itertools
import json
import logging
import os
import random
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from distributed import Client, LocalCluster

import qelim

SIMULATED_WORKERS = 8, 32


def dense(rng: random.Random, names: str, degree: int) -> str:
    monomials = [m for d in range(degree + 1) for m in itertools.combinations_with_replacement(names, d)]
    return " + ".join("*".join([f"({rng.randint(-9, 9) or 1})", *monomial]) for monomial in monomials)


def clauses(count: int, clause: Callable[[random.Random], list[str]]) -> str:
    rng = random.Random(2)
    return " and ".join(f"({' or '.join(clause(rng))})" for _ in range(count))


def colouring(size: int) -> str:
    """Of a random graph, with three colours."""
    rng = random.Random(2)
    edges = [rng.sample(range(size), 2) for _ in range(5 * size // 2)]
    return " and ".join([*(f"(r{i} > 0 or g{i} > 0 or b{i} > 0)" for i in range(size)),
                         *(f"({c}{i} <= 0 or {c}{k} <= 0)" for i, k in edges for c in "rgb")])


def three_sat(size: int) -> str:
    return clauses(9 * size // 2, lambda rng: [f"p{i} {rng.choice(['>', '<='])} 0" for i in rng.sample(range(size), 3)])


def count_within(equations: str, names: str, faces: int) -> Callable[..., object]:
    polyhedron = clauses(faces, lambda rng: [f"{dense(rng, names, 1)} > 0"])
    return partial(qelim.solve, f"{equations} and {polyhedron}", params=["a", "b", "c"], detail="counts")


PROBLEMS: dict[str, Callable[..., object]] = {
    "3-sat": partial(qelim.decide, three_sat(304)),
    "colouring-500": partial(qelim.decide, colouring(500)),
    "colouring-560": partial(qelim.decide, colouring(560)),
    "roots": count_within("x^2 = a + b*x + c", "xabc", 5),
    "chords": count_within("x^2 + y^2 = a and x + y = b + c*x and x > 0", "xyabc", 4),
}


def timed(problem: Callable[..., object], **options: object) -> tuple[float, float, object]:
    """Elapsed time, this process's processor time, and the answer."""
    began, used = time.monotonic(), time.process_time()
    answer = problem(**options)
    return time.monotonic() - began, time.process_time() - used, answer


def makespan(steps: dict[str, Any], workers: int) -> float:
    """With free messages, and each piece begun as soon as it is known and a worker is idle."""
    later = {piece for step in steps.values() for piece in step["pieces"]}
    ready = [(0.0, piece) for piece in steps if piece not in later]
    idle = [0.0] * workers
    while ready:
        known, piece = heapq.heappop(ready)
        end = max(known, heapq.heappop(idle)) + steps[piece]["seconds"]
        heapq.heappush(idle, end)
        for child in steps[piece]["pieces"]:
            if child in steps:
                heapq.heappush(ready, (end, child))
    return max(idle)


def agree(left: Any, right: Any) -> bool:
    if isinstance(left, qelim.Solutions):
        return repr(left) == repr(right) and left.excluded == right.excluded
    return bool(left == right) or not qelim.decide(left ^ right)


def measure(name: str, client: Any, budget: float) -> str:
    problem = PROBLEMS[name]
    alone, one_core, expected = timed(problem, threads=1)
    with tempfile.TemporaryDirectory() as folder:
        together, _, answer = timed(problem, client=client, resume=folder, budget=budget)
        # With every piece in the folder, what is left is to read and join them.
        _, join, _ = timed(problem, resume=folder, threads=1)
        steps = {record["piece"]: record["step"] for record in (json.loads(f.read_text()) for f in Path(folder).iterdir())}
    if not agree(answer, expected):
        raise SystemExit(f"{name}: the answers differ")
    work, chain = (makespan(steps, workers) + join for workers in (1, len(steps)))
    simulated = " | ".join(f"{one_core / (makespan(steps, n) + join):.1f}" for n in SIMULATED_WORKERS)
    return (f"| {name} | {one_core:.1f} | {alone / together:.2f} | {len(steps)} | {work:.1f} | {chain:.1f} | {simulated} |"
            f"  elapsed {alone:.1f} and {together:.1f} s, join {join:.1f} s, load {os.getloadavg()[0]:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(PROBLEMS)}; all by default")
    parser.add_argument("--budget", type=float, default=0.25)
    arguments = parser.parse_args()
    print("| problem | one core | speed-up on 2 | pieces | work | chain |", *(f"simulated on {n} |" for n in SIMULATED_WORKERS))
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0",
                      worker_dashboard_address="127.0.0.1:0", silence_logs=logging.ERROR) as cluster, Client(cluster) as client:
        client.run(qelim.decide, "true")
        for name in arguments.names or PROBLEMS:
            print(measure(name, client, arguments.budget), flush=True)


if __name__ == "__main__":
    main()
