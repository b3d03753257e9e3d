import warnings

from pytest import approx

import arraylib as al


def test_a_field_and_its_power_have_one_level():
    assert al.field_db(3 - 4j) == approx(al.power_db(25)) == 13.979400086720377


def test_zero_is_quietly_minus_infinity():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert al.field_db(0) == -float("inf")
        assert al.power_db([0, 1], floor_db=-30).tolist() == [-30, 0]
