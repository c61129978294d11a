"""Limits, interruption, output that cannot be written, and the terminal."""
import os
import pty
import resource
import signal
import subprocess
import unittest
from pathlib import Path

from program import ENDLESS, PATIENCE, QELIM, SANITIZED, ProgramTest, qelim

PIPE = subprocess.PIPE


def read_until(descriptor: int, expected: bytes) -> bytes:
    seen = b""
    while expected not in seen:
        seen += os.read(descriptor, 4096)
    return seen


class Limits(ProgramTest):
    def test_a_timeout_says_how_far_the_work_got_and_what_to_try(self) -> None:
        for message in "time limit of 0.2 s", "the last step was: ", "Try a longer --timeout":
            self.assert_fails(3, message, "--timeout", "0.2", "-e", ENDLESS)

    def test_a_timeout_does_not_suggest_an_option_that_was_given(self) -> None:
        self.assertIn("--generic", qelim("--timeout", "0.1", "-e", ENDLESS).stderr)
        done = qelim("--timeout", "0.1", "--generic", "--assume", "a > 0", "-e", ENDLESS)
        self.assertEqual(done.returncode, 3)
        self.assertNotRegex(done.stderr, "--generic|--assume")

    def test_the_timeout_holds_where_the_library_cannot_look(self) -> None:
        for command in "eliminate", "smt":
            with subprocess.Popen([QELIM, command, "--timeout", "0.05"], stdin=PIPE, stderr=PIPE) as child:
                self.assertEqual(child.wait(PATIENCE), 3)

    def test_smt_says_unknown_at_the_limit(self) -> None:
        done = qelim("smt", "--memory", "1M", "-e", "(declare-const x Real)(assert (> x 0))(check-sat)")
        self.assertEqual(done.returncode, 3)
        self.assertNotIn("sat", done.stdout.split())

    def test_the_memory_limit_holds(self) -> None:
        self.assert_fails(3, "memory limit of 24 MB", "--memory", "24M", "--method", "cad", "-e", ENDLESS)

    @unittest.skipIf(SANITIZED, "sanitizers need more address space")
    def test_a_failed_allocation_is_a_limit_and_no_crash(self) -> None:
        for megabytes in 100, 280, 290, 300:
            done = subprocess.run(
                [QELIM, "--threads", "1", "--method", "cad", "-e", ENDLESS], capture_output=True, timeout=PATIENCE,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20, megabytes << 20)))
            self.assertEqual((done.returncode, done.stdout), (3, b""), done.stderr)
            self.assertIn(b"memory", done.stderr)


class Output(ProgramTest):
    def assert_write_fails(self, descriptor: int, reason: str) -> None:
        for arguments in ["-e", "x > 0"], ["smt", "-e", "(check-sat)"], ["--help"]:
            done = subprocess.run([QELIM, *arguments], stdout=descriptor, stderr=PIPE, text=True)
            self.assertEqual(done.returncode, 1)
            self.assertIn(reason, done.stderr)
        os.close(descriptor)

    def test_a_full_disk_is_reported(self) -> None:
        self.assert_write_fails(os.open("/dev/full", os.O_WRONLY), "No space left")

    def test_a_closed_pipe_is_reported(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        self.assert_write_fails(writer, "Broken pipe")


class Terminal(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.screen, self.terminal = pty.openpty()
        self.addCleanup(os.close, self.screen)
        self.addCleanup(os.close, self.terminal)
        signal.alarm(PATIENCE)
        self.addCleanup(signal.alarm, 0)

    def test_progress_appears_and_ctrl_c_removes_it(self) -> None:
        with subprocess.Popen([QELIM, "--threads", "1", "--timeout", str(PATIENCE), "-e", ENDLESS], stdout=PIPE,
                              stderr=self.terminal, env={**os.environ, "TERM": "xterm"},
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as child:
            self.assertRegex(read_until(self.screen, b"\033[K"), rb"^\r\d+\.\d s, \d+ MB: ")
            child.send_signal(signal.SIGINT)
            self.assertEqual(child.communicate()[0], b"")
        self.assertEqual(child.returncode, -signal.SIGINT)
        read_until(self.screen, b"\r\033[K")

    def test_bench_shows_its_progress(self) -> None:
        Path("p.qe").write_text("x > 0")
        subprocess.run([QELIM, "bench", "--only", "auto,vs", "p.qe"], stdout=PIPE, stderr=self.terminal, check=True,
                       env={**os.environ, "TERM": "xterm"})
        self.assertIn(b"running: 1 of 2 done", read_until(self.screen, b"\r\033[K"))

    def test_no_input_at_a_terminal_gives_a_hint_and_does_not_wait(self) -> None:
        done = subprocess.run([QELIM], stdin=self.terminal, capture_output=True, text=True)
        self.assertEqual(done.returncode, 2)
        self.assertIn("qelim --help", done.stderr)

    def test_a_terminal_gets_a_huge_answer_only_if_asked(self) -> None:
        formula = "x = 10^60000"
        self.assertEqual(len(self.answer("-e", formula)), 60006)
        script = f"(declare-const x Real)(assert (= x 1{'0' * 60000}))(check-sat)(get-value (x))"
        for arguments in ["-e", formula], ["solve", "-e", formula], ["smt", "-e", script]:
            done = subprocess.run([QELIM, *arguments], stdout=self.terminal, stderr=PIPE, text=True, check=True)
            self.assertLess(len(read_until(self.screen, b" ...\r\n")), 1100)
            self.assertRegex(done.stderr, r"beginning of 600\d\d characters.*--all")
            with subprocess.Popen([QELIM, "--all", *arguments], stdout=self.terminal):
                self.assertIn(b"0" * 60000, read_until(self.screen, b"0))\r\n" if "smt" in arguments else b"0\r\n"))

    def test_a_long_answer_is_broken_only_at_a_terminal(self) -> None:
        formula = " and ".join(f"variable{i} > 0" for i in range(12))
        self.assertEqual(self.answer("-e", formula).count("\n"), 1)
        subprocess.run([QELIM, "-e", formula], stdout=self.terminal, check=True)
        self.assertLessEqual(len(read_until(self.screen, b"\n").splitlines()[0]), 80)


if __name__ == "__main__":
    unittest.main()
