import math
import warnings

import numpy as np
import pytest
from pytest import approx

import arraylib as al
from arraylib.tapers import binomial, chebyshev, taylor


@pytest.mark.parametrize("n", [1, 2, 9, 10, 200])
def test_binomial_is_pascals_triangle(n):
    row = [math.comb(n - 1, i) for i in range(n)]
    assert binomial(n) == approx([x / max(row) for x in row], rel=1e-14, abs=0)


def test_published_weights():
    weights = chebyshev(15, -30)
    published = [0.0290, 0.0336, 0.0489, 0.0649, 0.0799, 0.0921, 0.1002, 0.1030]
    assert weights[:8] / weights.sum() == approx(published, abs=5e-5)
    assert taylor(5, -30) * 1.5581 == approx([0.5181, 1.2029, 1.5581, 1.2029, 0.5181], abs=1e-4)


@pytest.mark.parametrize("taper", [chebyshev, taylor])
@pytest.mark.parametrize("n", [1, 2, 3, 200])
def test_either_sign_and_no_warning(taper, n):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert taper(n, 25).tolist() == taper(n, -25).tolist()
    assert taper(n, 25).max() == 1


@pytest.mark.parametrize(("level", "nbar"), [(-25, 3), (-30, 4), (-40, 6), (-60, 12)])
def test_taylor_meets_its_level_or_warns(level, nbar):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        weights = taylor(100, level, nbar=nbar)
    assert al.linear(100, 0.5, taper=weights).cut().sll_db == approx(level, abs=0.6)
    with pytest.warns(UserWarning, match=f"use {nbar} or more"):
        taylor(100, level, nbar=nbar - 1)


def test_large_tapers_are_finite():
    for weights in (binomial(10_000), chebyshev(10_000, 200), taylor(10_000, 200, nbar=200)):
        assert np.isfinite(weights).all()
