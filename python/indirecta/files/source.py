"""Open a file within the limits, and tell its format from its content."""

import os
from pathlib import Path

from indirecta.errors import InputError
from indirecta.files.limits import MOST_BYTES, require_few_bytes

_SIGNATURES = {
    b"PK\x03\x04": "workbook",
    b"\xd0\xcf\x11\xe0": "workbook",
    b"PAR1": "parquet",
    b"$FL2": "spss",
    b"$FL3": "spss",
    b"<stata_dta>": "stata",
}
# Old Stata files have no signature.
_ENDINGS = {".dta": "stata", ".sav": "spss", ".zsav": "spss", ".parquet": "parquet"}
_OTHERS = {
    (
        b"\x1f\x8b",
        b"7z\xbc\xaf",
        b"rar!\x1a",
        b"\xfd7zxz",
    ): "compressed. Unpack it first or, if each row is a person, count them with tabulate_records",
    (b"%pdf",): "a PDF. Copy its table into a spreadsheet",
    (b"<html", b"<!doctype", b"<?xml", b"<table", b"<meta"): "a web page or XML, whatever its "
    "name says. Open it in a spreadsheet and save it as xlsx or CSV",
    (b'{"', b"[{"): "JSON. A saved result opens with read_result; save a table as CSV",
}


def content_of(path: str | os.PathLike[str]) -> bytes:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path must be the name of a file, not {type(path).__name__}.")
    try:
        with Path(path).expanduser().open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            require_few_bytes(size, MOST_BYTES, "The file")
            # A pipe has no size until it is read.
            content = file.read(size or MOST_BYTES + 1)
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(f"{getattr(error, 'strerror', None) or error}.") from error
    require_few_bytes(len(content), MOST_BYTES, "The file")
    if not content:
        raise InputError("The file is empty.")
    return content


def format_of(content: bytes, path: str | os.PathLike[str]) -> str:
    """One of text, workbook, stata, spss and parquet."""
    for signature, name in _SIGNATURES.items():
        if content.startswith(signature):
            return name
    start = content[:200].removeprefix(b"\xef\xbb\xbf").lstrip().lower()
    for signatures, what in _OTHERS.items():
        if start.startswith(signatures):
            raise InputError(f"The file is {what}.")
    return _ENDINGS.get(Path(path).suffix.lower(), "text")
