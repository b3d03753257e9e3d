"""Arrays of half-wave dipoles in NEC-2, a solver that finds the currents on the wires itself.

The weights are feed voltages, so NEC's pattern is to be compared with that of
:func:`arraylib.coupling.coupled`.
"""

import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from arraylib import _checks
from arraylib._directions import Floats
from arraylib.arrays import Array
from arraylib.coupling import _dipole_axis
from arraylib.elements import half_wave_dipole
from arraylib.files import Pattern, read_pattern
from arraylib.files._text import PathLike, write_text
from arraylib.layouts import linear

__all__ = ["CASES", "Result", "deck", "solve", "stored", "write_deck"]

_AIMS_DEG = {"broadside": 90, "scanned": 60, "end-fire": 0}

#: The names that :func:`stored` takes.
CASES = tuple(_AIMS_DEG)

_DATA = Path(__file__).with_name("data")
_MAX_DIPOLES = 256  # NEC's matrix then takes 460 MB
_SEGMENTS = 21  # odd, so that one segment is at the centre for the feed
_RADIUS = 1e-5  # wavelengths


class Result(NamedTuple):
    """An array, and what NEC made of it in the cut φ = 0."""

    #: The dipoles, with the feed voltages as weights.
    array: Array
    #: NEC's gain in dBi against θ.
    pattern: Pattern
    #: NEC's highest gain.
    gain_dbi: float
    #: Where that is. NEC prints 0.01 dB steps, so this is the middle of the flat top.
    peak_deg: float


def deck(array: Array, *, phi_deg: float = 0) -> str:
    """The NEC-2 input for up to 256 half-wave dipoles in free space, fed with the weights.

    The wavelength is 1 m. Each wire has 21 segments and a radius of 1e-5 wavelengths, and a
    zero weight leaves its wire unbroken. The deck asks for the cut at ``phi_deg``, with θ from
    -180° to 180° in steps of 0.5°.

    Examples
    --------
    >>> print(deck(linear(2, 0.5, taper=[1, 1j], element=half_wave_dipole("y"))), end="")
    CM Half-wave dipoles in free space. The wavelength is 1 m.
    CE
    GW 1 21 0 -0.25 -0.25 0 0.25 -0.25 1e-5
    GW 2 21 0 -0.25 0.25 0 0.25 0.25 1e-5
    GE 0
    FR 0 1 0 0 299.8 0
    EX 0 1 11 0 1 0
    EX 0 2 11 0 0 1
    RP 0 721 1 1000 -180 0 0.5 0
    EN
    """
    axis = _dipole_axis(array, most=_MAX_DIPOLES)
    phi = _checks.angle("phi_deg", phi_deg) % 360
    _check_apart(array.positions, axis)
    # Gain does not depend on the origin, and small numbers keep their digits on a card.
    centres = array.positions - (array.positions.min(axis=0) + array.positions.max(axis=0)) / 2
    arm = 0.25 * np.eye(3)[axis]
    cards = ["CM Half-wave dipoles in free space. The wavelength is 1 m.", "CE"]
    for tag, centre in enumerate(centres, start=1):
        cards.append(_card("GW", tag, _SEGMENTS, *(centre - arm), *(centre + arm), _RADIUS))
    cards += ["GE 0", "FR 0 1 0 0 299.8 0"]  # NEC's speed of light is 299.8 m/µs
    for tag, volts in enumerate((array.weights / abs(array.weights).max()).round(6), start=1):
        if volts:  # NEC would take a source of 0 V for one of 1 V
            cards.append(_card("EX", 0, tag, _SEGMENTS // 2 + 1, 0, volts.real, volts.imag))
    cards += [_card("RP", 0, 721, 1, 1000, -180, phi, 0.5, 0), "EN"]
    return "\n".join(cards) + "\n"


def write_deck(
    array: Array, path: PathLike, *, phi_deg: float = 0, overwrite: bool = False
) -> None:
    """Save :func:`deck` for any NEC-2 program; :func:`~arraylib.read_pattern` reads its output.

    A different file at ``path`` raises FileExistsError, unless ``overwrite`` is True.

    Examples
    --------
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_deck(stored("scanned").array, Path(folder, "scanned.nec"))
    """
    write_text(path, deck(array, phi_deg=phi_deg), overwrite=overwrite)


def solve(array: Array, *, phi_deg: float = 0) -> Pattern:
    """Run the program ``nec2c`` on :func:`deck`, and return the gain in dBi against θ.

    Raises OSError if ``nec2c`` is not installed or fails. :func:`stored` needs no solver.
    """
    cards = deck(array, phi_deg=phi_deg)
    if (program := shutil.which("nec2c")) is None:
        raise FileNotFoundError(
            "nec2c is not on the PATH. On Debian or Ubuntu (also under WSL on Windows), "
            "run: sudo apt install nec2c"
        )
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.nec").write_text(cards, encoding="ascii")
        # nec2c refuses long file names, so it runs inside the folder.
        command = [str(Path(program).absolute()), "-i", "in.nec", "-o", "out.txt"]
        run = subprocess.run(
            command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace"
        )
        if run.returncode:
            raise OSError(f"nec2c failed with status {run.returncode}: {run.stderr.strip()}")
        return read_pattern(Path(folder, "out.txt"))


def stored(case: str) -> Result:
    """NEC's result, kept in the package, for ten dipoles along y, λ/4 apart on the z axis.

    ``case`` is "broadside", "scanned" (to 60°) or "end-fire" (to 0°).

    Examples
    --------
    >>> import arraylib as al
    >>> result = stored("end-fire")
    >>> theory = al.coupling.coupled(result.array)
    >>> result.gain_dbi, round(al.power_db(theory.directivity()), 2)
    (10.94, 10.94)
    """
    if not isinstance(case, str) or case not in CASES:
        raise _checks.refuse("case", f"one of {CASES}", case)
    pattern = read_pattern(_case_path(case))
    return Result(_case_array(case), pattern, float(pattern.level_db.max()), _peak_deg(pattern))


def _case_array(case: str) -> Array:
    return linear(10, 0.25, element=half_wave_dipole("y")).steered(_AIMS_DEG[case])


def _case_path(case: str) -> Path:
    return _DATA / f"nec_{case}.csv"


def _peak_deg(pattern: Pattern) -> float:
    """The middle of the flat top; of a beam and its mirror image, the one at positive θ."""
    top = np.flatnonzero(pattern.level_db == pattern.level_db.max())
    last_run = np.split(top, np.flatnonzero(np.diff(top) > 1) + 1)[-1]
    return float(pattern.angle_deg[last_run].mean())


def _card(name: str, *values: float) -> str:
    """One line of the deck. Ten characters a number keep it within NEC's 80 columns."""
    fields = [f"{round(value, 6) + 0.0:.8g}".replace("e-0", "e-") for value in values]
    return " ".join([name, *fields])


def _check_apart(centres: Floats, axis: int) -> None:
    """NEC solders together wires that touch, and would solve another antenna without a word."""
    gaps = abs(centres[:, None] - centres)
    gaps[..., axis] = np.maximum(gaps[..., axis] - 0.5, 0)
    touching = np.argwhere(np.triu(np.linalg.norm(gaps, axis=-1) < 1e-3, k=1))
    if touching.size:
        raise ValueError(
            "array must leave 0.001 wavelengths between its wires, got elements "
            f"{touching[0, 0]} and {touching[0, 1]} closer than that"
        )
