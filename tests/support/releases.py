"""The releases that scripts/freeze_release.py recorded."""

import json
from functools import cache

from support.published import ROOT

STORED = ROOT / "tests" / "stored"
RELEASES = sorted(folder.name for folder in STORED.glob("release-*"))


@cache
def frozen(release):
    return json.loads((STORED / release / "interface.json").read_text(encoding="utf-8"))


def lost(then, now):
    """The names, or the names under each key, that were there and are not."""
    if not isinstance(then, dict):
        return [name for name in then if name not in now]
    return [
        gone
        for key, names in then.items()
        for gone in ([f"{key}: {n}" for n in lost(names, now[key])] if key in now else [key])
    ]
