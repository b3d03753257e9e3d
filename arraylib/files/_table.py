"""The one decoder of text tables: it finds the header, splits the rows and reads the numbers."""

import csv
import math
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from arraylib._directions import Floats

from ._headings import DEGREES, Quantity, recognise, words

MAX_TITLE_LINES = 300
MAX_LINE_LENGTH = 10_000
MAX_COLUMNS = 100  # searched for headings

_DELIMITERS = ("\t", ";", ",", "|", " ")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_MINUS = re.compile("[\u2010-\u2013\u2212\ufe63\uff0d]")
# A spreadsheet's #N/A, #REF!, #NAME? and ##### are spoilt cells, not comments.
_COMMENT = re.compile(r'\s*"?(?!#N/A|#[A-Z/0]+[!?]|#{3,}[,;\t])#+ *')
_BLANK = re.compile(r'[\s,;|"]*')
_WORD = re.compile(r'"[^"]*"|\S+(?:\s+[(\[][^()\[\]]*[)\]])?')  # keeps "x (mm)" in one piece
_PROSE = {"along", "and", "at", "for", "in", "of", "on", "the", "versus", "vs", "with"}


class Row(NamedTuple):
    line: int
    cells: list[str]


class Column(NamedTuple):
    place: int
    name: str
    unit: str


@dataclass(frozen=True)
class Table:
    """Rows of text under a header, and which column holds which quantity."""

    header: Row
    columns: dict[str, Column]
    rows: list[Row]
    delimiter: str

    def error(self, place: int, problem: str, row: Row | None = None) -> ValueError:
        """A complaint about a heading, or about the cell under it in `row`."""
        heading = self.header.cells[place]
        if row is None:
            return ValueError(f"line {self.header.line}: column {quote(heading)} {problem}")
        cell = quote(row.cells[place])
        return ValueError(f"line {row.line}, column {quote(heading)}: {cell} {problem}")

    def unread(self) -> list[int]:
        """The places of the extra columns that hold numbers."""
        read = {column.place for column in self.columns.values()}
        return [
            place
            for place in range(len(self.header.cells))
            if place not in read
            and any(is_number(row.cells[place]) for row in self.rows if place < len(row.cells))
        ]

    def numbers(self) -> dict[str, Floats]:
        """The values of every recognised column."""
        values = np.empty((len(self.rows), len(self.columns)))
        marks: dict[str, tuple[Row, int]] = {}  # where each decimal mark first appears
        proven = False  # whether some mark cannot be a thousands separator
        for i, row in enumerate(self.rows):
            for j, (place, _, unit) in enumerate(self.columns.values()):
                text = row.cells[place]
                if not _NUMBER.fullmatch(text):
                    text = _MINUS.sub("-", text)
                    number = _NUMBER.match(text)
                    # A cell may repeat its column's unit, as in "90°".
                    if not number or text[number.end() :].strip().casefold() not in _same(unit):
                        raise self.error(place, "is not a number" if text else "is empty", row)
                    text = number[0]
                values[i, j] = value = float(text.replace(",", "."))
                if math.isinf(value):
                    raise self.error(place, "is too large", row)
                if mark := "," if "," in text else "." if "." in text else "":
                    marks.setdefault(mark, (row, place))
                    proven = proven or not _THOUSANDS.fullmatch(text)
        if len(marks) == 2:
            (row, place), (other, there) = marks[","], marks["."]
            point = f"{quote(other.cells[there])} on line {other.line}"
            raise self.error(place, f"has a comma but {point} has a point; use one mark", row)
        for mark, (row, place) in marks.items():
            if not proven and (mark == "," or self.delimiter == ";"):
                problem = (
                    f"is ambiguous: {mark!r} may mark decimals or thousands; "
                    "add a 0 at its end for decimals, or take the marks out for thousands"
                )
                raise self.error(place, problem, row)
        return dict(zip(self.columns, values.T, strict=True))


