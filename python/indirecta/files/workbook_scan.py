"""Look through a workbook before calamine opens it.

Calamine fills in every cell up to the farthest, so a small file can exhaust the memory. It also
gives a blank for an error such as #REF!, 101 for a code shown as 0101, and 3571 for 357 with a
raised footnote mark.
"""

import io
import re
import struct
import zipfile
from collections.abc import Callable
from functools import lru_cache
from itertools import product
from xml.parsers import expat

from indirecta.errors import InputError
from indirecta.files.limits import (
    MOST_BYTES,
    MOST_CELLS,
    MOST_UNPACKED_BYTES,
    require_few_bytes,
    require_few_cells,
)
from indirecta.files.raised_text import RaisedText
from indirecta.files.table import column_place

Attributes = dict[str, str]
# What a spreadsheet shows in place of the stored value, by (row, column) from 0.
Shown = dict[tuple[int, int], str]

_XLS_DIMENSIONS = re.compile(
    rb"\x00\x02\x0e\x00(...\x00...\x00.[\x00\x01].[\x00\x01])\x00\x00", re.S
)
# A FORMULA record whose result is an error, or a BOOLERR record that holds one.
_XLS_ERROR = re.compile(
    rb"\x06\x00.{8}\x02\x00[\x00\x07\x0f\x17\x1d\x24\x2a]\x00{3}\xff\xff"
    rb"|\x05\x02\x08\x00.{6}[\x00\x07\x0f\x17\x1d\x24\x2a]\x01",
    re.S,
)
_REFERENCE = re.compile(r"([A-Za-z]+)(\d+)")


