"""One look for each quantity, through the whole book.

The colours keep a contrast of 3:1 on white and on near-black, so one drawing serves both themes.
Roles that share a picture also differ in dash or marker, for readers who cannot tell the hues.
"""

from typing import Any, NamedTuple

INK = "#000000"
_BLUE, _GREEN, _PURPLE = "#1f83d0", "#009e73", "#b65cb0"
_RED, _AMBER, _GREY = "#d55e00", "#b8860b", "#858585"
_DASHED, _DOTTED, _DASH_DOT = (3.5, 1.8), (1.0, 1.8), (5.0, 1.6, 1.0, 1.6)

FONT_SIZE = 9.5
FILL_OPACITY = 0.2


class Style(NamedTuple):
    """Widths and sizes are in points, dashes in line widths."""

    colour: str
    width: float = 1.6
    dashes: tuple[float, ...] = ()
    marker: str = "o"
    size: float = 5.0
    hollow: bool = False


ROLES = {
    "factor": Style(_BLUE),
    "element": Style(_GREEN, dashes=_DASH_DOT),
    "total": Style(_PURPLE),
    "approx": Style(_RED, dashes=_DASHED, marker="x"),
    "compare": Style(_GREY, 1.2, _DASHED, hollow=True),
    "measured": Style(INK, 1.0, marker="o", size=2.8),
    "null": Style(INK, 1.0, _DOTTED, hollow=True),
    "maximum": Style(_RED, 1.0, _DOTTED, marker="D"),
    "half_power": Style(_AMBER, 2.2, marker="s", size=4.0),
    "visible": Style(_AMBER, 2.2),
    "mask": Style(_RED, 1.2),
    "source": Style(_GREEN, size=7.0),
    "ink": Style(INK, 1.0),
    "guide": Style(_GREY, 1.0, _DOTTED, marker="x"),
    "first": Style(_BLUE),
    "second": Style(_RED, dashes=_DASHED, marker="s"),
    "third": Style(_GREEN, dashes=_DASH_DOT, marker="^"),
    "fourth": Style(_PURPLE, dashes=_DOTTED, marker="D"),
}

RC: dict[Any, Any] = {
    "font.size": FONT_SIZE,
    "axes.titlesize": FONT_SIZE + 0.5,
    "legend.fontsize": FONT_SIZE - 0.5,
    "xtick.labelsize": FONT_SIZE - 0.5,
    "ytick.labelsize": FONT_SIZE - 0.5,
    "axes.linewidth": 0.7,
    "axes.facecolor": "none",
    "svg.hashsalt": "arraylib",
}


def style_of(role: str) -> Style:
    if role not in ROLES:
        raise ValueError(f"role must be one of {', '.join(ROLES)}; got {role!r}")
    return ROLES[role]
