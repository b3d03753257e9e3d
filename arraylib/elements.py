"""Element patterns: the field of one antenna alone, 1 at its peak."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from arraylib import _checks
from arraylib._directions import Floats, checked_directions, plain

__all__ = ["Element", "cosine", "half_wave_dipole", "isotropic", "short_dipole"]

_MAX_Q = 1000


@dataclass(frozen=True, repr=False)
class Element:
    """An element pattern. Call it with angles in degrees for the magnitude of its field.

    Get one from :data:`isotropic`, :func:`short_dipole`, :func:`half_wave_dipole` or
    :func:`cosine`. Equal elements compare equal.

    Attributes
    ----------
    name : str
        "isotropic", "short dipole", "half-wave dipole" or "cosine".
    axis : str or None
        "x", "y" or "z": the axis about which the pattern is symmetric. None if isotropic.

    Examples
    --------
    >>> short_dipole("z")([0, 30, 90]).round(3).tolist()
    [0.0, 0.5, 1.0]
    """

    name: str
    axis: str | None

    def __call__(self, theta_deg: ArrayLike, phi_deg: ArrayLike = 0) -> Any:
        """Return the magnitude of the field; the angles broadcast."""
        return plain(self._toward(checked_directions(theta_deg, phi_deg)))

    def __repr__(self) -> str:
        function = self.name.replace(" ", "_").replace("-", "_")
        return f"{function}({self.axis!r})" if self.axis else function

    @property
    def _index(self) -> int:
        return "xyz".index(self.axis or "z")

    def _toward(self, u: Floats) -> Floats:
        """The field toward unit vectors."""
        i = self._index
        return self._field(u[i], u[i - 1] ** 2 + u[i - 2] ** 2)

    # Below, c is the cosine of the angle from the element's axis and s2 its squared sine.
    # Both are given, because 1 - c² loses its digits near the axis.

    def _field(self, c: Floats, s2: Floats) -> Floats:
        return np.ones_like(c)

    def _log_slope(self, c: Floats, s2: Floats) -> Floats:
        """The derivative of ln(field) with respect to c."""
        return np.zeros_like(c)


class _ShortDipole(Element):
    def _field(self, c: Floats, s2: Floats) -> Floats:
        return np.sqrt(s2)

    def _log_slope(self, c: Floats, s2: Floats) -> Floats:
        return -c / s2


class _HalfWaveDipole(Element):
    # cos(πc/2) = sin(πx/2) with x = 1 - |c| = s2 / (1 + |c|), which avoids 0/0 on the axis.

    def _field(self, c: Floats, s2: Floats) -> Floats:
        return np.sin(np.pi / 2 * s2 / (1 + abs(c))) / np.sqrt(np.maximum(s2, 1e-300))

    def _log_slope(self, c: Floats, s2: Floats) -> Floats:
        return c / s2 - np.pi / 2 * np.sin(np.pi / 2 * c) / np.sin(np.pi / 2 * s2 / (1 + abs(c)))


@dataclass(frozen=True, repr=False)
class _Cosine(Element):
    q: float

    def __repr__(self) -> str:
        return f"cosine({self.q:g})"

    def _field(self, c: Floats, s2: Floats) -> Floats:
        return np.where(c >= 0, abs(c) ** self.q, 0.0)

    def _log_slope(self, c: Floats, s2: Floats) -> Floats:
        return self.q / c


#: The same field, 1, in every direction.
isotropic = Element("isotropic", None)


def short_dipole(axis: str) -> Element:
    r"""A dipole much shorter than a wavelength, along "x", "y" or "z".

    Its field is :math:`\sin\gamma`, where :math:`\gamma` is the angle from the wire.

    Examples
    --------
    Along y, it gives :math:`|\cos\theta|` in the plane φ = 90°:

    >>> round(short_dipole("y")(60, 90), 6)
    0.5
    """
    return _ShortDipole("short dipole", _checked_axis(axis))


def half_wave_dipole(axis: str) -> Element:
    r"""A thin half-wave dipole along "x", "y" or "z".

    Its field is :math:`\cos(\frac{\pi}{2}\cos\gamma) / \sin\gamma`, where :math:`\gamma` is
    the angle from the wire.

    Examples
    --------
    >>> round(half_wave_dipole("z")(60), 4)
    0.8165
    """
    return _HalfWaveDipole("half-wave dipole", _checked_axis(axis))


def cosine(q: float) -> Element:
    r"""An element over a ground plane: field :math:`\cos^q\theta` above the x-y plane, 0 below.

    ``q``, from 0 to 1000, is the exponent of the field, so the directivity is 2(2q + 1).
    For the dead half-space, a cut's ``nulls_deg`` lists its edges, θ = ±90°, and nothing in it.

    Examples
    --------
    >>> cosine(2)([0, 60, 120]).round(3).tolist()
    [1.0, 0.25, 0.0]
    """
    must = f"a number from 0 to {_MAX_Q}"
    if not 0 <= _checks.number("q", q, must) <= _MAX_Q:
        raise _checks.refuse("q", must, q)
    return _Cosine("cosine", "z", float(q))


def _checked_axis(axis: str) -> str:
    if not isinstance(axis, str) or axis not in ("x", "y", "z"):
        raise _checks.refuse("axis", '"x", "y" or "z"', axis)
    return axis
