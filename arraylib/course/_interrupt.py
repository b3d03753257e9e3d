"""Let Ctrl-C stop a command at once, even while it runs notebooks."""

import contextlib
import signal
from collections.abc import Iterator

import psutil


@contextlib.contextmanager
def kernels_end_on_ctrl_c() -> Iterator[None]:
    """End this process's kernels on Ctrl-C, then raise KeyboardInterrupt as usual.

    A kernel does not hear the terminal's Ctrl-C, and the thread that waits for it would keep the
    command alive to the end of its notebook.
    """

    def interrupt(*_: object) -> None:
        # On Windows a kernel is a grandchild, under the environment's launcher.
        for child in psutil.Process().children(recursive=True):
            with contextlib.suppress(psutil.Error):
                if "ipykernel_launcher" in child.cmdline():
                    child.kill()
        raise KeyboardInterrupt

    previous = signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
