"""Start the app on this machine, and stop it cleanly."""

import os
import signal
import socket
import sys
import threading
import time
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from indirecta.errors import InputError
from indirecta.options import choose, number, switch

_HOST = "127.0.0.1"
_PACKAGES = ("shiny", "tomli_w", "narwhals", "polars")


def run_app(*, port: int | None = None, browser: bool = True, language: str | None = None) -> None:
    """Work at the plot in your browser: drop a table, try the methods and download the results.

    The app runs until you press its Quit button or interrupt it. It listens only on this
    machine, makes no outside request, and keeps no upload once its page is closed. It needs
    Shiny for Python, which is the extra `app`.

    Parameters
    ----------
    port
        The port to listen on. By default any that is free.
    browser
        Open the app in the web browser. Its address is printed in any case.
    language
        The language to start in: "en", "es" or "fr". By default the browser's.

    Returns
    -------
    nothing
        It returns when the app stops.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.run_app(language="es")
    """
    from indirecta.app.texts import LANGUAGES

    language = None if language is None else choose("language", language, LANGUAGES)
    browser = switch("browser", browser)
    with serving(port, language) as (address, stopped):
        print(f"indirecta is at {address} until you press Quit there, or interrupt it.", flush=True)
        if browser:
            webbrowser.open(address)
        with _signals_setting(stopped), suppress(KeyboardInterrupt):
            # Waiting in steps lets R and Windows deliver an interrupt.
            while not stopped.wait(0.2):
                pass


@contextmanager
def serving(port: int | None, language: str | None) -> Iterator[tuple[str, threading.Event]]:
    """The app's address, and an event that is set when it is to stop.

    It runs in a thread, since a notebook's own thread already has an event loop.
    """
    if not all(map(find_spec, _PACKAGES)):
        python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
        raise InputError(
            'The app needs the extra "app". Install it as you did indirecta, with [app] after the '
            f"name or folder, or run: {python} -m pip install {' '.join(_PACKAGES)}"
        )
    import uvicorn

    from indirecta.app.guards import Guarded
    from indirecta.app.server import shiny_app
    from indirecta.files.limits import MOST_BYTES

    stopped = threading.Event()
    with _listener(port) as listener, TemporaryDirectory(prefix="indirecta-") as folder:
        port = listener.getsockname()[1]
        app = Guarded(shiny_app(Path(folder), language, stopped.set), port)
        # A long analysis holds up the answer to a ping, and must not cost the user their page.
        config = uvicorn.Config(
            app,
            log_config=None,
            ws_max_size=2 * MOST_BYTES,
            ws_ping_interval=None,
            timeout_graceful_shutdown=5,
        )
        server = uvicorn.Server(config)
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        try:
            while thread.is_alive() and not server.started:
                time.sleep(0.02)
            if not server.started:
                raise RuntimeError("The app's server did not start.")
            yield f"http://{_HOST}:{port}/", stopped
        finally:
            server.should_exit = True
            thread.join()


def _listener(port: int | None) -> socket.socket:
    if port is not None and number("port", port, 1, 65535) % 1:
        raise InputError(f"port must be a whole number, not {port!r}.")
    try:
        return socket.create_server((_HOST, int(port or 0)))
    except OSError as error:
        reason = os.strerror(error.errno or 0)
        raise InputError(f"Port {port} cannot be used ({reason}). Leave port out.") from None


@contextmanager
def _signals_setting(stopped: threading.Event) -> Iterator[None]:
    """Closing the terminal must remove the uploads too."""
    is_main = threading.current_thread() is threading.main_thread()
    signals = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    before = {own: signal.signal(own, lambda *_: stopped.set()) for own in signals * is_main}
    try:
        yield
    finally:
        for own, handler in before.items():
            signal.signal(own, handler or signal.SIG_DFL)
