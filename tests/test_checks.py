"""Nonsense is refused, by the argument's name, before anything large is allocated."""

import tracemalloc
from fractions import Fraction

import numpy as np
import pytest

import arraylib as al

LINE = al.linear(4, 0.5)
NAN = float("nan")
NOT_NUMBERS = [NAN, float("inf"), "3", None, True, np.True_, 1j, [1, 2], 10**400]
BAD = {
    "count": [0, -1, 2.5, 10**10, *NOT_NUMBERS],
    "length": [0, -0.5, 2.4e9, *NOT_NUMBERS],
    "angle": [1e300, *NOT_NUMBERS],
    "angles": [NAN, [0, NAN], "3", ["3"], True, 1j, [[1], [2, 3]], 1e300, [None], range(10**10)],
    "weights": [[1], [0] * 4, [1, 1, 1, NAN], "1111", [[1] * 4], 1, range(10**10)],
    "level": [0, 1e4, *NOT_NUMBERS],
    "element": ["dipole", None, al.elements.short_dipole, np.cos],
    "axis": ["w", "xy", "", 2, None, np.array(["x", "y"])],
    "q": [-1, 1e9, *NOT_NUMBERS],
    "end": [90, *NOT_NUMBERS],
    "positions": [
        [],
        [0, 0, 0],
        [[0, 0]],
        [[0, 0, NAN]],
        [[0, 0, 1j]],
        [[0, 0, 0], [0, 0, 2.4e9]],
        [[0, 0, 0], [0, 0, 1e5]],
        np.broadcast_to(0, (10**9, 3)),
        np.ma.masked_equal(np.eye(3), 1),
    ],
}
GOOD = {"count": 4, "length": 0.5, "angle": 0, "angles": 0, "weights": [1] * 4, "level": 20}
GOOD |= {"element": al.elements.isotropic, "positions": LINE.positions, "end": 0}
UNIFORM = {"n": "count", "spacing": "length", "beta_deg": "angle"}
PAIR = {"spacing": "length", "beta_deg": "angle"}
DIRECTIONS = {"theta_deg": "angles", "phi_deg": "angles"}
CALLS = [
    (al.Array, {"positions": "positions", "weights": "weights", "element": "element"}),
    (al.linear, UNIFORM | {"taper": "weights", "element": "element"}),
    (al.planar, {"nx": "count", "ny": "count", "dx": "length", "dy": "length"}),
    (al.circular, {"n": "count", "radius": "length", "taper": "weights", "element": "element"}),
    (LINE.steered, {"theta_deg": "angle", "phi_deg": "angle"}),
    (LINE.cut, {"phi_deg": "angle"}),
    *((f, DIRECTIONS) for f in (LINE.factor, LINE.pattern, LINE.directivity, LINE.element)),
    (al.elements.short_dipole, {"axis": "axis"}),
    (al.elements.half_wave_dipole, {"axis": "axis"}),
    (al.elements.cosine, {"q": "q"}),
    (al.tapers.binomial, {"n": "count"}),
    (al.tapers.chebyshev, {"n": "count", "sll_db": "level"}),
    (al.tapers.taylor, {"n": "count", "sll_db": "level", "nbar": "count"}),
    (al.uniform.psi_deg, PAIR | {"theta_deg": "angles"}),
    (al.uniform.factor, {"n": "count", "psi_deg": "angles"}),
    (al.uniform.nulls, UNIFORM),
    (al.uniform.maxima, PAIR),
    (al.uniform.two_element_nulls, PAIR),
    (al.uniform.scan_beta_deg, {"spacing": "length", "theta_deg": "angle"}),
    (al.uniform.hansen_woodyard_beta_deg, {"n": "count", "spacing": "length", "toward_deg": "end"}),
    (al.uniform.grating_lobe_spacing, {"theta_deg": "angle"}),
    (al.approx.sinc_factor, {"n": "count", "psi_deg": "angles"}),
    (al.approx.half_power_arcsine_deg, UNIFORM),
    (al.approx.half_power_small_angle_deg, UNIFORM),
    (al.approx.hpbw_deg, UNIFORM),
    (al.approx.first_minor_lobe_deg, UNIFORM),
    (al.approx.end_fire_directivity, {"n": "count", "spacing": "length"}),
    (al.approx.end_fire_directivity_from_length, {"length": "length"}),
]


@pytest.mark.parametrize(
    ("function", "kinds"), CALLS, ids=[getattr(f, "__name__", "element") for f, _ in CALLS]
)
def test_each_argument_is_checked(function, kinds):
    good = {name: GOOD.get(kind) for name, kind in kinds.items()}
    for name, kind in kinds.items():
        for value in BAD[kind]:
            with pytest.raises(ValueError, match=rf"^{name} must .*, got .{{1,80}}$"):
                function(**good | {name: value})


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: al.linear(10**10, 0.5), "n must be .* 100,000, got 10000000000"),
        (lambda: al.linear(10, 2.4e9), "spacing must be in wavelengths .* got 2400000000.0"),
        (lambda: al.planar(10**6, 10**6, 0.5, 0.5), "nx must"),
        (lambda: al.planar(10**4, 10**4, 0.5, 0.5), r"nx \* ny must"),
        (lambda: al.planar(2, 3, 1, 1, taper=np.ones((3, 2))), r"\(2, 3\).* got shape \(3, 2\)"),
        (lambda: LINE.factor([1, 2], [1, 2, 3]), "must have shapes that broadcast"),
        (lambda: LINE.factor(np.ones((10**4, 1)), np.ones(10**4)), "at most 20,000,000"),
        (lambda: LINE.directivity(phi_deg=30), "phi_deg must be given together with theta_deg"),
        (lambda: al.Array(np.eye(3) * 19_000, [1, 2j, -1]).directivity(), "too large to search"),
        (lambda: al.field_db("loud"), "field must"),
        (lambda: al.power_db([1, -2]), "power must be 0 or more, got -2"),
        (lambda: al.power_db(1, floor_db=NAN), "floor_db must"),
        (lambda: al.polynomial.zeros([0, 0]), "weights must"),
        (lambda: al.polynomial.zeros(np.ones(5000)), "number of weights must"),
        (lambda: al.polynomial.weights([NAN]), "zeros must"),
        (lambda: al.approx.hpbw_deg(4, 0.5, side=0), "side must"),
    ],
)
def test_refused_without_allocating(call, message):
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match=message):
            call()
        assert tracemalloc.get_traced_memory()[1] < 2e6
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("n", [4.0, np.uint8(4), np.int64(4), np.array(4)])
@pytest.mark.parametrize("spacing", [np.float32(0.5), Fraction(1, 2)])
def test_any_kind_of_number_works(n, spacing):
    assert al.linear(n, spacing, taper=(1, 1, 1, 1)).cut() == LINE.cut()
