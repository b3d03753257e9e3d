"""Exercises that ask for an array which meets a specification."""

import math
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from html import escape
from typing import Any

import numpy as np

from arraylib import Array, plot
from arraylib.teach import figure
from arraylib.teach.exercises._exercise import NEEDS_NOTEBOOK, Exercise, source_html
from arraylib.teach.exercises._function import outcome, stopped
from arraylib.teach.exercises._text import show
from arraylib.teach.exercises._verdict import UNANSWERED, Verdict, is_blank

_ROUNDING = 1e-6  # so that a design which lies exactly on a limit meets it
_IN_THE_CUT = 0.9  # a cut whose highest field is lower than this has missed the beam


@dataclass(frozen=True)
class Requirement:
    """One line of a specification.

    `measure` takes the array and returns a number, which must lie within the limits given. With no
    limits it returns true or false. `name` and `unit` are plain text.
    """

    name: str
    measure: Callable[[Array], Any]
    _: KW_ONLY
    at_least: float | None = None
    at_most: float | None = None
    unit: str = ""

    def __str__(self) -> str:
        low, high = self._show(self.at_least), self._show(self.at_most)
        if self.at_least is None:
            return self.name if self.at_most is None else f"{self.name}: at most {high}"
        limits = f"at least {low}" if self.at_most is None else f"from {low} to {high}"
        return f"{self.name}: {limits}"

    def _judge(self, array: Array) -> tuple[bool, str]:
        """Whether the array meets this line, and what it has."""
        value = outcome(self.measure, array)
        if isinstance(value, BaseException):
            return False, f"not measured ({value})"
        if self.at_least is None and self.at_most is None:
            return bool(value), "yes" if value else "no"
        if value is None:
            return False, "none"
        low = -math.inf if self.at_least is None else self.at_least
        high = math.inf if self.at_most is None else self.at_most
        met = bool(low - _ROUNDING <= value <= high + _ROUNDING)
        looks_met = not met and self._show(value) in (self._show(low), self._show(high))
        return met, self._show(value, ".6f" if looks_met else "")

    def _show(self, value: float | None, spec: str = "") -> str:
        if value is None or not math.isfinite(value):
            return "none"
        return show(value, spec, self.unit if self.unit in ("", "°") else f" {self.unit}")


@dataclass(repr=False, eq=False, kw_only=True)
class Design(Exercise):
    """Design an array. Any `Array` that meets every line of the specification passes.

    Parameters
    ----------
    worked
        Returns a design that passes. Its source is shown, and it is the value named ``design``.
    max_elements, max_hpbw_deg, max_sll_db, min_directivity_dbi
        Limits. A grating lobe counts as a side lobe of 0 dB.
    beam_deg
        The least and greatest θ of the main beam.
    quiet
        Sectors ``(from_deg, to_deg, level_db)`` in which the pattern must stay below a level.
    requirements
        Any further lines.
    phi_deg
        The cut in which angles and levels are judged.
    """

    worked: Callable[..., Array]
    max_elements: int | None = None
    beam_deg: tuple[float, float] | None = None
    max_hpbw_deg: float | None = None
    max_sll_db: float | None = None
    min_directivity_dbi: float | None = None
    quiet: Sequence[tuple[float, float, float]] = ()
    requirements: Sequence[Requirement] = ()
    phi_deg: float = 0

    _KIND = "Design"

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.beam_deg is not None and np.shape(self.beam_deg) != (2,):
            raise self._fault(f"beam_deg must be (least, greatest), got {self.beam_deg!r}")
        if self.max_sll_db is not None and not self.max_sll_db < 0:
            raise self._fault(f"max_sll_db must be negative, got {self.max_sll_db!r}")
        if any(np.shape(s) != (3,) or s[0] > s[1] or s[2] >= 0 for s in self.quiet):
            raise self._fault(f"quiet must list (from_deg, to_deg, level_db < 0), got {self.quiet}")
        if not self._lines():
            raise self._fault("the specification must have at least one line, got none")
        self._source = source_html(self.worked)

    def check(self, answer: Any = None, /) -> Verdict:
        """Judge an `Array`, or a function that returns one, line by line."""
        array = outcome(answer) if callable(answer) else answer
        if is_blank(array):
            return UNANSWERED
        if isinstance(array, BaseException):
            return Verdict("wrong", f"Not yet. Your function {stopped(array)}")
        if not isinstance(array, Array):
            got = type(array).__name__
            return Verdict("unclear", f"Pass an array, such as al.linear(8, 0.5), not a {got}.")
        rows = [(line, *line._judge(array)) for line in self._lines()]
        passed = sum(met for _, met, _ in rows)
        said = f"Not yet. The design meets {passed} of the {len(rows)} lines."
        if passed == len(rows):
            said = "Right. The design meets every line."
        text = [f"{'✓' if met else '✗'} {line}; it has {has}" for line, met, has in rows]
        table = "".join(
            f"<tr><td>{escape(str(line))}</td><td>{escape(has)}</td>".replace(" dB", "&nbsp;dB")
            + ('<td class="exercise-met">✓ met' if met else '<td class="exercise-missed">✗ not met')
            + "</td></tr>"
            for line, met, has in rows
        )
        drawing = outcome(self._drawing, array)  # a pattern may be too intricate to draw
        html = (
            f'{said}<table class="exercise-spec"><tr><th>Specification</th><th>Design</th>'
            f"<th>Result</th></tr>{table}</table>"
            + (
                escape(f"The drawing {stopped(drawing)}")
                if isinstance(drawing, Exception)
                else drawing
            )
        )
        return Verdict("right" if passed == len(rows) else "wrong", "\n".join([said, *text]), html)

    def check_solution(self) -> Verdict:
        """Put the worked design through the exercise's own check."""
        return self.check(self.value("design"))

    def _steps(self) -> dict[str, Callable[..., Any]]:
        return {**self.steps, "design": self.worked}

    def _lines(self) -> list[Requirement]:
        phi = self.phi_deg
        low, high = self.beam_deg or (None, None)
        lines = [
            Requirement("Elements", lambda a: len(a.weights), at_most=self.max_elements),
            Requirement("Beam", lambda a: _beam_deg(a, phi), at_least=low, at_most=high, unit="°"),
            Requirement(
                "Half-power beamwidth",
                lambda a: a.cut(phi).hpbw_deg,
                at_most=self.max_hpbw_deg,
                unit="°",
            ),
            Requirement(
                "Side and grating lobes",
                lambda a: _highest_other_lobe_db(a, phi),
                at_most=self.max_sll_db,
                unit="dB",
            ),
            Requirement(
                "Directivity",
                lambda a: 10 * np.log10(a.directivity()),
                at_least=self.min_directivity_dbi,
                unit="dBi",
            ),
            *(_quiet_line(*sector, phi) for sector in self.quiet),
        ]
        limited = [line for line in lines if (line.at_least, line.at_most) != (None, None)]
        return [*limited, *self.requirements]

    def _drawing(self, array: Array) -> str:
        sectors = list(self.quiet)
        start, stop = span = _span_deg(array)
        if self.max_sll_db is not None:
            left, right = _main_lobe_deg(array, self.phi_deg)
            sectors += [(start, left, self.max_sll_db), (right, stop, self.max_sll_db)]
        floor = min([-40, *(10 * math.floor(level / 10) - 10 for _, _, level in sectors)])
        panel = plot.cartesian(
            array, phi_deg=self.phi_deg, db=True, floor_db=floor, span_deg=span, label="design"
        )
        for place, (a, b, level) in enumerate(sectors):
            label = "" if place else "keep out"
            panel.fill([a, a, b, b], [level, -floor, -floor, level], role="mask", label=label)
            panel.line([a, b], [level, level], role="mask")
        if self.beam_deg:
            panel.vline(self.beam_deg, role="guide", label="beam limits")
        caption = f"The cut at φ = {show(self.phi_deg)}°."
        if sectors:
            caption += " The pattern must stay out of the tinted mask."
        alt = "The design's pattern in dB against θ, drawn over the limits of the specification."
        return figure(panel, caption=caption, alt=alt).html()

    def _question_end(self, published: bool) -> str:
        items = "".join(f"<li>{escape(str(line))}</li>" for line in self._lines())
        return f"<ul>{items}</ul>{NEEDS_NOTEBOOK if published else ''}"

    def _solution_end(self) -> str:
        verdict = self.check_solution()
        return f"{self._source}<div>{verdict.html.removeprefix('Right. ')}</div>"

    def _plain_end(self) -> list[str]:
        return [f"- {line}" for line in self._lines()]


