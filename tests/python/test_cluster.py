"""One problem on a Dask cluster of separate processes, and runs that are killed and resumed."""
import itertools
import json
import logging
import os
import signal
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Any
from unittest import mock

import psutil
import sympy
from distributed import Client, LocalCluster

import qelim
from program import ENDLESS, PATIENCE, SOURCE, ProgramTest, wait_until
from qelim.distribution import run

WALLS = "x^2 + a*x + b = c and x > a - 1 and x < b + 2 and a > -5"
QUADRATIC = "exists x, y. x^2 + y^2 < 1 and a*x + y > b and x - y > a"
TINY = 1e-4


def jobs(count: int, slack: int) -> str:
    """Jobs of different lengths on one machine. They fit unless the slack is negative."""
    lengths = range(10, 10 + count)
    return " and ".join([*(f"0 <= t{d} <= {sum(lengths) + slack - d}" for d in lengths),
                         *(f"(t{d} + {d} <= t{e} or t{e} + {e} <= t{d})" for d, e in itertools.combinations(lengths, 2))])


def module(*arguments: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([sys.executable, "-m", "qelim", *arguments], input="", capture_output=True, text=True,
                          timeout=PATIENCE)


def kept(folder: str = "kept") -> dict[str, int]:
    """A file that is written again gets another inode."""
    return {path.name: path.stat().st_ino for path in Path(folder).glob("*.json")}


class Cluster(ProgramTest):
    client: Any

    @classmethod
    def setUpClass(cls) -> None:
        cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", scheduler_port=0,
                               dashboard_address="127.0.0.1:0", worker_dashboard_address="127.0.0.1:0",
                               silence_logs=logging.CRITICAL)
        cls.addClassCleanup(cluster.close)
        cls.client = Client(cluster)
        cls.addClassCleanup(cls.client.close)

    def wait_until_idle(self) -> None:
        wait_until(lambda: not any(self.client.run(lambda dask_worker: dask_worker.state.executing_count).values()))

    def test_the_cluster_listens_on_loopback_only(self) -> None:
        processes = [psutil.Process(), *map(psutil.Process, self.client.run(os.getpid).values())]
        sockets = [s for p in processes for s in (getattr(p, "net_connections", None) or p.connections)()]
        self.assertEqual({s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN}, {"127.0.0.1"})
        http_ports = [self.client.cluster.scheduler.http_server.port,
                      *self.client.run(lambda dask_worker: dask_worker.http_server.port).values()]
        self.assertLessEqual({("127.0.0.1", port) for port in http_ports},
                             {tuple(s.laddr) for s in sockets if s.status == psutil.CONN_LISTEN})

    def test_answers_are_those_of_one_machine(self) -> None:
        spread: dict[str, Any] = {"client": self.client, "budget": TINY, "resume": "kept"}
        answer = qelim.eliminate(QUADRATIC, assume="b > 0", **spread)
        self.assertFalse(qelim.decide([sympy.Xor(answer, qelim.eliminate(QUADRATIC)), "b > 0"]))
        self.assertFalse(qelim.decide(jobs(4, -1), **spread))
        found = qelim.decide(jobs(4, 0), witness=True, **spread)
        self.assertTrue(found and qelim.eliminate(jobs(4, 0)).subs(found.witness))
        counts = qelim.solve(WALLS, params="a,b,c", detail="counts", **spread)
        alone = qelim.solve(WALLS, params="a,b,c", detail="counts")
        self.assertEqual((counts.excluded, counts.regions), (alone.excluded, alone.regions))
        self.assertGreater(len(kept()), 12)

    def test_a_deciding_piece_cancels_the_rest(self) -> None:
        easy = "exists u, v. u^3 + v^3 = 5*u*v and u^2 + v^2 = 7 and u > v"
        self.assertTrue(qelim.decide(f"(forall a, b, c, d, e, f. {ENDLESS}) or ({easy})", client=self.client, budget=TINY))
        self.wait_until_idle()

    def test_a_time_limit_frees_the_workers(self) -> None:
        with self.assertRaises(qelim.Timeout):
            qelim.decide(jobs(14, -1), client=self.client, budget=1e6, timeout=0.5)
        self.wait_until_idle()

    def test_a_killed_worker_costs_only_its_piece(self) -> None:
        victim = min(self.client.run(os.getpid).values())
        before: dict[str, int] = {}

        def kill_once(step: str, seconds: float) -> None:
            if not before and len(kept()) >= 3:
                before.update(kept())
                os.kill(victim, signal.SIGKILL)

        self.assertFalse(qelim.decide(jobs(6, -1), client=self.client, budget=0.003, resume="kept", progress=kill_once))
        self.assertTrue(before and before.items() < kept().items())
        self.client.wait_for_workers(2)

    def test_an_error_of_a_piece_reaches_the_caller(self) -> None:
        with self.assertRaises(qelim.Declined):
            qelim.eliminate("exists x. x^5 + a*x^2 + b*x < 1 and x^4 < a + x", method="vs", client=self.client)

    def test_the_shell_has_the_same(self) -> None:
        scheduler = "--scheduler", self.client.scheduler.address
        done = module(*scheduler, "--output", "smtlib", "-e", "exists x. x^2 = a")
        self.assertEqual((done.returncode, done.stdout), (0, "(>= a 0)\n"), done.stderr)
        problems = SOURCE / "benchmarks/problems/optimisation"
        done = module(*scheduler, "bench", "--shards", "6", "--only", "auto", "--json", "runs.json", str(problems))
        self.assertEqual(done.returncode, 0, done.stderr)
        runs = json.loads(Path("runs.json").read_text())["runs"]
        self.assertEqual([run["status"] for run in runs], ["solved"] * len(list(problems.glob("*.qe"))))


