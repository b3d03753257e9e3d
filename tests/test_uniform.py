import numpy as np
import pytest
from pytest import approx

import arraylib as al
from arraylib import uniform


@pytest.mark.parametrize("n", [1, 10, 11])
def test_factor_where_the_quotient_is_zero_over_zero(n):
    sign = (-1) ** (n - 1)
    assert uniform.factor(n, [0, 360, -360, 720, 360 + 1e-12]) == approx([1, sign, sign, 1, sign])


def test_orders():
    assert [null.order for null in uniform.nulls(3, 1)] == [2, 1, -1, -2]
    assert [lobe.order for lobe in uniform.maxima(1.2, beta_deg=-300)] == [0, -1, -2]
    assert uniform.maxima(0.25, beta_deg=-45) == ((60, 0),)
    assert uniform.maxima(0.25, beta_deg=-108) == uniform.nulls(1, 3) == ()


def test_two_element_nulls():
    assert uniform.two_element_nulls(0.25) == ()
    assert uniform.two_element_nulls(0.25, beta_deg=90) == ((0, 0, 1),)
    nulls = uniform.two_element_nulls(1.5)
    assert [null[1:] for null in nulls] == [(1, 1), (0, 1), (0, -1), (1, -1)]
    assert al.linear(2, 1.5).pattern([null.theta_deg for null in nulls]) == approx(0, abs=1e-10)


@pytest.mark.parametrize("spacing", np.arange(1, 10) * 0.05)
@pytest.mark.parametrize("end", [0, 180])
def test_end_fire_is_exactly_on_the_axis(spacing, end):
    beta = uniform.end_fire_beta_deg(spacing, toward_deg=end)
    assert uniform.maxima(spacing, beta_deg=beta) == ((end, 0),)
    assert al.linear(6, spacing, beta_deg=beta).cut().maxima_deg == (end,)


@pytest.mark.parametrize("end", [0, 180])
def test_hansen_woodyard(end):
    array = al.linear(10, 0.25, beta_deg=uniform.hansen_woodyard_beta_deg(10, 0.25, toward_deg=end))
    assert (array.cut().peak_deg, round(array.directivity(), 4)) == (end, 17.7899)


@pytest.mark.parametrize("theta", [0, 30, 60, 90])
def test_grating_lobe_spacing(theta):
    def back(spacing):
        return al.linear(8, spacing).steered(theta).pattern(180)

    assert back(uniform.grating_lobe_spacing(theta)) == approx(1)
    assert back(uniform.grating_lobe_spacing(180 - theta, n=8)) == approx(0, abs=1e-12)
    assert (
        len(
            al.linear(8, 0.999 * uniform.grating_lobe_spacing(theta))
            .steered(theta)
            .cut()
            .maxima_deg
        )
        == 1
    )
