import dataclasses

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from arraylib.elements import cosine, half_wave_dipole, isotropic, short_dipole


@pytest.mark.parametrize("theta", [1e-7, 1, 30, 90, 150])
def test_half_wave_dipole_is_a_sum_of_short_ones(theta):
    c = np.cos(np.radians(theta))
    current = quad(lambda z: np.cos(2 * np.pi * z) * np.cos(2 * np.pi * z * c), -0.25, 0.25)[0]
    expected = np.pi * current * np.sin(np.radians(theta))
    assert half_wave_dipole("z")(theta) == approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize("dipole", [short_dipole, half_wave_dipole])
def test_dipoles_are_silent_along_the_wire(dipole):
    along_x_y_z = [90, 90, 180], [0, 270, 0]
    assert (
        np.array([dipole(axis)(*along_x_y_z) for axis in "xyz"]).tolist()
        == (1 - np.eye(3)).tolist()
    )


def test_cosine_is_dead_below_the_plane():
    assert cosine(0.1)([0, 60, 90, 91, 180, -60]) == approx([1, 0.5**0.1, 0, 0, 0, 0.5**0.1])
    assert cosine(0)([0, 89, 91]).tolist() == [1, 1, 0]


def test_elements_are_values():
    elements = [isotropic, cosine(1), cosine(2), short_dipole("x"), half_wave_dipole("x")]
    assert len({*elements, cosine(1.0), short_dipole("x")}) == 5
    assert repr(elements) == (
        "[isotropic, cosine(1), cosine(2), short_dipole('x'), half_wave_dipole('x')]"
    )
    with pytest.raises(dataclasses.FrozenInstanceError):
        isotropic.axis = "x"
