"""Input checks. Each error names the argument, what it must be and what arrived."""

import math
import numbers
import reprlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

MAX_ELEMENTS = 100_000
MAX_EXTENT = 20_000  # wavelengths, along each of x, y and z
MAX_DISTANCE = 10_000_000  # wavelengths from the origin: farther out, rounding spoils the phases
MAX_ANGLE = 1e12  # degrees
MAX_VALUES = 20_000_000  # numbers in one argument, or directions in one call
MAX_WORK = 2e9  # complex exponentials, or their equivalent, in one search or integral


def refuse(name: str, must: str, value: object) -> ValueError:
    """Return the error to raise for an argument that is not what it must be."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, int) and value.bit_length() > 1000:
        return ValueError(f"{name} must be {must}, got an integer of hundreds of digits")
    return ValueError(f"{name} must be {must}, got {reprlib.repr(value)}")


def number(name: str, value: Any, must: str = "a finite real number") -> float:
    """Return one finite real number. Text and booleans are not numbers."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    real = isinstance(value, numbers.Real) and not isinstance(value, bool)
    if not real or not -math.inf < value < math.inf or abs(int(value)).bit_length() > 1023:
        raise refuse(name, must, value)
    return float(value)


def count(name: str, value: Any, *, least: int = 1, most: int = MAX_ELEMENTS) -> int:
    """Return a whole number from ``least`` to ``most``."""
    must = f"a whole number from {least} to {most:,}"
    result = number(name, value, must)
    if not result.is_integer() or not least <= result <= most:
        raise refuse(name, must, value)
    return int(value)


def positive(name: str, value: Any) -> float:
    """Return a finite number above zero."""
    must = "a finite number above 0"
    if (result := number(name, value, must)) <= 0:
        raise refuse(name, must, value)
    return result


def length(name: str, value: Any, *, times: int = 1) -> float:
    """Return a length above zero that, laid end to end ``times`` times, is within the limit."""
    must = "a length in wavelengths above 0"
    if (result := number(name, value, must)) <= 0:
        raise refuse(name, must, value)
    if result * max(times, 1) > MAX_EXTENT:
        must = f"in wavelengths (not hertz) and keep the array within {MAX_EXTENT:,} of them"
        raise refuse(name, must, value)
    return result


def angle(name: str, value: Any) -> float:
    """Return one angle in degrees."""
    must = f"one finite angle in degrees, within ±{MAX_ANGLE:g}"
    if abs(result := number(name, value, must)) > MAX_ANGLE:
        raise refuse(name, must, value)
    return result


def finite(name: str, value: Any, *, dtype: type = float, most: int = MAX_VALUES) -> NDArray[Any]:
    """Return an array of finite numbers, real unless ``dtype`` is complex. It may be no copy."""
    must = "finite numbers" if dtype is complex else "finite real numbers"
    if isinstance(value, list | tuple | range) and value[most:]:
        raise refuse(name, f"at most {most:,} numbers", value)
    if np.ma.is_masked(value):
        raise ValueError(f"{name} must be {must}, got masked values")
    try:
        result = np.asarray(value)
        if result.dtype == object and all(isinstance(v, numbers.Real) for v in result.flat):
            result = result.astype(float)  # fractions, and integers of more than 64 bits
    except (ValueError, TypeError, OverflowError):
        raise refuse(name, f"{must} in rows of equal length", value) from None
    if result.dtype.kind not in ("biufc" if dtype is complex else "iuf"):
        raise refuse(name, must, value)
    if result.size > most:
        raise ValueError(f"{name} must be at most {most:,} numbers, got {result.size:,}")
    result = result.astype(dtype, copy=False)
    if not np.isfinite(result).all():
        raise refuse(name, must, result[~np.isfinite(result)][0])
    return result


def angles(name: str, value: Any) -> NDArray[np.float64]:
    """Return any number of angles in degrees, as an array."""
    result = finite(name, value)
    if (largest := np.abs(result).max(initial=0)) > MAX_ANGLE:
        raise refuse(name, f"in degrees, within ±{MAX_ANGLE:g}", largest)
    return result


def positions(value: Any) -> NDArray[np.float64]:
    """Return a copy of N rows of x, y and z."""
    result = finite("positions", value, most=3 * MAX_ELEMENTS)
    if result.ndim != 2 or result.shape[1] != 3 or not result.size:
        raise ValueError(
            f"positions must have shape (N, 3), a row of x, y, z for each of 1 to "
            f"{MAX_ELEMENTS:,} elements, got shape {result.shape}"
        )
    if (distance := np.abs(result).max()) > MAX_EXTENT / 2:
        if distance > MAX_DISTANCE:
            must = f"in wavelengths, within {MAX_DISTANCE:,} of the origin"
            raise refuse("positions", must, distance)
        if (extent := np.ptp(result, axis=0).max()) > MAX_EXTENT:
            raise refuse("positions", f"in wavelengths, at most {MAX_EXTENT:,} across", extent)
    return result.copy()


def weights(name: str, value: Any, shape: tuple[int, ...] | None = None) -> NDArray[np.complex128]:
    """Return a flat copy of weights, not all zero, of this shape or else in one row."""
    if value is None and shape is not None:
        return np.ones(math.prod(shape), complex)
    result = finite(name, value, dtype=complex, most=MAX_ELEMENTS)
    if result.shape != (shape or (result.size,)):
        raise ValueError(
            f"{name} must have shape {shape or '(N,)'}, one value for each element, "
            f"got shape {result.shape}"
        )
    if not result.any():
        raise ValueError(f"{name} must have a value that is not zero, got all zeros")
    return result.flatten()


def affordable(task: str, work: float) -> None:
    """Refuse, before it starts, a search or an integral that would take minutes."""
    if work > MAX_WORK:
        raise ValueError(
            f"this array is too large to {task}: that must take at most {MAX_WORK:.0e} steps, "
            f"got {work:.1e}. Use fewer elements or a smaller extent; factor() has no such limit"
        )
