import re
from pathlib import Path

import nbformat
import pytest

from arraylib.teach import exercises as ex
from arraylib.teach._publish import RECORDINGS_VARIABLE, STATIC

MANUAL = Path(__file__).parents[3] / "book" / "manual" / "exercises.md"


@pytest.fixture(scope="session")
def manual_cells():
    """The manual's examples, each with the tag that it would have in a notebook."""

    def tag(source):
        if source.startswith("import"):
            return "setup"
        if source.startswith("def test"):
            return "test"
        return "answer" if ".check(" in source else "exercise"

    sources = re.findall(r"(?s)```python\n(.*?)\n```", MANUAL.read_text(encoding="utf-8"))
    return [(tag(source), source) for source in sources]


@pytest.fixture(scope="session")
def write_notebook(tmp_path_factory):
    def write(cells):
        path = tmp_path_factory.mktemp("notebook") / "03_example.ipynb"
        code = [nbformat.v4.new_code_cell(text, metadata={"tags": [tag]}) for tag, text in cells]
        nbformat.write(nbformat.v4.new_notebook(cells=code), path)
        return path

    return write


@pytest.fixture(scope="session")
def examples(manual_cells, write_notebook):
    return ex.load(write_notebook(manual_cells))


@pytest.fixture
def publish(page, tmp_path, monkeypatch):
    """Open a page from disk that holds these exercises as the book would."""

    def open_page(*exercises):
        monkeypatch.setenv(RECORDINGS_VARIABLE, str(tmp_path))
        path = tmp_path / "page.html"
        path.write_text(
            '<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>Exercises</title>'
            f'<link rel="stylesheet" href="{(STATIC / "exercise.css").as_uri()}">'
            f'<script src="{(STATIC / "exercise.js").as_uri()}"></script>'
            "<style>[data-theme=dark] body { background: #14181e; color: #ced6dd }</style>"
            f"<main>{''.join(exercise.html() for exercise in exercises)}</main>",
            encoding="utf-8",
        )
        page.goto(path.as_uri())
        return page

    return open_page
