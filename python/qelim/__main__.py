"""`python -m qelim`: the program, with its work spread over a Dask cluster or kept in a folder."""
from __future__ import annotations

import argparse
import os
import signal
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes import c_char_p
from pathlib import Path
from typing import Any

from ._context import Context
from ._library import Task, lib
from ._problem import Problem
from ._program import program
from .distribution.bench import bench
from .distribution.pools import DaskPool, LocalPool
from .distribution.run import spread
from .errors import BadInput, Error

TASKS = {"eliminate": Task.ELIMINATE, "decide": Task.DECIDE, "solve": Task.COUNT}
VALUED = ("input", "output", "method", "projection", "ec", "simplify", "form", "vs-degree", "threads", "detail")
SWITCHES = ("witness", "probable", "all")
REPORTS = ("csv", "json", "plot")
# By the values of qe_goal that one of TASKS serves.
GOALS = {0: "eliminate", 1: "solve", 2: "decide"}


def common_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m qelim", add_help=False, allow_abbrev=False)
    parser.add_argument("--scheduler", metavar="ADDRESS", help="a Dask scheduler, or the path of its scheduler file")
    parser.add_argument("--resume", metavar="FOLDER", help="keeps finished pieces there, and uses those that it has")
    return parser


def problem_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m qelim", parents=[common_parser()], allow_abbrev=False,
        usage="%(prog)s [--scheduler ADDRESS] [--resume FOLDER] [eliminate|decide|solve|bench] [OPTIONS] INPUT",
        description="Spreads the work of qelim over a Dask cluster, or makes it resumable. Without --scheduler and "
                    "--resume, it runs the program qelim, whose --help explains the other options.")
    parser.add_argument("words", nargs="*", help=argparse.SUPPRESS)
    parser.add_argument("--budget", type=float, metavar="SECONDS", help="the work on a piece before it is split (1)")
    parser.add_argument("-e", "--expression", metavar="TEXT")
    parser.add_argument("--assume", action="append", default=[], metavar="FORMULA")
    parser.add_argument("--timeout", type=float, metavar="SECONDS")
    for name in "memory", "order", "params", "unknowns", *VALUED:
        parser.add_argument(f"--{name}", dest=name)
    for name in SWITCHES:
        parser.add_argument(f"--{name}", action="store_true")
    return parser


@contextmanager
def connected(scheduler: str | None) -> Iterator[Any]:
    if scheduler is None:
        yield None
        return
    try:
        from distributed import Client
    except ImportError:
        raise BadInput("--scheduler needs Dask; install qelim[dask]") from None
    if not scheduler or (":" not in scheduler and not os.path.isfile(scheduler)):
        raise BadInput(f"--scheduler takes an address such as tcp://HOST:8786, or a scheduler file, not '{scheduler}'")
    try:
        client = Client(scheduler_file=scheduler) if os.path.isfile(scheduler) else Client(scheduler)
    except (OSError, ValueError) as error:
        raise Error(f"cannot connect to the scheduler {scheduler}: {error}") from None
    with client:
        yield client


def read_source(expression: str | None, files: list[str]) -> tuple[bytes, bytes]:
    """The input and its name."""
    if expression is None and files in ([], ["-"]) and sys.stdin is None:
        raise BadInput("cannot read the standard input, which is closed")
    if len(files) + (expression is not None) > 1 or (expression is None and not files and sys.stdin.isatty()):
        raise BadInput("give one input: a file, - or -e TEXT. The commands are eliminate, decide, solve and bench.")
    if expression is not None:
        return os.fsencode(expression), b"<-e>"
    if files in ([], ["-"]):
        return sys.stdin.buffer.read(), b"<stdin>"
    try:
        return Path(files[0]).read_bytes(), os.fsencode(files[0])
    except OSError as error:
        raise BadInput(f"cannot read {files[0]}: {error.strerror}") from None


def with_values_attached(words: list[str]) -> list[str]:
    """argparse would take a formula that begins with a minus sign for an option."""
    rest = iter(words)
    names = {"-e": "--expression", "--expression": "--expression", "--assume": "--assume", "--config": "--config"}
    return [f"{names[word]}={next(rest, '')}" if word in names else word for word in rest]


def run_problem(words: list[str]) -> int:
    given = problem_parser().parse_intermixed_args(words)
    command = given.words.pop(0) if given.words and given.words[0] in TASKS else None
    context = Context({name: vars(given)[name] for name in VALUED + SWITCHES}, given.timeout, given.memory,
                      progress=sys.stderr.isatty())
    problem = Problem(context)
    problem.has_text = True
    problem.read_source(*read_source(given.expression, given.words))
    problem.add_conditions(given.assume, given.order)
    implied = c_char_p(), c_char_p()
    goal = lib.qe_problem_goal(problem.handle, *implied)
    if command is None and goal == 2:
        context.set_option("witness", True)
    command = command or GOALS.get(goal)
    if command is None or (command == "solve") != (given.detail == "counts"):
        raise BadInput("only eliminate, decide, solve --detail counts and bench can be spread or resumed")
    lists = [problem.variables(given.params), problem.variables(given.unknowns)]
    if command != "solve" and lists != [None, None]:
        raise BadInput("--params and --unknowns are options of solve")
    parameters, unknowns = [names.value for names in implied] if lists == [None, None] else lists
    with connected(given.scheduler) as client:
        result = spread(problem, TASKS[command], parameters, unknowns, client, given.resume, given.budget).result
    print(Context(context.options).text(lib.qe_print, result), flush=True)
    return 0


def run_bench(words: list[str]) -> int:
    parser = common_parser()
    parser.add_argument("--shards", type=int, default=64)
    for name in *REPORTS, "results", "shard":
        parser.add_argument(f"--{name}")
    given, arguments = parser.parse_known_args(words)
    arguments.remove("bench")
    if given.results or given.shard or "--merge" in arguments or given.shards < 1:
        raise BadInput("here bench takes a positive --shards and --resume FOLDER, and no --results, --shard or --merge")
    reports = [f"--{name}={vars(given)[name]}" for name in REPORTS if vars(given)[name]]
    with connected(given.scheduler) as client:
        pool = LocalPool(1) if client is None else DaskPool(client)
        return bench(Context(progress=sys.stderr.isatty()), pool, arguments, reports, given.shards, given.resume)


def main(words: list[str]) -> int:
    sys.stderr = sys.stderr or open(os.devnull, "w")
    attached = with_values_attached(words)
    given, rest = common_parser().parse_known_args(attached)
    warnings.formatwarning = lambda message, category, filename, lineno, line=None: f"qelim: warning: {message}\n"
    try:
        if given.scheduler is None and given.resume is None and words not in (["-h"], ["--help"]):
            signal.signal(signal.SIGPIPE, signal.SIG_DFL)
            os.execv(program(), ["qelim", *words])
        if sys.stdout is None:
            raise Error("cannot write the answer: the standard output is closed")
        return run_bench(attached) if rest[:1] == ["bench"] else run_problem(attached)
    except (Error, OSError) as error:
        print(error if getattr(error, "line", None) else f"qelim: {error}", file=sys.stderr)
        return error.exit_code if isinstance(error, Error) else 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
