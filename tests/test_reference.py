"""Forty uniform lines, worked to 30 digits with mpmath, and published values for other arrays."""

import csv
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import arraylib as al

with (Path(__file__).parent / "data" / "uniform.csv").open(encoding="utf-8", newline="") as file:
    ROWS = list(csv.DictReader(file))


def numbers(cell):
    return [float(word) for word in cell.split()]


@pytest.mark.parametrize("row", ROWS, ids=lambda row: "/".join(list(row.values())[:3]))
def test_uniform_line(row):
    n, spacing, beta = int(row["n"]), float(row["spacing"]), float(row["beta_deg"])
    array = al.linear(n, spacing, beta_deg=beta)
    cut = array.cut()
    for name in ("peak_deg", "hpbw_deg", "sll_db"):
        assert getattr(cut, name) == (approx(float(row[name]), abs=1e-8) if row[name] else None)
    for name in ("maxima_deg", "nulls_deg"):
        assert getattr(cut, name) == approx(numbers(row[name]), abs=1e-8)
    assert array.directivity() == approx(float(row["directivity"]), abs=6e-9)
    assert array.pattern(cut.peak_deg) == approx(1, abs=1e-12)

    nulls = [null.theta_deg for null in al.uniform.nulls(n, spacing, beta_deg=beta)]
    assert nulls == approx(numbers(row["nulls_deg"]), abs=1e-8)
    if abs(beta) <= 360 * spacing:
        maxima = [lobe.theta_deg for lobe in al.uniform.maxima(spacing, beta_deg=beta)]
        assert maxima == approx(numbers(row["maxima_deg"]), abs=1e-8)


def test_the_table_is_whole():
    assert len(ROWS) == 40


@pytest.mark.parametrize(
    ("array", "printed"),
    [
        (al.linear(1, 0.5, element=al.elements.short_dipole("x")), "1.500000000"),
        (al.linear(1, 0.5, element=al.elements.half_wave_dipole("z")), "1.640922"),
        (al.planar(5, 5, 0.5, 0.5), "33.7124"),
        (al.planar(5, 5, 0.5, 0.5).steered(30, 45), "30.5176"),
        (al.planar(5, 5, 0.25, 0.25), "10.1330"),
        (al.planar(32, 32, 0.5, 0.5), "1577.849"),
        (al.circular(10, 10 / (2 * np.pi)), "11.7532"),
        (al.linear(15, 0.5, taper=al.tapers.chebyshev(15, -30)), "12.9"),
        (al.linear(10, 0.5, taper=al.tapers.chebyshev(10, -26)), "8.9276"),
        (al.linear(10, 0.5, taper=al.tapers.binomial(10)), "5.3917"),
    ],
)
def test_published_directivity(array, printed):
    assert f"{array.directivity():.{len(printed.split('.')[1])}f}" == printed


@pytest.mark.parametrize(
    ("taper", "printed"),
    [
        (al.tapers.chebyshev(15, -30), "8.5"),
        (al.tapers.chebyshev(10, -26), "12.346"),
        (al.tapers.binomial(10), "20.2204"),
    ],
)
def test_published_beamwidth(taper, printed):
    width = al.linear(len(taper), 0.5, taper=taper).cut().hpbw_deg
    assert f"{width:.{len(printed.split('.')[1])}f}" == printed
