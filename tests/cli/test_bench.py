"""qelim bench: running, cross-checking, resuming, merging and reporting."""
import csv
import json
import os
import resource
import signal
import subprocess
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from program import ENDLESS, QELIM, SOURCE, ProgramTest, qelim, wait_until

FILES = {
    "set/quadratic.qe": "exists x. x^2 + p*x + q = 0",
    "set/quadratic.answer": "not (p^2 < 4*q or p^2 + 1 < 4*q)",
    "set/nested/mixed.qe": "(exists x. a*x = 1) <-> (forall y. y^2 + long_name >= 0)",
    "set/decision.smt2": "(set-info :status unsat)(declare-const x Real)(assert (< (* x x) 0))(check-sat)",
    "set/notes.txt": "not a problem",
    "endless.qe": ENDLESS,
    "sextic.qe": "exists x. x^6 + a*x + b = 0",
    "broken.qe": "x >",
}


def descendants(process: int) -> list[int]:
    children = map(int, Path(f"/proc/{process}/task/{process}/children").read_text().split())
    return [member for child in children for member in (child, *descendants(child))]


def is_running(process: int) -> bool:
    try:
        return ") Z " not in Path(f"/proc/{process}/stat").read_text()
    except OSError:
        return False


def unfinished() -> str:
    return "".join(path.read_text() for path in Path().glob("qelim-bench-*.unfinished.jsonl"))


