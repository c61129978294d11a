#!/usr/bin/env python3
"""Differential testing: every method and command against the others and against Z3, on seeded random problems.

The problems have alternating quantifiers, shared factors, coefficients that can vanish, symmetries and Boolean
structure. The trials share the time equally. Exit status 1: a disagreement.
"""

from __future__ import annotations

import argparse
import sys
import time

from trials.commands import TRIALS
from trials.formulas import Generator
from trials.referee import Disagreement, Referee


def main() -> int:
    names = [trial.__name__ for trial in TRIALS]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("qelim", help="the program to test")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0, help="of the first problem; each next one adds 1")
    parser.add_argument("--trial", action="append", choices=names, help="run only these")
    parser.add_argument("--spare", type=int, default=0, help="so many more variables in some atoms; over 48 makes them wide")
    arguments = parser.parse_args()
    Generator.spare = [f"s{index}" for index in range(arguments.spare)]
    referee = Referee(arguments.qelim)
    spent = {trial: 0.0 for trial in TRIALS if trial.__name__ in (arguments.trial or names)}
    while sum(spent.values()) < arguments.seconds:
        trial = min(spent, key=spent.__getitem__)
        seed = arguments.seed + referee.tally["problems"]
        began = time.monotonic()
        try:
            trial(referee, seed)
        except Disagreement as fault:
            referee.tally["disagreements"] += 1
            print(f"--trial {trial.__name__} --seed {seed}: {fault}", flush=True)
        referee.tally["problems"] += 1
        spent[trial] += time.monotonic() - began
    print(", ".join(f"{count} {what}" for what, count in referee.tally.items()))
    return int(referee.tally["disagreements"] > 0)


if __name__ == "__main__":
    sys.exit(main())
