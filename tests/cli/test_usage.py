"""Commands, options, inputs and exit codes."""
import json
import re
import subprocess
import unittest
from pathlib import Path

from program import ENDLESS, PATIENCE, QELIM, SOURCE, ProgramTest, qelim

QUADRATIC = "exists x. x^2 + p*x + q = 0"
DISCRIMINANT = "p^2 >= 4*q"
SCRIPT = "(declare-const x Real)(assert (> (* x x) 2))(check-sat)"

BAD_USAGE = [
    ("did you mean '--method'", "--metod", "cad"),
    ("unknown option '--zzzzzz'", "--zzzzzz"),
    ("unknown option '-z'", "-z"),
    ("did you mean 'eliminate'", "elimnate", "-e", "true"),
    ("did you mean '--help'", "help"),
    ("unknown command 'frobnicate'", "frobnicate", "-e", "true"),
    ("'W' is defined", "--assume", "W > 0", "-e", "W := a^2; W < 1"),
    ("put -e before it", QUADRATIC),
    ("cannot read 'absent.qe'", "absent.qe"),
    ("cannot read '.'", "."),
    ("cannot read '.'", "smt", "."),
    ("needs a value", "-e"),
    ("takes no value", "--stats=yes"),
    ("more than one input", "-e", "x > 0", "-"),
    ("more than one input", "-e", "x > 0", "-e", "x < 0"),
    ("--method takes one of auto, vs, cad, count, search, walls, not 'fast'", "--method", "fast"),
    ("--threads takes an integer", "--threads", "0"),
    ("--vs-degree takes an integer", "--vs-degree", "3x"),
    ("--timeout takes", "--timeout", "-1"),
    ("--timeout takes", "--timeout", "nan"),
    ("--timeout takes", "--timeout", "1,5"),
    ("--memory takes", "--memory", "4000"),
    ("--memory takes", "--memory", "4X"),
    ("option of 'qelim bench'", "--jobs", "2"),
    ("'w', which is not a variable", "--order", "p,w", "-e", QUADRATIC),
    ("'p' twice", "--order", "p, p", "-e", QUADRATIC),
    ("<--assume>:1:", "--assume", "p >", "-e", QUADRATIC),
    ("'x', which is quantified", "--for", "x", "-e", QUADRATIC),
    ("is empty", "--for", "", "-e", QUADRATIC),
    ("has no witnesses", "--for", "p", "--witness", "-e", QUADRATIC),
    ("has no other form", "--for", "p", "--form", "dnf", "-e", QUADRATIC),
    ("contradict", "--assume", "p > 1", "--assume", "p < 0", "-e", QUADRATIC),
]

# Options may be added, but none of these may go.
COMMON = "expression timeout memory threads explain stats simplify projection ec help version"
PROMISED = {
    "eliminate": f"{COMMON} input output assume order method vs-degree witness verify generic form plot window",
    "decide": f"{COMMON} input output assume order method vs-degree witness verify",
    "solve": f"{COMMON} input output assume order params unknowns at complete all plot window",
    "cad": f"{COMMON} input output assume order polynomials all plot window",
    "smt": f"{COMMON} method vs-degree",
    "bench": "timeout memory config only jobs repeat shard results merge csv json plot help version",
}


