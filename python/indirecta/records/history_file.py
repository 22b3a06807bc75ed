"""Settle which of a file's columns hold a history's variables, and what each code means."""

from collections.abc import Iterable, Mapping
from typing import Any

from indirecta.errors import InputError, listed
from indirecta.inputs.columns import header_for
from indirecta.labels.headers import plain_name
from indirecta.options import choose
from indirecta.records.coding import code_meanings
from indirecta.records.column_search import (
    Found,
    as_mapped,
    numbered,
    refuse_other_names,
    spelled_like,
)
from indirecta.records.engines import open_source
from indirecta.records.history_presets import HISTORY_PRESETS, HistoryPreset
from indirecta.records.part_reader import reading
from indirecta.records.record_options import RecordOptions
from indirecta.records.variables import DATE_PARTS, HISTORIES, PREGNANCY, Topic
from indirecta.records.wrong_files import refuse_other_files

# The number under which a column that has none is kept.
PLAIN = -1
Headers = dict[str, Found]
# These change every figure, so they are not taken by their names alone.
_ONLY_IF_NAMED = ("weight", "included")
# A bare code for unknown must not take a true age or month.
_TOPIC = Topic("history", ("child_alive", "child_sex", "sibling_alive", "sibling_sex", *PREGNANCY))


class HistoryFile:
    """One file or frame. Making this reads only its header.

    A mapped column is looked for only when it is needed, since it may be in another of the files.
    """

    def __init__(
        self,
        data: Any,
        options: RecordOptions,
        presets: Mapping[str, HistoryPreset] = HISTORY_PRESETS,
    ) -> None:
        self.data, self.options, self.preset = data, options, HistoryPreset()
        if options.preset is not None:
            self.preset = presets[choose("preset", options.preset, presets)]
        self.mapped = dict(options.columns or {})
        refuse_other_names(self.mapped)
        if options.weights is not None:
            self.mapped["weight"] = options.weights
        self.coding = code_meanings(_TOPIC, self.preset, options.codes)
        with reading(data):
            self.source = open_source(data, options.encoding, options.codebook)
        refuse_other_files(self.preset, self.source.headers)

    @property
    def weight_unit(self) -> float:
        """The preset's scale belongs to the preset's own weight."""
        own = plain_name(self.preset.columns.get("weight", ""))
        return self.preset.weight_unit if plain_name(self.mapped.get("weight", own)) == own else 1

    def header(self, name: str) -> Any:
        """The data's own spelling of a column's name, or None."""
        return spelled_like(name, self.source.headers)

    def named(self, header: Any, role: str) -> Any:
        return header_for(self.source.headers, header, role)

    def find(self, name: str) -> Headers:
        """A variable's columns, if there are any; a date may come as a year and a month."""
        parts = DATE_PARTS.get(name, ())
        if any(part in self.mapped for part in parts):
            if name in self.mapped:
                raise InputError(f"columns maps both {name} and its year or month. Keep one.")
        elif found := self._columns(name):
            return {name: found}
        pair = {part: self._columns(part) for part in parts}
        return pair if all(pair.values()) else {}

    def headers(self, needs: Iterable[str], may_have: Iterable[str] = ()) -> Headers:
        headers: Headers = {}
        for name, needed in (dict.fromkeys(may_have, False) | dict.fromkeys(needs, True)).items():
            headers |= (found := self.find(name))
            asked_for = any(part in self.mapped for part in (name, *DATE_PARTS.get(name, ())))
            if not found and (needed or asked_for):
                raise InputError(self._missing(name), lacks_columns=True)
        return headers

    def layout(self, name: str) -> str | None:
        """The layout: "wide" if a variable's columns are numbered, "long" if not, or None."""
        found = self.find(name)
        return None if not found else "long" if PLAIN in next(iter(found.values())) else "wide"

    @property
    def repeats_respondents(self) -> bool:
        """Whether a row is a child or a sibling."""
        marked = any(self.header(mark) is not None for mark in self.preset.marks_of_rows)
        return marked or "long" in (self.layout("birth_dates"), self.layout("sibling_birth_date"))

    def _columns(self, name: str) -> Found:
        if name in _ONLY_IF_NAMED and name not in self.mapped and name not in self.preset.columns:
            return {}
        given, present = (
            self.mapped.get(name, self.preset.columns.get(name, name)),
            self.source.headers,
        )
        if (header := self.header(given) if isinstance(given, str) else None) is not None:
            found = {1: header}
        elif not isinstance(given, str) or "," in given:
            try:
                found = as_mapped(name, given, present)
            except InputError:
                return {}
        else:
            return numbered(given, present) if name in HISTORIES else {}
        if len(found) > 1:
            return found
        stem, _, number = plain_name(str(found[1])).rpartition("_")
        if name in HISTORIES and number.isdecimal() and len(numbered(stem, present)) > 1:
            raise InputError(
                f"columns maps {name} to {found[1]!r}, which is one of several numbered columns. "
                f"Give them all, as {stem}_*."
            )
        return {PLAIN: found[1]}

    def _missing(self, name: str) -> str:
        if any(part in self.mapped for part in DATE_PARTS.get(name, ())):
            name = next(part for part in DATE_PARTS[name] if not self._columns(part))
        known = self.mapped.get(name, self.preset.columns.get(name))
        remedy = f"Add it, or name yours with {'weights' if name == 'weight' else 'columns'}."
        if name == "interview_date":
            remedy += " If all interviews were in one month, give date."
        elif name not in HISTORIES and self.repeats_respondents:
            remedy += " Each row needs its respondent's: merge it on from the women's file."
        if self.preset.columns:
            remedy += " Check too that this is the right one of the survey's files."
        elif not self.mapped:
            remedy += " For a DHS or MICS file, give preset."
        wanted, present = f"{known} ({name})" if known else name, listed(self.source.headers)
        return f"The column {wanted} is missing. The data has: {present}. {remedy}"