def decode(
    lines: list[str],
    quantities: Collection[Quantity],
    *,
    wanted: str,
    max_rows: int,
    headerless: tuple[str, ...] = (),
) -> Table:
    """Find the table in `lines`.

    `wanted` describes a good header, for messages. `headerless` gives the headings to assume
    for a table that has none.
    """
    filled = _filled(lines, max_rows)
    start, delimiter = _find_header(filled, quantities)
    if delimiter:
        line, text = filled[start]
        header, body = Row(line, _split(_uncomment(text), delimiter)), filled[start + 1 :]
        delimiter = _body_delimiter(text, len(header.cells), body, delimiter)
        if body and (merged := _with_units(header, body[0][1], delimiter, quantities)):
            header, body = merged, body[1:]
    else:
        delimiter = _headerless_delimiter(filled, start, len(headerless), wanted)
        header, body = Row(filled[start][0], list(headerless)), filled[start:]
    columns = _columns(header, quantities)
    data = _data_lines(body, labelled=all(column.place for column in columns.values()))
    if not data:
        raise ValueError(f"line {header.line}: there are no rows under the header")
    if len(data) > max_rows:
        raise ValueError(f"the table has {len(data):,} rows; the limit is {max_rows:,}")
    table = Table(header, columns, [Row(n, _split(text, delimiter)) for n, text in data], delimiter)
    _check_rows(table, body)
    return table


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(_MINUS.sub("-", text)))


def quote(text: str) -> str:
    return repr(text if len(text) <= 70 else text[:67] + "...")


def _same(unit: str) -> tuple[str, ...]:
    return ("", *DEGREES) if unit in DEGREES else ("", unit)


def _filled(lines: list[str], max_rows: int) -> list[tuple[int, str]]:
    """The lines that hold anything, each with its number."""
    filled, done = [], 0
    for line, text in enumerate(lines, start=1):
        if line <= done:
            continue
        if text.count('"') % 2 and (rest := _rest_of_cell(lines[line : line + 20])):
            text, done = " ".join([text, *rest]), line + len(rest)
        if len(text) > MAX_LINE_LENGTH:
            raise ValueError(f"line {line}: {quote(text)} is over {MAX_LINE_LENGTH:,} characters")
        if text and not _BLANK.fullmatch(text):
            filled.append((line, text))
            if len(filled) > max_rows + MAX_TITLE_LINES:
                raise ValueError(f"line {line}: the table is over the limit of {max_rows:,} rows")
    if not filled:
        raise ValueError("the file is empty")
    return filled


def _rest_of_cell(lines: list[str]) -> list[str]:
    """The lines that finish a quoted cell with a line break in it; none if they may be rows."""
    for count, text in enumerate(lines, start=1):
        inside = text.partition('"')[0]
        if any(is_number(cell) for cell in re.split(r"[\s,;|]", inside)):
            break
        if inside != text:
            return lines[:count]
    return []


def _uncomment(text: str) -> str:
    comment = _COMMENT.match(text)
    return '"' * ('"' in comment[0]) + text[comment.end() :] if comment else text


def _split(text: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        cells = [word.strip('"') for word in _WORD.findall(text)]
    elif '"' not in text:
        cells = text.split(delimiter)
    else:
        cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])
    return [cell.strip() for cell in cells]


def _splits(text: str) -> Iterator[tuple[str, list[str]]]:
    """Each way to cut a line into cells, the empty ones left out."""
    for delimiter in _DELIMITERS:
        yield delimiter, [cell for cell in _split(text, delimiter) if cell]


def _find_header(
    filled: list[tuple[int, str]], quantities: Collection[Quantity]
) -> tuple[int, str]:
    """The header's index and delimiter; or, with no header, where the numbers start and "".

    Of the lines above the numbers, the header is the last that names the most quantities.
    One behind # counts only if there is no other.
    """
    best, start, delimiter, places = (False, 0), 0, "", list[int]()
    for index, (_, text) in enumerate(filled[:MAX_TITLE_LINES]):
        plain = not _COMMENT.match(text)
        if plain and any(len(row) > 1 and all(map(is_number, row)) for _, row in _splits(text)):
            title = delimiter == " " and len(places) == 1 and len(text.split()) == 1
            return (start, delimiter) if places and not title else (index, "")
        if plain and places:
            cells = _split(text, delimiter)
            if all(place < len(cells) and is_number(cells[place]) for place in places):
                break
        candidate, known = _as_header(_uncomment(text), quantities)
        if known and (plain, len(known)) >= best:
            best, start, delimiter, places = (plain, len(known)), index, candidate, known
    return start, delimiter


