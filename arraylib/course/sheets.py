"""Homework sheets: a chapter's calculating exercises with other numbers on each, and their key."""

import csv
import io
import itertools
from collections.abc import Iterator, Sequence
from html import escape, unescape
from numbers import Integral
from pathlib import Path
from xml.etree import ElementTree

from latex2mathml.converter import convert_to_element

from arraylib.course import CourseError
from arraylib.course._folder import chapters
from arraylib.course._write import write_new
from arraylib.teach import exercises as ex

__all__ = ["write_sheets"]

_MOST_SHEETS = 999
_MOST_REDRAWS = 200
_EXPECT_OPERAND = set("=≈<>≤≥([,")
_FUNCTIONS = {"sin", "cos", "tan", "arcsin", "arccos", "arctan", "cosh", "log", "ln", "exp"}

_STYLE = """
@page { margin: 18mm; }
body { max-width: 44em; margin: 2em auto; padding: 0 1em; color: #000; background: #fff;
  font: 11pt/1.45 Cambria, Georgia, "DejaVu Serif", serif; }
header { border-bottom: 2px solid; }
header p, h1 { display: flex; justify-content: space-between; gap: 2em; }
h1 { margin: 0; font-size: 1.3em; }
h1 span:last-child { white-space: nowrap; }
h2 { margin: 1.2em 0 0; font-size: 1em; }
section { break-inside: avoid; }
p { margin: 0.6em 0; }
math { font-family: "Cambria Math", "STIX Two Math", "Latin Modern Math",
  "DejaVu Math TeX Gyre", math; }
math[display="block"] { margin: 0.6em 0; }
math .function { padding: 0 0.15em; }
math [mathvariant="bold"] { font-weight: bold; text-transform: none; }
mtd { padding: 0.2em 0; }
mtd[columnalign="left"] { text-align: left; }
mtd[columnalign="right"] { text-align: right; text-align: -webkit-right; }
th, td { padding: 0.1em 0.8em; }
.blank { display: flex; flex: 1; gap: 0.5em; margin-top: 1.4em; }
.blank::after { content: ""; flex: 1; min-width: 6em; border-bottom: 1px solid #777; }
section .blank { margin-top: 4em; font-style: italic; }
@media print { body { max-width: none; margin: 0; padding: 0; } }
"""


def write_sheets(root: Path, *, chapter: int, count: int, seed: int, out: Path) -> None:
    """Write ``sheet-01.html`` and onward, and ``key.csv``, into the folder `out`.

    No two sheets have the same numbers, and none has the book's. The same seed gives the same
    files. If any of them exists already, nothing is written.

    Parameters
    ----------
    root
        The course's folder, which holds ``notebooks``.
    chapter, count, seed
        The chapter's number, how many sheets to write, and which draw of the numbers.
    out
        The folder to write into. It is made if need be.
    """
    for name, value in (("chapter", chapter), ("count", count), ("seed", seed)):
        if isinstance(value, bool) or not isinstance(value, Integral):
            raise ValueError(f"{name} must be a whole number, got {value!r}")
    if not 1 <= count <= _MOST_SHEETS:
        raise ValueError(f"count must be from 1 to {_MOST_SHEETS}, got {count}")
    notebook = _notebook(Path(root), chapter)
    digits = max(2, len(str(count)))
    pages = [Path(out, f"sheet-{number:0{digits}}.html") for number in range(1, count + 1)]
    key = Path(out, "key.csv")
    _refuse_if_taken(Path(out), [*pages, key])

    exercises = [e for e in ex.load(notebook).values() if isinstance(e, ex.Numeric) and e.vary]
    if not exercises:
        raise CourseError(f"{notebook.name} has no exercise with `vary`, so none suits a sheet")
    sheets = _draw(exercises, count, seed)
    files = {
        page: _page(sheet, chapter, number).encode("utf-8")
        for number, (page, sheet) in enumerate(zip(pages, sheets, strict=True), 1)
    }
    # Excel needs the byte-order mark to read UTF-8.
    write_new({**files, key: _key(sheets).encode("utf-8-sig")})


def _notebook(root: Path, chapter: int) -> Path:
    numbered = {int(path.name[:2]): path for path in chapters(root)}
    if chapter not in numbered:
        raise ValueError(f"chapter must be one of {list(numbered)}, got {chapter}")
    return numbered[chapter]


