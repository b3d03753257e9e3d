"""Whether the `course` extra is installed, and how to get it."""

import json
from importlib import metadata
from importlib.util import find_spec
from urllib.parse import urlsplit
from urllib.request import url2pathname

from arraylib.course import CourseError

_DISTRIBUTION = "antenna-arraylib"
_MODULES = ("anywidget", "ipywidgets", "jupyter_book", "jupyterlab", "matplotlib", "plotly")


def missing_modules() -> list[str]:
    return [name for name in _MODULES if find_spec(name) is None]


def require_extra() -> None:
    if missing := missing_modules():
        raise CourseError(advice(missing))


def advice(missing: list[str]) -> str:
    """What to tell someone who lacks these modules."""
    return (
        f"the course needs packages that are not installed ({', '.join(missing)}). "
        f"They come with the extra 'course':\n  {install_command(_origin())}"
    )


def install_command(origin: dict) -> str:
    """The pip command that adds the extra, given the package's `direct_url.json` (PEP 610).

    It always names a source, because the package is in no index under any name.
    """
    pip = "python -m pip install"
    if "url" not in origin:
        return f'{pip} ".[course]"    (in the project\'s folder, beside pyproject.toml)'
    url = origin["url"]
    if origin.get("dir_info", {}).get("editable"):
        return f'{pip} -e "{url2pathname(urlsplit(url).path)}[course]"'
    if vcs := origin.get("vcs_info"):
        url = url.replace("file:///", "file://localhost/")  # pip 23 wants a host here.
        url = f"{vcs['vcs']}+{url}@{vcs['commit_id']}"
    return f'{pip} "{_DISTRIBUTION}[course] @ {url}"'


def _origin() -> dict:
    try:
        return json.loads(metadata.distribution(_DISTRIBUTION).read_text("direct_url.json") or "{}")
    except metadata.PackageNotFoundError:
        return {}
