"""What an array's table cannot say, kept in comments under it: the element and the aim.

    # arraylib element: half_wave_dipole y
    # arraylib aim: theta_deg=60 phi_deg=0 scale=1 check=1+0j

The steering phase is -k × scale × r·û for the aim û. `scale` is 1 unless a line's β points
beyond end-fire. `check` is the sum of the taper over the sum of its magnitudes: it survives
rounding and sorting, but not new phases, so it tells when the comment has gone stale.

Files in this form must open in every later release.
"""

import re
import warnings

import numpy as np

from arraylib import _checks, elements
from arraylib._directions import Complexes, Floats, K, unit_vectors
from arraylib.arrays import Array, _phased

from ._table import quote

_NOTE = re.compile(r'\s*"?#\s*arraylib\s+(\w+)\s*:(.*)', re.IGNORECASE)
_DIPOLES = {"short_dipole": elements.short_dipole, "half_wave_dipole": elements.half_wave_dipole}


def write_notes(array: Array) -> list[str]:
    """The comment lines for `array`: none if it is isotropic and not steered."""
    notes = []
    if array.element != elements.isotropic:
        name = re.sub("[ -]", "_", array.element.name)
        notes.append(f"element: {name} {getattr(array.element, 'q', array.element.axis)}")
    if (aim := array._aim) is not None and _is_steered(array):
        theta = np.degrees(np.arctan2(np.hypot(aim[0], aim[1]), aim[2]))
        phi = np.degrees(np.arctan2(aim[1], aim[0]))
        notes.append(
            f"aim: theta_deg={theta + 0:.15g} phi_deg={phi + 0:.15g} "
            f"scale={_scale(array, aim):.15g} check={np.round(_check(array.taper), 6) + 0:g}"
        )
    return [f"# arraylib {note}" for note in notes]


def apply_notes(lines: list[str], positions: Floats, weights: Complexes) -> Array:
    """The array with these positions and weights, and what the comments in `lines` add."""
    array = Array(positions, weights)
    element, taper, aim, seen = array.element, weights, None, set()
    for line, text in enumerate(lines, start=1):
        if not (note := _NOTE.match(text)):
            continue
        kind, fields = note[1].lower(), re.sub('[,;|"]', " ", note[2]).lower().split()
        try:
            if kind in seen or kind not in ("element", "aim"):
                raise ValueError("a file may have one element and one aim, and nothing else")
            seen.add(kind)
            if kind == "element":
                element = _element(fields)
            else:
                taper, aim = _unsteer(fields, positions, weights, line)
        except ValueError as error:
            raise ValueError(f"line {line}: cannot use {quote(text)}: {error}") from None
    return _phased(positions, taper, element, array.weights, aim)


def _element(fields: list[str]) -> elements.Element:
    match fields:
        case ["isotropic"]:
            return elements.isotropic
        case ["cosine", q]:
            return elements.cosine(float(q))
        case [name, axis] if name in _DIPOLES:
            return _DIPOLES[name](axis)
    raise ValueError("expected an element like 'half_wave_dipole y' or 'cosine 1.5'")


def _unsteer(
    fields: list[str], positions: Floats, weights: Complexes, line: int
) -> tuple[Complexes, Floats | None]:
    """The taper and the aim; or the weights and no aim, if the comment is stale."""
    match = re.fullmatch(r"theta_deg=(\S+) phi_deg=(\S+) scale=(\S+) check=(\S+)", " ".join(fields))
    if not match:
        raise ValueError("it is not as write_array wrote it; delete the line")
    theta, phi = _checks.angle("theta_deg", float(match[1])), float(match[2])
    aim = unit_vectors(theta, _checks.angle("phi_deg", phi))
    taper = weights * np.exp(1j * K * _checks.number("scale", float(match[3])) * (positions @ aim))
    if abs(_check(taper) - complex(match[4])) < 1e-4:
        real = np.all(abs(taper.imag) <= 1e-9 * abs(taper))  # all but for rounding
        return (taper.real if real else taper), aim
    warnings.warn(
        f"line {line}: the table has changed since this aim was saved, so the aim is ignored and "
        "the table is read as it stands; delete the line to silence this warning",
        stacklevel=4,
    )
    return weights, None


def _check(taper: Complexes) -> complex:
    taper = taper / abs(taper).max()
    return complex(taper.sum() / abs(taper).sum())


def _is_steered(array: Array) -> bool:
    """Whether the aim adds anything to the positions and the weights."""
    if not np.array_equal(array.weights, array.taper):
        return True
    return len(array) > 1 and not np.allclose(array._wanted, Array(array.positions)._wanted)


def _scale(array: Array, aim: Floats) -> float:
    """The steering phase as a multiple of the one that points at `aim`."""
    live = array.taper != 0
    path, steering = array.positions[live] @ aim, array.weights[live] / array.taper[live]
    scales = [1.0]
    if len(path) > 1 and (step := np.diff(path))[i := np.argmin(abs(np.diff(path)))]:
        # The closest two elements give the slope, but for whole turns. The rest decide those.
        turns = -np.angle(steering[i + 1] / steering[i]) / (2 * np.pi)
        scales += list((turns + np.arange(2 * np.diff(np.flatnonzero(live))[i])) / step[i])
    elif path[0]:
        scales.append(-np.angle(steering[0]) / (K * path[0]))
    fits = (s for s in scales if np.allclose(np.exp(-1j * K * s * path), steering, 0, 1e-7))
    return next(fits, 1.0)