class Usage(ProgramTest):
    def test_every_way_to_give_the_input_has_the_same_answer(self) -> None:
        expected = self.answer("-e", QUADRATIC)
        self.assert_equivalent(expected, DISCRIMINANT)
        for name in "in.qe", "-in.qe", "decide":
            Path(name).write_text(QUADRATIC)
        for words in "in.qe", "eliminate in.qe --threads=1", "--threads 2 eliminate in.qe", "-- -in.qe", "-- decide":
            self.assertEqual(self.answer(*words.split()), expected)
        self.assertEqual(self.answer(stdin=QUADRATIC), expected)
        self.assertEqual(self.answer("-", stdin=" " * 100_000 + QUADRATIC), expected)

    def test_options_keep_the_meaning(self) -> None:
        for words in ("--method vs", "--method cad --order q,p,x", "--method cad --projection hong --ec off",
                      "--form dnf", "--form cells", "--simplify off", "--timeout 100s --memory 8GiB"):
            self.assert_equivalent(self.answer(*words.split(), "-e", QUADRATIC), DISCRIMINANT)

    def test_bad_usage_is_explained(self) -> None:
        for message, *arguments in BAD_USAGE:
            self.assert_fails(2, message, *arguments)

    def test_a_syntax_error_has_a_caret(self) -> None:
        self.assert_fails(2, "\n  exists x. x^2 + * 1 = 0\n" + " " * 18 + "^\n", "-e", "exists x. x^2 + * 1 = 0")
        self.assert_fails(2, "<-e>:2:5: error: ", "-e", "x > 0 and\ny + > 1")

    def test_a_forced_method_may_decline(self) -> None:
        self.assert_fails(4, "degree", "--method", "vs", "-e", "exists x. x^6 + a*x^5 + b*x^2 + c*x + d = 0")

    def test_false_is_an_answer(self) -> None:
        self.assertEqual(self.answer("-e", "exists x. x^2 < 0"), "false\n")
        self.assertEqual(self.answer("decide", "-e", "x^2 < 0"), "false\n")

    def test_a_witness_follows_the_decision(self) -> None:
        self.assertEqual(self.answer("decide", "--witness", "-e", "exists x. 2*x = 1"), "true\nx = 1/2\n")
        self.assertEqual(self.answer("decide", "--witness", "-e", "forall x. x != 3"), "false\nx = 3\n")

    def test_assumptions_add_up(self) -> None:
        self.assertEqual(self.answer("--assume", "a > 0", "--assume", "b > 0", "-e", "a*b > 0"), "true\n")

    def test_generic_prints_what_it_assumed(self) -> None:
        answer = json.loads(self.answer("--generic", "--output", "json", "-e", "exists x. a*x = b"))
        self.assertEqual((answer["formula"], answer["nonzero"]), ("true", ["a"]))

    def test_a_solved_answer_has_its_cases_in_json(self) -> None:
        answer = json.loads(self.answer("--for", "x", "--output", "json", "-e", "a > 0 and x >= 0 and x^2 < 2"))
        whole = {"variable": "x", "lower": {"exact": "0", "decimal": "0", "included": True},
                 "upper": {"exact": "sqrt(2)", "decimal": "1.414213562", "included": False}}
        self.assertEqual((answer["formula"], answer["for"], answer["cases"]),
                         ("a > 0 and 0 <= x < sqrt(2)", ["x"], [{"when": "a > 0", "ranges": [whole]}]))

    def test_reduce_solves_for_its_variable_only_where_a_person_reads(self) -> None:
        self.assertEqual(self.answer("-e", "Reduce[x^2 < 2, x, Reals]"), "-sqrt(2) < x < sqrt(2)\n")
        self.assertEqual(self.answer("--output", "sympy", "-e", "Reduce[x^2 < 2, x, Reals]"), "x**2 < 2\n")
        self.assertEqual(self.answer("--for", "x", "-e", "Solve[2 x == a, x, Reals]"), "x = a/2\n")

    def test_the_assumption_that_a_note_names_shortens_the_answer(self) -> None:
        problem = "exists x, y. a*x + b*y = e, c*x + d*y = f, x > 0, y > 0"
        done = qelim("-e", problem)
        (assumption,) = re.findall(r"degenerate cases; try --generic, or --assume '(.*)'", done.stderr)
        self.assertLess(len(self.answer("--assume", assumption, "-e", problem)), len(done.stdout) / 2)
        long_anyway = " and ".join(f"x{i}*y{i} > z{i}" for i in range(30))
        self.assertEqual(qelim("-e", f"a = 0 and {long_anyway}").stderr, "")

    def test_reports_go_to_standard_error(self) -> None:
        for option, pattern in ("--stats", r"(?m)^cells +[1-9]"), ("--explain", "CAD"), ("--verify", "^verified"):
            done = qelim(option, "--method", "cad", "-e", QUADRATIC)
            self.assertEqual(done.stdout, self.answer("--method", "cad", "-e", QUADRATIC))
            self.assertRegex(done.stderr, pattern)

    def test_a_decision_can_be_verified(self) -> None:
        for assumption, truth in ("a > 1", "true\n"), ("a < -1", "false\n"):
            done = qelim("decide", "--verify", "--assume", assumption, "-e", "exists x. x = sqrt(a)")
            self.assertEqual((done.stdout, done.stderr.splitlines()[-1][:9]), (truth, "verified:"))

    def test_a_picture_that_cannot_be_written_is_refused_before_the_work(self) -> None:
        for path in "absent/p.svg", ".":
            self.assert_fails(1, f"cannot write '{path}'", "--plot", path, "-e", ENDLESS)

    def test_a_warning_does_not_stop_the_work(self) -> None:
        done = qelim("-e", "exists x. ax > 0")
        self.assertEqual((done.returncode, done.stdout), (0, "ax > 0\n"))
        self.assertIn("warning", done.stderr)


