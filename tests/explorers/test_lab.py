"""A chapter in a real JupyterLab, started as a student starts it."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest
from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
CHAPTER = "notebooks/05_scanning.ipynb"
PATIENCE_MS = 120_000


@pytest.fixture
def lab(browser, tmp_path):
    """The address of the chapter, in a copy of the course served on loopback."""
    course = tmp_path / "course"
    for folder in ("notebooks", "book"):
        shutil.copytree(ROOT / folder, course / folder)
    for name in ("_config.yml", "_toc.yml"):
        shutil.copy(ROOT / name, course)
    with socket.socket() as spare:
        spare.bind(("127.0.0.1", 0))
        port = spare.getsockname()[1]
    token = secrets.token_hex(8)
    options = ["--no-browser", "--ip=127.0.0.1", f"--port={port}", "--port-retries=0"]
    options += [
        f"--IdentityProvider.token={token}",
        "--LabApp.news_url=",
        "--expose-app-in-browser",
    ]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    options += ["--LabApp.extension_manager=readonly"]
    private = {
        f"JUPYTER_{kind}_DIR": str(tmp_path / kind) for kind in ("CONFIG", "DATA", "RUNTIME")
    }
    command = [sys.executable, "-m", "arraylib", "lab", *options]
    with subprocess.Popen(command, cwd=course, env=os.environ | private) as server:
        try:
            for _ in range(600):
                assert server.poll() is None, "JupyterLab stopped"
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.2)
            yield f"http://127.0.0.1:{port}/lab/tree/{CHAPTER}?token={token}"
        finally:
            server.terminate()


def test_a_dragged_slider_changes_the_figure_and_the_readout(browser, lab):
    with browser.new_context(viewport={"width": 1300, "height": 14000}) as context:
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()
        page.goto(lab)
        page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status"
            " === 'idle'"
        )
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
        expect(page.locator('[data-mime-type="application/vnd.jupyter.stderr"]')).to_have_count(0)
        page.wait_for_selector(".al-turning")
        shown = page.locator(".al-live", has=page.locator("dd")).first
        handle = shown.locator(".noUi-handle").first
        handle.hover()
        drawn = shown.locator(".al-marks").last
        marks, readouts = drawn.inner_html(), shown.locator("dl").text_content()
        box = handle.bounding_box()
        page.mouse.down()
        page.mouse.move(box["x"] + 120, box["y"] + 5, steps=6)
        # The button is still down: the figure follows the drag itself.
        expect(shown.locator("dl")).not_to_have_text(readouts, timeout=PATIENCE_MS)
        assert drawn.inner_html() != marks
        page.mouse.up()
