"""Includes point one way, and the folders stay small."""
import graphlib
import re
import unittest
from collections import Counter

from program import SOURCE

BASE = {"common/base"}
POLY = BASE | {"common/poly"}
RESULTANT = POLY | {"common/resultant"}
ROOTS = RESULTANT | {"common/roots"}
LOGIC = ROOTS | {"common/ideal", "common/linear", "common/logic"}
PROOF = LOGIC | {"common/proof"}
METHODS = LOGIC | {"vs", "cad"}
STRATEGY = METHODS | PROOF | {"count", "search", "prove", "strategy"}
TASKS = STRATEGY | {"tasks"}

MAY_INCLUDE = {
    "common/base": BASE,
    "common/poly": POLY,
    "common/resultant": RESULTANT,
    "common/roots": ROOTS,
    "common/ideal": ROOTS | {"common/ideal"},
    "common/linear": ROOTS | {"common/linear"},
    "common/logic": LOGIC,
    "vs": LOGIC | {"vs"},
    "cad": LOGIC | {"cad"},
    "count": METHODS | {"count"},
    "search": METHODS | {"search"},
    "common/proof": PROOF,
    "prove": PROOF | {"prove"},
    "io": PROOF | {"io"},
    "strategy": STRATEGY,
    "tasks": TASKS,
    "api": TASKS | {"io", "api", "qelim.h"},
    "cli": {"cli", "qelim.h"},
}
MOST_MODULES = 13


def layer_of(path: str) -> str:
    return next((layer for layer in MAY_INCLUDE if path.startswith(layer + "/") and ".." not in path), path)


def forbidden_includes(path: str, text: str) -> list[str]:
    names = re.findall(r'(?m)^\s*#\s*include\s*["<](.+?)[">]', text)
    ours = [name for name in names if f'"{name}"' in text or name == "qelim.h" or layer_of(name) != name]
    return [name for name in ours if layer_of(name) not in MAY_INCLUDE[layer_of(path)]]


def folder_order(files: dict[str, str]) -> list[str]:
    """Raises graphlib.CycleError if the includes of some folders run in a circle."""
    includes: dict[str, set[str]] = {}
    for path, text in files.items():
        folder = path.rpartition("/")[0]
        others = {name.rpartition("/")[0] for name in re.findall(r'(?m)^#include "(.+?)"', text)}
        includes.setdefault(folder, set()).update(others - {folder})
    return list(graphlib.TopologicalSorter(includes).static_order())


def clashing_types(files: dict[str, str]) -> list[str]:
    """The names that a header gives to a type, and some other file to another."""
    pattern = r"(?m)^\} (\w+);|^typedef [^(\n]*\(\*(\w+)\)|^typedef .*?(\w+);"
    declared = {path: {"".join(groups) for groups in re.findall(pattern, text)} for path, text in files.items()}
    counts = Counter(name for names in declared.values() for name in names)
    return sorted({name for path in files if path.endswith(".h") for name in declared[path] if counts[name] > 1})


class Layers(unittest.TestCase):
    def test_no_file_includes_a_layer_above_or_beside_it(self) -> None:
        files = {str(path.relative_to(SOURCE / "src")): path.read_text() for path in SOURCE.glob("src/**/*.[ch]")}
        self.assertIn("cli/main.c", files)
        self.assertEqual([(path, name) for path in files for name in forbidden_includes(path, files[path])], [])

    def test_the_folders_of_strategy_and_tasks_include_one_another_in_no_circle(self) -> None:
        paths = [path for top in ("strategy", "tasks") for path in SOURCE.glob(f"src/{top}/**/*.[ch]")]
        files = {str(path.relative_to(SOURCE / "src")): path.read_text() for path in paths}
        self.assertIn("strategy/schedule", folder_order(files))
        steps = [path for path in files if path.startswith("strategy/steps/")]
        self.assertEqual([path for path in steps if '#include "strategy/schedule/' in files[path]], [])
        files["strategy/breach.c"] = '#include "strategy/schedule/table.h"'
        self.assertRaises(graphlib.CycleError, folder_order, files)

    def test_no_type_in_a_header_shares_its_name(self) -> None:
        files = {str(path): path.read_text() for path in SOURCE.glob("src/**/*.[ch]")}
        self.assertEqual(clashing_types(files), [])
        self.assertEqual(clashing_types({"a.h": "typedef VEC(int) Row;", "b.c": "typedef struct {\n} Row;"}), ["Row"])

    def test_folders_are_small(self) -> None:
        modules = {path.relative_to(SOURCE / "src").with_suffix("") for path in SOURCE.glob("src/**/*.[ch]")}
        sizes = Counter(str(module.parent) for module in modules)
        self.assertEqual([folder for folder in sizes if sizes[folder] > MOST_MODULES], [])

    def test_a_breach_is_seen(self) -> None:
        for path, line in [
            ("vs/a.c", '#include "cad/cad.h"'),
            ("vs/a.c", '#include "vs/../cad/cad.h"'),
            ("common/poly/a.c", '#include "common/resultant/resultant.h"'),
            ("count/a.c", '#include "search/search.h"'),
            ("io/a.c", "#include <qelim.h>"),
            ("cli/a.c", "#include <api/context.h>"),
            ("common/base/a.c", '#include "common/poly/poly.h"'),
        ]:
            self.assertTrue(forbidden_includes(path, line), line)


if __name__ == "__main__":
    unittest.main()
