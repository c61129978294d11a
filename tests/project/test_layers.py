"""Includes point one way."""
import re
import unittest

from program import SOURCE

BASE = {"common/base"}
ALGEBRA = BASE | {"common/algebra"}
LOGIC = ALGEBRA | {"common/logic"}
STRATEGY = LOGIC | {"vs", "cad", "strategy"}

MAY_INCLUDE = {
    "common/base": BASE,
    "common/algebra": ALGEBRA,
    "common/logic": LOGIC,
    "vs": LOGIC | {"vs"},
    "cad": LOGIC | {"cad"},
    "io": LOGIC | {"io"},
    "strategy": STRATEGY,
    "api": STRATEGY | {"io", "api", "qelim.h"},
    "cli": {"cli", "qelim.h"},
}


def layer_of(path: str) -> str:
    return next((layer for layer in MAY_INCLUDE if path.startswith(layer + "/") and ".." not in path), path)


def forbidden_includes(path: str, text: str) -> list[str]:
    names = re.findall(r'(?m)^\s*#\s*include\s*["<](.+?)[">]', text)
    ours = [name for name in names if f'"{name}"' in text or name == "qelim.h" or layer_of(name) != name]
    return [name for name in ours if layer_of(name) not in MAY_INCLUDE[layer_of(path)]]


class Layers(unittest.TestCase):
    def test_no_file_includes_a_layer_above_or_beside_it(self) -> None:
        files = {str(path.relative_to(SOURCE / "src")): path.read_text() for path in SOURCE.glob("src/**/*.[ch]")}
        self.assertIn("cli/main.c", files)
        self.assertEqual([(path, name) for path in files for name in forbidden_includes(path, files[path])], [])

    def test_a_breach_is_seen(self) -> None:
        for path, line in [
            ("vs/a.c", '#include "cad/cad.h"'),
            ("vs/a.c", '#include "vs/../cad/cad.h"'),
            ("io/a.c", "#include <qelim.h>"),
            ("cli/a.c", "#include <api/context.h>"),
            ("common/base/a.c", '#include "common/algebra/poly.h"'),
        ]:
            self.assertTrue(forbidden_includes(path, line), line)


if __name__ == "__main__":
    unittest.main()
