"""Installed with pip into new environments, far from the checkout. Needs the package index.

The wheel is installed without the extra, and the git URL with it. That one is left unpinned, as
a user's would be, so it also tries the version ranges in pyproject.toml.
"""

import contextlib
import json
import os
import shutil
import subprocess
import sys
import time
import zipfile
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from bs4 import BeautifulSoup

from arraylib.course._folder import course_files

ROOT = Path(__file__).parents[1]
COURSE = {path.as_posix() for path in course_files(ROOT)}
FIRST = "notebooks/01_what_an_array_is.ipynb"
VARIABLES = {**os.environ, "PYTHONPATH": "", "PYTHONIOENCODING": "utf-8"}


def run(*command, cwd, status=0):
    result = subprocess.run(command, cwd=cwd, env=VARIABLES, capture_output=True, encoding="utf-8")
    output = result.stdout + result.stderr
    assert result.returncode == status, output
    return output


def install(folder, requirement):
    """Make an environment in `folder`, and return the folder of its programs."""
    run(sys.executable, "-m", "venv", "--without-pip", "env", cwd=folder)
    programs = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    python = shutil.which("python", path=programs)
    pip = [sys.executable, "-m", "pip", "--python", python]
    run(*pip, "install", "--no-compile", requirement, cwd=folder)
    return programs


def files_in(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """The working tree, with the clutter that using it leaves behind."""
    folder = tmp_path_factory.mktemp("source") / "project"
    unwanted = shutil.ignore_patterns(".git", ".venv*", ".*_cache", "_build", "dist")
    shutil.copytree(ROOT, folder, ignore=unwanted)
    for name in ("notebooks/.ipynb_checkpoints/a.ipynb", "book/__pycache__/a.pyc", "_build/a.html"):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).touch()
    return folder


@pytest.fixture(scope="module")
def wheel(source):
    """The wheel, which `build` makes from the sdist: so both are tried."""
    run(sys.executable, "-m", "build", "--no-isolation", cwd=source)
    return next(source.glob("dist/*.whl"))


@pytest.fixture(scope="module")
def bare(wheel, tmp_path_factory):
    folder = tmp_path_factory.mktemp("bare")
    yield install(folder, wheel)
    shutil.rmtree(folder, ignore_errors=True)


@pytest.fixture(scope="module")
def full(source, tmp_path_factory):
    if not shutil.which("git"):
        pytest.skip("install git to test an install from a git URL")
    git = ["git", "-c", "user.name=Test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], ["commit", "-m", "Test"]):
        run(*git, *step, cwd=source)
    folder = tmp_path_factory.mktemp("full")
    url = source.as_uri().replace("file:///", "file://localhost/")
    yield install(folder, f"antenna-arraylib[course] @ git+{url}")
    shutil.rmtree(folder, ignore_errors=True)


@pytest.fixture
def copy(full, tmp_path):
    run(full / "arraylib", "copy", "my θ course", cwd=tmp_path)
    return tmp_path / "my θ course"


def test_the_wheel_holds_the_package_and_the_course_without_clutter(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = {name for name in archive.namelist() if ".dist-info/" not in name}
    package = {name for name in files_in(ROOT / "arraylib") if "__pycache__" not in name}
    expected = package - {".DS_Store"} | {f"_course/{name}" for name in COURSE}
    assert names == {f"arraylib/{name}" for name in expected}


def test_without_the_extra_the_library_and_copy_work(bare, tmp_path):
    code = "import arraylib as al; print(f'{al.linear(10, 0.5).directivity():.9f}', al.__file__)"
    output = run(bare / "python", "-c", code, cwd=tmp_path)
    assert output.startswith(f"10.000000000 {bare.parent}")
    assert "[course] @ file:" in run(bare / "arraylib", "copy", ".", cwd=tmp_path)
    assert files_in(tmp_path) == COURSE


@pytest.mark.parametrize("command", ["book", "lab", "pdf", "refresh", "sheets --chapter 3 --out x"])
def test_without_the_extra_a_command_says_what_to_install(bare, wheel, tmp_path, command):
    output = run(bare / "arraylib", *command.split(), cwd=tmp_path, status=1)
    assert f'pip install "antenna-arraylib[course] @ {wheel.as_uri()}"' in output
    assert "Traceback" not in output


def test_the_copy_builds(full, copy):
    assert files_in(copy) == COURSE
    # Every page is written, but only the first chapter and the front page's are run.
    for path in set(copy.glob("notebooks/*.ipynb")) - {copy / FIRST, *copy.glob("notebooks/05_*")}:
        notebook = json.loads(path.read_bytes())
        notebook["cells"] = [cell for cell in notebook["cells"] if cell["cell_type"] != "code"]
        path.write_text(json.dumps(notebook), encoding="utf-8")

    output = run(full / "arraylib", "book", cwd=copy / "notebooks")
    site = copy / "_build" / "html"
    assert str(site / "index.html") in output
    page = BeautifulSoup((site / FIRST).with_suffix(".html").read_bytes(), "html.parser")
    assert page.select(".explorer input[type=range]")
    assert list(site.glob("_static/arraylib/recordings/*.js"))


def test_sheets_need_no_copy(full, tmp_path):
    run(full / "arraylib", "sheets", "--chapter", "3", "--count", "2", "--out", "x", cwd=tmp_path)
    assert files_in(tmp_path / "x") == {"sheet-01.html", "sheet-02.html", "key.csv"}


def test_lab_opens_the_first_chapter_on_this_environments_kernel(full, copy, tmp_path):
    stranger = tmp_path / "jupyter" / "kernels" / "python3"
    stranger.mkdir(parents=True)
    spec = {"argv": ["another-environments-python"], "display_name": "", "language": "python"}
    (stranger / "kernel.json").write_text(json.dumps(spec), encoding="utf-8")

    with jupyterlab(full, copy, tmp_path / "jupyter") as ask:
        assert f"/lab/tree/{FIRST}" in ask("").url
        assert json.load(ask(f"api/contents/{FIRST}"))["type"] == "notebook"
        kernel = json.load(ask("api/kernelspecs"))["kernelspecs"]["python3"]["spec"]
        # To Jupyter, a bare "python" is the interpreter that runs the server.
        assert kernel["argv"][0] == "python"
        assert ask("api/kernels", b'{"name": "python3"}').status == 201


@contextlib.contextmanager
def jupyterlab(programs, course, home):
    """Run `arraylib lab` on loopback, and give a function that sends it a request."""
    names = ["JUPYTER_PATH", "JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR"]
    with (home / "log").open("wb") as log:
        server = subprocess.Popen(
            [programs / "arraylib", "lab", "--no-browser", "--ip=127.0.0.1"],
            cwd=course,
            env=VARIABLES | dict.fromkeys(names, str(home)),
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
    try:
        deadline = time.monotonic() + 120
        while b"is running at" not in (home / "log").read_bytes():
            assert server.poll() is None and time.monotonic() < deadline, (
                home / "log"
            ).read_bytes()
            time.sleep(0.2)
        details = json.loads(next(home.glob("jpserver-*.json")).read_bytes())

        def ask(path, body=None):
            token = {"Authorization": f"token {details['token']}"}
            request = Request(details["url"] + path, body, token)
            return build_opener(ProxyHandler({})).open(request, timeout=120)

        yield ask
        ask("api/shutdown", b"")
        assert server.wait(timeout=120) == 0
    finally:
        server.terminate()
        server.wait()
