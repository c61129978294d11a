"""Slices, and pictures on Matplotlib's axes."""
import io
import math
import unittest

from matplotlib.figure import Figure
from sympy.abc import r, x, y

import qelim


class Pictures(unittest.TestCase):
    def test_a_slice_is_drawn_in_the_coordinates_of_its_variables(self) -> None:
        picture = qelim.plot((x - 5)**2 + y**2 <= r**2, {x: (0, 10), y: (-3, 4)}, at={r: 2})
        ax = picture.draw(Figure().subplots())
        self.assertEqual((ax.get_xlim(), ax.get_ylim(), ax.get_xlabel(), ax.get_ylabel()), ((0, 10), (-3, 4), "x", "y"))
        curve, = [patch.get_path().vertices for patch in ax.patches if not patch.get_fill()]
        self.assertGreater(len(curve), 20)
        for across, up in curve:
            self.assertAlmostEqual(math.hypot(across - 5, up), 2, delta=0.005)
        self.assertLessEqual({"true", "false", "at r = 2"}, {text.get_text() for text in ax.get_legend().get_texts()})

    def test_points_are_marked_and_names_stay_text(self) -> None:
        ax = qelim.plot('("$\\a$" - 1)^2 + (y - 2)^2 = 0').draw(Figure().subplots())
        (across, up), = ax.lines[0].get_xydata()
        self.assertAlmostEqual(math.hypot(across - 1, up - 2), 0, delta=0.01)
        ax.figure.savefig(io.BytesIO(), format="png")

    def test_an_elimination_is_sliced(self) -> None:
        self.assertEqual(qelim.eliminate(qelim.Exists(y, x**2 + y**2 < r), at={x: 2}), r > 4)


if __name__ == "__main__":
    unittest.main()
