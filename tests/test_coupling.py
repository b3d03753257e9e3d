"""Coupling, against published values, the induced-EMF integral and the radiated power."""

import numpy as np
import pytest
from scipy.integrate import quad

import arraylib as al
from arraylib.coupling import active_impedance, coupled, impedance_matrix, mutual_impedance

ETA, K = 376.730313, 2 * np.pi
ALONG_Y, ALONG_Z = al.elements.half_wave_dipole("y"), al.elements.half_wave_dipole("z")


def induced_emf(d):
    """Integrate one dipole's near field against the other's current."""

    def integrand(z):
        r = np.hypot(d, [z - 0.25, z + 0.25])
        return 1j * ETA / (4 * np.pi) * np.sum(np.exp(-1j * K * r) / r) * np.cos(K * z)

    ends = 0.25 - np.logspace(-8, -1, 8)
    return 2 * quad(integrand, 0, 0.25, complex_func=True, points=ends, epsabs=1e-11)[0]


@pytest.mark.parametrize(("d", "ohms"), [(0.25, 40.758 - 28.329j), (0.5, -12.523 - 29.908j)])
def test_values_from_orfanidis(d, ohms):
    assert np.round(mutual_impedance(d), 3) == pytest.approx(ohms, abs=1e-9)


@pytest.mark.parametrize("d", [0, 1e-300, 1e-12, 1e-8, 1e-5, 1e-3, 0.1, 0.37, 1, 2.5, 40, 5000])
def test_equals_the_induced_emf_integral(d):
    assert mutual_impedance(d) == pytest.approx(induced_emf(d), abs=1e-8)


def test_broadcasts():
    assert type(mutual_impedance(np.int64(1))) is complex
    assert mutual_impedance([[0, 1], [2, 3]])[1, 0] == mutual_impedance(2)


@pytest.mark.parametrize("bad", [-0.1, [0.5, -1], np.nan, np.inf, "0.5", None, 1j, 2.4e9])
def test_refuses_a_bad_spacing(bad):
    with pytest.raises(ValueError, match="spacing must be .* got"):
        mutual_impedance(bad)


@pytest.mark.parametrize("seed", range(4))
def test_power_into_the_feeds_is_the_power_radiated(seed):
    rng = np.random.default_rng(seed)
    positions = rng.uniform(-1, 1, (6, 3)) * [1, 1, 0] + [0, 0, 3]
    array = al.Array(positions, rng.normal(size=(6, 2)) @ [1, 1j], element=ALONG_Z)
    fed = np.sum(active_impedance(array).real * abs(array.weights) ** 2) / 2
    intensity = ETA / (8 * np.pi**2) * abs(array.factor(90, 20)) ** 2
    assert 4 * np.pi * intensity / fed == pytest.approx(array.directivity(90, 20), rel=1e-6)


def test_a_pair_splits_into_even_and_odd_modes():
    own, mutual, source = induced_emf(0), induced_emf(0.3), 50 - 20j
    even, odd = 1 / (own + source + mutual), 1 / (own + source - mutual)
    pair = al.linear(2, 0.3, taper=[2, 0], element=ALONG_Y)
    assert coupled(pair, source_ohms=source).weights == pytest.approx([even + odd, even - odd])


def test_a_shorted_dipole_a_quarter_wave_behind_is_a_reflector():
    pair = coupled(al.linear(2, 0.25, taper=[0, 1], element=ALONG_Y))
    assert pair.directivity(0) > 5 * pair.directivity(180)


def test_active_impedance_of_the_coupled_array_is_volts_over_amperes():
    array = al.circular(7, 0.6, element=ALONG_Z).steered(90, 40)
    result = coupled(array)
    assert active_impedance(result) * result.weights == pytest.approx(array.weights)


def test_a_stiff_source_restores_pattern_multiplication():
    array = al.linear(8, 0.25, element=ALONG_Y).steered(30)
    assert 1e9 * coupled(array, source_ohms=1e9).weights == pytest.approx(array.weights, rel=1e-6)


def test_the_aim_still_tells_the_beam_from_a_grating_lobe():
    array = al.linear(2, 1, element=ALONG_Y).steered(0)
    assert coupled(array).cut().peak_deg == 0


def test_no_current_means_no_active_impedance():
    ohms = active_impedance(al.linear(2, 0.5, taper=[1, 0], element=ALONG_Y))
    assert ohms[0] == pytest.approx(induced_emf(0))
    assert np.isnan(ohms[1])


def test_one_dipole_and_coincident_dipoles():
    assert coupled(al.linear(1, 1, element=ALONG_Z)).weights == pytest.approx([1 / induced_emf(0)])
    twins = al.Array(np.zeros((2, 3)), element=ALONG_Y)
    assert active_impedance(twins) == pytest.approx([2 * induced_emf(0)] * 2)
    assert coupled(twins, source_ohms=50).weights[0] == pytest.approx(1 / (50 + 2 * induced_emf(0)))
    with pytest.raises(ValueError, match="elements 0 and 1 in the same place"):
        coupled(twins)


@pytest.mark.parametrize("function", [impedance_matrix, active_impedance, coupled])
@pytest.mark.parametrize(
    ("array", "message"),
    [
        (al.linear(3, 0.6, element=ALONG_Z), "side by side"),
        (al.planar(2, 2, 0.6, 0.6, element=ALONG_Y), "side by side"),
        (al.linear(3, 0.5), "half_wave_dipole.*got isotropic"),
        (al.linear(3, 0.5, element=al.elements.short_dipole("y")), "got short_dipole"),
        (al.linear(10_000, 0.5, element=ALONG_Y), "4,096 dipoles, got 10000"),
        ([1, 2], "an Array"),
    ],
)
def test_refuses_what_the_theory_does_not_cover(function, array, message):
    with pytest.raises(ValueError, match=message):
        function(array)


@pytest.mark.parametrize("bad", [-50, np.nan, "50", [50, 50], None])
def test_refuses_a_bad_source(bad):
    with pytest.raises(ValueError, match="source_ohms must be"):
        coupled(al.linear(2, 0.5, element=ALONG_Y), source_ohms=bad)
