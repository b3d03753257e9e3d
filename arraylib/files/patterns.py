"""Measured and simulated patterns."""

from collections.abc import Callable
from numbers import Integral
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from arraylib import _checks
from arraylib._directions import Floats
from arraylib.decibels import field_db, power_db

from ._headings import DEGREES, RADIANS, Quantity
from ._nec_output import pattern_tables
from ._table import Table, decode, quote
from ._text import PathLike, naming, read_lines

__all__ = ["Pattern", "read_pattern"]

_MAX_ROWS = 200_000
_NULL_DB = -999.99  # what NEC prints for no field at all

_DECIBELS = ("db", "dbi", "dbd", "dbic", "dbm", "dbw", "dbv", "dbuv", "dbμv", "dbuv m", "dbμv m")
_FIELD_UNITS = ("v", "mv", "uv", "μv", "v m", "mv m")
_POWER_UNITS = ("w", "mw", "uw", "μw", "nw")
_LINEAR = ("linear", "lin", "ratio")
_FIELD_NAMES = ("field", "amplitude", "magnitude", "mag", "voltage")
_POWER_NAMES = ("power", "gain", "directivity")

_ANGLE_NAMES = {
    "angle": "(?:turntable |rotation )?angle|turntable|rotation|position|bearing",
    "theta": "theta|θ",
    "phi": "phi|φ",
    "azimuth": "azimuth(?: angle)?|az",
    "elevation": "elevation(?: angle)?|el",
}
_ANGLES = [
    Quantity(key, names, ("", *DEGREES, *RADIANS), "'angle (deg)' or 'angle (rad)'")
    for key, names in _ANGLE_NAMES.items()
]
_LEVEL = Quantity(
    "level",
    "(?:(?:measured|normali[sz]ed|reali[sz]ed|received|relative|rx|signal|total) ?)?"
    f"(?:{'|'.join(_FIELD_NAMES + _POWER_NAMES)}|level|signal|pattern|rssi|s21|co ?pol)"
    "|db[im]?",
    ("", *_DECIBELS, *_FIELD_UNITS, *_POWER_UNITS, *_LINEAR),
    "'level (dB)', 'field (linear)' or 'power (linear)'",
)
# Failing a name that we know, the level is the one column in decibels: "Horn (dB)".
_ANY_DECIBELS = _LEVEL._replace(names=f".+(?= (?:{'|'.join(_DECIBELS)})$)")
_HEADERLESS = ("angle", "level")
_WANTED = "an angle and a level, like 'angle_deg,level_db'"


class Pattern(NamedTuple):
    """One cut of a pattern, in the file's order. It unpacks as ``angle_deg, level_db``."""

    angle_deg: Floats
    level_db: Floats


def read_pattern(
    path: PathLike,
    *,
    theta_deg: float | None = None,
    phi_deg: float | None = None,
    table: int | None = None,
) -> Pattern:
    """Read one cut of a pattern from a table of angle and level, or from NEC's output.

    Levels are not normalised: dBi stay dBi. A linear field becomes 20 log₁₀ of its value,
    a linear power 10 log₁₀, and a zero reads -999.99 dB, as in NEC.

    Parameters
    ----------
    path
        A text file.
    theta_deg, phi_deg
        For a file with both θ and φ: the one to hold fixed.
    table
        For NEC output with several patterns: which one, counting from 1.

    Raises
    ------
    ValueError
        If anything in the file is ambiguous or mistyped, with its line and text.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "turntable.csv")
    ...     _ = path.write_text("Angle (°);Power (mW)\\n0;1\\n7,5;0,1\\n", encoding="cp1252")
    ...     angle_deg, level_db = read_pattern(path)
    >>> angle_deg.tolist(), level_db.tolist()
    ([0.0, 7.5], [0.0, -10.0])
    """
    given = {"theta": theta_deg, "phi": phi_deg}
    fixed = {key: _checks.angle(f"{key}_deg", v) for key, v in given.items() if v is not None}
    if len(fixed) == 2:
        raise ValueError(f"give theta_deg or phi_deg, not both; got {theta_deg} and {phi_deg}")
    with naming(path):
        found = _choose_table(read_lines(path), table)
        values = found.numbers()
        angles = {key: _degrees(found, key, values[key]) for key in values if key != "level"}
        key, rows = _choose_cut(found, angles, fixed)
        _check_one_sweep(found, key, rows, angles[key])
        return Pattern(angles[key][rows], _decibels(found, values["level"])[rows])


