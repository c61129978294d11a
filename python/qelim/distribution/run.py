"""Advances the pieces of one problem until its parts can be joined."""
from __future__ import annotations

import math
import os
from contextlib import closing
from ctypes import c_char_p

from .._context import Context
from .._library import Task, lib
from .._problem import Problem
from .._reading import Reader
from ..errors import BadInput, Error, LimitReached
from .folder import Folder
from .pools import DaskPool, LocalPool, Pool
from .steps import Settings, Step, advance, pieces_of

DEFAULT_BUDGET = 1.0
# Some problems are easier whole than in pieces. With so many threads, one works on the whole throughout.
THREADS_TO_SPARE_ONE = 4
# With fewer, the whole is tried again after so many budgets of work, and whenever that has grown by the factor.
# It then gets the reciprocal share of the work so far.
FIRST_RETRY, RETRY_FACTOR = 128, 4
WHOLE = "whole"
_ONLY_FOR_THE_JOIN = ("output", "width", "all", "form", "input", "explain")


class Run:
    def __init__(self, context: Context, settings: Settings, pool: Pool, folder: Folder | None, budget: float,
                 whole: str, may_retry_whole: bool) -> None:
        self.context, self.settings, self.pool, self.folder, self.budget = context, settings, pool, folder, budget
        self.whole = whole
        self.waiting = [(whole, 0)]  # a stack of pieces with their depth, which thus stays small
        self.parts: list[str] = []
        self.settled = False
        self.steps = 0
        self.work = 0.0
        self.next_retry = FIRST_RETRY * budget if may_retry_whole else math.inf
        self.whole_is_stuck = False

    def _pieces_running(self) -> int:
        return len(self.pool.running) - (WHOLE in self.pool.running)

    def _take(self, step: Step, depth: int) -> None:
        self.steps += 1
        self.work += step.seconds
        self.settled = step.decides
        if step.part is not None:
            self.parts = [] if step.decides else self.parts
            self.parts.append(step.part)
        self.waiting += [(piece, depth + 1) for piece in reversed(step.pieces)]
        self.whole_is_stuck |= depth == 0 and len(step.pieces) == 1

    def _poll(self) -> None:
        left = len(self.waiting) + self._pieces_running()
        self.context.poll(f"{self.steps} pieces done, {left} to do" if self.pool.threads() else "waiting for workers")

    def _hand_out(self) -> None:
        """More than can run at once, so that no worker waits and an adaptive cluster grows."""
        while self.waiting and not self.settled and len(self.pool.running) < 4 * self.pool.threads() + 16:
            piece, depth = self.waiting.pop()
            kept = self.folder.find(self.settings, piece) if self.folder else None
            if kept:
                self._take(kept, depth)
                self._poll()
            elif (piece, depth) not in self.pool.running:
                self.pool.submit((piece, depth), depth, advance, self.settings, piece, self.budget, True)

    def _consider_the_whole(self) -> None:
        if not self.steps or self.next_retry == math.inf or WHOLE in self.pool.running:
            return
        to_the_end = self.pool.threads() >= (2 if self.whole_is_stuck else THREADS_TO_SPARE_ONE)
        if to_the_end or self.work >= self.next_retry:
            effort = 0 if to_the_end else self.work / RETRY_FACTOR
            self.next_retry = math.inf if to_the_end else self.work * RETRY_FACTOR
            self.pool.submit(WHOLE, 1 << 30, advance, self.settings, self.whole, effort, False)

    def _receive(self, label: str | tuple[str, int], outcome: Step | Error) -> None:
        if isinstance(outcome, Error):
            # Its pieces may fit where the whole does not.
            if label != WHOLE or not (isinstance(outcome, LimitReached) or outcome.__cause__):
                raise outcome
            self.next_retry = math.inf
        elif not isinstance(label, str):
            self._keep(label[0], outcome)
            self._take(outcome, label[1])
        elif outcome.part is not None:
            self._keep(self.whole, outcome)
            self.parts, self.settled = [outcome.part], True

    def _keep(self, piece: str, step: Step) -> None:
        if self.folder:
            self.folder.keep(self.settings, piece, step)

    def finish(self) -> list[str]:
        """The parts, in an order that does not depend on when they came."""
        while not self.settled:
            self._hand_out()
            if self.settled or not (self.waiting or self._pieces_running()):
                break
            self._consider_the_whole()
            finished = self.pool.next_finished()
            if finished:
                self._receive(*finished)
            self._poll()
        return sorted(self.parts)


def spread(problem: Problem, task: Task, parameters: bytes | None, unknowns: bytes | None, client: object,
           resume: str | os.PathLike[str] | None, budget: float | None) -> Reader:
    budget = DEFAULT_BUDGET if budget is None else budget
    if not (isinstance(budget, (int, float)) and 0 < budget < math.inf):
        raise BadInput(f"budget takes a positive number of seconds, not {budget!r}")
    context = problem.context
    (whole,) = pieces_of(context.make(lib.qe_step_free, lib.qe_split, problem.handle, task, parameters, unknowns))
    options = {name: value for name, value in context.options.items()
               if name not in _ONLY_FOR_THE_JOIN and value != "false"}
    folder = None if resume is None else Folder(resume)
    pool = LocalPool(int(options.pop("threads", 0))) if client is None else DaskPool(client)
    with closing(pool):
        try:
            parts = Run(context, Settings(options, context.memory), pool, folder, budget, whole, task != Task.COUNT).finish()
        finally:
            context.end_progress()
    return problem.compute(lib.qe_join, (c_char_p * len(parts))(*map(str.encode, parts)), len(parts))
