"""Decibels. A field and a power have different functions, so that 20 is never taken for 10."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from arraylib import _checks
from arraylib._directions import Floats, plain

__all__ = ["field_db", "power_db"]


def field_db(field: ArrayLike, *, floor_db: float | None = None) -> Any:
    r"""Return :math:`20\log_{10}|E|` for a field ratio, such as a pattern or a factor.

    Zero gives minus infinity, without a warning. No level is below ``floor_db``, if given.

    Examples
    --------
    >>> field_db([1, -0.1, 0], floor_db=-40).tolist()
    [0.0, -20.0, -40.0]
    """
    return _decibels(20, abs(_checks.finite("field", field, dtype=complex)), floor_db)


def power_db(power: ArrayLike, *, floor_db: float | None = None) -> Any:
    r"""Return :math:`10\log_{10}P` for a power ratio, such as a directivity.

    Zero gives minus infinity, without a warning. No level is below ``floor_db``, if given.

    Examples
    --------
    >>> power_db(100)
    20.0
    """
    ratio = _checks.finite("power", power)
    if (ratio < 0).any():
        raise _checks.refuse("power", "0 or more", ratio.min())
    return _decibels(10, ratio, floor_db)


def _decibels(per_decade: int, ratio: Floats, floor_db: float | None) -> Any:
    floor = -np.inf if floor_db is None else _checks.number("floor_db", floor_db)
    with np.errstate(divide="ignore"):
        return plain(np.maximum(per_decade * np.log10(ratio), floor))
