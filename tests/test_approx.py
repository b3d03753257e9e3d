"""Each approximation tends to the exact figure where its conditions hold."""

import pytest
from pytest import approx as about

import arraylib as al
from arraylib import approx


@pytest.mark.parametrize("beta", [0, -45, 30])
def test_angles_of_a_long_array(beta):
    cut = al.linear(400, 0.25, beta_deg=beta).cut()
    for spelling in (approx.half_power_deg, approx.half_power_arcsine_deg):
        assert spelling(400, 0.25, beta_deg=beta) == about(cut.half_power_deg, abs=1e-3)
    assert approx.hpbw_deg(400, 0.25, beta_deg=beta) == about(cut.hpbw_deg, rel=3e-3)
    first = sorted(theta for theta, level in cut.side_lobes if level > -14)
    assert approx.first_minor_lobe_deg(400, 0.25, beta_deg=beta) == about(first, abs=0.06)


def test_small_angle_form_holds_only_near_broadside():
    assert approx.half_power_small_angle_deg(400, 0.25, beta_deg=-2) == about(
        al.linear(400, 0.25, beta_deg=-2).cut().half_power_deg, abs=1e-3
    )
    assert approx.half_power_small_angle_deg(400, 0.25, beta_deg=-45)[0] > 61


def test_what_is_not_visible_is_none():
    assert approx.half_power_deg(2, 0.1) == approx.half_power_arcsine_deg(2, 0.1) == (None, None)
    assert approx.hpbw_deg(2, 0.1) is approx.hpbw_deg(10, 0.25, beta_deg=-90, side=-1) is None
    for beta in (-90, 90):
        assert approx.hpbw_deg(10, 0.25, beta_deg=beta) == about(69.42, abs=0.4)


def test_sinc():
    psi = [0, 0.2, -0.54]
    assert approx.sinc_factor(1000, psi) == about(al.uniform.factor(1000, psi), abs=1e-5)
    assert approx.first_minor_lobe_db() == about(al.field_db(approx.sinc_factor(1000, 0.54)))


def test_directivity_of_a_long_array():
    line = al.linear(2000, 0.2)
    broadside, end_fire = (about(line.steered(theta).directivity(), rel=1e-3) for theta in (90, 0))
    assert approx.broadside_directivity(2000, 0.2) == broadside
    assert approx.broadside_directivity_from_length(1999 * 0.2) == broadside
    assert approx.end_fire_directivity(2000, 0.2) == end_fire
    assert approx.end_fire_directivity_from_length(1999 * 0.2) == end_fire
