"""The Shiny app: one workspace for each open page, redrawn after each action."""

import logging
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from shiny import App, Inputs, Outputs, Session, reactive, ui
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from indirecta.app.actions import act
from indirecta.app.downloads import download
from indirecta.app.intake import take_files
from indirecta.app.texts import LANGUAGES, Texts
from indirecta.app.view import rendered
from indirecta.app.workspace import Workspace
from indirecta.errors import InputError
from indirecta.files.limits import MOST_BYTES


def shiny_app(folder: Path, language: str | None, stop: Callable[[], None]) -> App:
    """Uploads are kept under `folder`, and the page's button to quit calls `stop`."""
    page = ui.TagList(
        ui.head_content(
            ui.tags.title("indirecta"),
            ui.tags.meta(name="viewport", content="width=device-width, initial-scale=1"),
            ui.tags.link(rel="icon", href="data:,"),
            ui.tags.link(rel="stylesheet", href="app.css"),
            ui.tags.script(src="app.js", defer=True),
        ),
        ui.div(
            ui.tags.input(id="upload", type="file", multiple=True, data_limit=MOST_BYTES),
            hidden=True,
        ),
        ui.div(id="page"),
    )

    def serve(input: Inputs, output: Outputs, session: Session) -> None:
        _session(input, session, folder, language, stop)

    return App(page, serve, static_assets=Path(__file__).with_name("www"))


def _session(
    input: Inputs, session: Session, folder: Path, language: str | None, stop: Callable[[], None]
) -> None:
    own = TemporaryDirectory(dir=folder, ignore_cleanup_errors=True)
    session.on_ended(own.cleanup)
    space = Workspace(Path(own.name), Texts(language or _preferred(session)))
    url = session.dynamic_route("download", partial(_download, space))
    # How many of the page's actions have been done; the page waits for an answer to its last.
    done = 0

    async def redraw(change: Callable[[], None]) -> None:
        try:
            change()
            html = rendered(space, url)
        except Exception as error:
            html = _after_error(space, url, error)
        drawing = {"html": html, "language": space.texts.language, "done": done}
        await session.send_custom_message("page", drawing)

    async def on_action(name: str, key: Any, value: Any) -> bool:
        nonlocal done
        done += 1
        if name == "quit":
            stop()
        else:
            await redraw(lambda: None if name == "draw" else act(space, name, key, value))
        return True

    session.set_message_handler("action", on_action)

    @reactive.effect
    @reactive.event(input.upload)
    async def on_upload() -> None:
        space.refusal = ""
        files = {file["name"]: Path(file["datapath"]) for file in input.upload()}
        await redraw(partial(take_files, space, files))


def _after_error(space: Workspace, url: str, error: Exception) -> str:
    """The page with the message, and with as much of the rest as can still be drawn."""
    space.refusal = str(error)
    if not isinstance(error, InputError):
        logging.getLogger("indirecta").exception("A fault in indirecta")
        space.refusal = f"{space.texts('our_fault')} {error!r}"
    try:
        return rendered(space, url)
    except Exception:
        return rendered(space, url, with_tab=False)


def _preferred(session: Session) -> str:
    asked = session.http_conn.headers.get("accept-language", "")  # type: ignore[attr-defined]
    return next((code for tag in asked.split(",") if (code := tag.strip()[:2]) in LANGUAGES), "en")


def _download(space: Workspace, request: Request) -> Response:
    try:
        name, content = download(space, request.query_params.get("ending", ""))
    except InputError as error:
        return PlainTextResponse(str(error), 409)
    headers = {"Content-Disposition": f'attachment; filename="{name}"', "Cache-Control": "no-store"}
    return Response(content, media_type="application/octet-stream", headers=headers)
