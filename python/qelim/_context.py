"""Calls into the library that can be interrupted, timed and watched."""
from __future__ import annotations

import math
import os
import re
import sys
import threading
import time
import warnings
import weakref
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from ctypes import c_char_p, c_void_p, pointer
from typing import Any

from . import errors
from ._library import Listener, Message, Status, lib

Progress = Callable[[str, float], object]

POLL_SECONDS = 0.1
# The library cannot stop inside a call into FLINT. After this long it is left to end in the background.
GRACE_SECONDS = 0.3

# The name of text that the caller has not written, so that a position in it would say nothing.
GENERATED = "<sympy>"

_ERRORS: dict[int, type[errors.Error]] = {
    Status.BAD_INPUT: errors.BadInput,
    Status.LIMIT: errors.LimitReached,
    Status.DECLINED: errors.Declined,
    Status.CANCELLED: errors.Cancelled,
}


class Handle:
    """Owns a context, a problem or a result. `cell` is where the library puts it."""

    def __init__(self, free: Callable[[c_void_p], None], address: int | None = None) -> None:
        self.cell = self._as_parameter_ = c_void_p(address)
        self.lock = threading.Lock()
        weakref.finalize(self, free, self.cell).atexit = False


class Into:
    """A handle as the output of a call, which keeps it alive."""

    def __init__(self, handle: Handle) -> None:
        self.handle = handle
        self._as_parameter_ = pointer(handle.cell)


def encode(text: str) -> bytes:
    return text.encode(errors="replace")


def warn(message: str) -> None:
    """Blames the nearest caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, errors.InputWarning, stacklevel=level)


def _without_generated_text(message: str) -> str:
    found = re.match(GENERATED + r":\d+:\d+: \w+: (.*)", message)
    return found[1] if found else message


def _bytes_of(memory: object) -> int:
    if memory is None:
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") // 5 * 4
    size = re.fullmatch(r"(\d+(?:\.\d+)?) ?([KMGT]?)B?", str(memory).upper())
    amount = int(float(size[1]) * 1024 ** " KMGT".index(size[2] or " ")) if size else 0
    if not 0 < amount < sys.maxsize:
        raise errors.BadInput(f"memory takes a number of bytes or a size such as '4G', not {memory!r}")
    return amount


class _ProgressLine:
    """Shows the current step on standard error, after a second of work."""

    def __init__(self) -> None:
        self.width = 0

    def __call__(self, phase: str, seconds: float) -> None:
        if seconds >= 1:
            line = f"{seconds:.1f} s: {phase}".ljust(self.width)
            self.width = len(line)
            print("\r" + line, end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self.width:
            print("\r" + " " * self.width + "\r", end="", file=sys.stderr, flush=True)
        self.width = 0


class Context:
    """A context of the library. Its time limit counts from its creation, over all of its calls."""

    def __init__(self, options: Mapping[str, object] | None = None, timeout: float | None = None,
                 memory: int | str | None = None, progress: Progress | bool = False) -> None:
        if timeout is not None and not (hasattr(timeout, "__float__") and float(timeout) > 0):
            raise errors.BadInput(f"timeout takes a positive number of seconds, not {timeout!r}")
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise errors.BadInput(f"progress takes True or a function, not {progress!r}")
        self.started = time.monotonic()
        self.timeout = math.inf if timeout is None else float(timeout)
        self.memory = memory
        self.progress = _ProgressLine() if progress is True else progress
        self.options: dict[str, str] = {}
        self.handle = Handle(lib.qe_context_free, lib.qe_context_new())
        if not self.handle.cell:
            raise errors.LimitReached("out of memory")
        messages: list[tuple[int, bytes]] = []
        self.messages = messages
        self.listener = Listener(lambda data, kind, text: messages.append((kind, text)))
        lib.qe_set_listener(self.handle, self.listener, None)
        lib.qe_set_memory_limit(self.handle, _bytes_of(memory))
        for name, value in (options or {}).items():
            if value is not None:
                self.set_option(name, value)

    def set_option(self, name: str, value: object) -> None:
        name, word = name.replace("_", "-"), str(value).lower() if isinstance(value, bool) else str(value)
        self._check(lib.qe_set_option(self.handle, encode(name), encode(word)))
        self.options[name] = word

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.started

    def _timeout(self, phase: str) -> errors.Timeout:
        return errors.Timeout(f"the time limit of {self.timeout:g} s was reached; the last step was: {phase}")

    def poll(self, phase: str, grace: float = 0) -> None:
        """Reports progress, and raises if the work is to end."""
        if self.seconds > self.timeout + grace:
            raise self._timeout(phase)
        if callable(self.progress) and self.progress(phase, self.seconds) is False:
            raise errors.Cancelled("cancelled by the progress function")

    def end_progress(self) -> None:
        if isinstance(self.progress, _ProgressLine):
            self.progress.clear()

    def call(self, function: Callable[..., int], *arguments: Any, quiet: bool = False) -> None:
        """Calls a function that takes the context and returns a status.

        Python runs signal handlers only between its own instructions, so another thread makes the call.
        That thread keeps the handles alive and locked, also if this one stops waiting for it.
        """
        status: list[int | Exception] = []
        done = threading.Event()

        def work() -> None:
            try:
                with ExitStack() as stack:
                    for handle in self.handle, *arguments:
                        if isinstance(handle, Handle):
                            stack.enter_context(handle.lock)
                    left = max(self.timeout - self.seconds, 1e-9)
                    lib.qe_set_timeout(self.handle, left if left < math.inf else 0)
                    status.append(function(self.handle, *arguments))
            except Exception as error:
                status.append(error)
            done.set()

        try:
            threading.Thread(target=work, name="qelim", daemon=True).start()
            while not done.wait(POLL_SECONDS):
                self.poll(lib.qe_phase(self.handle).decode(), GRACE_SECONDS)
        except BaseException:
            lib.qe_cancel(self.handle)
            done.wait(GRACE_SECONDS)
            raise
        finally:
            self.end_progress()
        if isinstance(status[0], Exception):
            raise status[0]
        if quiet:
            self.messages.clear()
        self._pass_on_messages()
        self._check(status[0])

    def make(self, free: Callable[[c_void_p], None], function: Callable[..., int], *arguments: Any) -> Handle:
        """The problem or result that a function puts in its last argument."""
        handle = Handle(free)
        self.call(function, *arguments, Into(handle))
        return handle

    def text(self, function: Callable[..., int], *arguments: Any) -> str:
        """The string that a function puts in its last argument."""
        text = c_char_p()
        self.call(function, *arguments, text)
        return (text.value or b"").decode()

    def _pass_on_messages(self) -> None:
        while self.messages:
            kind, text = self.messages.pop(0)
            if kind == Message.WARNING:
                warn(_without_generated_text(text.decode(errors="replace")).removeprefix("warning: "))
            elif kind == Message.EXPLANATION:
                print(text.decode(errors="replace"), file=sys.stderr)

    def _check(self, status: int) -> None:
        if status == Status.OK:
            return
        if status == Status.LIMIT and self.seconds >= self.timeout:
            raise self._timeout(lib.qe_phase(self.handle).decode())
        message = lib.qe_error_message(self.handle).decode(errors="replace")
        error = _ERRORS.get(status, errors.InternalError)(_without_generated_text(message))
        if isinstance(error, errors.BadInput) and not message.startswith(GENERATED):
            error.line = lib.qe_error_line(self.handle) or None
            error.column = lib.qe_error_column(self.handle) or None
        raise error
