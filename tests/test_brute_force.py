"""Random arrays of every shape and element, held against dense sampling and plain quadrature.

Nothing here uses arraylib's own sums, element formulas or searches.
"""

import numpy as np
import pytest
from pytest import approx
from scipy import ndimage, optimize, special

import arraylib as al
from arraylib.elements import cosine, half_wave_dipole, isotropic, short_dipole

SHAPES = ("z line", "x line", "tilted line", "grid", "wall", "ring", "flat", "solid", "thin")


def random_array(seed):
    rng = np.random.default_rng(seed)
    shape, n, d = SHAPES[seed % len(SHAPES)], int(rng.integers(2, 13)), rng.uniform(0.05, 0.8)
    line, grid = np.arange(n)[:, None] * d, np.indices((3, 1 + n // 3)).reshape(2, -1).T * d
    turn = 2 * np.pi * np.arange(n) / n
    positions = {
        "z line": line * [0, 0, 1],
        "x line": line * [1, 0, 0],
        "tilted line": line * rng.uniform(-0.7, 0.7, 3),
        "grid": grid @ [[1, 0, 0], [0, 1, 0]],
        "wall": grid @ [[1, 0, 0], [0, 0, 1]],
        "ring": 2 * d * np.column_stack([np.cos(turn), np.sin(turn), 0 * turn]),
        "flat": rng.uniform(-2, 2, (n, 3)) * [d, d, 0],
        "solid": rng.uniform(-2, 2, (n, 3)) * d,
        "thin": line * [0, 1, 0] + rng.normal(0, 0.01, (n, 3)),
    }[shape] + rng.integers(-1, 2, 3)
    n, axis = len(positions), "xyz"[rng.integers(3)]
    weights = [
        np.ones(n),
        rng.normal(size=n) + 1j * rng.normal(size=n),
        np.sign(np.arange(n) - (n - 1) / 2),
        np.exp(2j * np.pi * np.arange(n) * rng.integers(1, 4) / n),
    ][rng.integers(4)]
    q = rng.choice([0, 0.05, 0.3, 0.5, 1, 1.35, 2, 7.7, 60])
    element = [isotropic, short_dipole(axis), half_wave_dipole(axis), cosine(q)][rng.integers(4)]
    array = al.Array(positions, weights, element=element)
    return array.steered(rng.uniform(0, 180), rng.uniform(0, 360)) if rng.integers(2) else array


def level(array, theta, phi):
    """|element × factor|, with angles in radians."""
    theta, phi = np.broadcast_arrays(theta, phi)
    u = np.stack([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)], -1)
    field = abs(np.exp(2j * np.pi * u @ array.positions.T) @ array.weights)
    if array.element.name == "isotropic":
        return field
    c = u[..., "xyz".index(array.element.axis)]
    if array.element.name == "cosine":
        return field * (c > 0) * abs(c) ** array.element.q
    s = np.sqrt(1 - c**2)
    if array.element.name == "short dipole":
        return field * s
    return field * np.cos(np.pi / 2 * c) / np.maximum(s, 1e-6)


def highest(array):
    top = np.pi / 2 if array.element.name == "cosine" else np.pi
    theta, phi = np.linspace(0, top - 1e-12, 150), np.linspace(0, 2 * np.pi, 300)
    grid = level(array, theta[:, None], phi)
    summits = np.argwhere((grid == ndimage.maximum_filter(grid, 3)) & (grid > 0.97 * grid.max()))
    found = [
        optimize.minimize(
            lambda x: -level(array, np.clip(x[0], -theta[-1], theta[-1]), x[1]) / grid.max(),
            [theta[i], phi[j]],
            method="Nelder-Mead",
            options={
                "initial_simplex": [theta[i], phi[j]] + 0.01 * np.array([[0, 0], [-1, 0], [0, 1]]),
                "xatol": 1e-7,
                "fatol": 1e-13,
            },
        ).fun
        for i, j in sorted(summits, key=lambda ij: -grid[*ij])[:6]
    ]
    return -min(found) * grid.max()


def mean_power(array):
    phi = np.arange(160) * 2 * np.pi / 160
    if array.element.name == "cosine":
        x, w = special.roots_jacobi(120, 0, 2 * array.element.q)
        c, w = (x + 1) / 2, w / (x + 1) ** (2 * array.element.q) / 2
    else:
        c, w = special.roots_legendre(120)
    return w @ (level(array, np.arccos(c)[:, None], phi) ** 2).mean(axis=1) / 2


@pytest.mark.parametrize("seed", range(36))
def test_directivity(seed):
    array = random_array(seed)
    power = mean_power(array)
    assert array.directivity(40, 70) == approx(
        level(array, *np.radians([40, 70])) ** 2 / power, rel=1e-9, abs=1e-20
    )
    assert array.directivity() == approx(highest(array) ** 2 / power, rel=1e-7)


def awkward_arrays(element):
    rng = np.random.default_rng(0)
    mode = np.exp(2j * np.pi * np.arange(24) / 8) * (1 + 1e-4 * rng.normal(size=24))
    yield al.circular(24, 1.2, taper=mode, element=element)  # a ridge of almost one height
    grid = al.planar(6, 6, 0.25, 0.25)
    beyond = np.exp(-2j * np.pi * grid.positions @ [1.3, 0.4, 0])
    yield al.Array(grid.positions, beyond, element=element)  # a beam beyond the horizon
    twins = grid.steered(40, 10).weights + 1.00001 * grid.steered(40, 130).weights
    yield al.Array(grid.positions, twins, element=element)
    block = np.indices((3, 3, 3)).reshape(3, -1).T * 0.4
    yield al.Array(block, element=element).steered(100, 25)  # into the ground


@pytest.mark.parametrize(
    "element", [isotropic, cosine(0), cosine(0.01), half_wave_dipole("x")], ids=repr
)
def test_awkward_peaks(element):
    for array in awkward_arrays(element):
        assert array.directivity() == approx(highest(array) ** 2 / mean_power(array), rel=1e-7)


@pytest.mark.parametrize("seed", range(54))
def test_cut(seed):
    array, phi_deg = random_array(seed), [0, 90, 37.5, 181][seed // len(SHAPES) % 4]
    cut, step = array.cut(phi_deg), 0.01

    def along(theta_deg):
        return level(array, np.radians(theta_deg), np.radians(phi_deg))

    theta = np.arange(-17999, 18001) * step
    curve = along(theta)
    if np.ptp(curve) < 1e-12:
        assert cut.peak_deg is None
        return
    top = along(cut.peak_deg * (1 - 1e-14))
    assert top >= curve.max() * (1 - 1e-12)
    assert cut.mirrored == np.allclose(curve[:-1], curve[-2::-1], rtol=0, atol=1e-9)

    def listed(angles):
        angles = np.array(angles)
        return np.union1d(angles, -angles[angles % 180 != 0]) if cut.mirrored else angles

    def distance(a, b):
        return abs((np.subtract.outer(a, b) + 180) % 360 - 180).min(axis=1, initial=360)

    # Every summit of the curve is reported, and everything reported is a summit.
    lobes = listed([*cut.maxima_deg, *(lobe.theta_deg for lobe in cut.side_lobes)])
    before, after = np.roll(curve, 1), np.roll(curve, -1)
    summits = (curve > before) & (curve > after) & (curve > 1e-9)
    summits &= curve - np.minimum(np.roll(curve, 20), np.roll(curve, -20)) > 1e-11
    assert (distance(theta[summits], lobes) < 5 * step).all()
    for offset in (-1e-3, 1e-3):
        assert (along(lobes * (1 - 1e-14)) >= along(lobes + offset) - 1e-12).all()
    for theta_deg, level_db in cut.side_lobes:
        assert along(theta_deg * (1 - 1e-14)) == approx(top * 10 ** (level_db / 20), abs=1e-9)

    # Likewise every trough that goes down to zero.
    nulls = listed(cut.nulls_deg)
    assert (along(nulls * (1 + 1e-14)) < 1e-7).all()
    for trough in theta[(curve < before) & (curve < after) & (curve < 0.01) & (curve > 1e-12)]:
        fine = trough + np.linspace(-step, step, 2001)
        finer = fine[along(fine).argmin()] + np.linspace(-1e-5, 1e-5, 2001)
        if along(finer).min() < 1e-5 * along(fine).max() and along(finer).min() < 1e-9:
            assert distance([trough], nulls) < step

    half = top / np.sqrt(2)
    if cut.half_power_deg is None:
        assert curve.min() > half
        return
    low, high = cut.half_power_deg
    assert low <= cut.peak_deg <= high and cut.hpbw_deg == high - low
    assert along(np.linspace(low + 1e-7, high - 1e-7, 5000)).min() >= half
    assert along([low - 1e-7, high + 1e-7]).max() <= half * (1 + 1e-12)
