"""What the tests of the program share."""
import os
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
QELIM = str(Path(os.environ.get("QELIM", SOURCE / "build/qelim")).resolve())
SANITIZED = bool(os.environ.get("QELIM_SANITIZE"))
PATIENCE = 120  # seconds; only a hang takes that long

# No method finishes this, and its memory grows.
ENDLESS = (
    "exists x, y, z. x^7 + a*y^6*z + b*x*y*z^5 + c*z + d = 0 and y^7 + e*x^5*z^2 + f*x*y + a*z^6 + 1 = 0"
    " and z^7 + b*x^6*y + c*x*y^5 + e*y + f = 0 and x*y*z > a + x^5 - y^5 + z^5"
)


def qelim(*arguments: str, stdin: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run([QELIM, *arguments], input=stdin, capture_output=True, text=True, timeout=PATIENCE)


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("the condition never came to hold")
        time.sleep(0.01)


class ProgramTest(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def answer(self, *arguments: str, stdin: str = "") -> str:
        done = qelim(*arguments, stdin=stdin)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def assert_fails(self, code: int, message: str, *arguments: str) -> None:
        """A failure says why, and prints nothing that could be taken for an answer."""
        with self.subTest(arguments=arguments):
            done = qelim(*arguments)
            self.assertEqual((done.returncode, done.stdout), (code, ""), done.stderr)
            self.assertIn(message, done.stderr)

    def assert_equivalent(self, left: str, right: str) -> None:
        self.assertEqual(self.answer("decide", "-e", f"not (({left}\n) <-> ({right}\n))"), "false\n", left)
