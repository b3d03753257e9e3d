"""Arrays as tables: a row for each element."""

import difflib
import re

import numpy as np
from scipy.constants import speed_of_light
from scipy.special import cosdg, sindg

from arraylib import _checks
from arraylib._directions import Complexes, Floats
from arraylib.arrays import Array

from ._headings import DEGREES, RADIANS, Quantity, words
from ._notes import apply_notes, write_notes
from ._table import Table, decode, quote
from ._text import PathLike, naming, read_lines, write_text

__all__ = ["read_array", "write_array"]

_WAVELENGTHS = ("", "λ", "λ0", "lambda", "wl", "wavelength", "wavelengths")
_METRES = {"m": 1, "cm": 1e-2, "mm": 1e-3, "um": 1e-6, "μm": 1e-6, "in": 0.0254, "inch": 0.0254}
_METRES |= {
    prefix + word: _METRES[symbol]
    for prefix, symbol in (("", "m"), ("centi", "cm"), ("milli", "mm"))
    for word in ("metre", "metres", "meter", "meters")
}
_LINEAR = ("", "linear", "lin", "v", "a")

_QUANTITIES = [
    *(
        Quantity(
            axis,
            f"(?:pos |position )?{axis}(?: ?pos| ?position| coordinate)?",
            (*_WAVELENGTHS, *_METRES),
            f"'{axis} (λ)', '{axis} (wavelengths)' or '{axis} (mm)'",
        )
        for axis in "xyz"
    ),
    Quantity(
        "amplitude",
        "amplitude|ampl?|magnitude|mag",
        (*_LINEAR, "db"),
        "'amplitude' or 'amplitude (dB)'",
    ),
    Quantity("phase", "phase", (*DEGREES, *RADIANS), "'phase_deg' or 'phase (rad)'"),
    Quantity("real", "(?:weight )?(?:real|re)(?: part)?", _LINEAR, "'real'"),
    Quantity("imag", "(?:weight )?(?:imaginary|imag|im)(?: part)?", _LINEAR, "'imag'"),
]

# Words that suggest a quantity without naming it. Long ones also match when misspelt.
_HINTS = {
    "amplitude": "amplitude magnitude amp mag weight weights taper current voltage excitation "
    "gain power level attenuation db",
    "phase": "phase ph beta β delay ° deg degrees rad radians",
}


def read_array(path: PathLike, *, frequency_hz: float | None = None) -> Array:
    """Read an array from a table with the columns x, y, z, amplitude and phase_deg.

    One coordinate is enough: a missing one is 0, a missing amplitude 1 and a missing phase 0.
    Lengths are in wavelengths unless their heading says otherwise, as in ``x (mm)``.
    ``amplitude (dB)``, ``phase (rad)`` and the pair ``real``, ``imag`` are understood too.

    Parameters
    ----------
    path
        A text file.
    frequency_hz
        Turns metric lengths into wavelengths in free space. Others do not depend on it.

    Raises
    ------
    ValueError
        If anything in the file is ambiguous or mistyped, with its line and text.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "pair.csv")
    ...     _ = path.write_text("Z (mm);Phase (°)\\n0;0\\n62,5;−90\\n", encoding="utf-16")
    ...     pair = read_array(path, frequency_hz=2.4e9)
    >>> pair.positions[:, 2].round(3).tolist(), pair.weights.imag.tolist()
    ([0.0, 0.5], [0.0, -1.0])
    """
    if frequency_hz is not None:
        must = "in hertz, such as 2.4e9, and at least 10,000"
        if _checks.number("frequency_hz", frequency_hz, must) < 1e4:
            raise _checks.refuse("frequency_hz", must, frequency_hz)
    with naming(path):
        lines = read_lines(path)
        wanted = "x, y or z, like 'x,y,z,amplitude,phase_deg'"
        table = decode(lines, _QUANTITIES, wanted=wanted, max_rows=_checks.MAX_ELEMENTS)
        _check_extra_columns(table)
        if not table.columns.keys() & set("xyz"):
            header = quote(", ".join(table.header.cells))
            raise ValueError(f"line {table.header.line}: expected {wanted}, got {header}")
        values = table.numbers()
        _check_bare_lengths(table, values, lines)
        return apply_notes(lines, _positions(table, values, frequency_hz), _weights(table, values))


def write_array(array: Array, path: PathLike, *, overwrite: bool = False) -> None:
    """Write a CSV table of x, y, z (wavelengths), amplitude and phase_deg.

    :func:`read_array` gives the same array back: the positions exactly, the weights to within
    rounding. The element and the aim, if there are any, follow the table as ``#`` comments.

    Raises
    ------
    FileExistsError
        If ``path`` holds something else and ``overwrite`` is not True.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "pair.csv")
    ...     write_array(Array([[0, 0, 0], [0, 0, 0.25]], [1, -0.5j]), path)
    ...     print(path.read_text(encoding="utf-8"), end="")
    x,y,z,amplitude,phase_deg
    0.0,0.0,0.0,1.0,0.0
    0.0,0.0,0.25,0.5,-90.0
    """
    if not isinstance(array, Array):
        raise _checks.refuse("array", "an Array", array)
    amplitude, phase = abs(array.weights), np.angle(array.weights + 0, deg=True)
    columns = [array.positions, _tidy(amplitude, amplitude), _tidy(phase, 180 / np.pi)]
    rows = [",".join(map(repr, row)) for row in (np.column_stack(columns) + 0).tolist()]
    lines = ["x,y,z,amplitude,phase_deg", *rows, *write_notes(array)]
    write_text(path, "\n".join(lines) + "\n", overwrite=overwrite)


