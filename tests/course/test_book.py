"""Building, tried on courses of one short chapter. tests/book looks at the real site."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell

import arraylib
from arraylib.course import CourseError
from arraylib.course.book import build_book

EXPLORER = """
import arraylib as al
from arraylib import plot
from arraylib.teach import Readout, Slider, explorer

@explorer(n=Slider("N", 2, 3, 1, value=2), caption="A zeppelin.", alt="Lobes.")
def line(n):
    return plot.polar(al.linear(n, al.SPACING)), Readout("Spacing", al.SPACING, "λ")
line
"""


def test_a_change_in_arraylib_leaves_nothing_stale(empty_course, tmp_path, write_notebook):
    """Through Jupyter Book's own command, which empties nothing first."""
    library = tmp_path / "library" / "arraylib"
    shutil.copytree(Path(arraylib.__file__).parent, library)
    write_notebook(empty_course / "notebooks/01_a.ipynb", "# 1. A", EXPLORER)
    site = empty_course / "_build/html"

    def build_with(spacing):
        with (library / "__init__.py").open("a", encoding="utf-8") as module:
            module.write(f"SPACING = {spacing}\n")
        command = "from jupyter_book.cli.main import main; main()"
        subprocess.run(
            [sys.executable, "-c", command, "build", "-W", "-q", "."],
            cwd=empty_course,
            env={**os.environ, "PYTHONPATH": str(library.parent), "PYTHONUTF8": "1"},
            check=True,
        )
        (recording,) = (site / "_static/arraylib/recordings").iterdir()
        for page in ("notebooks/01_a.html", "slides/01_a.html"):
            soup = BeautifulSoup((site / page).read_text(encoding="utf-8"), "html.parser")
            assert str(spacing) in soup.select_one(".al-readouts").text
            assert soup.select_one(".explorer")["data-recording"] == recording.stem
        return recording.name

    assert build_with(0.25) != build_with(0.75)


def test_tags_decide_what_is_shown_and_a_removed_chapter_leaves(empty_course, write_notebook):
    def tagged(tag):
        return new_code_cell(
            f"print('output of ' + {tag!r})  # code of {tag}", metadata={"tags": [tag]}
        )

    cells = map(tagged, ["setup", "hide-input", "exercise", "answer", "other"])
    write_notebook(empty_course / "notebooks/01_a.ipynb", "# 1. A", *cells)
    extra = write_notebook(empty_course / "notebooks/12_extra.ipynb", "# 12. Extra")
    site = build_book(empty_course).parent
    assert len(list(site.rglob("12_extra.*"))) == 3  # page, slides and download

    page = BeautifulSoup((site / "notebooks/01_a.html").read_text(encoding="utf-8"), "html.parser")
    folded = "".join(details.extract().text for details in page.select("article details"))
    shown = page.article.text
    assert "code of setup" in folded and "code of hide-input" in folded
    assert "code of other" in shown and shown.count("code of") == 1
    assert "output of hide-input" in shown and "output of exercise" in shown
    assert "answer" not in shown + folded and "code of exercise" not in folded

    extra.unlink()
    build_book(empty_course)
    assert not list(site.rglob("12_extra.*"))


def test_a_warning_fails_every_build_until_it_is_mended(empty_course, write_notebook):
    write_notebook(empty_course / "notebooks/01_a.ipynb", "# 1. A\n\n[lost](99_lost.ipynb)")
    for _ in range(2):
        with pytest.raises(CourseError, match="01_a.ipynb.*99_lost") as failure:
            build_book(empty_course)
        assert "Traceback" not in str(failure.value)


def test_a_failing_notebook_is_named_with_its_cell(empty_course, write_notebook):
    write_notebook(empty_course / "notebooks/01_a.ipynb", "# 1. A", "x = 1", "x.nulls")
    for _ in range(2):
        with pytest.raises(CourseError, match=r"01_a.ipynb, cell 3 \(`x.nulls`\).*AttributeError"):
            build_book(empty_course)


def test_a_broken_table_of_contents_is_explained(empty_course, write_notebook):
    write_notebook(empty_course / "notebooks/01_a.ipynb", "# 1. A")
    (empty_course / "_toc.yml").write_text("format: jb-book\nchapters: 3\n", encoding="utf-8")
    with pytest.raises(CourseError, match="'root' key not found"):
        build_book(empty_course)


def test_another_folder_is_refused(tmp_path):
    with pytest.raises(CourseError, match="has no _config.yml"):
        build_book(tmp_path)
