"""Fetch the chapters' exercises, running only their set-up and exercise cells."""

from functools import cache
from pathlib import Path

import pytest

from arraylib.teach import exercises as ex

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"


@pytest.fixture(scope="session")
def exercises_of():
    """`exercises_of(path)` gives a notebook's exercises by number."""
    return cache(ex.load)


@pytest.fixture(scope="session")
def exercise(exercises_of):
    """`exercise("3.1")` gives that exercise."""

    def fetch(number):
        (notebook,) = NOTEBOOKS.glob(f"{int(number.split('.')[0]):02}_*.ipynb")
        return exercises_of(notebook)[number]

    return fetch
