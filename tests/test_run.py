"""run.py with real venv and pip, on a miniature project that installs without a network."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]

PYPROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]
"""
BACKEND = """
import shutil
def build_editable(wheel_directory, config_settings=None, metadata_directory=None):
    import os, pathlib, time, zipfile
    time.sleep(float(os.environ.get("PAUSE", 0)))
    name = "antenna_arraylib-1-py3-none-any.whl"
    with zipfile.ZipFile(shutil.copy(name, wheel_directory), "a") as wheel:
        wheel.writestr("_antenna_arraylib.pth", str(pathlib.Path.cwd()).encode("utf-8"))
    return name
"""
REPORT = """
import json, os, sys, needed
print(json.dumps({"arguments": sys.argv[1:], "cwd": os.getcwd(), "file": __file__,
                  "needed": needed.VERSION}))
sys.exit(7 if "fail" in sys.argv else 0)
"""


def write_wheel(folder, name, version, files):
    path = folder / f"{name}-{version}-py3-none-any.whl"
    info = f"{name}-{version}.dist-info"
    files = files | {
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n",
        f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
    }
    with zipfile.ZipFile(path, "w") as wheel:
        for member, text in files.items():
            wheel.writestr(member, text)
        wheel.writestr(f"{info}/RECORD", "".join(f"{member},,\n" for member in files))
    return path


def require(project, version):
    files = {"needed/__init__.py": f"VERSION = {version}", "pytest/__main__.py": REPORT}
    wheel = write_wheel(project, "needed", version, files)
    (project / "requirements.txt").write_text(f"./{wheel.name}\n", encoding="utf-8")


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    folder = tmp_path / "Álvaro's θ course [2]"
    (folder / "arraylib").mkdir(parents=True)
    shutil.copy(ROOT / "run.py", folder)
    for name, text in [
        ("pyproject.toml", PYPROJECT),
        ("backend.py", BACKEND),
        ("arraylib/__init__.py", ""),
        ("arraylib/__main__.py", REPORT),
    ]:
        (folder / name).write_text(text, encoding="utf-8")
    write_wheel(folder, "antenna_arraylib", 1, {})
    require(folder, 1)
    return folder


def run(project, *arguments, status=0, python=sys.executable, **variables):
    result = subprocess.run(
        [python, project / "run.py", *arguments],
        cwd=project.parent,
        env={**os.environ, "PYTHONIOENCODING": "cp1252", **variables},
        capture_output=True,
        encoding="cp1252",
    )
    output = result.stdout + result.stderr
    assert result.returncode == status, output
    assert "Traceback" not in output
    return output


def report(output):
    return json.loads(output.splitlines()[-1])


def python_in(project):
    return project / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def test_installs_once_and_again_only_for_new_requirements(project):
    (project.parent / "json.py").write_text("raise SystemExit('shadowed')", encoding="utf-8")
    first = run(project, "sheets", "--out", "my sheets")
    assert "[2/3]" in first
    assert report(first)["arguments"] == ["--course", str(project), "sheets", "--out", "my sheets"]
    assert report(first)["cwd"] == str(project.parent)

    assert len(run(project, "book", "fail", status=7).splitlines()) == 1
    # A locale that cannot spell the folder's name, as a Windows code page may not.
    assert len(run(project, "book", LC_ALL="C").splitlines()) == 1

    everything = report(run(project, "test", "-k", "beam"))
    assert (everything["arguments"], everything["cwd"]) == (["--nbval", "-k", "beam"], str(project))
    assert report(run(project, "test", "json.py::test_it"))["cwd"] == str(project.parent)

    own = project / ".venv" / "installed by the user"
    own.touch()
    require(project, 2)
    assert report(run(project, "book"))["needed"] == 2
    assert own.exists()