class Smt(ProgramTest):
    def test_a_script_comes_from_any_input(self) -> None:
        Path("in.smt2").write_text(SCRIPT)
        for arguments in ["in.smt2"], ["-e", SCRIPT], ["-"]:
            self.assertEqual(self.answer("smt", *arguments, stdin=SCRIPT), "sat\n")

    def test_a_bad_command_is_answered_and_sets_the_exit_code(self) -> None:
        done = qelim("smt", "-e", "(nonsense)" + SCRIPT)
        self.assertEqual(done.returncode, 2)
        self.assertRegex(done.stdout, r"^\(error .*\n")

    def test_each_command_is_answered_before_the_next_is_sent(self) -> None:
        with subprocess.Popen([QELIM, "smt", "--timeout", str(PATIENCE)], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, text=True) as child:
            assert child.stdin and child.stdout
            for command, response in (SCRIPT, "sat\n"), ("(assert (= x 1))(check-sat)", "unsat\n"), ("(exit)", ""):
                print(command, file=child.stdin, flush=True)
                self.assertEqual(child.stdout.readline(), response)
        self.assertEqual(child.returncode, 0)


class Help(ProgramTest):
    def test_version(self) -> None:
        self.assertRegex(self.answer("--version"), r"^qelim \d+\.\d+\.\d+\n$")

    def options_of(self, command: str) -> set[str]:
        return set(re.findall(r"(?m)^  (?:-., )?--([a-z-]+)", self.answer(command, "--help")))

    def test_no_promised_option_has_gone(self) -> None:
        for command, options in PROMISED.items():
            self.assertEqual(set(options.split()) - self.options_of(command), set(), command)

    def test_the_manuals_have_exactly_the_commands_options_and_choices(self) -> None:
        overview = self.answer("--help")
        commands = re.findall(r"(?m)^  ([a-z]+) ", overview.split("Examples:")[0])
        options = set().union(*map(self.options_of, commands))
        man = (SOURCE / "packaging/qelim.1").read_text().replace("\\-", "-")
        docs = (SOURCE / "docs/cli.md").read_text() + (SOURCE / "docs/bench.md").read_text()
        self.assertEqual(set(re.findall(r"--([a-z-]+)", man)), options)
        self.assertEqual(options - set(re.findall(r"--([a-z-]+)", docs)), set())
        for words in *commands, *re.findall(r"(?m)^ +\[(.*)\]$", overview):
            self.assertTrue(words in man, f"the man page lacks {words}")
            self.assertTrue(words in docs.replace("\\|", "|"), f"the docs lack {words}")

    def test_completion_follows_the_help(self) -> None:
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _qelim "$1" "${@: -1}" "${@: -2:1}"; '
        for words, expected in [
            (["el"], "eliminate"),
            (["--meth"], "--method"),
            (["--method", ""], "auto vs cad count search walls"),
            (["decide", "--output", "=", "s"], "smtlib sympy"),
            (["bench", "--j"], "--jobs --json"),
            (["smt", "--j"], ""),
            (["-e", "x", "--timeout", ""], ""),
        ]:
            command = ["bash", "-c", script + 'echo "${COMPREPLY[*]}"', f"{SOURCE}/packaging/qelim.bash", QELIM]
            self.assertEqual(subprocess.check_output([*command, *words], text=True).strip(), expected)


if __name__ == "__main__":
    unittest.main()
