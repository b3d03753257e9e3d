"""Measure the published book against its budgets: ``python benchmarks/book.py``.

It builds a copy of the course in a temporary folder, so it leaves ``_build`` alone. It exits
with status 1 if a budget is missed.
"""

import gzip
import os
import platform
import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import nbformat
from playwright.sync_api import Browser, sync_playwright

from arraylib.course._folder import chapters
from arraylib.course.book import build_book
from arraylib.course.browser import QUIET, find_browser
from arraylib.course.cache import run_stale
from arraylib.course.execute import read_notebook

ROOT = Path(__file__).parents[1]

# Milliseconds from each of a run of slider moves until the figure is redrawn and laid out.
MOVE_SLIDERS = """async (explorer, solid) => {
  const times = [];
  for (const slider of explorer.querySelectorAll("input[type=range]")) {
    const steps = Math.round((slider.max - slider.min) / slider.step) + 1;
    for (let move = 0; move < (solid ? 4 : 12); move++) {
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
      const next = (Math.round((slider.value - slider.min) / slider.step) + 1) % steps;
      const drawn = !solid || new Promise((done) => {
        explorer.addEventListener("al-drawn", () => done(true), { once: true });
        setTimeout(done, 3000, false); // this move left the 3-D pattern as it was
      });
      const start = performance.now();
      slider.value = Number(slider.min) + next * slider.step;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      if (!(await drawn)) continue;
      explorer.getBoundingClientRect();
      times.push(performance.now() - start);
    }
  }
  return times;
}"""


def build_twice(root: Path) -> tuple[float, float]:
    """Seconds for a cold build, and for another after the slowest chapter's code is edited."""
    start = time.perf_counter()
    run_times = run_stale(root, chapters(root))
    build_book(root)
    cold = time.perf_counter() - start

    slowest = max(run_times, key=lambda chapter: run_times[chapter])
    notebook = read_notebook(slowest)
    notebook.cells.append(nbformat.v4.new_code_cell("edited = True"))
    nbformat.write(notebook, slowest)
    start = time.perf_counter()
    build_book(root)
    return cold, time.perf_counter() - start


def read_chapter(browser: Browser, chapter: Path) -> tuple[float, list[float], list[float]]:
    """Megabytes gzipped to open a chapter; median ms a move for each 2-D and each 3-D explorer."""
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    asked: set[str] = set()
    page.on("request", lambda request: asked.add(request.url))
    page.goto(chapter.as_uri(), wait_until="networkidle")
    page.wait_for_selector("html[data-typeset]", state="attached")
    files = {Path(url2pathname(urlsplit(url).path)) for url in asked if url.startswith("file:")}
    megabytes = sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) / 1e6

    flat: list[float] = []
    solid: list[float] = []
    for explorer in page.locator(".explorer").all():
        is_solid = explorer.locator(".al-surface").count() > 0
        explorer.scroll_into_view_if_needed()
        ready = "[data-ready]:has(.al-turning)" if is_solid else "[data-ready]"
        explorer.and_(page.locator(ready)).wait_for()
        times = explorer.evaluate(MOVE_SLIDERS, is_solid)
        (solid if is_solid else flat).append(statistics.median(times))
    page.close()
    return megabytes, flat, solid


def main() -> int:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        root = Path(folder)
        unneeded = shutil.ignore_patterns(".*", "_build", "arraylib", "dist")
        shutil.copytree(ROOT, root, ignore=unneeded, dirs_exist_ok=True)
        cold, rebuild = build_twice(root)
        site = root / "_build/html"
        size = sum(file.stat().st_size for file in site.rglob("*") if file.is_file()) / 1e6

        switches = [*QUIET, "--enable-unsafe-swiftshader"]
        browser = playwright.chromium.launch(executable_path=find_browser(), args=switches)
        pages = [read_chapter(browser, page) for page in sorted(site.glob("notebooks/*.html"))]
        machine = f"{os.cpu_count()} cores, {platform.machine()}, Chromium {browser.version}"

    flat = [ms for _, times, _ in pages for ms in times]
    solid = [ms for _, _, times in pages for ms in times]
    rows = [
        (f"Slider move, median: slowest of {len(flat)} 2-D explorers", max(flat), 16, "ms"),
        (f"Slider move, median: slowest of {len(solid)} 3-D explorers", max(solid), 16, "ms"),
        ("Transferred to open the heaviest chapter, gzipped", max(c[0] for c in pages), 2, "MB"),
        ("Whole site", size, 60, "MB"),
        ("Cold build", cold, 300, "s"),
        ("Rebuild after editing the slowest chapter's code", rebuild, 60, "s"),
    ]
    print(f"\n{len(pages)} chapters; {machine}\n")
    print("| What | Measured | Budget |\n|---|--:|--:|")
    for what, value, budget, unit in rows:
        print(f"| {what} | {value:.3g} {unit}{' (over)' * (value > budget)} | {budget} {unit} |")
    return int(any(value > budget for _, value, budget, _ in rows))


if __name__ == "__main__":
    sys.exit(main())