def test_mends_a_moved_folder_a_lost_package_and_a_lost_python(project):
    run(project, "book")
    moved = project.rename(project.with_name("moved"))
    # As from a terminal in which the old .venv is active. Windows cannot replace a running file.
    output = run(moved, "book", python=sys.executable if os.name == "nt" else python_in(moved))
    assert "moved, renamed or copied" in output
    assert Path(report(output)["file"]).is_relative_to(moved)

    shutil.rmtree(next(moved.glob(".venv/**/site-packages/needed")))
    assert "has lost needed" in run(moved, "book")

    python_in(moved).unlink()
    assert "no longer works" in run(moved, "book")


@pytest.mark.skipif(os.name == "nt", reason="sends Ctrl-C to a POSIX process group")
def test_an_interrupted_install_stops_quietly_and_mends_itself(project):
    with subprocess.Popen(
        [sys.executable, project / "run.py", "book"],
        env={**os.environ, "PAUSE": "60"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            assert any(line.startswith("[3/3]") for line in process.stdout)
            assert "another run.py" in run(project, "lab", status=1)
        finally:
            os.killpg(process.pid, signal.SIGINT)
        assert process.stdout.read().strip().startswith("Stopped.")
    assert process.returncode == 130

    # Half a package, which pip would take for installed.
    next(project.glob(".venv/**/needed/__init__.py")).write_bytes(b"VERS")
    assert report(run(project, "book"))["needed"] == 1


def test_keeps_a_folder_that_it_did_not_make_and_explains_a_failed_install(project):
    (project / ".venv").mkdir()
    (project / ".venv" / "thesis.txt").write_bytes(b"mine")
    (project / "requirements.txt").write_bytes(b"./absent-1-py3-none-any.whl")
    output = run(project, "book", status=1)
    assert "kept as .venv-old-1" in output
    assert "absent-1" in output and "run the command again" in output
    assert (project / ".venv-old-1" / "thesis.txt").read_bytes() == b"mine"


def test_installs_into_the_users_own_environment_and_never_empties_it(project):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", project / ".venv"], check=True)
    (project / ".venv" / "mine").touch()
    assert "your own environment" in run(project, "book")
    (project / ".venv" / "installed-by-run.py.json").write_bytes(b"{")
    run(project, "book")
    assert (project / ".venv" / "mine").exists()


@pytest.mark.parametrize(("arguments", "status"), [(["--help"], 0), ([], 2), (["bok"], 2)])
def test_help_and_mistakes_install_nothing(project, arguments, status):
    assert "usage: python run.py" in run(project, *arguments, status=status)
    assert not (project / ".venv").exists()


@pytest.mark.parametrize("minor", [10, 14])
def test_names_the_supported_pythons(project, minor):
    code = f"import runpy, sys; sys.version_info = (3, {minor}, 0); runpy.run_path('run.py')"
    result = subprocess.run([sys.executable, "-c", code], cwd=project, capture_output=True)
    assert result.returncode == 1
    assert result.stderr.startswith(b"The course needs Python 3.11, 3.12 or 3.13")


@pytest.mark.parametrize("python", ["3.11.0", "3.12.0", "3.13.0"])
@pytest.mark.parametrize(
    ("platform", "machine"),
    [("linux", "x86_64"), ("win32", "AMD64"), ("darwin", "arm64"), ("darwin", "x86_64")],
)
def test_requirements_pin_all_that_pyproject_asks_for(python, platform, machine):
    system = {
        "python_full_version": python,
        "python_version": python.removesuffix(".0"),
        "sys_platform": platform,
        "os_name": "nt" if platform == "win32" else "posix",
        "platform_machine": machine,
    }

    def applicable(lines):
        for requirement in map(Requirement, lines):
            if requirement.marker is None or requirement.marker.evaluate(system):
                yield canonicalize_name(requirement.name), requirement.specifier

    text = (ROOT / "requirements.txt").read_text(encoding="utf-8")
    assert "/" not in text, "no index and no path"
    pins = {}
    for name, specifier in applicable(re.findall(r"^[^#\s].*", text, re.MULTILINE)):
        (pin,) = specifier
        assert pin.operator == "==" and name not in pins
        pins[name] = pin.version

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = sum(project["optional-dependencies"].values(), project["dependencies"])
    for name, specifier in applicable(wanted):
        assert pins[name] in specifier, name
