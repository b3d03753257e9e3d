"""A panel as SVG: its frame drawn once by matplotlib, with a layer left open for the marks."""

import hashlib
import io
import re
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D

from arraylib.plot import Panel, _draw
from arraylib.plot._style import FONT_SIZE, INK, RC
from arraylib.teach import _layer

_POINTS = 72


def fixed_parts(panel: Panel) -> dict[str, Any]:
    """All that is drawn once, and so must be the same at every setting of an explorer."""
    return {**vars(panel._frame), "legend": [mark.label for mark in panel._marks if mark.label]}


class Stage:
    """The backdrop for one panel, `width` points wide. Its height follows from what it shows."""

    def __init__(self, panel: Panel, width: float, name: str, *, titled: bool) -> None:
        self.fixed = fixed_parts(panel)
        self.frame = panel._frame
        self.width = width
        with matplotlib.style.context(["default", RC]):
            figure, ax = self._lay_out(panel, titled)
            self.height = figure.get_figheight() * _POINTS
            saved = io.StringIO()
            figure.savefig(saved, format="svg", dpi=200, transparent=True)
        self._backdrop = _inline(saved.getvalue(), name)
        flip = Affine2D().scale(1, -1).translate(0, self.height)
        self._to_page = ax.transData + flip
        self.box = ax.bbox.transformed(flip).frozen()

    def layer(self, panel: Panel) -> str:
        """The part that moves: SVG for the marks, or for a 3-D pattern its mesh."""
        return _layer.markup(panel, self._to_page, self.box)

    def html(self, layer: str) -> str:
        solid = self.frame.kind == "surface"
        where = (
            f' data-box="{self.box.xmin / self.width:.3f} {self.box.ymin / self.height:.3f}'
            f' {abs(self.box.width) / self.width:.3f} {abs(self.box.height) / self.height:.3f}"'
        )
        return (
            f'<div class="al-panel{" al-surface" * solid}"{where * solid} style="position:relative;'
            f'flex:1 1 {self.width:.0f}px;max-width:{min(self.width * 1.7, 460):.0f}px">'
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width:g} {self.height:g}"'
            ' fill="currentColor" stroke-linejoin="round" style="display:block;width:100%;'
            f'height:auto">{self._backdrop}'
            f'<g class="al-marks" transform="scale({1 / _layer.UNIT})">'
            f"{'' if solid else layer}</g></svg></div>"
        )

    def _lay_out(self, panel: Panel, titled: bool) -> tuple[Figure, Any]:
        """Place the axes by fixed margins, so that panels in a row line up."""
        frame = self.frame
        top = 16 * titled
        if frame.is_round:
            side = min(self.width - 64, 180)
            left, wide, high, top, below = (self.width - side) / 2, side, side, top + 20, 37
        elif frame.kind == "surface":
            high = min(self.width, 226)
            left, wide, below = 0, self.width - 54, 4
        else:
            left, right, below = (4, 4, 4) if frame.kind == "sketch" else (46, 14, 36)
            wide, top = self.width - left - right - 40 * bool(frame.scale), top + 8
            high = min(wide, 192)
            if frame.equal:
                shape = np.ptp(frame.ylim) / np.ptp(frame.xlim)
                high = min(wide * shape, 226 if frame.kind == "sketch" else 192)
                left, wide = left + (wide - high / shape) / 2, high / shape
        entries = _draw.legend_entries(panel._marks)
        columns = self._legend_columns(list(entries))
        below += 14 * -(-len(entries) // columns) + 4 * bool(entries)
        height = round(top + high + below)

        figure = Figure((self.width / _POINTS, height / _POINTS), dpi=_POINTS)

        def add(x: float, y: float, w: float, h: float, **options: Any) -> Any:
            place = x / self.width, y / height, w / self.width, h / height
            return figure.add_axes(place, **options)

        ax = add(left, below, wide, high, projection=_draw.PROJECTIONS.get(frame.kind))
        _draw.draw_frame(ax, frame)
        ax.set_title("")
        middle = (left + wide / 2) / self.width
        figure.text(middle, 1 - 11 / height, frame.title, ha="center", size=FONT_SIZE + 0.5)
        if frame.scale:
            bar = add(left + wide + 7, below + 0.15 * high, 6, 0.7 * high)
            _draw.draw_colour_bar(figure, frame, cax=bar)
            bar.yaxis.labelpad = 2.5
            bar.locator_params(nbins=4)
        if frame.kind == "surface":
            ax.set_gid("al-still")
            _draw.draw_mark(ax, frame, panel._marks[0])
        if entries:
            figure.legend(
                entries.values(), entries.keys(), loc="lower center", ncols=columns, frameon=False,
                borderaxespad=0, columnspacing=1.1, handletextpad=0.4, handlelength=1.9,
            )  # fmt: skip
        return figure, ax

    def _legend_columns(self, labels: list[str]) -> int:
        """As many columns as fit across the panel."""
        widths = [_layer.text_width(label) + 30 for label in labels]
        for columns in range(len(labels), 1, -1):
            if sum(max(part) for part in np.array_split(widths, columns)) <= self.width:
                return columns
        return 1


def _inline(svg: str, name: str) -> str:
    """The inside of matplotlib's SVG, fit to share a page: its own ids, no global style."""
    body = svg[svg.index('<g id="figure_1"') : svg.rindex("</svg>")]
    body = re.sub(r"<!--.*?-->", "", body, flags=re.DOTALL).replace("xlink:href", "href")
    body = body.replace('id="al-still"', 'class="al-still"').replace(INK, "currentColor")
    used = dict.fromkeys(re.findall(r'(?:href="|url\()#([^")]+)', body))
    prefix = hashlib.sha256(f"{name}{body}".encode()).hexdigest()[:8]
    ids = {old: f"a{prefix}-{number}" for number, old in enumerate(used)}
    body = re.sub(r' id="([^"]+)"', lambda m: f' id="{ids[m[1]]}"' if m[1] in ids else "", body)
    body = re.sub(r'(href="#|url\(#)([^")]+)', lambda m: m[1] + ids[m[2]], body)
    return re.sub(r"\s+", " ", body).replace("> <", "><")
