"""Print the whole book as one PDF, with a browser as the typesetter."""

import logging
from io import BytesIO
from pathlib import Path

from playwright.sync_api import Error as BrowserError
from playwright.sync_api import Page, sync_playwright
from pypdf import PdfReader, PdfWriter
from pypdf.generic import Fit, IndirectObject

from arraylib.course import CourseError
from arraylib.course.book import build_book
from arraylib.course.browser import QUIET, find_browser
from arraylib.course.one_page import one_page

__all__ = ["build_pdf"]

_TYPESETTING_MS = 600_000


def build_pdf(root: Path) -> Path:
    """Build the course in `root`, print it to ``_build/antenna-arrays.pdf`` and return that."""
    program = find_browser()
    site = build_book(root).parent
    print(f"Printing the book with {program.name}", flush=True)
    source = site.parent / "print.html"
    source.write_text(one_page(root, site), encoding="utf-8")
    try:
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=program, args=QUIET)
            book = _print(browser.new_page(), source)
    except BrowserError as error:
        cause = error.message.partition("\n")[0]
        raise CourseError(f"{program} could not print the book: {cause}") from error
    target = site.parent / "antenna-arrays.pdf"
    book.write(target)
    return target


def _print(page: Page, source: Path) -> PdfWriter:
    """Print twice: the first copy tells which page numbers the contents must give."""
    page.set_default_timeout(_TYPESETTING_MS)
    page.emulate_media(media="print")
    page.goto(source.as_uri())
    page.evaluate("typesetForPaper()")
    draft = _copy(page)
    numbers = {name.removeprefix("/"): index + 1 for name, (index, _) in _places(draft).items()}
    contents = page.evaluate("numbers => numberContents(numbers)", numbers)
    final = _copy(page)

    # pypdf warns of the browser's own object count, which nobody can act on.
    logging.getLogger("pypdf").setLevel(logging.ERROR)
    book = PdfWriter(clone_from=final)
    places = _places(final)
    parents: dict[int, IndirectObject] = {}
    for level, title, anchor in contents:
        index, top = places[f"/{anchor}"]
        parents[level] = book.add_outline_item(
            title=title,
            page_number=index,
            parent=parents.get(level - 1),
            fit=Fit.xyz(top=top),
            is_open=level == 0,
        )
    book.page_mode = "/UseOutlines"
    return book


def _copy(page: Page) -> PdfReader:
    return PdfReader(BytesIO(page.pdf(prefer_css_page_size=True, print_background=True)))


def _places(pdf: PdfReader) -> dict[str, tuple[int, float]]:
    """The page index and the height on that page of everything that a link leads to."""
    return {
        name: (pdf.get_destination_page_number(place) or 0, float(place.top or 0))
        for name, place in pdf.named_destinations.items()
    }
