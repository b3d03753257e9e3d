"""One slider move in the kernel, against a new figure for each move.

Both ways compute the same array and readouts, and draw the same polar and Cartesian panels, as far
as the text or the PNG that goes to the browser. It exits with status 1 below the floor of 10x.
"""

import io
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

from matplotlib.figure import Figure

import arraylib as al
from arraylib import plot
from arraylib.teach import Readout, Slider, explorer

FLOOR = 10
SCAN = Slider("Scan angle θ₀", 0, 180, 5, value=90, unit="°")


def scene(theta0: float, left: Any = None, right: Any = None) -> tuple[plot.Panel | Readout, ...]:
    array = al.linear(10, 0.25).steered(theta0)
    return (
        plot.polar(array, ax=left),
        plot.cartesian(array, db=True, ax=right),
        Readout("HPBW", array.cut().hpbw_deg, "°"),
    )


def new_figure(theta0: float) -> None:
    figure = Figure((8, 3.5))
    scene(theta0, figure.add_subplot(121, projection="polar"), figure.add_subplot(122))
    figure.savefig(io.BytesIO(), format="png")


def median_ms(move: Callable[[float], None]) -> float:
    times = []
    for theta0 in SCAN.values:
        start = time.perf_counter()
        move(theta0)
        times.append(time.perf_counter() - start)
    return 1e3 * statistics.median(times)


def main() -> int:
    slider, _view = explorer(theta0=SCAN, caption="", alt="")(scene)._widget.children
    ours = median_ms(lambda theta0: setattr(slider, "value", theta0))
    usual = median_ms(new_figure)
    print(f"Explorer {ours:.1f} ms, new figure {usual:.0f} ms: {usual / ours:.0f}x")
    return int(usual / ours < FLOOR)


if __name__ == "__main__":
    sys.exit(main())
