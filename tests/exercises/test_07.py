"""Chapter 7's answers, each by a route other than its own."""

import itertools

import numpy as np
import pytest

import arraylib as al


def with_variants(exercise):
    return [exercise, *itertools.islice(exercise.variants(0), 10)]


def test_the_directivity_is_the_integral_of_the_pattern(exercise):
    cosines, shares = np.polynomial.legendre.leggauss(60)
    for case in with_variants(exercise("7.1")):
        b, c = case.value("b"), case.value("c")
        field = al.linear(5, 0.5, taper=[1, b, c, b, 1]).pattern(np.degrees(np.arccos(cosines)))
        assert case.value("answer") == pytest.approx(2 / (shares @ field**2), rel=1e-9)
    assert "equal amplitudes" in exercise("7.1").check("5").message


def test_steering_leaves_the_ripples_at_their_level(exercise):
    x0 = np.cosh(np.arccosh(10**1.5) / 11)
    psi = np.pi * (np.linspace(-1, 1, 20001) - np.cos(np.radians(70)))
    x = x0 * np.cos(psi / 2)
    assert x.min() > -1  # no flank of a grating lobe is in view
    ripples = np.polynomial.Chebyshev.basis(11)(x[x < 1])
    assert abs(ripples).max() == pytest.approx(1, abs=1e-5)
    assert exercise("7.2").value("answer") == "It stays at −30 dB"


def test_the_zeros_give_every_null_of_the_cut(exercise):
    for case in with_variants(exercise("7.3")):
        line = al.linear(3, case.value("d"), taper=[1, case.value("b"), 1])
        assert case.value("answer") == pytest.approx(line.cut().nulls_deg, abs=1e-6)
    assert "values of ψ" in exercise("7.3").check("±126.9").message


def test_the_weights_make_the_nulls_asked_for(exercise):
    nulls = [25, 80, 130]
    weights = exercise("7.4").worked(nulls, 0.3)
    assert al.linear(4, 0.3, taper=weights).cut().nulls_deg == pytest.approx(nulls, abs=1e-6)
    assert not exercise("7.4").check(lambda nulls_deg, d: exercise("7.4").worked(nulls_deg, -d))


def test_the_chebyshev_beamwidth_is_that_of_the_cut(exercise):
    for case in with_variants(exercise("7.5")):
        n = case.value("n")
        line = al.linear(n, 0.5, taper=al.tapers.chebyshev(n, case.value("down")))
        assert case.value("answer") == pytest.approx(line.cut().hpbw_deg, abs=1e-6)
    twice_the_decibels = al.linear(8, 0.5, taper=al.tapers.chebyshev(8, 50))
    assert "20 log" in exercise("7.5").check(twice_the_decibels.cut().hpbw_deg).message


def test_the_notch_holds_in_a_plain_sum_and_a_taper_alone_fails(exercise):
    notch = exercise("7.6")
    theta = np.linspace(0, 180, 18001)
    terms = np.exp(1j * np.pi * np.outer(np.cos(np.radians(theta)), np.arange(16)))
    field = abs(terms @ notch.value("design").weights)
    level = 20 * np.log10(field / field.max())
    assert level[(theta >= 53) & (theta <= 57)].max() < -50
    assert level[abs(theta - 90) > 11].max() < -24
    assert np.ptp(theta[level > -3.0103]) < 8.5
    for down in (30, 40, 50):
        assert not notch.check(al.linear(16, 0.5, taper=al.tapers.chebyshev(16, down)))
    assert not notch.check(al.linear(16, 0.65, taper=al.tapers.chebyshev(16, 51)))  # too long
