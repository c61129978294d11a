"""What a worker does with a piece."""
from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count, takewhile

from .._context import Context, Handle
from .._library import VERSION, lib
from ..errors import Error


@dataclass(frozen=True)
class Settings:
    """What is the same for all pieces of a run."""

    options: dict[str, str]
    memory: int | str | None
    version: str = VERSION


@dataclass(frozen=True)
class Step:
    """What came of a piece. `seconds` is the processor time of the worker's process meanwhile."""

    part: str | None
    pieces: list[str]
    decides: bool
    seconds: float


def pieces_of(step: Handle) -> list[str]:
    return [text.decode() for text in takewhile(bool, (lib.qe_step_piece(step, i) for i in count()))]


def advance(is_wanted: Callable[[], bool], settings: Settings, piece: str, effort: float, may_split: bool) -> Step:
    if settings.version != VERSION:
        raise Error(f"a worker has qelim {VERSION}, but the client has {settings.version}")
    started = time.process_time()
    context = Context({"threads": 1, **settings.options}, memory=settings.memory,
                      progress=lambda phase, seconds: is_wanted())
    source = piece.encode()
    step = context.make(lib.qe_step_free, lib.qe_advance, source, len(source), effort, may_split)
    part = lib.qe_step_part(step)
    return Step(part and part.decode(), pieces_of(step), lib.qe_step_decides(step), time.process_time() - started)
