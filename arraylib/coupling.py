r"""Mutual coupling between thin half-wave dipoles that stand side by side, by induced EMF.

The feed voltages and currents obey :math:`V = ZI`. Pattern multiplication with the weights as
currents assumes that :math:`Z` is diagonal; :func:`coupled` drops that assumption.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import sici

from arraylib import _checks
from arraylib._directions import Complexes, Floats, K, plain
from arraylib.arrays import Array, _phased

__all__ = ["active_impedance", "coupled", "impedance_matrix", "mutual_impedance"]

_ETA = 376.730313  # ohms, the impedance of free space
_MAX_DIPOLES = 4096  # the matrix then takes 268 MB
_TOLERANCE = 1e-6  # wavelengths: positions that differ by less are the same


def mutual_impedance(spacing: ArrayLike) -> Any:
    r"""The mutual impedance in ohms of two side-by-side half-wave dipoles. It broadcasts.

    .. math:: Z_{21} = \frac{\eta}{4\pi}\,[2F(u_0) - F(u_1) - F(u_2)],
              \qquad F(u) = \operatorname{Ci} u - j \operatorname{Si} u,

    with :math:`u_0 = kd`, :math:`u_{1,2} = k(\sqrt{d^2 + l^2} \pm l)` and :math:`l = \lambda/2`.
    ``spacing`` is :math:`d` in wavelengths; 0 gives the self impedance.

    Examples
    --------
    >>> mutual_impedance([0, 0.25, 0.5]).round(1).tolist()
    [(73.1+42.5j), (40.8-28.3j), (-12.5-29.9j)]
    """
    d = _checks.finite("spacing", spacing)
    if (bad := d[(d < 0) | (d > 2 * _checks.MAX_EXTENT)]).size:
        must = f"in wavelengths, from 0 to {2 * _checks.MAX_EXTENT:,}"
        raise _checks.refuse("spacing", must, bad[0])
    # Ci(0) is infinite, but the infinities cancel: 1e-20 gives the limit to within rounding.
    d = np.maximum(d, 1e-20)
    u0, u1 = K * d, K * (np.hypot(d, 0.5) + 0.5)
    u2 = u0**2 / u1  # the same as the difference in the formula, which loses its digits
    return plain(_ETA / (4 * np.pi) * (2 * _f(u0) - _f(u1) - _f(u2)))


def impedance_matrix(array: Array) -> Complexes:
    r"""The matrix :math:`Z_{mn}` in ohms, shape (N, N), for up to 4,096 dipoles.

    The elements must be half-wave dipoles with their centres in one plane across the wires.

    Examples
    --------
    >>> import arraylib as al
    >>> pair = al.linear(2, 0.5, element=al.elements.half_wave_dipole("y"))
    >>> impedance_matrix(pair).round().tolist()
    [[(73+43j), (-13-30j)], [(-13-30j), (73+43j)]]
    """
    axis = _dipole_axis(array, most=_MAX_DIPOLES)
    along = array.positions[:, axis]
    if np.ptp(along) > _TOLERANCE:
        raise ValueError(
            f"array must have its dipoles side by side, got centres {np.ptp(along):g} "
            f"wavelengths apart along the wires' own axis, {array.element.axis}"
        )
    matrix = np.empty((len(array), len(array)), complex)
    for m in range(len(array)):
        matrix[m, m:] = matrix[m:, m] = mutual_impedance(_distances(array, m))
    return matrix


def active_impedance(array: Array) -> Complexes:
    r"""What each feed sees, in ohms, when the weights are the currents.

    .. math:: Z_m = \frac{V_m}{I_m} = \sum_n Z_{mn} \frac{I_n}{I_m}

    A dipole that carries no current has no such ratio, and gets NaN. For an array fed with
    voltages, ask for ``active_impedance(coupled(array))``.

    Examples
    --------
    >>> import arraylib as al
    >>> pair = al.linear(2, 0.5, element=al.elements.half_wave_dipole("y"))
    >>> active_impedance(pair).round(1).tolist()
    [(60.6+12.6j), (60.6+12.6j)]
    """
    voltages, currents = impedance_matrix(array) @ array.weights, array.weights
    return np.divide(voltages, currents, out=np.full_like(voltages, np.nan), where=currents != 0)


def coupled(array: Array, *, source_ohms: complex = 0) -> Array:
    r"""A new array whose weights are the currents, in amperes, when the weights are volts.

    .. math:: I = (Z + Z_s \mathbb{1})^{-1} V

    ``source_ohms`` is :math:`Z_s`, the impedance of each generator. A large one forces the
    currents to follow the weights. Steer first and couple last: the currents depend on the scan.

    Examples
    --------
    Equal voltages do not drive equal currents (here in milliamperes):

    >>> import arraylib as al
    >>> three = al.linear(3, 0.5, element=al.elements.half_wave_dipole("y"))
    >>> (1000 * abs(coupled(three).weights)).round(1).tolist()
    [14.6, 20.5, 14.6]
    """
    source = _checks.finite("source_ohms", source_ohms, dtype=complex)
    if source.ndim or source.real < 0:
        raise _checks.refuse(
            "source_ohms", "one impedance with no negative resistance", source_ohms
        )
    matrix = impedance_matrix(array)
    if source == 0:
        for m in range(len(array) - 1):
            if (same := np.flatnonzero(_distances(array, m)[1:] < _TOLERANCE)).size:
                raise ValueError(
                    "array must have its dipoles apart unless source_ohms is given, got "
                    f"elements {m} and {m + 1 + same[0]} in the same place"
                )
    matrix[np.diag_indices(len(array))] += source
    currents = np.linalg.solve(matrix, array.weights)
    # The aim is kept, so that the main beam is still told from a grating lobe.
    aim = array._aim
    taper = currents if aim is None else currents * np.exp(1j * K * (array.positions @ aim))
    return _phased(array.positions, taper, array.element, currents, aim)


def _f(u: Floats) -> Complexes:
    si, ci = sici(u)
    return ci - 1j * si


def _distances(array: Array, m: int) -> Floats:
    """From element m to itself and to each later one."""
    return np.linalg.norm(array.positions[m:] - array.positions[m], axis=1)


def _dipole_axis(array: Array, *, most: int) -> int:
    """0, 1 or 2 for half-wave dipoles along x, y or z. Anything else is refused."""
    if not isinstance(array, Array):
        raise _checks.refuse("array", "an Array", array)
    if array.element.name != "half-wave dipole":
        must = 'built with element=elements.half_wave_dipole("x"), "y" or "z"'
        raise _checks.refuse("array", must, array.element)
    if len(array) > most:
        raise _checks.refuse("array", f"of at most {most:,} dipoles", len(array))
    return array.element._index