def _choose_table(lines: list[str], number: int | None) -> Table:
    tables = pattern_tables(lines) or [_plain_table(lines)]
    if number is None and len(tables) == 1:
        return tables[0]
    if not isinstance(number, Integral) or not 1 <= number <= len(tables):
        starts = ", ".join(str(table.header.line) for table in tables[:10])
        raise ValueError(
            f"table must be a whole number from 1 to {len(tables)}, to choose among the "
            f"patterns that start at line {starts}; got {number!r}"
        )
    return tables[number - 1]


def _plain_table(lines: list[str]) -> Table:
    if any("NUMERICAL ELECTROMAGNETICS CODE" in text for text in lines[:30]):
        raise ValueError("this NEC output has no radiation pattern; the deck needs an RP card")
    for level in (_LEVEL, _ANY_DECIBELS):
        table = decode(
            lines, [*_ANGLES, level], wanted=_WANTED, max_rows=_MAX_ROWS, headerless=_HEADERLESS
        )
        if "level" in table.columns:
            break
    if "level" not in table.columns or len(table.columns) < 2:
        header = quote(", ".join(table.header.cells))
        raise ValueError(f"line {table.header.line}: expected {_WANTED}, got {header}")
    return table


def _degrees(table: Table, key: str, values: Floats) -> Floats:
    place, _, unit = table.columns[key]
    if unit in RADIANS:
        return np.degrees(values)
    if not unit and np.abs(values).max() < 6.3 and np.any(values % 1):
        raise table.error(
            place, "stays within 2π, so it may be in radians; head it with (deg) or (rad)"
        )
    return values


def _decibels(table: Table, values: Floats) -> Floats:
    place, name, unit = table.columns["level"]
    if unit in _DECIBELS or name in _DECIBELS:
        return values
    if unit in _POWER_UNITS or (unit in _LINEAR and name.endswith(_POWER_NAMES)):
        to_db: Callable[..., Floats] = power_db
    elif unit in _FIELD_UNITS or name.endswith(_FIELD_NAMES if unit else "field"):
        to_db = field_db
    elif not unit and values.min() < -1:
        return values
    else:
        raise table.error(place, f"may be dB, field or power; head it like {_LEVEL.example}")
    if values.min() < 0:
        row = table.rows[np.argmax(values < 0)]
        raise table.error(place, "is negative, which a linear level cannot be", row)
    return to_db(values, floor_db=_NULL_DB)


def _choose_cut(
    table: Table, angles: dict[str, Floats], fixed: dict[str, float]
) -> tuple[str, NDArray[np.intp]]:
    """The angle that sweeps, and the rows of the sweep."""
    rows = np.arange(len(table.rows))
    for key, value in fixed.items():
        if key not in angles or len(angles) == 1:
            raise ValueError(f"{key}_deg={value} needs a file with columns for both theta and phi")
        rows = np.flatnonzero(np.abs(angles[key] - value) < 0.006)  # NEC prints two decimals
        if not rows.size:
            held = np.array2string(np.unique(angles[key]), threshold=12)
            raise ValueError(f"{key}_deg must be one of the file's values {held}, got {value}")
    free = [key for key in angles if key not in fixed]
    sweeping = [key for key in free if np.ptp(angles[key][rows]) > 0] or free[:1]
    if len(sweeping) > 1:
        first, second = (table.columns[key].place for key in sweeping[:2])
        cure = "pass theta_deg or phi_deg" if "phi" in sweeping else "keep one of them"
        other = quote(table.header.cells[second])
        raise table.error(first, f"and column {other} both vary; {cure} to choose a cut")
    return sweeping[0], rows


def _check_one_sweep(table: Table, key: str, rows: NDArray[np.intp], angle_deg: Floats) -> None:
    """Refuse sweeps laid end to end. A full turn may finish on the angle where it began."""
    if table.header.line == table.rows[0].line and len(rows) > 2:
        # With no header, only its steady sweep shows that the angle is the first column.
        steps = np.diff(np.unwrap(angle_deg, period=360))
        if (back := steps * steps[0] < 0).any():
            problem = f"turns back, so this may not be the angle; add a header with {_WANTED}"
            raise table.error(0, problem, table.rows[back.argmax() + 1])
    seen: dict[float, int] = {}
    for index in rows:
        first = seen.setdefault(angle_deg[index], index)
        if first != index and (first, index) != (rows[0], rows[-1]):
            problem = f"repeats the angle of line {table.rows[first].line}; keep one sweep a file"
            raise table.error(table.columns[key].place, problem, table.rows[index])
