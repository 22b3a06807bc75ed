"""The templates of every page, set up so that users' text is always escaped."""

import base64
import datetime
import hashlib
import itertools
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from indirecta.labels.languages import Words

TEMPLATES = Path(__file__).with_name("templates")


def environment() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return templates


def frame_content(words: Words, title: str, version: str, *scripts: str) -> dict[str, Any]:
    """What every page has. Its policy lets in its own style and scripts, and nothing else."""
    style, script = (
        "".join((TEMPLATES / name).read_text("utf-8") for name in names)
        for names in (["report.css"], ["report.js", *scripts])
    )
    numbers = {kind: itertools.count(1) for kind in ("figure", "table")}
    today = datetime.date.today()
    return {
        "t": words,
        "title": title,
        "version": version,
        "today": words("summary.day", day=today.day, month=words.month(today.year, today.month)),
        "number": lambda kind: next(numbers[kind]),
        "style": Markup(style),
        "script": Markup(script),
        "policy": f"default-src 'none'; img-src data:; style-src {_digest(style)}; "
        f"script-src {_digest(script)}; base-uri 'none'; form-action 'none'",
    }


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