def check_xls(content: bytes) -> None:
    """All sheets of an xls file are loaded at once, so together they must be within the limit."""
    spans = (struct.unpack("<IIHH", found) for found in _XLS_DIMENSIONS.findall(content))
    cells = sum(max(0, r2 - r1) * max(0, c2 - c1) for r1, r2, c1, c2 in spans if r2 <= 65536)
    require_few_cells(-(-cells // 256), 256)


def notes_on_xls(content: bytes) -> list[str]:
    has_errors = not content.startswith(b"PK") and _XLS_ERROR.search(content) is not None
    return [
        "The workbook has error cells, such as #REF!, which in xls read as empty. Save it as xlsx "
        "to have them named."
    ] * has_errors


class Archive:
    """An xlsx or ods file."""

    def __init__(self, content: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        entries = self._zip.infolist()
        size = sum(entry.file_size for entry in entries)
        require_few_bytes(size, MOST_UNPACKED_BYTES, "Unpacked, the workbook")
        self._parts = {entry.filename.lower().replace("\\", "/"): entry for entry in entries}
        # An entry that is larger than it says fails its checksum.
        if self._zip.testzip() or len(self._parts) < len(entries):
            raise zipfile.BadZipFile("a part is corrupt")
        self._ods = extent = _OdsExtent()
        if "content.xml" in self._parts:
            self._parse("content.xml", extent.start, extent.end, extent.text)
        elif "xl/workbook.xml" not in self._parts:
            raise InputError(
                "It is a zip archive, but not xlsx or ods. Unpack it, or save as xlsx."
            )
        self._raised: dict[int, str] = {}
        self._string_lengths = self._shared_string_lengths()

    def scan_sheet(self, name: str) -> Shown:
        """Refuse an xlsx sheet beyond the limits, and find the cells that calamine would alter."""
        if "xl/workbook.xml" not in self._parts:
            return self._ods.shown.get(name, {})
        sheet = next(s for s in self._elements("xl/workbook.xml", "sheet") if s["name"] == name)
        key = next(value for attribute, value in sheet.items() if _local(attribute) == "id")
        links = self._elements("xl/_rels/workbook.xml.rels", "Relationship")
        target = next(link["Target"] for link in links if link["Id"] == key).lower().lstrip("/")
        cells = _XlsxCells(self._padded_styles(), self._string_lengths, self._raised)
        part = target if target.startswith("xl/") else f"xl/{target}"
        self._parse(part, cells.start, cells.end, cells.text)
        return cells.shown

    def _parse(
        self,
        part: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> None:
        def refuse(*_: object) -> None:
            raise expat.ExpatError("a part declares entities")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.EntityDeclHandler = text, refuse
        with self._zip.open(self._parts[part]) as file:
            parser.ParseFile(file)

    def _elements(self, part: str, *tags: str) -> list[Attributes]:
        found: list[Attributes] = []

        def start(tag: str, attributes: Attributes) -> None:
            if _local(tag) in tags:
                found.append({**attributes, "": _local(tag)})

        if part in self._parts:
            self._parse(part, start)
        return found

    def _padded_styles(self) -> dict[str, int]:
        """The number of digits for each cell style with a format such as 0000."""
        items = self._elements("xl/styles.xml", "numFmt", "cellXfs", "xf")
        codes = {i["numFmtId"]: i.get("formatCode", "") for i in items if i[""] == "numFmt"}
        first = next((n for n, item in enumerate(items) if item[""] == "cellXfs"), len(items))
        formats = [codes.get(i.get("numFmtId", ""), "") for i in items[first:] if i[""] == "xf"]
        return {str(n): len(code) for n, code in enumerate(formats) if re.fullmatch("00+", code)}

    def _shared_string_lengths(self) -> list[int]:
        lengths, string = [0], RaisedText()

        def start(tag: str, attributes: Attributes) -> None:
            string.start(_local(tag), attributes)
            if _local(tag) == "si":
                lengths.append(0)
            if max(len(lengths), int(attributes.get("uniqueCount", 0))) > MOST_CELLS:
                require_few_cells(MOST_CELLS + 1, 1)

        def text(characters: str) -> None:
            lengths[-1] += len(characters)
            string.text(characters)

        def end(tag: str) -> None:
            if marked := string.end(_local(tag)):
                self._raised[len(lengths) - 2] = marked

        if "xl/sharedstrings.xml" in self._parts:
            self._parse("xl/sharedstrings.xml", start, end, text)
        return lengths[1:]


@lru_cache(maxsize=256)
def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


class _XlsxCells:
    def __init__(
        self, padded_styles: dict[str, int], string_lengths: list[int], raised: dict[int, str]
    ) -> None:
        self.raised, self.inline = raised, RaisedText()
        self.padded_styles, self.string_lengths = padded_styles, string_lengths
        self.shown: Shown = {}
        self.row = self.column = self.rows = self.columns = self.characters = 0
        self.cell: Attributes = {}
        self.inside, self.value, self.has_formula = "", "", False

    def start(self, tag: str, attributes: Attributes) -> None:
        self.inside = _local(tag)
        if self.inside == "is" or self.inline.is_open:
            self.inline.start(self.inside, attributes)
        if self.inside == "c":
            self.cell, self.value, self.has_formula = attributes, "", False
            self.column += 1
            if place := _REFERENCE.fullmatch(attributes.get("r", "")):
                self.row, self.column = int(place[2]), column_place(place[1]) + 1
        elif self.inside == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif self.inside in ("v", "is", "f"):
            self.has_formula |= self.inside == "f"
            if self.row > self.rows or self.column > self.columns:
                self.rows, self.columns = max(self.rows, self.row), max(self.columns, self.column)
                require_few_cells(self.rows, self.columns)

    def text(self, characters: str) -> None:
        if self.inside == "v":
            self.value += characters.strip()
        elif self.inline.is_open:
            self.inline.text(characters)

    def end(self, tag: str) -> None:
        if self.inline.is_open and (marked := self.inline.end(_local(tag))):
            self.shown[self.row - 1, self.column - 1] = marked
        if _local(tag) != "c":
            return
        kind, value, place = self.cell.get("t", "n"), self.value, (self.row - 1, self.column - 1)
        if kind == "s" and value:
            self.characters += self.string_lengths[int(value)]
            require_few_bytes(self.characters, MOST_BYTES, "The sheet's text")
            if int(value) in self.raised:
                self.shown[place] = self.raised[int(value)]
        elif kind == "e":
            self.shown[place] = value
        elif kind == "n" and self.has_formula and not value:
            self.shown[place] = "a formula that was never calculated"
        elif kind == "n" and value.isdecimal() and self.cell.get("s") in self.padded_styles:
            self.shown[place] = value.zfill(self.padded_styles[self.cell["s"]])


class _OdsExtent:
    """All sheets of an ods file are loaded at once, so they count as one below the other."""

    def __init__(self) -> None:
        self.above = self.rows = self.columns = self.characters = 0
        self.row = self.column = self.row_repeats = self.repeats = 0
        self.shown: dict[str, Shown] = {}
        self.sheet = self.value = ""

    def start(self, tag: str, attributes: Attributes) -> None:
        name = _local(tag)
        if name == "table":
            self.above, self.row = self.rows, 0
            self.sheet = attributes.get("table:name", "")
        elif name == "table-row":
            self.row_repeats = int(attributes.get("table:number-rows-repeated", 1))
            self.row, self.column = self.row + self.row_repeats, 0
        elif name in ("table-cell", "covered-table-cell"):
            self.repeats = int(attributes.get("table:number-columns-repeated", 1))
            self.column += self.repeats
            self.value = attributes.get("office:value", "")
            if any("value" in key or "formula" in key for key in attributes):
                self.rows = max(self.rows, self.above + self.row)
                self.columns = max(self.columns, self.column)
                require_few_cells(self.rows, self.columns)
                self.text(attributes.get("office:string-value", ""))
                if "error" in map(attributes.get, ("calcext:value-type", "office:value-type")):
                    self._show("#ERROR")
        elif name == "s":
            self._count(int(attributes.get("text:c", 1)))

    def text(self, characters: str) -> None:
        self._count(len(characters))
        if self.value.isdecimal() and self.value != characters == self.value.zfill(len(characters)):
            self._show(characters)

    def _show(self, text: str) -> None:
        rows = range(self.row - self.row_repeats, self.row)
        places = product(rows, range(self.column - self.repeats, self.column))
        self.shown.setdefault(self.sheet, {}).update(dict.fromkeys(places, text))

    def _count(self, characters: int) -> None:
        self.characters += characters * self.repeats * self.row_repeats
        require_few_bytes(self.characters, MOST_BYTES, "The sheets' text")

    def end(self, tag: str) -> None:
        if _local(tag) in ("table-cell", "covered-table-cell"):
            self.repeats = 0
