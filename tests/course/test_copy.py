from pathlib import Path

import pytest

from arraylib.course import CourseError
from arraylib.course.copy import copy_course

FILES = ["_config.yml", "_toc.yml", "book/manual/θ.md", "notebooks/01_a.ipynb"]
CLUTTER = [
    "README.md",
    "_build/html/index.html",
    "book/_ext/__pycache__/glue.pyc",
    "notebooks/.ipynb_checkpoints/01_a-checkpoint.ipynb",
]


@pytest.fixture
def source(tmp_path):
    for name in FILES + CLUTTER:
        path = tmp_path / "source" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(name.encode())
    return tmp_path / "source"


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_copies_the_course_and_nothing_else(source, tmp_path):
    copy_course(tmp_path / "new" / "folder", source=source)
    assert contents(tmp_path / "new" / "folder") == {name: name.encode() for name in FILES}


def test_keeps_changed_files_and_restores_missing_ones(source, tmp_path):
    mine = tmp_path / "mine"
    copy_course(mine, source=source)
    (mine / "notebooks/01_a.ipynb").write_bytes(b"my answers")
    (mine / "notes.txt").write_bytes(b"my notes")
    expected = contents(mine)
    (mine / "_toc.yml").unlink()

    result = copy_course(mine, source=source)
    assert contents(mine) == expected
    assert result.kept == [Path("notebooks/01_a.ipynb")]
    assert result.written == [Path("_toc.yml")]
    assert len(result.same) == 2


def test_keeps_a_folder_that_has_a_files_name(source, tmp_path):
    (tmp_path / "mine" / "_toc.yml").mkdir(parents=True)
    assert copy_course(tmp_path / "mine", source=source).kept == [Path("_toc.yml")]


@pytest.mark.parametrize(("name", "cause"), [("README.md", "is a file"), ("book/x", "outside")])
def test_refuses_a_senseless_destination(source, name, cause):
    before = contents(source)
    with pytest.raises(CourseError, match=cause):
        copy_course(source / name, source=source)
    assert contents(source) == before
