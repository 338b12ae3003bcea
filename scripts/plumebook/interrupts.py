"""Ctrl-C ends a command with one line and the status 130, wherever it strikes."""

import contextlib
import os
import signal
import sys
import threading
from collections.abc import Iterator

STATUS = 130
# The time that a command has to tidy up. What it leaves is in a scratch folder, which the next command removes.
GRACE_SECONDS = 5


@contextlib.contextmanager
def quietly() -> Iterator[None]:
    """Libraries turn an interrupt into errors of their own, or swallow it, so whatever follows one is its result."""
    if threading.current_thread() is not threading.main_thread() or (
        signal.getsignal(signal.SIGINT) is not signal.default_int_handler
    ):
        yield
        return
    struck = threading.Event()

    def end(*_: object) -> None:
        os.write(2, b"\nInterrupted.\n")
        os._exit(STATUS)

    def strike(*_: object) -> None:
        struck.set()
        signal.signal(signal.SIGINT, end)
        sys.unraisablehook = lambda _: None
        threading.excepthook = lambda _: None
        timer = threading.Timer(GRACE_SECONDS, end)
        timer.daemon = True
        timer.start()
        raise KeyboardInterrupt

    signal.signal(signal.SIGINT, strike)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, end)
        if struck.is_set():
            end()