class Bench(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        for name, text in FILES.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(text)

    def runs(self, *arguments: str) -> list[dict[str, Any]]:
        self.answer("bench", "--json", "out.json", *arguments)
        return list(json.loads(Path("out.json").read_text())["runs"])

    def test_the_default_configurations_and_the_peers_agree(self) -> None:
        runs = self.runs("--jobs", "2", "set")
        self.assertEqual({run["configuration"] for run in runs},
                         {"auto", "vs", "cad", "count", "search", "walls", "cad-no-ec", "qepcad", "z3"})
        runs = [run for run in runs if run["configuration"] not in ("count", "search", "walls") or run["status"] != "declined"]
        self.assertEqual([(run["status"], run.get("message")) for run in runs], [("solved", None)] * len(runs))
        # Only the shortest answer to the problem without a reference has nothing to be compared with.
        self.assertEqual(sorted(run["check"] for run in runs), ["agrees"] * (len(runs) - 1) + ["unchecked"])
        quadratic = {run["configuration"]: run for run in runs if "quadratic" in run["problem"]}
        self.assertEqual((quadratic["qepcad"]["atoms"], quadratic["cad"]["atoms"]), (1, 1))
        self.assertEqual((quadratic["qepcad"]["characters"], quadratic["cad"]["characters"]), (len("p^2 >= 4*q"),) * 2)
        self.assertGreater(min(quadratic["cad"]["cells"], quadratic["cad"]["peak_bytes"]), 0)
        self.assertEqual(unfinished(), "")

    def test_lengths_are_compared_in_atoms_and_in_characters(self) -> None:
        Path("p.qe").write_text("α > 0 and α > 1")
        table = self.answer("bench", "--config", "raw=--simplify off", "--only", "auto,raw", "--csv", "o.csv", "p.qe")
        self.assertRegex(table, r"atoms characters  configuration\n.* 1.00 +1.00  auto\n.* 2.00 +3.00  raw\n")
        self.assertEqual([row["characters"] for row in csv.DictReader(Path("o.csv").read_text().splitlines())],
                         ["5", "15"])

    def test_a_disagreement_is_loud(self) -> None:
        Path("set/quadratic.answer").write_text("p^2 > 4*q")
        Path("set/decision.answer").write_text("true")
        done = qelim("bench", "--only", "auto", "set")
        self.assertEqual((done.returncode, done.stdout.count("DISAGREES")), (1, 2))
        self.assertIn("DISAGREEMENT on set/quadratic.qe: auto against reference, at\n", done.stderr)

    def test_a_constant_reference_may_begin_with_a_comment(self) -> None:
        for reference, code in [("false", 0), ("(not true)", 0), ("true", 1)]:
            Path("set/decision.answer").write_text(f"; from rlqe\n{reference}\n")
            done = qelim("bench", "--only", "auto", "set/decision.smt2")
            self.assertEqual(done.returncode, code, reference)
            self.assertIn(f"{1 - code} agree, {code} disagree, 0 undecided", done.stdout)

    def test_each_way_of_not_solving_has_its_status(self) -> None:
        for status, words in [
            ("timeout", "--only cad --timeout 0.1 endless.qe"),
            ("timeout", "--only qepcad --timeout 0.1 endless.qe"),
            ("memory", "--only cad --memory 2M endless.qe"),
            ("declined", "--only vs sextic.qe"),
            ("failed", "--only auto broken.qe"),
            ("failed", "--only z3 broken.qe"),
        ]:
            self.assertEqual(self.runs(*words.split())[0]["status"], status, words)

    def test_a_configuration_has_its_own_flags(self) -> None:
        (run,) = self.runs("--config", "mine=--assume 'q < 0'", "--only", "mine", "set/quadratic.qe")
        self.assertEqual((run["answer"], run["check"]), ("true", "unchecked"))

    def test_bad_usage_is_refused_before_anything_runs(self) -> None:
        Path("empty").mkdir()
        for message, *arguments in [
            ("no problems were given",),
            ("no problem files", "empty"),
            ("cannot read 'absent'", "absent"),
            ("neither a configuration nor a peer", "--only", "auto,maple", "set"),
            ("--config takes", "--config", "<b>=--method vs", "set"),
            ("--method takes one of", "--config", "a=--method x", "set"),
            ("may only have options", "--config", "a=--output json", "set"),
            ("--timeout takes", "--config", "a=--timeout x", "set"),
            ("quote is not closed", "--config", "a=--assume 'x", "set"),
            ("--shard takes", "--shard", "3/2", "set"),
            ("--jobs takes", "--jobs", "0", "set"),
            ("does not take --only", "--merge", "--only", "auto", "set"),
            ("broken.qe:1: this is not a line", "--merge", "broken.qe"),
            ("broken.qe:1: this is not a line", "--results", "broken.qe", "set"),
        ]:
            self.assert_fails(2, message, "bench", *arguments)
        self.assertEqual(Path("broken.qe").read_text(), FILES["broken.qe"])

    def test_a_report_that_cannot_be_written_is_refused_before_anything_runs(self) -> None:
        self.assert_fails(1, "cannot write 'absent/o.csv'", "bench", "--csv", "absent/o.csv", "set")

    def test_only_the_first_check_of_a_script_counts(self) -> None:
        first = FILES["set/decision.smt2"]
        Path("two.smt2").write_text(f"; :status sat\n{first}(reset)(set-info :status sat)(check-sat)")
        Path("remark.qe").write_text("x > 0 # no (check-sat) here")
        runs = self.runs("--only", "auto", "two.smt2", "remark.qe")
        self.assertEqual([(run["task"], run["check"]) for run in runs],
                         [("decide", "agrees"), ("eliminate", "unchecked")])

    def test_a_hangup_does_not_end_a_campaign_under_nohup(self) -> None:
        command = ["nohup", QELIM, "bench", "--only", "cad", "--timeout", "0.3", "endless.qe"]
        with subprocess.Popen(command, start_new_session=True, stdout=subprocess.DEVNULL) as child:
            wait_until(lambda: child.poll() is not None or len(descendants(child.pid)) == 2)
            if child.returncode is None:
                os.killpg(child.pid, signal.SIGHUP)
        self.assertEqual(child.returncode, 0)

    def test_ctrl_c_leaves_no_process_and_loses_no_result(self) -> None:
        arguments = ["--only", "cad", "--timeout", "100", "set/quadratic.qe", "endless.qe"]
        with subprocess.Popen([QELIM, "bench", *arguments],
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as child:
            wait_until(lambda: unfinished() and len(descendants(child.pid)) == 2)
            left = descendants(child.pid)
            self.assert_fails(2, "another run is writing", "bench", *arguments)
            child.send_signal(signal.SIGINT)
        self.assertEqual(child.returncode, -signal.SIGINT)
        wait_until(lambda: not any(map(is_running, left)))
        self.runs("--only", "vs", "set/nested")
        kept = json.loads(unfinished())
        Path("endless.qe").write_text("x > 0")
        self.assertEqual(self.runs(*arguments)[0]["seconds"], kept["seconds"])

    def test_a_line_that_was_cut_off_is_run_again(self) -> None:
        arguments = ["--only", "auto", "--repeat", "3", "--results", "r.jsonl", "set/nested"]
        before = self.runs(*arguments)
        os.truncate("r.jsonl", os.path.getsize("r.jsonl") - 9)
        self.assertEqual(self.runs(*arguments)[:2], before[:2])
        self.assertEqual([json.loads(line)["repeat"] for line in Path("r.jsonl").read_text().splitlines()], [1, 2, 3])

    def test_shards_under_gnu_parallel_merge_into_one_report(self) -> None:
        subprocess.run(["parallel", "-q", QELIM, "bench", "--only", "auto,cad", "--shard", "{}/4", "--results",
                        "{}.jsonl", "set", ":::", "1", "2", "3", "4"], check=True, stdout=subprocess.DEVNULL,
                       env={**os.environ, "PARALLEL_HOME": "."})
        os.rename("set", "elsewhere")
        runs = self.runs("--merge", "1.jsonl", "2.jsonl", "3.jsonl", "4.jsonl", "1.jsonl")
        self.assertEqual(sorted(run["check"] for run in runs), ["agrees"] * 5 + ["unchecked"])
        self.runs("--only", "auto", "--timeout", "77", "--results", "other.jsonl", "elsewhere/nested")
        self.assert_fails(2, "runs of 'auto' differ", "bench", "--merge", "1.jsonl", "other.jsonl")

    def test_a_merge_takes_the_latest_runs_and_never_mixes_versions_of_a_problem(self) -> None:
        for text, results in ("x > 0", "old.jsonl"), ("x > 0", "both.jsonl"), ("x < 0", "both.jsonl"):
            Path("p.qe").write_text(text)
            self.runs("--only", "auto", "--results", results, "p.qe")
        self.assertEqual([run["answer"] for run in self.runs("--merge", "both.jsonl")], ["(< x 0)"])
        self.assert_fails(2, "different versions of that file", "bench", "--merge", "old.jsonl", "both.jsonl")

    def test_results_of_format_1_always_load(self) -> None:
        """The file was written by version 1.0.0. It must never be changed or written anew."""
        saved = Path(__file__).with_name("results-format-1.jsonl")
        done = qelim("bench", "--merge", str(saved), "--json", "o.json", "--csv", "o.csv", "--plot", "o.svg")
        self.assertEqual((done.returncode, done.stdout), (1, saved.with_suffix(".txt").read_text()))
        self.assertIn("DISAGREEMENT on saved/wrong.qe: auto against reference", done.stderr)
        written = [record for record in map(json.loads, saved.read_text().splitlines()) if record["kind"] == "run"]
        for record, run in zip(written, json.loads(Path("o.json").read_text())["runs"], strict=True):
            self.assertEqual({key: run[key] for key in record}, record)
        row = next(csv.DictReader(Path("o.csv").read_text().splitlines()))
        self.assertEqual((row["format"], row["qelim"], row["cores"]), ("1", "1.0.0", "2"))
        Path("later.jsonl").write_text(saved.read_text().replace('"format":1', '"format":1000'))
        self.assert_fails(2, "from a later version", "bench", "--merge", "later.jsonl")

    def test_results_of_version_1_0_can_be_added_to(self) -> None:
        saved = Path(__file__).with_name("results-format-1.jsonl").read_text()
        Path("r.jsonl").write_text(saved)
        self.runs("--only", "cad", "--results", "r.jsonl", "set/quadratic.qe")
        self.assertEqual(Path("r.jsonl").read_text()[:len(saved)], saved)
        self.assertRegex(qelim("bench", "--merge", "r.jsonl").stdout, r" 1.00 +-  z3\n.* 1.00 +1.00  cad\n")

    def test_names_stay_text_in_every_report(self) -> None:
        name = '=a,"b"<&é.qe'
        Path(name).write_text("x > 0")
        self.assertEqual(self.runs("--only", "vs", "--csv", "o.csv", "--plot", "o.svg", name)[0]["problem"], name)
        (row,) = csv.DictReader(Path("o.csv").read_text().splitlines())
        self.assertEqual((row["problem"], row["atoms"]), ("'" + name, "1"))
        self.assertIn("vs (1)", list(ElementTree.parse("o.svg").getroot().itertext()))

    def test_a_report_is_written_whole_or_not_at_all(self) -> None:
        self.runs("--only", "auto", "--results", "r.jsonl", "set")
        before, names = Path("out.json").read_text(), sorted(os.listdir())
        done = subprocess.run([QELIM, "bench", "--merge", "r.jsonl", "--json", "out.json"], capture_output=True,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assertEqual(done.returncode, 1)
        self.assertIn(b"cannot write 'out.json'", done.stderr)
        self.assertEqual((Path("out.json").read_text(), sorted(os.listdir())), (before, names))

    def test_the_shipped_problems_are_read_and_match_their_references(self) -> None:
        known = [str(path.with_suffix(".qe")) for path in SOURCE.glob("benchmarks/problems/*/*.answer")]
        runs = self.runs("--only", "auto", "--timeout", "100", *known)
        self.assertEqual([run["problem"] for run in runs if run.get("check") != "agrees"], [])


if __name__ == "__main__":
    unittest.main()