def _as_header(text: str, quantities: Collection[Quantity]) -> tuple[str, list[int]]:
    """A line's delimiter and the places of the quantities that it names, if it is a header."""
    marks = [mark for mark in _DELIMITERS[:-1] if mark in text] or ["\t"]
    for delimiter in (*marks, " "):
        cells = _split(text, delimiter)[:MAX_COLUMNS]
        known = [place for place, cell in enumerate(cells) if recognise(cell, quantities)]
        if not known or (len(known) == 1 and any(map(is_number, cells))):
            continue  # a setting such as "Power, 10" is no header
        if delimiter == " " and _PROSE.intersection(map(words, cells)):
            continue  # nor is a sentence
        return delimiter, known
    return "", []


def _body_delimiter(header: str, width: int, body: list[tuple[int, str]], delimiter: str) -> str:
    """numpy.savetxt copies its header as typed, so the rows may have another delimiter."""
    first = next((text for _, text in body if not _COMMENT.match(text)), "")
    if len(_split(first, delimiter)) == 1 < width:
        for other, cells in _splits(first):
            if len(cells) == width and (other != "," or _COMMENT.match(header)):
                return other
    return delimiter


def _with_units(
    header: Row, text: str, delimiter: str, quantities: Collection[Quantity]
) -> Row | None:
    """The header joined with the line under it, if that is a row of units."""
    units = _split(_uncomment(text), delimiter)
    known = {unit for quantity in quantities for unit in quantity.units if unit}
    if any(map(is_number, units)) or not known.intersection(map(words, units)):
        return None
    if delimiter == " ":
        units = text.lstrip("# ").split()
        if len(units) != len(header.cells):
            return None
    units += [""] * len(header.cells)
    cells = [
        f"{name} ({unit.strip('()[]')})" if words(unit) not in ("", *words(name).split()) else name
        for name, unit in zip(header.cells, units, strict=False)
    ]
    return Row(header.line, cells)


def _headerless_delimiter(
    filled: list[tuple[int, str]], start: int, width: int, wanted: str
) -> str:
    """The delimiter of a table without a header, provided that it really has none."""
    line, text = filled[start]
    fits = [d for d, cells in _splits(text) if len(cells) == width and all(map(is_number, cells))]
    if start:
        # The line above may be a misspelt header or a mistyped first row, not a title.
        line, text = filled[start - 1]
        if fits:
            cells = [cell for cell in _split(_uncomment(text), fits[0]) if cell]
            spoilt = not _COMMENT.match(text) and len(cells) == 1 and re.match(r"\W*\d", text)
            if len(cells) == width or spoilt:
                fits = []
    if not fits:
        raise ValueError(f"line {line}: expected a header with {wanted}, got {quote(text)}")
    return fits[0]


def _columns(header: Row, quantities: Collection[Quantity]) -> dict[str, Column]:
    columns: dict[str, Column] = {}
    for place, cell in enumerate(header.cells):
        heading = recognise(cell, quantities)
        if heading is None:
            continue
        quantity, name, unit = heading
        where = f"line {header.line}: column {quote(cell)}"
        if unit not in quantity.units:
            problem = "has an unknown unit" if unit else "needs a unit"
            raise ValueError(f"{where} {problem}; write it like {quantity.example}")
        if quantity.key in columns:
            first = quote(header.cells[columns[quantity.key].place])
            raise ValueError(f"{where} gives the same quantity as {first}; keep one of them")
        columns[quantity.key] = Column(place, name, unit)
    return columns


def _data_lines(body: list[tuple[int, str]], *, labelled: bool) -> list[tuple[int, str]]:
    """The lines that are not comments. Where rows begin with a label, "#1" may be either."""
    for line, text in body if labelled else ():
        if re.match(r'\s*"?#\d', text):
            raise ValueError(
                f"line {line}: {quote(text)} may be a comment or a row's label; "
                "put a space after the # for a comment, or take the # out"
            )
    return [(line, text) for line, text in body if not _COMMENT.match(text)]


def _check_rows(table: Table, body: list[tuple[int, str]]) -> None:
    """Refuse rows whose cells may have slipped into the wrong column."""
    text_of = dict(body)
    width = len(table.header.cells)
    read = [column.place for column in table.columns.values()]
    needed = max(read + table.unread()) + 1  # a note at the end of a row may be left off
    for line, cells in table.rows:
        if len(cells) < needed or any(cells[width:]):
            raise ValueError(
                f"line {line}: expected {width} cells, got {len(cells)} in {quote(text_of[line])}"
            )
    line, cells = table.rows[-1]
    if any(words(cell) in ("total", "totals", "sum", "mean", "average") for cell in cells):
        raise ValueError(f"line {line}: {quote(text_of[line])} looks like a summary; take it out")
