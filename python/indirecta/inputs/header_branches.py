"""Read a header as a thing counted, and the area, sex or year that it is counted for."""

import re
from typing import Any, NamedTuple

from indirecta.files.rows import is_total
from indirecta.inputs.parity_classes import class_in
from indirecta.labels import words
from indirecta.labels.classes import division_of, is_year
from indirecta.labels.headers import kind_of, plain_name, split_kin, word_set
from indirecta.labels.marks import scale_in, unmarked
from indirecta.labels.readings import meaning_of
from indirecta.labels.sexes import sex_named


class Branch(NamedTuple):
    """What a header says: the thing counted, and of whom."""

    measure: str
    area: str = ""
    sex: str = ""
    year: str = ""


def is_of_children(key: Any) -> bool:
    return "children" in str(key) or "births" in str(key)


def read_branches(headers: list[str], named: set[str], any_name_is_area: bool) -> dict[str, Branch]:
    """Those headers that can be read as a measure and its people."""
    tokens = {h: words_of(h) for h in headers if not scale_in(h) or meaning_of(h)}
    sexes = _sex_words(tokens)
    bare = {header: _without_sex_and_year(said, sexes) for header, said in tokens.items()}
    has_men = any(not rest and sex == "male" for rest, sex, _ in bare.values())
    found: dict[str, Branch] = {}
    unknown: dict[str, Branch] = {}
    for header, (rest, sex, year) in bare.items():
        if sex == "female" and not rest and not year and not has_men:
            rest, sex = tokens[header], ""
        if parts := _measure_and_label(rest, named):
            found[header] = Branch(parts[0], parts[1], sex, year)
        elif kind_of(" ".join(rest)) != "measure" and sex != "several":
            unknown[header] = Branch(" ".join(rest), "", sex, year)
    found = {h: b for h, b in found.items() if b.sex != "several" and kind_of(b.area) != "measure"}
    # One stray word before a usual name is no area.
    areas = {branch.area for branch in found.values() if branch.area}
    if len(areas) == 1 and not division_of(*areas):
        found = {header: branch for header, branch in found.items() if not branch.area}
    has_measures = any(any(branch[1:]) for branch in found.values())
    for header, branch in unknown.items():
        label = area_named(branch.measure.split())
        if has_measures:
            total, place = branch.measure != label, division_of(label) == "residence"
            if total and (place or not label):
                found[header] = branch._replace(measure="Total", area=label)
            elif branch.measure and (branch.sex or branch.year):
                found[header] = branch
        elif (
            branch.sex
            or branch.year
            or division_of(label)
            or not label
            or (any_name_is_area and kind_of(header) == "unknown")
        ):
            found[header] = branch._replace(measure="", area=label)
    return found


def words_of(header: str) -> list[str]:
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|\d{4}$)", " ", unmarked(header))
    return [
        token
        for token in re.split(r"[\s_,:()/]+|(?<=[^\W\d])[.-](?=\w{2}|[mfhMFH]$)", text)
        if token.strip("-–")
    ]


def _sex_words(tokens: dict[str, list[str]]) -> dict[str, str]:
    """The words that name a sex here. With no men in the table, `Women` is a measure."""
    seen = {plain_name(token) for said in tokens.values() for token in said}
    sexes = {word: sex for word in seen if (sex := sex_named(word))}
    if {"m", "f"} <= seen or {"h", "m"} <= seen:
        sexes |= {"f": "female", "h": "male", "m": "male" if "f" in seen else "female"}
    if "male" in sexes.values():
        return sexes
    of_children = any(
        is_of_children(meaning_of(" ".join(said))) or class_in(" ".join(said))
        for said in tokens.values()
    )
    is_adjective = ("female", "femenina", "feminina", "feminine", "f")
    return {} if of_children else {word: sex for word, sex in sexes.items() if word in is_adjective}


def _without_sex_and_year(said: list[str], sexes: dict[str, str]) -> tuple[list[str], str, str]:
    found = {sexes[plain_name(token)] for token in said if plain_name(token) in sexes}
    found = found - {"both"} or found
    years = [
        token for token in said if is_year(token) or re.fullmatch(r"\d{4}[-–]\d\d(\d\d)?", token)
    ]
    gone = {*sexes, *map(plain_name, years)}
    if found or years:
        gone |= word_set(words.WITH_DIVISION) - {"total"} | {"sexes", "sexos", "os", "deux", "les"}
    rest = [token for token in said if plain_name(token) not in gone]
    return rest, "several" if len(found) > 1 else "".join(found), " ".join(years)


def _measure_and_label(said: list[str], named: set[str]) -> tuple[str, str] | None:
    """The longest usual name at either end of a header, and the words that are left."""
    for length in range(len(said), 0, -1):
        for measure, label in ((said[-length:], said[:-length]), (said[:length], said[length:])):
            text = " ".join(measure)
            name = meaning_of(text)
            is_known = name not in (None, "age", "sex", "date") and bool(area_named(measure))
            if (
                is_known
                or plain_name(text) in named
                or (class_in(text) and measure[-1] == said[-1])
            ):
                return None if split_kin(" ".join(label))[0] else (text, area_named(label))
    return None


def area_named(said: list[str]) -> str:
    """An area's name; empty for the total."""
    if any(division_of(token) for token in said):
        said = [token for token in said if plain_name(token) not in word_set(words.WITH_DIVISION)]
    return " ".join(
        token for token in said if not is_total(token) and plain_name(token) != "persons"
    )