def _tidy(values: Floats, scale: Floats | float) -> Floats:
    """Write 1.0 for 0.9999999999999999, where the difference is only the last bit or two."""
    short = np.array([float(f"{value:.12g}") for value in values])
    return np.where(abs(short - values) <= 5e-16 * scale, short, values)


def _check_extra_columns(table: Table) -> None:
    """An extra column of numbers is ignored, unless it may be meant as one that is missing."""
    missing = {"x", "y", "z", "amplitude", "phase"} - table.columns.keys()
    if "real" in table.columns:
        missing -= {"amplitude", "phase"}
    for place in table.unread():
        heading = words(table.header.cells[place]).split()
        if not heading and place and missing:
            raise table.error(place, f"(number {place + 1}) holds numbers but has no heading")
        letter = re.fullmatch(r"[^\W\dijkmn]", " ".join(heading))  # but not an index, such as n
        for key in sorted(missing, key=lambda key: (key not in "xyz", key)):
            if (letter and key in "xyz") or any(_suggests(word, key) for word in heading):
                example = next(q.example for q in _QUANTITIES if q.key == key)
                problem = f"is not understood; if it is the {key}, head it {example}"
                raise table.error(place, f"{problem}, and if not, head it 'note'")


def _suggests(word: str, key: str) -> bool:
    if key in "xyz":
        return key in word and bool(re.fullmatch(r"(pos|d)?[xyz]+(.|\d+|pos|coord)?", word))
    hints = _HINTS[key].split()
    long_hints = [hint for hint in hints if hint in ("amplitude", "magnitude", "phase")]
    if word in hints or any(hint in word for hint in long_hints):
        return True
    return bool(difflib.get_close_matches(word, long_hints, cutoff=0.65))


def _check_bare_lengths(table: Table, values: dict[str, Floats], lines: list[str]) -> None:
    """A length with no unit is in wavelengths, unless the rest of the file hints otherwise."""
    lengths = {axis: column for axis, column in table.columns.items() if axis in "xyz"}
    metric = [table.header.cells[c.place] for c in lengths.values() if c.unit in _METRES]
    header = lines[table.header.line - 1]
    units = "|".join(unit for unit in _METRES if unit != "in")
    title = re.compile(rf"(\bin |\bunits?\W+|[(\[])({units})\b", re.IGNORECASE)
    prose = lines[: table.header.line - 1] + [text for text in lines if text.startswith("#")]
    metric += [text for text in prose if title.search(text) and text != header]
    for axis, (place, _, unit) in lengths.items():
        if metric and not unit and values[axis].any():
            problem = f"needs a unit, as the file also says {quote(metric[0])}"
            raise table.error(place, f"{problem}; write '{axis} (mm)' or '{axis} (wavelengths)'")


def _positions(table: Table, values: dict[str, Floats], frequency_hz: float | None) -> Floats:
    positions = np.zeros((len(table.rows), 3))
    for i, axis in enumerate("xyz"):
        if axis not in values:
            continue
        place, _, unit = table.columns[axis]
        scale = 1.0
        if unit in _METRES:
            if frequency_hz is None:
                raise table.error(place, "needs frequency_hz to turn it into wavelengths")
            scale = _METRES[unit] * frequency_hz / speed_of_light
        if (far := abs(values[axis]) > _checks.MAX_DISTANCE / scale).any():
            problem = f"is over the limit of {_checks.MAX_DISTANCE:,} wavelengths from the origin"
            raise table.error(place, problem, table.rows[far.argmax()])
        positions[:, i] = values[axis] * scale
    return positions


def _weights(table: Table, values: dict[str, Floats]) -> Complexes:
    polar = [table.columns[key].place for key in ("amplitude", "phase") if key in values]
    parts = [table.columns[key].place for key in ("real", "imag") if key in values]
    if polar and parts:
        other = quote(table.header.cells[polar[0]])
        raise table.error(parts[0], f"gives the weights, but so does {other}; keep one form")
    if len(parts) == 1:
        header = quote(", ".join(table.header.cells))
        raise table.error(parts[0], f"needs its partner: both 'real' and 'imag', got {header}")
    if parts:
        return values["real"] + 1j * values["imag"]
    amplitude = values.get("amplitude", np.ones(len(table.rows)))
    if "amplitude" in values and (column := table.columns["amplitude"]).unit == "db":
        if (huge := amplitude > 6000).any():
            raise table.error(column.place, "is too large", table.rows[huge.argmax()])
        amplitude = 10 ** (amplitude / 20)
    phase = values.get("phase", np.zeros(len(table.rows)))
    if "phase" in values and table.columns["phase"].unit in RADIANS:
        return amplitude * np.exp(1j * phase)
    phase = np.fmod(phase, 360)
    return amplitude * (cosdg(phase) + 1j * sindg(phase)) + 0
