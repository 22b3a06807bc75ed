"""The arguments that say how to read person records, checked before any is read."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from importlib.util import find_spec
from typing import Any

from indirecta.errors import InputError
from indirecta.options import choose, number, switch


@dataclass
class RecordOptions:
    preset: Any = None
    columns: Any = None
    codes: Any = None
    by: Any = None
    weights: Any = None
    clusters: Any = None
    strata: Any = None
    date: Any = None
    calendar_offset: Any = None
    encoding: Any = None
    codebook: Any = None
    progress: bool = True
    errors: str = "raise"

    @classmethod
    def among(cls, arguments: Mapping[str, Any]) -> "RecordOptions":
        """Those of a public function's arguments that are ours."""
        return cls(**{f.name: arguments[f.name] for f in fields(cls) if f.name in arguments})

    def __post_init__(self) -> None:
        self.progress = switch("progress", self.progress)
        self.errors = choose("errors", self.errors, ["raise", "flag"])
        for name in ("weights", "clusters", "strata"):
            if not isinstance(getattr(self, name), str | None):
                raise InputError(f"{name} must be the name of one column.")
        for name, example in {
            "columns": "our names to yours, such as mother_alive to P12",
            "codes": "meanings to your codes, such as alive to 1",
        }.items():
            if not isinstance(getattr(self, name), Mapping | None):
                raise InputError(f"{name} must map {example}.")
        if self.calendar_offset is not None and (
            number("calendar_offset", self.calendar_offset, -12_000, 12_000) % 1
        ):
            raise InputError("calendar_offset must be a whole number of months.")
        require_engines()


def require_engines() -> None:
    if missing := [name for name in ("narwhals", "polars") if find_spec(name) is None]:
        raise InputError(
            f"Person records need the Python packages {', '.join(missing)}. Install them "
            'with: pip install "indirecta[microdata]".'
        )
