"""A figure in a running notebook: ipywidgets sliders, over the same drawing that the book uses."""

from functools import cache
from html import escape
from importlib.resources import files
from typing import TYPE_CHECKING, Any

import anywidget
import ipywidgets
import traitlets

from arraylib.teach import _page
from arraylib.teach._publish import STATIC

if TYPE_CHECKING:
    from arraylib.teach._explorer import Figure


@cache
def _source(*names: str) -> str:
    return "\n".join((STATIC / name).read_text(encoding="utf-8") for name in names)


class View(anywidget.AnyWidget):
    """The panels and readouts. Only `state` is sent when a slider moves."""

    _esm = _source("figure.js", "figure-save.js", "figure-solid.js", "notebook.mjs")
    _css = _source("figure.css")
    html = traitlets.Unicode().tag(sync=True)
    state = traitlets.Dict().tag(sync=True)


def _send_plotly(view: View, _request: object, _buffers: object) -> None:
    view.send("plotly", buffers=[(files("plotly") / "package_data/plotly.min.js").read_bytes()])


def live(figure: "Figure") -> ipywidgets.VBox:
    longest = max((len(slider.label) for slider in figure._sliders.values()), default=0)
    sliders = {
        name: ipywidgets.SelectionSlider(
            description=slider.label,
            options=list(zip(slider._texts, slider.values, strict=True)),
            value=slider.value,
            continuous_update=True,
            style={"description_width": f"{longest + 2}ch"},
            layout={"width": "auto"},
        )
        for name, slider in figure._sliders.items()
    }
    view = View(
        html=f'<figure class="al-figure" data-name="{escape(figure._name)}">'
        f"{_page.panels(figure)}{_page.readouts(figure)}{_page.caption(figure)}</figure>"
    )

    def redraw(_change: Any = None) -> None:
        settings = [f"{slider.description} = {slider.label}" for slider in sliders.values()]
        try:
            state = figure._state({name: slider.value for name, slider in sliders.items()})
        except ValueError as error:
            # Raised from a callback, it would go to a log that nobody has open.
            view.state = {"error": str(error)}
        else:
            view.state = {**state._asdict(), "settings": settings}

    redraw()
    view.on_msg(_send_plotly)
    for slider in sliders.values():
        slider.observe(redraw, "value")
    box = ipywidgets.VBox([*sliders.values(), view], layout={"max_width": "840px"})
    box.add_class("al-live")
    return box
