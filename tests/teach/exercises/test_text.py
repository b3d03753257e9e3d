"""An author's Markdown and mathematics as HTML."""

import pytest
from bs4 import BeautifulSoup

from arraylib.teach.exercises._text import to_html


@pytest.mark.parametrize(
    ("text", "unbroken"),
    [
        ("So $x$, and $y$.", [r"\(x\),", r"\(y\)."]),
        ("Is it (as $x$)? Yes.", [r"\(x\))?"]),
        ("Both $x$ and $y$", []),
        ("So $$x$$, shown apart.", []),
    ],
)
def test_punctuation_stays_on_the_line_of_its_formula(text, unbroken):
    page = BeautifulSoup(to_html(text), "html.parser")
    assert [span.text for span in page.select('span[style*="nowrap"]')] == unbroken
    words = page.text.strip()
    for opening, closing, dollars in ((r"\(", r"\)", "$"), (r"\[", r"\]", "$$")):
        words = words.replace(opening, dollars).replace(closing, dollars)
    assert words == text
