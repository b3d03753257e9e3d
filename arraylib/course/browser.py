"""Find a browser of the Chromium family, which prints the PDF and runs the browser tests."""

import os
import shutil
from collections.abc import Iterator
from pathlib import Path

from arraylib.course import CourseError

__all__ = ["BROWSER_VARIABLE", "QUIET", "find_browser"]

BROWSER_VARIABLE = "ARRAYLIB_BROWSER"
QUIET = ("--disable-background-networking", "--disable-component-update")
"""Switches that keep the browser itself off the network."""

_COMMANDS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "microsoft-edge",
    "msedge",
)
_ON_WINDOWS = (
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
)
_ON_MACOS = ("Google Chrome", "Chromium", "Microsoft Edge")


def find_browser() -> Path:
    """The browser that ``ARRAYLIB_BROWSER`` names, or else Chromium, Chrome or Edge."""
    if chosen := os.environ.get(BROWSER_VARIABLE):
        if found := shutil.which(chosen):
            return Path(found)
        raise CourseError(f"{BROWSER_VARIABLE} must be a browser's program file; got {chosen!r}.")
    for place in (*_COMMANDS, *_usual_places()):
        if found := shutil.which(str(place)):
            return Path(found)
    raise CourseError(
        "Found no Chromium, Google Chrome or Microsoft Edge. Install one of them (on Debian: "
        f"sudo apt install chromium), or set {BROWSER_VARIABLE} to its program file."
    )


def _usual_places() -> Iterator[Path]:
    """Where installers put a browser on Windows and macOS, neither of which adds it to PATH."""
    for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"):
        if folder := os.environ.get(variable):
            yield from (Path(folder, program) for program in _ON_WINDOWS)
    for applications in (Path("/Applications"), Path.home() / "Applications"):
        yield from (applications / f"{name}.app/Contents/MacOS/{name}" for name in _ON_MACOS)
