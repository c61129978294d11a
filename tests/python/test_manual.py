"""The ```pycon examples of README.md and docs/*.md print what they show. Those of one page share their names."""
import doctest
import re
import unittest

from program import SOURCE, ProgramTest


class Manual(ProgramTest):
    def test_the_examples_run(self) -> None:
        runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
        for page in *SOURCE.glob("README.md"), *sorted(SOURCE.glob("docs/*.md")):
            blocks = re.findall(r"(?ms)^```(?:pycon|python)\n(>>> .*?)^```", page.read_text())
            runner.run(doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page.name, str(page), 0))
        self.assertEqual(runner.failures, 0)
        self.assertGreater(runner.tries, 10)


if __name__ == "__main__":
    unittest.main()
