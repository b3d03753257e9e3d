from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest

ROOT = Path(__file__).parents[2]


def pytest_generate_tests(metafunc):
    """A test that takes `notebook_stem` runs for each chapter; `page_path`, for each page."""
    stems = sorted(path.stem for path in ROOT.glob("notebooks/[0-9][0-9]_*.ipynb"))
    if "notebook_stem" in metafunc.fixturenames:
        metafunc.parametrize("notebook_stem", stems)
    if "page_path" in metafunc.fixturenames:
        pages = [path.relative_to(ROOT).with_suffix(".html") for path in ROOT.glob("book/**/*.md")]
        paths = sorted(page.as_posix() for page in pages)
        metafunc.parametrize("page_path", paths + [f"notebooks/{stem}.html" for stem in stems])


@pytest.fixture
def visit(page):
    """Opens an address or a file, and waits until its mathematics is typeset."""

    def visit(address):
        page.goto(address.as_uri() if isinstance(address, Path) else address)
        page.wait_for_selector("html[data-typeset]", state="attached")

    return visit


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def served_site(site):
    """The site's address on loopback, where it stands two folders below the server's root."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=site.parents[1]))
    Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.server_port}/{site.parent.name}/{site.name}/"
    server.shutdown()
    server.server_close()
