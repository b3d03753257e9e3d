"""The radiation patterns in a NEC-2 solver's output."""

import re

from ._table import Column, Row, Table, quote

_BANNER = re.compile(r"\s*-[- ]*RADIATION PATTERNS[- ]*", re.IGNORECASE)
_HEADINGS = ["THETA", "PHI", "VERT", "HOR", "TOTAL"]
_COLUMNS = {
    "theta": Column(0, "theta", "deg"),
    "phi": Column(1, "phi", "deg"),
    "level": Column(4, "gain", "dbi"),
}


def pattern_tables(lines: list[str]) -> list[Table]:
    """Every pattern table in `lines`; none if they are not NEC's output."""
    starts = [i for i, text in enumerate(lines) if "--" in text or "- -" in text]
    return [_table(lines, i) for i in starts if _BANNER.fullmatch(lines[i])]


def _table(lines: list[str], banner: int) -> Table:
    # The headings end in a line of units.
    heads = range(banner, min(banner + 12, len(lines)))
    units = next((i for i in heads if lines[i].upper().split()[:2] == ["DEGREES"] * 2), None)
    if units is None:
        raise ValueError(f"line {banner + 1}: no table follows {quote(lines[banner].strip())}")
    rows = []
    for index in range(units + 1, len(lines)):
        text = lines[index].strip()
        if re.match(r"\W*(DATA CARD|AVERAGE|TOTAL RUN|RUN TIME)|-[- ]+[A-Z]", text):
            break
        if not text:
            continue
        # Fortran lets a wide negative number touch the one before it.
        cells = re.sub(r"(?<=\d)-", " -", text).split()
        if len(cells) not in (11, 12):  # a null has no sense of polarisation
            raise ValueError(
                f"line {index + 1}: expected 11 or 12 cells, got {len(cells)} in {quote(text)}"
            )
        rows.append(Row(index + 1, cells[:5]))
    if not rows:
        raise ValueError(f"line {units + 1}: there are no rows under the header")
    return Table(Row(units, _HEADINGS), _COLUMNS, rows, " ")