class Resuming(ProgramTest):
    def test_a_killed_run_repeats_no_finished_piece(self) -> None:
        arguments = ["decide", "--resume", "kept", "--threads", "1", "--budget", "0.003", "-e", jobs(6, -1)]
        with subprocess.Popen([sys.executable, "-m", "qelim", *arguments]) as process:
            wait_until(lambda: len(kept()) >= 3)
            process.kill()
        before = kept()
        self.assertEqual(module(*arguments).stdout, "false\n")
        self.assertLess(before.items(), kept().items())
        with mock.patch.object(run, "advance", side_effect=AssertionError):
            self.assertFalse(qelim.decide(jobs(6, -1), resume="kept"))

    def test_a_folder_serves_several_problems_and_survives_damage(self) -> None:
        self.assertEqual([qelim.decide(f"x^2 < {n}", resume="kept") for n in (1, 0)], [True, False])
        for path in Path("kept").iterdir():
            path.write_text(path.read_text().replace("satisfied 0", "satisfied 1"))
        with self.assertWarnsRegex(qelim.InputWarning, "damaged"):
            self.assertFalse(qelim.decide("x^2 < 0", resume="kept"))
        for path in Path("kept").iterdir():
            path.write_text(path.read_text().replace('"format": 1', '"format": 2'))
        with self.assertRaisesRegex(qelim.Error, "format 2"):
            qelim.decide("x^2 < 0", resume="kept")

    def test_the_whole_may_overtake_its_pieces(self) -> None:
        self.assertFalse(qelim.decide(jobs(5, -1), resume="kept", budget=1e-9, threads=4))
        self.assertFalse(qelim.decide(jobs(5, -1), resume="other", budget=1e-9, threads=1))
        for folder in "kept", "other":
            records = [json.loads(path.read_text()) for path in Path(folder).glob("*.json")]
            self.assertTrue(any(" depth 0 retries 0 " in r["piece"] and r["step"]["part"] for r in records))

    def test_what_cannot_be_spread_is_refused(self) -> None:
        Path("file").touch()
        for call in (lambda: qelim.solve("x = 1", resume="kept"), lambda: qelim.minimize("x^2", resume="kept"),
                     lambda: qelim.eliminate("x > 1", generic=True, resume="kept"),
                     lambda: qelim.decide("x > 1", resume="file"), lambda: qelim.decide("x > 1", client="tcp://x"),
                     lambda: qelim.decide("x > 1", resume="kept", budget=0)):
            self.assertRaises(qelim.BadInput, call)
        done = module("--resume", "kept", "-e", "x >")
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn("<-e>:1:", done.stderr)

    def test_without_these_options_it_is_the_program(self) -> None:
        self.assertEqual(module("maximize", "-e", "-x^2").stdout, self.answer("maximize", "-e", "-x^2"))


if __name__ == "__main__":
    unittest.main()