def _span_deg(array: Array) -> tuple[float, float]:
    """The part of a cut that is judged: the rest is its mirror image."""
    x, y, z = np.ptp(array.positions, axis=0)
    if x == y == 0:
        return 0, 180
    return (-180, 180) if z else (-90, 90)


def _folded(angle_deg: float, array: Array) -> float:
    """The mirror image of an angle that lies within the judged span."""
    start, stop = _span_deg(array)
    if start == 0:
        return abs(angle_deg)
    return math.copysign(180, angle_deg) - angle_deg if abs(angle_deg) > stop else angle_deg


def _whole_circle(angles_deg: Sequence[float], mirrored: bool) -> list[float]:
    return [*angles_deg, *(-angle for angle in angles_deg if mirrored and 0 < angle < 180)]


def _beam_deg(array: Array, phi_deg: float) -> float | None:
    peak = array.cut(phi_deg).peak_deg
    if peak is None or array.pattern(peak, phi_deg) < _IN_THE_CUT:
        return None
    return _folded(peak, array)


def _highest_other_lobe_db(array: Array, phi_deg: float) -> float:
    cut = array.cut(phi_deg)
    beams = [_folded(angle, array) for angle in _whole_circle(cut.maxima_deg, cut.mirrored)]
    if not beams or np.ptp(beams) > 1e-3:
        return 0
    return -math.inf if cut.sll_db is None else cut.sll_db


def _main_lobe_deg(array: Array, phi_deg: float) -> tuple[float, float]:
    """Where the pattern stops falling on each side of the beam, closely enough to draw."""
    peak = array.cut(phi_deg).peak_deg
    if peak is None:
        return (_span_deg(array)[0],) * 2
    edges = []
    for end in _span_deg(array):
        angle = np.linspace(_folded(peak, array), end, 4001)
        rising = np.append(np.diff(array.pattern(angle, phi_deg)) > 1e-9, True)
        edges.append(angle[np.argmax(rising)])
    return edges[0], edges[1]


def _quiet_line(start: float, stop: float, level_db: float, phi_deg: float) -> Requirement:
    def highest_db(array: Array) -> float:
        # Over a sector, the pattern is highest at an edge or at the top of a lobe.
        cut = array.cut(phi_deg)
        tops = [*cut.maxima_deg, *(lobe.theta_deg for lobe in cut.side_lobes)]
        tops = _whole_circle(tops, cut.mirrored)
        angles = [start, stop, *(angle for angle in tops if start < angle < stop)]
        return 20 * np.log10(max(array.pattern(angles, phi_deg).max(), 1e-10))

    where = f"at {show(start)}°" if start == stop else f"from {show(start)}° to {show(stop)}°"
    return Requirement(f"Level {where}", highest_db, at_most=level_db, unit="dB")