def _refuse_if_taken(out: Path, paths: Sequence[Path]) -> None:
    if out.exists() and not out.is_dir():
        raise CourseError(f"out must be a folder, but {out} is a file")
    for path in paths:
        if path.exists() or path.is_symlink():
            raise CourseError(f"{path} exists already, so nothing was written. Use a new folder.")


def _draw(exercises: Sequence[ex.Numeric], count: int, seed: int) -> list[list[ex.Numeric]]:
    decks = [_deal(exercise, seed) for exercise in exercises]
    sheets: dict[str, list[ex.Numeric]] = {}
    while len(sheets) < count:
        for _ in range(_MOST_REDRAWS):
            sheet = [next(deck) for deck in decks]
            if sheets.setdefault(repr([e.given for e in sheet]), sheet) is sheet:
                break
        else:
            raise ValueError(
                f"count must be at most {len(sheets)}, since this chapter's exercises gave no "
                f"more different sheets, got {count}"
            )
    return list(sheets.values())


def _deal(exercise: ex.Numeric, seed: int) -> Iterator[ex.Numeric]:
    """Variants without end: all of them are used before any comes round again."""
    for deal in itertools.count():
        variant = None
        for variant in exercise.variants(f"{seed} {exercise.number} {deal}"):
            yield variant
        if variant is None:
            raise CourseError(f"exercise {exercise.number}: `vary` gives no well-posed numbers")


def _mathml(tex: str, display: bool) -> str:
    """A formula as MathML, which browsers typeset with no script, spaced as TeX would space it."""
    tex = tex.replace("{aligned}", "{split}")  # the converter knows only the second
    math = convert_to_element(tex, display="block" if display else "inline")
    for node in math.iter():
        node.text = unescape(node.text or "")
    for row in [*math.iter("mrow"), *math.iter("mtd")]:
        for place, node in enumerate(row):
            after_operand = place > 0 and row[place - 1].text not in _EXPECT_OPERAND
            is_sign = node.text in ("−", "+", "±") and not after_operand
            if node.tag == "mo" and (is_sign or node.text in ("/", "|")):
                node.attrib.update(lspace="0", rspace="0")
            if (node[0] if len(node) else node).text in _FUNCTIONS:
                node.set("class", "function")
    return ElementTree.tostring(math, encoding="unicode")


def _page(sheet: Sequence[ex.Numeric], chapter: int, number: int) -> str:
    questions = "\n".join(
        f"<section><h2>{place}. {escape(exercise.title)}</h2>\n"
        f"{exercise.question_html(typeset=_mathml)}"
        f'<p class="blank">{exercise.instruction}</p></section>'
        for place, exercise in enumerate(sheet, 1)
    )
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Antenna arrays, chapter {chapter}: sheet {number}</title>
<style>{_STYLE}
@page {{ @bottom-right {{ content: "Sheet {number}, page " counter(page); font: 9pt serif; }} }}
</style>
</head>
<body>
<header>
<h1><span>Antenna arrays: homework on chapter {chapter}</span> <span>Sheet {number}</span></h1>
<p><span class="blank">Name</span> <span class="blank">Date</span></p>
<p>Show your working. Your numbers are your own, and differ from the book’s.</p>
</header>
<main>
{questions}
</main>
</body>
</html>
"""


def _key(sheets: Sequence[Sequence[ex.Numeric]]) -> str:
    """One row a question, and one cell a number, so that a spreadsheet can work with them."""
    width = max(1, *(len(exercise.accepted[0]) for sheet in sheets for exercise in sheet))
    text = io.StringIO()
    table = csv.writer(text)
    answers = ["answer", *(f"answer {place}" for place in range(2, width + 1))]
    table.writerow(["sheet", "question", "exercise", "given", "unit", *answers, "also accepted"])
    for number, sheet in enumerate(sheets, 1):
        for place, exercise in enumerate(sheet, 1):
            exact, *others = [_cells(values) for values in exercise.accepted]
            # A cell that opens with a word is neither a formula nor a date.
            name = f"Exercise {exercise.number}: {exercise.title}"
            given = "with " + ", ".join(f"{n} = {exercise.given[n]}" for n in exercise.vary)
            also = " ".join("or " + ", ".join(other) for other in others)
            blanks = [""] * (width - len(exact))
            table.writerow([number, place, name, given, exercise.symbol, *exact, *blanks, also])
    return text.getvalue()


def _cells(values: Sequence[float]) -> list[str]:
    return [f"{value:.6g}" for value in values] or ["none"]
