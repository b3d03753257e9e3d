import sys

import pytest

from arraylib.course import CourseError
from arraylib.course.browser import find_browser


@pytest.fixture
def programs(monkeypatch):
    """The programs of a pretend machine, which starts with none."""
    monkeypatch.delenv("ARRAYLIB_BROWSER", raising=False)
    installed = {}
    monkeypatch.setattr("shutil.which", lambda name: installed.get(name))
    return installed


def test_says_what_is_missing(programs):
    with pytest.raises(CourseError, match="no Chromium, Google Chrome or Microsoft Edge. Install"):
        find_browser()


def test_finds_edge_where_windows_keeps_it(programs, tmp_path, monkeypatch):
    edge = tmp_path / "Microsoft" / "Edge" / "Application" / "msedge.exe"
    programs[str(edge)] = str(edge)
    monkeypatch.setenv("PROGRAMFILES(X86)", str(tmp_path))
    assert find_browser() == edge


def test_the_setting_wins_and_is_checked(monkeypatch):
    monkeypatch.setenv("ARRAYLIB_BROWSER", sys.executable)
    assert find_browser().samefile(sys.executable)
    monkeypatch.setenv("ARRAYLIB_BROWSER", "no such browser")
    with pytest.raises(CourseError, match="ARRAYLIB_BROWSER must be .* got 'no such browser'"):
        find_browser()
