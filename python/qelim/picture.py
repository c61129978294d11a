"""Pictures, in SVG and on Matplotlib's axes."""
from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree

from ._names import Names, quoted

Window = Mapping[Any, tuple[object, object]]

_SVG = "{http://www.w3.org/2000/svg}"
_POINTS_PER_PIXEL = 0.75


def window_text(window: Window | str | None, names: Names) -> str | None:
    if window is None or isinstance(window, str):
        return window
    return ",".join(f"{x if isinstance(x, str) else quoted(names.name(x))}={low}:{high}"
                    for x, (low, high) in window.items())


def _plain(text: str | None) -> str:
    """Matplotlib would read a formula between dollar signs."""
    return (text or "").replace("$", r"\$")


def _colour(element: ElementTree.Element, part: str) -> str:
    return element.get(part, "none")


class _Frame:
    """The inner part of the SVG, whose pixels are turned back into the variables' values."""

    def __init__(self, element: ElementTree.Element) -> None:
        self.element = element
        self.left, self.right = map(float, element.attrib["data-x"].split())
        self.bottom, self.top = map(float, element.attrib["data-y"].split())

    def point(self, x: str, y: str) -> tuple[float, float]:
        return (self.left + (self.right - self.left) * float(x) / float(self.element.attrib["width"]),
                self.top - (self.top - self.bottom) * float(y) / float(self.element.attrib["height"]))

    def draw(self, ax: Any, alpha: float | None) -> None:
        from matplotlib.patches import PathPatch
        from matplotlib.path import Path
        edge = Path([(self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)])
        for part in self.element:
            if part.tag == _SVG + "circle":
                artist, = ax.plot(*self.point(part.attrib["cx"], part.attrib["cy"]), "o", markersize=6 * _POINTS_PER_PIXEL,
                                  color=_colour(part, "stroke"), markerfacecolor=_colour(part, "fill"))
            else:
                steps = re.findall(r"(M?)(\S+) ([^ M]+)", part.attrib["d"].replace("M", " M"))
                path = Path([self.point(x, y) for _, x, y in steps],
                            [Path.MOVETO if move else Path.LINETO for move, _, _ in steps])
                is_area = _colour(part, "fill") != "none"
                artist = ax.add_patch(PathPatch(
                    path, facecolor=_colour(part, "fill"), fill=is_area, alpha=alpha if is_area else None,
                    edgecolor="none" if is_area and alpha is not None else _colour(part, "stroke"),
                    linewidth=float(part.get("stroke-width", 1.5)) * _POINTS_PER_PIXEL,
                    linestyle="--" if part.get("stroke-dasharray") else "-"))
            artist.set_clip_path(edge, ax.transData)


def _draw_legend(ax: Any, parts: list[ElementTree.Element]) -> None:
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch
    handles, labels = [], []
    for before, part in zip(parts, parts[1:]):
        if part.get("class") not in ("key", "remark"):
            continue
        labels.append(_plain(part.text))
        if part.get("class") == "remark":
            handles.append(Patch(visible=False))
        elif before.tag == _SVG + "rect":
            handles.append(Patch(facecolor=_colour(before, "fill"), edgecolor=_colour(before, "stroke")))
        else:
            handles.append(Line2D([], [], color=_colour(before, "stroke")))
    # Matplotlib leaves out a label that begins with an underscore.
    for text, label in zip(ax.legend(handles, ["row"] * len(handles)).get_texts(), labels):
        text.set_text(label)


@dataclass(frozen=True)
class Picture:
    """Shows itself in a notebook."""

    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg

    def draw(self, ax: Any = None, *, alpha: float | None = None, legend: bool = True) -> Any:
        """Draws on Matplotlib's axes, by default the current ones, in the variables' own coordinates, and returns them.

        With an `alpha` below 1, what was drawn before shows through the areas.
        """
        if ax is None:
            try:
                from matplotlib import pyplot
            except ImportError as error:
                raise ImportError("Picture.draw needs Matplotlib: pip install 'qelim[matplotlib]'") from error
            ax = pyplot.gca()
        parts = list(ElementTree.fromstring(self.svg).iterfind(f"{_SVG}g/*"))
        frame = _Frame(parts[0])
        frame.draw(ax, alpha)
        names = {part.get("class"): _plain(part.text) for part in parts}
        ax.set(xlim=(frame.left, frame.right), ylim=(frame.bottom, frame.top), xlabel=names["horizontal"],
               ylabel=names.get("vertical", ""))
        if "vertical" not in names:
            ax.set_yticks([])
        if legend:
            _draw_legend(ax, parts)
        return ax
