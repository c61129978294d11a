"""A call from Python fails clearly, can be stopped, lets other threads run, and leaves nothing behind."""
import contextlib
import doctest
import gc
import io
import os
import pkgutil
import re
import signal
import subprocess
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from pathlib import Path

from sympy.abc import a, x

import qelim
from program import ENDLESS, SOURCE, wait_until
from qelim import _library


def library_is_idle() -> bool:
    return all(thread.name != "qelim" for thread in threading.enumerate())


class Calls(unittest.TestCase):
    def test_a_mistake_in_text_has_its_position(self) -> None:
        with self.assertRaises(qelim.BadInput) as caught:
            qelim.eliminate("exists x.\n x^2 + * 1 = 0")
        self.assertEqual((caught.exception.line, caught.exception.column), (2, 8))

    def test_bad_options_are_named(self) -> None:
        for name, value in ("metod", "cad"), ("method", "x"), ("timeout", 0), ("timeout", "1"), ("memory", "much"):
            with self.assertRaisesRegex(qelim.BadInput, name):
                qelim.eliminate("a > 0", **{name: value})  # type: ignore[call-overload]
        with self.assertRaises(qelim.Declined):
            qelim.eliminate("exists x. x^5 + a*x^2 + b*x < 1 and x^4 < a + x", method="vs", vs_degree=2)

    def test_limits(self) -> None:
        with self.assertRaises(qelim.Timeout):
            qelim.eliminate(ENDLESS, timeout=0.05)
        with self.assertRaisesRegex(qelim.LimitReached, "memory"):
            qelim.eliminate(ENDLESS, memory="1M")
        wait_until(library_is_idle)

    def test_progress_is_reported_and_may_cancel(self) -> None:
        steps: list[str] = []

        def watch(step: str, seconds: float) -> bool:
            steps.append(step)
            return len(steps) < 2

        with self.assertRaises(qelim.Cancelled):
            qelim.eliminate(ENDLESS, progress=watch)
        self.assertEqual(len(steps), 2)
        with contextlib.redirect_stderr(io.StringIO()) as shown, self.assertRaises(qelim.Timeout):
            qelim.eliminate(ENDLESS, progress=True, timeout=1.5, threads=1)
        self.assertRegex(shown.getvalue(), r"\d s: \w")
        wait_until(library_is_idle)

    def test_another_thread_runs_and_ctrl_c_interrupts(self) -> None:
        running = threading.Event()

        def interrupt() -> None:
            running.wait()
            os.kill(os.getpid(), signal.SIGINT)

        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        threading.Thread(target=interrupt).start()
        with self.assertRaises(KeyboardInterrupt):
            qelim.eliminate(ENDLESS, progress=lambda step, seconds: running.set())
        wait_until(library_is_idle)
        self.assertTrue(qelim.decide("x > 0"))

    def test_threads_call_at_once(self) -> None:
        with ThreadPoolExecutor(4) as pool:
            answers = list(pool.map(qelim.eliminate, [qelim.Exists(x, x**2 + n < a) for n in range(40)]))
        self.assertEqual(answers, [a > n for n in range(40)])

    @unittest.skipUnless(Path("/proc/self/statm").exists(), "needs /proc")
    def test_ten_thousand_calls_do_not_grow_the_process(self) -> None:
        def resident_after(rounds: int) -> int:
            for _ in range(rounds):
                qelim.eliminate("exists x. x < a and x > 1")
                with self.assertRaises(qelim.BadInput):
                    qelim.decide("x >")
            gc.collect()
            return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")

        before = resident_after(200)
        self.assertLess(resident_after(5000) - before, 2 << 20)

    def test_dask_is_not_imported_without_need(self) -> None:
        script = "import qelim, sys; qelim.decide('x > 0'); print({'dask', 'distributed'} & set(sys.modules))"
        self.assertEqual(subprocess.check_output([sys.executable, "-c", script], text=True), "set()\n")

    def test_the_declarations_are_those_of_the_header(self) -> None:
        def kind(declaration: str) -> str:
            base = re.findall(r"\w+", declaration.replace("const ", ""))[0]
            stars = declaration.count("*")
            if stars and base not in ("int", "bool", "qe_optimum"):
                return ("text" if base == "char" else "handle") + "*" * (stars - 1)
            words = {"size_t": "size", "qe_listener": "listener"}
            return words.get(base, "int" if base.startswith("qe_") else base) + "*" * stars

        header = (SOURCE / "tests/project/promised.txt").read_text()
        declared = [[kind(result), name, *(kind(a) for a in arguments.split(", ") if a != "void")]
                    for result, name, arguments in re.findall(r"(?m)^([\w ]+?[ *]+)(qe_\w+)\((.*)\)$", header)]
        self.assertEqual([line for line in _library._DECLARATIONS.strip().splitlines() if line.split() not in declared], [])

    def test_the_examples_in_docstrings_run(self) -> None:
        names = [module.name for module in pkgutil.walk_packages(qelim.__path__, "qelim.")]
        outcomes = [doctest.testmod(import_module(name)) for name in ["qelim", *names]]
        self.assertEqual(sum(outcome.failed for outcome in outcomes), 0)
        self.assertGreater(sum(outcome.attempted for outcome in outcomes), 10)


if __name__ == "__main__":
    unittest.main()
