"""Build the book's site."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from arraylib.course import CourseError
from arraylib.course._folder import chapters
from arraylib.course.cache import run_stale
from arraylib.course.execute import without_colour

__all__ = ["build_book"]

_JUPYTER_BOOK = "from jupyter_book.cli.main import main; main()"


def build_book(root: Path) -> Path:
    """Build the course in `root` into ``_build/html``, slides included; return the index page.

    Only stale notebooks are run, but every page is written afresh: so nothing outlives its
    source, and a warning fails each build until it is mended.
    """
    root = root.resolve()
    for name in ("_config.yml", "_toc.yml"):
        if not (root / name).is_file():
            raise CourseError(f"{root} has no {name}, so it is not the course's folder.")
    run_stale(root, chapters(root))

    print("Writing the pages and the slides", flush=True)
    site = root / "_build" / "html"
    _empty(site)
    options = ["--all", "--warningiserror", "--keep-going", "--quiet"]
    build = subprocess.run(
        [sys.executable, "-P", "-c", _JUPYTER_BOOK, "build", str(root), *options],
        cwd=root,
        env={**os.environ, "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if build.returncode != 0:
        raise CourseError(f"The book did not build (a warning counts too):\n{_cause(build.stderr)}")
    return site / "index.html"


def _empty(folder: Path) -> None:
    """Empty a folder but keep it, since a web server may be standing in it."""
    for entry in folder.glob("*"):
        if entry.is_dir():
            shutil.rmtree(entry)
        else:
            entry.unlink()


def _cause(stderr: str) -> str:
    """Sphinx's messages, without the traceback that Jupyter Book adds after them."""
    messages, _, traceback = without_colour(stderr).partition("Traceback (most recent call last):")
    if messages.strip():
        return messages.strip()
    unindented = [line for line in traceback.splitlines() if line and not line.startswith(" ")]
    return "\n".join(line for line in unindented if not line.startswith("Traceback"))
