"""The report's texts and numbers in one language. The texts are in catalogues/."""

import math
import re
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from indirecta.labels.note_patterns import NotePatterns

LANGUAGES = ("en", "es", "fr")
_QUALIFIERS = ("derived coefficients", "own coefficients", "hypothetical cohort")
# What a measure is multiplied by for reading, and the decimals that it is then shown with.
SCALES = {
    "tfr": (1, 2),
    "l2": (1, 3),
    **dict.fromkeys(["q0_1", "q0_5", "q15_50", "q15_60", "q30_60"], (1000, 0)),
    "e0": (1, 1),
    "cbr": (1000, 1),
    "cdr": (1000, 1),
    "r": (100, 2),
    "nrr": (1, 2),
    "completeness": (100, 0),
    "pregnancy_related_ratio": (100_000, 0),
    "lifetime_risk": (1000, 1),
}


@cache
def catalogue(language: str) -> dict[str, str]:
    """Every text, by its section and key."""
    import tomli

    path = Path(__file__).with_name("catalogues") / f"{language}.toml"
    sections = tomli.loads(path.read_text(encoding="utf-8"))
    return {f"{name}.{key}": text for name, own in sections.items() for key, text in own.items()}


@cache
def _note_patterns(language: str) -> NotePatterns:
    return NotePatterns(catalogue(language), Words(language).digits, language == "en")


def year_of(date: float) -> str:
    """The calendar year of a date as tables print it, so that 2010.97 is 2011. Blank if none."""
    return str(int(round(date, 1))) if date > 0 else ""


class Words:
    def __init__(self, language: str) -> None:
        self.language, self._texts = language, catalogue(language)
        self._marks = str.maketrans(".,-", f"{self('number.decimal')}{self('number.thousands')}−")
        # French puts a space before these.
        self.colon, self.semicolon = self("number.colon"), self("number.semicolon")

    def __call__(self, key: str, /, **values: Any) -> str:
        return self._texts[key].format(**values) if values else self._texts[key]

    def first(self, *keys: str, default: str = "") -> str:
        return next((self._texts[key] for key in keys if key in self._texts), default)

    def section(self, name: str) -> dict[str, str]:
        prefix = f"{name}."
        return {k.removeprefix(prefix): t for k, t in self._texts.items() if k.startswith(prefix)}

    def digits(self, text: str) -> str:
        """A number that Python has formatted, with this language's marks."""
        return (text if text.strip("-0.") else text.lstrip("-")).translate(self._marks)

    def number(self, value: float, decimals: int = 0) -> str:
        """Empty for a blank. Four digits have no mark between thousands, so years have none."""
        if not math.isfinite(value):
            return ""
        return self.digits(f"{value:{',' if abs(value) >= 10_000 else ''}.{decimals}f}")

    def measure(self, name: str, value: float, rougher: int = 0) -> str:
        scale, decimals = SCALES[name]
        return self.number(scale * value, max(decimals - rougher, 0))

    def span(self, name: str, low: float, high: float, rougher: int = 0) -> str:
        if not (math.isfinite(low) and math.isfinite(high)):
            return ""
        ends = dict.fromkeys(self.measure(name, end, rougher) for end in (low, high))
        return (self("number.to") if low < 0 else "–").join(ends)

    def percent(self, share: float, decimals: int = 0) -> str:
        return self("number.percent", value=self.number(100 * share, decimals))

    def level(self, confidence: float) -> str:
        return self("number.percent", value=self.digits(f"{100 * confidence:g}"))

    def month(self, year: int, month: int) -> str:
        return self("summary.month", month=self("summary.months").split()[month - 1], year=year)

    def listed(self, items: Sequence[str]) -> str:
        return self("number.and").join(filter(None, [", ".join(items[:-1]), *items[-1:]]))

    def label(self, row: Mapping[Any, Any]) -> str:
        """The name of a headline figure."""
        return self.first(f"measure.{row['measure']}_{row['sex']}", f"measure.{row['measure']}")

    def note(self, english: str) -> str | None:
        """An estimator's note in this language; None if the catalogue lacks any of it."""
        said = _note_patterns(self.language).sentences(english)
        return None if None in said else " ".join(filter(None, said))

    def title(self, english: str, default: str) -> str:
        """A result's title, or else the `default`. What qualifies the method is never lost."""
        said = [kind for kind in _QUALIFIERS if f" ({kind})" in english]
        for kind in said:
            english = english.replace(f" ({kind})", "")
        return (self.note(english) or default or english) + "".join(
            f" ({self.note(kind)})" for kind in said
        )

    def message(self, english: str) -> str:
        """As much of a note as the catalogue has, and where to read the rest."""
        said = _note_patterns(self.language).sentences(english)
        return " ".join(filter(None, [*said, self("page.untranslated") * (None in said)]))

    def option(self, name: str, typed: str) -> str:
        """The value of a choice in words, from the list or number that would be typed."""
        parts = []
        for part in typed.split(", "):
            word = part.lower()
            keys = [f"pick.{name}.{word}", f"pick.family.{word}"]
            keys += [f"{section}.{word}" for section in ("option", "value", "step", "column")]
            text = self.first(*keys, f"flag.{word}", default=part)
            parts.append(re.sub(r"\d+\.\d+", lambda found: self.digits(found[0]), text))
        return (", " if self("number.decimal") == "." else self.semicolon).join(parts)

    def citation(self, english: str) -> str:
        for phrase, text in self.section("citation").items():
            english = english.replace(phrase, text)
        return english.replace("; ", self.semicolon)
