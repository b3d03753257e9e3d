"""Figures and explorers: panels with a caption, and sliders if there is something to try."""

import inspect
import itertools
import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from arraylib.plot import Panel
from arraylib.plot._marks import check_text
from arraylib.teach import _page
from arraylib.teach._controls import MOST_STATES, Readout, Slider
from arraylib.teach._publish import recordings_folder
from arraylib.teach._stage import Stage, fixed_parts

_WIDTH, _WIDTH_IN_THREES = 280, 206  # points

Scene = Callable[..., Panel | Sequence[Panel | Readout]]


class State(NamedTuple):
    """All that one setting of the sliders changes: a layer a panel, and a text a readout."""

    layers: list[str]
    readouts: list[str]


class Figure:
    """Panels side by side under one caption. Made by `figure` or `explorer`.

    As the last line of a notebook cell, it shows itself.
    """

    def __init__(self, scene: Scene, sliders: dict[str, Slider], caption: str, alt: str) -> None:
        check_text(caption=caption, alt=alt)
        try:
            inspect.signature(scene).bind(**sliders)
        except TypeError as error:
            raise ValueError(
                f"an explorer must be a function with an argument for each slider, "
                f"{', '.join(sliders)}; {error}"
            ) from None
        self._scene = scene
        self._sliders = sliders
        self._caption = caption
        self._alt = alt
        self._name = scene.__name__
        self._opening = {name: slider.value for name, slider in sliders.items()}
        panels, self._readouts = self._run(self._opening)
        width = _WIDTH_IN_THREES if len(panels) == 3 else _WIDTH
        titled = any(panel._frame.title for panel in panels)
        self._stages = [
            Stage(panel, width, f"{caption}{number}", titled=titled)
            for number, panel in enumerate(panels)
        ]
        self._first = self._draw(panels, self._readouts)

    def __repr__(self) -> str:
        settings = [f"{s.label}: {s._texts[s._index(s.value)]}" for s in self._sliders.values()]
        lines = [self._caption, *settings, *map(repr, self._readouts), "[Run this cell to see it.]"]
        return "\n".join(lines).replace("\u00a0", " ")

    def html(self) -> str:
        """The opening state as a still, in HTML that needs no script and no other file."""
        return _page.still(self)

    def _repr_mimebundle_(self, **_options: Any) -> dict[str, Any]:
        bundle: dict[str, Any] = {"text/plain": repr(self)}
        folder = recordings_folder()
        if not (self._sliders or any(stage.frame.kind == "surface" for stage in self._stages)):
            bundle["text/html"] = self.html()
        elif folder is not None:
            bundle["text/html"] = _page.published(self, folder)
        else:
            bundle = self._widget._repr_mimebundle_() | bundle
        return bundle

    @cached_property
    def _widget(self) -> Any:
        from arraylib.teach._widget import live

        return live(self)

    def _run(self, values: dict[str, Any]) -> tuple[list[Panel], list[Readout]]:
        result = self._scene(**values)
        parts = list(result) if isinstance(result, Sequence) else [result]
        panels = [part for part in parts if isinstance(part, Panel)]
        readouts = [part for part in parts if isinstance(part, Readout)]
        if not panels or len(panels) + len(readouts) != len(parts):
            raise ValueError(
                f"{self._name} must give panels from arraylib.plot, and any Readouts; "
                f"got {result!r}"
            )
        return panels, readouts

    def _draw(self, panels: list[Panel], readouts: list[Readout]) -> State:
        layers = [stage.layer(panel) for stage, panel in zip(self._stages, panels, strict=True)]
        return State(layers, [readout.text for readout in readouts])

    def _state(self, values: dict[str, Any]) -> State:
        try:
            panels, readouts = self._run(values)
            self._check_only_marks_moved(panels, readouts)
            return self._draw(panels, readouts)
        except Exception as error:
            setting = ", ".join(f"{name}={value!r}" for name, value in values.items())
            cause = f"{type(error).__name__}: {error}"
            raise ValueError(f"explorer {self._name} fails at {setting}. {cause}") from error

    def _check_only_marks_moved(self, panels: list[Panel], readouts: list[Readout]) -> None:
        labels = [readout.label for readout in readouts]
        if len(panels) != len(self._stages) or labels != [r.label for r in self._readouts]:
            raise ValueError("it must give the same panels and readouts at every setting")
        for number, (stage, panel) in enumerate(zip(self._stages, panels, strict=True), 1):
            for part, now in fixed_parts(panel).items():
                if now != stage.fixed[part]:
                    raise ValueError(
                        f"axes and legends are drawn once, but the {part} of panel {number} changed"
                        f" from {stage.fixed[part]} to {now}. Fix the limits, and give a labelled"
                        " mark empty lists where it has nothing to show"
                    )

    def _every_state(self) -> list[State]:
        """Every setting in turn, the last slider moving fastest."""
        sliders = self._sliders.values()
        count = math.prod(len(slider.values) for slider in sliders)
        if count > MOST_STATES:
            finest = max(sliders, key=lambda slider: len(slider.values))
            most = MOST_STATES * len(finest.values) // count
            raise ValueError(
                f"explorer {self._name} has {count:,} states, and the book records at most "
                f"{MOST_STATES:,}. Coarsen the slider {finest.label!r} from "
                f"{len(finest.values)} positions to {max(most, 2)} or fewer"
                + (", and then the others" if most < 2 else "")
            )
        return [
            self._state(dict(zip(self._sliders, values, strict=True)))
            for values in itertools.product(*(slider.values for slider in sliders))
        ]


def figure(*parts: Panel | Readout, caption: str, alt: str) -> Figure:
    """Show panels side by side, with any readouts beneath them.

    Both texts are plain. The `caption` says what to see, and may begin "Figure 3.2."; `alt`
    describes the picture to a reader who cannot see it.

    Examples
    --------
    >>> import arraylib as al
    >>> from arraylib import plot
    >>> figure(plot.polar(al.linear(4, 0.5)), caption="Four elements.", alt="Two broad lobes.")
    Four elements.
    [Run this cell to see it.]
    """

    def figure() -> Sequence[Panel | Readout]:
        return parts

    return Figure(figure, {}, caption, alt)


def explorer(*, caption: str, alt: str, **sliders: Slider) -> Callable[[Scene], Figure]:
    """Turn a function of a few settings into a figure with sliders.

    Give a `Slider` for each argument of the function, which returns panels and readouts. In a
    notebook it is called as the sliders move. For the book it is called at every setting, up to
    5,000 of them, and the page replays the results. Axes, titles and legends are drawn once, so
    they must not depend on the settings. The function's name appears in links to the explorer.

    Examples
    --------
    >>> import arraylib as al
    >>> from arraylib import plot
    >>> @explorer(n=Slider("Elements N", 2, 12, 1, value=10), caption="A line.", alt="Its beam.")
    ... def line(n):
    ...     array = al.linear(n, 0.25)
    ...     return plot.polar(array), Readout("HPBW", array.cut().hpbw_deg, "°")
    >>> line
    A line.
    Elements N: 10
    HPBW: 20.50°
    [Run this cell to see it.]
    """
    if not sliders or not all(isinstance(slider, Slider) for slider in sliders.values()):
        raise ValueError(f"explorer needs a Slider for each argument; got {sliders!r}")
    return lambda scene: Figure(scene, sliders, caption, alt)
