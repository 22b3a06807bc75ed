"""The files that the page offers for the open tab."""

import io
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from indirecta.analysis.result import Analysis
from indirecta.app import offers
from indirecta.app.calls import Call, parts
from indirecta.app.pictures import shown_plot
from indirecta.app.scripts import script
from indirecta.app.together import survey_file
from indirecta.app.workspace import Workspace
from indirecta.errors import InputError
from indirecta.output.plot import draw
from indirecta.report.export import write_result
from indirecta.results.result import Result

_SCRIPTS = {"R": "r", "py": "python"}


def endings(call: Call, value: Any) -> list[str]:
    results = ["html"] * isinstance(value, Analysis) + ["xlsx", "csv"]
    results += ["json"] * isinstance(value, Analysis | Result) + ["png"] * isinstance(value, Result)
    return [*results, *_SCRIPTS, *["toml"] * offers.takes_surveys(call.function), "zip"]


def download(space: Workspace, ending: str) -> tuple[str, bytes]:
    """A file's name and its content."""
    call, outcome = space.answer()
    if call is None or outcome.error or ending not in endings(call, outcome.value):
        raise InputError(outcome.error or space.texts("no_download"))
    name = "survey.toml" if ending == "toml" else f"{call.function}.{ending}"
    files = list(dict.fromkeys(part for part in parts(call) if isinstance(part, Path)))
    if ending in _SCRIPTS:
        comments = [space.texts("script_made"), *[space.texts("script_folder")] * bool(files)]
        output = f"{call.function}_result.xlsx"
        while output in [file.name for file in files]:
            output = f"new_{output}"
        return name, script(call, _SCRIPTS[ending], comments, output).encode()
    if ending == "toml":
        return name, _survey_file(space, call).encode()
    if ending == "zip":
        return name, _archive(space, [e for e in endings(call, outcome.value) if e != "zip"], files)
    with TemporaryDirectory(dir=space.folder) as folder:
        path = Path(folder, name)
        if ending == "png":
            draw(shown_plot(space, outcome.value), path, shown=False)
        else:
            write_result(outcome.value, path)
        return name, path.read_bytes()


def _survey_file(space: Workspace, call: Call) -> str:
    """It opens with the command that runs it, since some arguments have no place in the file."""
    (_, content), *others = call.arguments.items()
    command = ["indirecta", call.function.replace("_", "-"), "survey.toml"]
    note = ", ".join(f"{name} = {value!a}" for name, value in others if name != "language")
    lines = [space.texts("script_made"), " ".join(command)]
    lines += [space.texts("also_set", arguments=note)] * bool(note)
    return "".join(f"# {line}\n" for line in lines) + survey_file(space.runner, content)


def _archive(space: Workspace, wanted: list[str], files: list[Path]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in files:
            archive.write(file, file.name)
        for name, content in (download(space, ending) for ending in wanted):
            while name in archive.namelist():
                name = f"new_{name}"
            archive.writestr(name, content)
    return packed.getvalue()
