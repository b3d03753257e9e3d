import numpy as np
import pytest
from pytest import approx

import arraylib as al
from arraylib.polynomial import weights, zeros


@pytest.mark.parametrize("n", [2, 3, 10, 60, 200])
def test_binomial_zero_does_not_scatter(n):
    assert zeros(al.tapers.binomial(n)) == approx([-1] * (n - 1), abs=1e-12)
    assert weights([-1] * (n - 1)) == approx(al.tapers.binomial(n), abs=1e-13)


def test_multiple_zeros_among_others():
    roots = [-1j] * 2 + [0.5] + [np.exp(1j)] * 5 + [2j]
    assert zeros(np.poly(roots)[::-1]) == approx(roots, abs=1e-10)


@pytest.mark.parametrize("n", [3, 5, 20])
def test_triangular_taper_has_double_zeros(n):
    assert zeros(np.convolve(np.ones(n), np.ones(n))) == approx(np.repeat(zeros(np.ones(n)), 2))


def test_round_trip_at_two_hundred():
    taper = al.tapers.chebyshev(200, -40)
    assert abs(zeros(taper)) == approx(1, abs=1e-11)
    assert weights(zeros(taper)) == approx(taper, abs=1e-11)
    assert np.isrealobj(weights(zeros(taper)))


def test_a_zero_places_a_null():
    taper = weights(np.exp(1j * np.radians(al.uniform.psi_deg([40, 75, 130], 0.4))))
    assert al.linear(4, 0.4, taper=taper).cut().nulls_deg == approx([40, 75, 130], abs=1e-9)


def test_dead_elements_and_none():
    assert zeros([0, 1, 1, 0]).tolist() == [0, -1]
    assert (zeros([3]).tolist(), weights([]).tolist()) == ([], [1])
    assert weights([1]) == approx([-1, 1])
