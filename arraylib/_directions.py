"""From the angles θ and φ to unit vectors."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import cosdg, sindg

from arraylib import _checks

# Two names for the reader's sake: NumPy's own annotations lose the type in arithmetic.
Floats = NDArray[Any]
Complexes = NDArray[Any]

K = 2 * math.pi  # the wavenumber, since lengths are in wavelengths
EPS = float(np.finfo(float).eps)


def unit_vectors(theta_deg: Any, phi_deg: Any) -> Floats:
    """Return (sin θ cos φ, sin θ sin φ, cos θ) along a new first axis, exact at right angles."""
    sine = sindg(theta_deg)
    x = sine * cosdg(phi_deg)
    u = np.empty((3, *x.shape))
    u[0], u[1], u[2] = x, sine * sindg(phi_deg), cosdg(theta_deg)
    return u


def checked_directions(theta_deg: ArrayLike, phi_deg: ArrayLike) -> Floats:
    """Return the unit vectors for a user's angles."""
    theta, phi = _checks.angles("theta_deg", theta_deg), _checks.angles("phi_deg", phi_deg)
    try:
        size = np.broadcast(theta, phi).size
    except ValueError:
        raise ValueError(
            "theta_deg and phi_deg must have shapes that broadcast together, "
            f"got {theta.shape} and {phi.shape}"
        ) from None
    if size > _checks.MAX_VALUES:
        must = f"at most {_checks.MAX_VALUES:,} directions together"
        raise _checks.refuse("theta_deg and phi_deg", must, size)
    return unit_vectors(theta, phi)


def plain(values: Any) -> Any:
    """Return a single value as a Python number, and an array as it is."""
    return values.item() if values.ndim == 0 else values
