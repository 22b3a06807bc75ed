"""Where each variable of a fixed-width file is: IPUMS's XML codebooks and CSPro's dictionaries."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from indirecta.errors import InputError
from indirecta.files.encoding import decoded
from indirecta.files.source import content_of
from indirecta.records.text_files import start_of

_ENDINGS = (".xml", ".dcf")
_OF_A_DAMAGED_FILE = (
    ElementTree.ParseError,
    ValueError,
    LookupError,
    TypeError,
    AttributeError,
    OverflowError,
)


@dataclass(frozen=True)
class Item:
    """One variable. `start` counts characters from 0."""

    name: str
    start: int
    width: int
    decimals: int = 0
    is_number: bool = True
    # The types of record that hold it; none if all do.
    records: tuple[str, ...] = ()
    labels: dict[float, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Codebook:
    items: list[Item]
    # The part of a line that gives its type, if there are several.
    record_type: Item | None = None
    # A household's lines share these items, or else follow a line of this type.
    identifiers: tuple[Item, ...] = ()
    first_record: str = ""
    # The types that a household may have several of.
    repeated: tuple[str, ...] = ()
    data_name: str = ""
    encoding: str | None = None
    # CSPro leaves out the blanks at the end of a line, and marks a deleted one with ~.
    is_cspro: bool = False


def is_codebook(path: Path, start: bytes) -> bool:
    text = start[:4000].replace(b"\0", b"").lower()
    marks = rb'(?s)\W*(<.*\bcodebook\b|\[dictionary]|{.*"cspro")|\W*<codebook'
    return path.suffix.lower() == ".dcf" or re.match(marks, text) is not None


def _beside(path: Path, names: list[str]) -> Path | None:
    """The first of these files in the same folder, in any case."""
    present = {other.name.lower(): other for other in sorted(path.parent.iterdir())}
    return next((present[name.lower()] for name in names if name.lower() in present), None)


def codebook_beside(data: Path) -> Path | None:
    named = re.fullmatch(r"(.+)\.dat(\.gz|\.bz2)?", data.name, re.IGNORECASE)
    found = _beside(data, [named[1] + ending for ending in _ENDINGS]) if named else None
    return found if found and is_codebook(found, start_of(found)) else None


def data_beside(path: Path, codebook: Codebook) -> Path:
    names = [f"{path.stem}.dat"]
    if codebook.data_name.lower().endswith(".dat"):
        names.append(Path(codebook.data_name).name)
    found = _beside(path, [name + packed for name in names for packed in ("", ".gz", ".bz2")])
    if found is None:
        raise InputError(
            f"{path} describes a fixed-width file, but {names[0]} is not beside it. Give the "
            "data file's path, and this file as codebook. A CSV file needs no codebook."
        )
    return found


def read_codebook(path: Path, encoding: str | None = None) -> Codebook:
    try:
        content = content_of(path)
        if content.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"<"):
            codebook = _ipums(ElementTree.fromstring(content))
        else:
            text = decoded(content, encoding, reader="")[0].strip().replace("\r", "\n")
            codebook = _cspro(json.loads(text) if text.startswith("{") else _as_json(text))
        if not codebook.items or any(i.start < 0 or i.width < 1 for i in codebook.items):
            raise ValueError("it does not give the place of every variable")
    except InputError as error:
        raise InputError(f"Could not read {path}: {error}") from error
    except _OF_A_DAMAGED_FILE as error:
        fault = f"it lacks {error}" if isinstance(error, KeyError) else error
        raise InputError(
            f"Could not read {path} as an IPUMS codebook or a CSPro dictionary ({fault}). Get the "
            "file again, or export the records as CSV, Stata or SPSS."
        ) from error
    return codebook


def _numbered(labels: Iterator[tuple[Any, Any]]) -> dict[float, str]:
    """The labels of single numbers."""
    return {
        int(code): str(text).strip()
        for code, text in labels
        if text and re.fullmatch(r"\s*-?\d+\s*", str(code))
    }


def _ipums(root: ElementTree.Element) -> Codebook:
    """A codebook of the Data Documentation Initiative, version 2."""
    is_hierarchical = root.find(".//{*}fileStrc[@type='hierarchical']") is not None
    items = []
    for variable in root.iterfind(".//{*}dataDscr/{*}var"):
        location = variable.find("{*}location")
        place = {} if location is None else location.attrib
        start = int(place["StartPos"]) - 1
        codes = variable.iterfind("{*}catgry")
        items.append(
            Item(
                variable.get("name") or variable.attrib["ID"],
                start,
                int(place["EndPos"]) - start if "EndPos" in place else int(place["width"]),
                int(variable.get("dcml") or 0),
                variable.find("{*}varFormat[@type='character']") is None,
                tuple(variable.get("rectype", "").split()) if is_hierarchical else (),
                _numbered((c.findtext("{*}catValu"), c.findtext("{*}labl")) for c in codes),
            )
        )
    file_type = root.find(".//{*}fileType")
    return Codebook(
        items,
        {item.name: item for item in items}["RECTYPE"] if is_hierarchical else None,
        first_record="H",
        repeated=("P",),
        data_name=(root.findtext(".//{*}fileName") or "").strip(),
        encoding=None if file_type is None else file_type.get("charset"),
    )


def _cspro(dictionary: dict[str, Any]) -> Codebook:
    """A dictionary as CSPro 8 writes it. Items without a start follow all the identifiers."""
    typed = dictionary.get("recordType", {})
    start, width = int(typed.get("start", 0)), int(typed.get("length", 0))
    after = max(1, start + width)
    levels = []
    for level in dictionary["levels"]:
        levels.append(list(_items(level.get("ids", {}).get("items", []), after, ())))
        after = max([after, *(item.start + item.width + 1 for item in levels[-1])])
    items, repeated = [item for level in levels for item in level], []
    for depth, level in enumerate(dictionary["levels"]):
        for record in level.get("records", []):
            kind = str(record.get("recordType", "")).strip()
            items += _items(record.get("items", []), after, (kind,) if width else ())
            repeated += [kind] * (depth > 0 or record.get("occurrences", {}).get("maximum", 1) > 1)
    record_type = Item("", start - 1, width) if width else None
    return Codebook(items, record_type, tuple(levels[0]), repeated=tuple(repeated), is_cspro=True)


def _items(entries: list[Any], place: int, records: tuple[str, ...]) -> Iterator[Item]:
    """An item that occurs several times gives NAME_1, NAME_2 and so on, as do its subitems."""
    parent, parent_width, parent_times = place, 0, 1
    for entry in entries:
        width, times = int(entry.get("length", 1)), entry.get("occurrences", {}).get("maximum", 1)
        step = width
        if entry.get("subitem"):
            start = entry["start"] if "start" in entry else parent + entry["subitemOffset"]
            if parent_times > 1:
                step, times = parent_width, parent_times
        else:
            start = entry.get("start", place)
            parent, parent_width, parent_times, place = start, width, times, start + width * times
        # A value set that is linked to another item's has no values of its own.
        values = (entry.get("valueSets") or [{}])[0].get("values", [])
        labels = _numbered(
            (value["pairs"][0].get("value"), value["labels"][0]["text"])
            for value in values
            if len(value.get("pairs", ())) == 1 and value.get("labels")
        )
        for time in range(min(times, 9999)):
            yield Item(
                entry["name"] + f"_{time + 1}" * (times > 1),
                start - 1 + time * step,
                width,
                int(entry.get("decimals", 0)),
                entry.get("contentType", "numeric") == "numeric",
                records,
                labels,
            )


def _as_json(text: str) -> dict[str, Any]:
    """A dictionary of CSPro 7 or before, in the shape of the later ones.

    Its sections and keys repeat, and their order gives the nesting, so configparser will not do.
    """
    dictionary: dict[str, Any] = {"levels": []}
    items: list[Any] = []
    for section, body in re.findall(r"(?ms)^\s*\[(\w+)\]\s*?$(.*?)(?=^\s*\[\w+\]\s*$|\Z)", text):
        pairs = [(k.lower(), v.strip()) for k, v in re.findall(r"(?m)^\s*(\w+)\s*=(.*)$", body)]
        keys, section = dict(pairs), section.lower()
        if section == "dictionary":
            place = {"start": keys["recordtypestart"], "length": keys["recordtypelen"]}
            dictionary["recordType"] = place
        elif section == "level":
            dictionary["levels"].append({"ids": {"items": []}, "records": []})
        elif section == "iditems":
            items = dictionary["levels"][-1]["ids"]["items"]
        elif section == "record":
            record = {"recordType": keys.get("recordtypevalue", "").strip("'\"")}
            times = {"maximum": int(keys.get("maxrecords", 1))}
            items = []
            dictionary["levels"][-1]["records"].append(
                record | {"items": items, "occurrences": times}
            )
        elif section == "item":
            items.append(
                {
                    "name": keys["name"],
                    "start": int(keys["start"]),
                    "length": keys["len"],
                    "decimals": keys.get("decimal", 0),
                    "contentType": keys.get("datatype", "numeric").lower(),
                    "subitem": keys.get("itemtype", "").lower() == "subitem",
                    "occurrences": {"maximum": int(keys.get("occurrences", 1))},
                    "valueSets": [],
                }
            )
        elif section == "valueset":
            # Value=1;Male|Hombre has a label for each language.
            values = [value.partition(";") for key, value in pairs if key == "value"]
            labelled = [
                {"pairs": [{"value": code}], "labels": [{"text": label.partition("|")[0]}]}
                for code, _, label in values
            ]
            items[-1]["valueSets"].append({"values": labelled})
    if not dictionary["levels"]:
        raise ValueError("it has no section [Level]")
    return dictionary
