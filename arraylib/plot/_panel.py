"""A picture that can be added to, and drawn on any axes."""

from dataclasses import replace
from typing import Any, Self

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from arraylib import _checks
from arraylib.plot import _draw
from arraylib.plot._marks import ColourScale, Floats, Frame, Limits, Mark
from arraylib.plot._style import style_of


class Panel:
    """One set of axes and what is drawn on them. Every function of `arraylib.plot` returns one.

    Give that function an `ax` and the panel is drawn there at once. Without one it waits, to be
    shown by `arraylib.teach.figure`, by an explorer, or by `draw`. The methods that add to a panel
    return it, so they chain.

    A `role` names what a mark stands for, and so fixes its colour, dash and marker: ``factor``,
    ``element``, ``total``, ``approx``, ``compare``, ``measured``, ``null``, ``maximum``,
    ``half_power``, ``visible``, ``mask``, ``source``, ``ink``, ``guide``, or ``first`` to
    ``fourth`` for a plain series. A `label` puts the mark in the legend. On polar axes x is the
    angle in degrees and y the radius.
    """

    def __init__(self, frame: Frame, ax: Axes | None = None) -> None:
        self._frame = frame
        self._marks: list[Mark] = []
        self._ax: Axes | None = None
        if ax is not None:
            self.draw(ax)

    def __repr__(self) -> str:
        return f"<{self._frame.kind} panel: show it with teach.figure(...) or .draw()>"

    def draw(self, ax: Axes | None = None) -> Axes:
        """Draw on `ax`, or in a new pyplot figure, and return the axes."""
        if ax is None:
            from matplotlib import pyplot

            projection = _draw.PROJECTIONS.get(self._frame.kind)
            ax = pyplot.figure(layout="constrained").add_subplot(projection=projection)
        _draw.draw_frame(ax, self._frame)
        _draw.draw_colour_bar(ax.figure, self._frame, ax=ax, shrink=0.7)
        self._ax = ax
        for mark in self._marks:
            self._show(ax, mark)
        return ax

    def line(self, x: ArrayLike, y: ArrayLike, *, role: str = "first", label: str = "") -> Self:
        """Add a line through the points. A NaN breaks it."""
        return self._add(Mark("line", *self._place(x, y), style_of(role), label))

    def fill(self, x: ArrayLike, y: ArrayLike, *, role: str = "visible", label: str = "") -> Self:
        """Tint the polygon with these corners."""
        return self._add(Mark("fill", *self._place(x, y), style_of(role), label))

    def points(self, x: ArrayLike, y: ArrayLike, *, role: str = "first", label: str = "") -> Self:
        """Add a marker at each point that lies within the axes."""
        x, y = self._place(x, y)
        inside = _within(y, self._frame.ylim)
        if not self._frame.is_round:
            inside &= _within(x, self._frame.xlim)
        return self._add(Mark("points", x[inside], y[inside], style_of(role), label))

    def stems(self, x: ArrayLike, y: ArrayLike, *, role: str = "first", label: str = "") -> Self:
        """Add a marker at each point, on a stalk that rises from y = 0."""
        x, y = _pair(x, y)
        stalks = self._place(_segments(x, x), _segments(0 * y, y))
        self._add(Mark("line", *stalks, style_of(role)._replace(dashes=())))
        return self.points(x, y, role=role, label=label)

    def hline(self, y: ArrayLike, *, role: str = "guide", label: str = "") -> Self:
        """Add a level line at each y: on polar axes, a ring."""
        across = np.append(np.linspace(*self._frame.xlim, 181), np.nan)
        y = np.ravel(y)
        return self.line(np.tile(across, y.size), np.repeat(y, across.size), role=role, label=label)

    def vline(self, x: ArrayLike, *, role: str = "guide", label: str = "") -> Self:
        """Add an upright line at each x: on polar axes, a spoke."""
        x, low = _pair(x, self._frame.ylim[0])
        high = np.full_like(low, self._frame.ylim[1])
        return self.line(_segments(x, x), _segments(low, high), role=role, label=label)

    def text(
        self, x: float, y: float, text: str, *, role: str = "ink", align: str = "center"
    ) -> Self:
        """Write one line at a point; `align` is left, center or right. ``$...$`` is mathematics."""
        if align not in ("left", "center", "right"):
            raise ValueError(f"align must be 'left', 'center' or 'right'; got {align!r}")
        return self._add(Mark("text", *self._place(x, y), style_of(role), text=text, align=align))

    def arrow(
        self, start: ArrayLike, end: ArrayLike, *, role: str = "ink", label: str = ""
    ) -> Self:
        """Add arrows on equal-scaled axes. Their ends are complex numbers, x + jy."""
        tail, tip = np.broadcast_arrays(complex_list("start", start), complex_list("end", end))
        length = np.minimum(0.03 * np.ptp(self._frame.xlim), 0.6 * np.abs(tip - tail))
        back = -length * np.exp(1j * np.angle(tip - tail))
        shafts = _segments(tail, tip + 0.9 * back)
        heads = _segments(tip, tip + back * (1 + 0.4j), tip + back * (1 - 0.4j))
        style = style_of(role)._replace(dashes=())
        self._add(Mark("line", shafts.real, shafts.imag, style, label))
        return self._add(Mark("head", heads.real, heads.imag, style))

    def arc(
        self,
        centre: complex,
        radius: float,
        start_deg: float = 0,
        stop_deg: float = 360,
        *,
        role: str = "ink",
        label: str = "",
    ) -> Self:
        """Add a circle about x + jy, or part of one. Angles run anticlockwise from the right."""
        ends = _checks.angle("start_deg", start_deg), _checks.angle("stop_deg", stop_deg)
        turn = np.exp(1j * np.radians(np.linspace(*ends, 121)))
        rim = complex_list("centre", centre) + _checks.number("radius", radius) * turn
        return self.line(rim.real, rim.imag, role=role, label=label)

    def _place(self, x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
        x, y = _pair(x, y)
        if self._frame.is_round:
            # A radius below the floor would otherwise be drawn out through the far side.
            return np.radians(x), np.clip(y, *self._frame.ylim)
        return x, y

    def _add(self, mark: Mark) -> Self:
        self._marks.append(mark)
        if self._ax is not None:
            self._show(self._ax, mark)
        return self

    def _show(self, ax: Axes, mark: Mark) -> None:
        _draw.draw_mark(ax, self._frame, mark)
        if mark.label:
            entries = _draw.legend_entries(self._marks)
            ax.legend(entries.values(), entries.keys(), fontsize="small")


def _pair(x: Any, y: Any) -> tuple[Floats, Floats]:
    try:
        x, y = np.broadcast_arrays(np.array(x, float, ndmin=1), np.array(y, float, ndmin=1))
    except (TypeError, ValueError) as error:
        raise ValueError(f"x and y must be real numbers, as many of each; {error}") from None
    return x.ravel(), y.ravel()


def complex_list(name: str, values: Any) -> Any:
    return _checks.finite(name, values, dtype=complex).ravel()


def _segments(*corners: Any) -> Any:
    """One run of points for each row of corners, with a NaN between runs."""
    return np.column_stack([*corners, corners[0] * np.nan]).ravel()


def _within(values: Floats, limits: Limits) -> Any:
    slack = 1e-9 * abs(limits[1] - limits[0])
    return (values >= min(limits) - slack) & (values <= max(limits) + slack)


def checked_limits(name: str, limits: Any, *, within: float = 1e300) -> Limits:
    try:
        low, high = map(float, limits)
    except (TypeError, ValueError):
        low = high = np.nan
    if not (np.isfinite([low, high]).all() and low < high):
        raise ValueError(f"{name} must be two finite numbers, the smaller first; got {limits!r}")
    if max(-low, high) > within:
        raise _checks.refuse(name, f"within ±{within:g}", limits)
    return low, high


def chart(
    xlabel: str,
    xlim: Limits,
    ylabel: str,
    ylim: Limits,
    *,
    title: str = "",
    xticks: ArrayLike | None = None,
    equal: bool = False,
    ax: Axes | None = None,
) -> Panel:
    """Empty Cartesian axes, for any quantity against any other.

    Examples
    --------
    >>> chart("N", (1, 4), "Directivity", (0, 5)).line([1, 4], [1, 4]).points(2, 2)
    <chart panel: show it with teach.figure(...) or .draw()>
    """
    ticks = None if xticks is None else tuple(_checks.finite("xticks", xticks).ravel().tolist())
    limits = checked_limits("xlim", xlim), checked_limits("ylim", ylim)
    return Panel(Frame("chart", *limits, title, xlabel, ylabel, ticks, equal), ax)


def sketch(xlim: Limits, ylim: Limits, *, title: str = "", ax: Axes | None = None) -> Panel:
    """A blank sheet with one scale for x and y, for a diagram."""
    limits = checked_limits("xlim", xlim), checked_limits("ylim", ylim)
    return Panel(Frame("sketch", *limits, title, equal=True), ax)


def heatmap(
    values: ArrayLike,
    xlabel: str,
    xlim: Limits,
    ylabel: str,
    ylim: Limits,
    *,
    label: str,
    limits: Limits,
    title: str = "",
    ax: Axes | None = None,
) -> Panel:
    """A square map of `values[row, column]`, with row 0 at the bottom. NaN is left blank.

    `limits` are the ends of the colour scale, and `label` its name. Limits that are equal and
    opposite give a red and blue scale, for a signed quantity.
    """
    try:
        grid = np.array(values, float)
    except (TypeError, ValueError):
        grid = np.empty(0)
    if grid.ndim != 2 or not grid.size:
        raise _checks.refuse("values", "a table of numbers, in rows and columns", values)
    low, high = checked_limits("limits", limits)
    scale = ColourScale(label, (low, high), "RdBu_r" if low == -high else "viridis")
    frame = chart(xlabel, xlim, ylabel, ylim, title=title)._frame
    panel = Panel(replace(frame, scale=scale, equal=np.ptp(xlim) == np.ptp(ylim)), ax)
    return panel._add(Mark("image", np.empty(0), np.empty(0), style_of("ink"), values=grid))
