"""Judge whether the words above and below a header belong to its columns' names."""

import re
from itertools import pairwise
from typing import Any

from indirecta.errors import warn
from indirecta.files.numbers import is_number
from indirecta.files.rows import is_total
from indirecta.files.spans import joined
from indirecta.files.table import Row, cell_at, filled
from indirecta.labels import words
from indirecta.labels.classes import division_of, is_year
from indirecta.labels.headers import kind_of, phrase, phrases, split_kin, usual_name, word_set
from indirecta.labels.marks import scale_in
from indirecta.labels.sexes import sex_named

# In words. A longer text above the header is a title.
_LONGEST_NAME = 7
# Short as they are, a year, a period and a sex are no symbols.
_SAYS_SOMETHING = re.compile(r"(?:19|20)\d\d|^\(?(?:\d+ ?[a-z]{1,2}|[MFH])\.?\)?$|\d[-+–]")


def counts_up(row: Row, data: Row) -> bool:
    """(1), (2), (3), which a spreadsheet stores as -1, -2, -3. It is no row for age 1."""
    cells = [str(cell) for cell in row if cell != ""]
    in_order = [cell.strip("()[]-") for cell in cells] == [str(n + 1) for n in range(len(cells))]
    ages_go_on = cells[0] == "1" and next(str(c) for c in data if c != "") in ("2", "5")
    return in_order and len(cells) > 2 and not ages_go_on


def adds_nothing(row: Row, names: list[str], following: Row, age: int) -> bool:
    """Column numbers, symbols, plain units and translations, under names that are complete."""
    pairs = [(str(c), cell_at(names, i)) for i, c in enumerate(row) if c != "" and i != age]
    above = [name for _, name in pairs]
    if counts_up(row, following) and cell_at(row, age) != "":
        return True
    if not all(above) or len(set(above)) < len(above):
        return False
    return all(_says_no_more(word, name) for word, name in pairs)


def _says_no_more(word: str, name: str) -> bool:
    plain = word_set(words.PLAIN_UNITS) | word_set(words.WITH_COUNT)
    is_symbol = not re.search(r"[^\W\d_]{3}", word) and not _SAYS_SOMETHING.search(word)
    same = usual_name(word) is not None and usual_name(word) == usual_name(name)
    is_other_script = name.isascii() and not re.search("[A-Za-z0-9]", word)
    said_of_kin = split_kin(word)[0] not in ((), split_kin(name)[0])
    harmless = is_symbol or same or is_other_script or set(phrase(word)) <= plain
    return harmless and not scale_in(word) and not said_of_kin


def without_echoes(row: Row, names: list[str]) -> Row:
    """A level without the cells that only translate the name above them."""
    return [
        "" if i + 1 < len(names) and names[i + 1] and _translates(str(cell), names[i]) else cell
        for i, cell in enumerate(row)
    ]


def _translates(word: str, name: str) -> bool:
    same_kin = split_kin(word)[0] == split_kin(name)[0]
    return (
        same_kin
        and usual_name(word) is not None
        and usual_name(word) == usual_name(name) != "respondents"
    )


def is_upper_row(row: Row, levels: list[Row], age: int, numbers: list[int]) -> bool:
    """Whether a row above the header is part of it, and no title."""
    names = joined(levels)
    over = [(str(c), cell_at(names, i)) for i, c in enumerate(row) if c != "" and i > age]
    figures = [cell for cell in row if is_number(cell)]
    if not over or not are_labels(figures) or any(map(is_title, row[: age + 1])):
        return False
    meanings = [(split_kin(n)[0], usual_name(n) or n) for n in names[age + 1 :] if n]
    are_classes = sum(map(is_number, names)) > 2 and not all(map(is_year, filter(is_number, names)))
    if len(set(meanings)) < len(meanings) and filled(row) > 1 and numbers[1] - numbers[0] < 3:
        return True
    if numbers[1] - numbers[0] > 1:
        return False
    if any(is_title(word) for word, _ in over):
        return are_classes
    divide = sum(bool(division_of(word)) for word, _ in over) > 1
    are_parts = len(over) > 1 and all(_is_part(name) for _, name in over)
    has_men = any(sex_named(name) == "male" for name in names)
    return are_classes or divide or are_parts or any(_changes(*pair, has_men) for pair in over)


def _is_part(name: str) -> bool:
    return is_total(name) or usual_name(name) is None


def _changes(word: str, name: str, has_men: bool) -> bool:
    """Whether the name under an upper word would be blank or misleading without it."""
    # Without men beside it, "Women" is a name by itself.
    divides = division_of(name) and (has_men or not usual_name(name))
    if not name or scale_in(word) or (divides and not division_of(word)):
        return True
    if split_kin(name)[0] and usual_name(name):
        return False
    if split_kin(word)[0] or split_kin(name)[0] or kind_of(word) == "measure":
        return True
    return _is_part(name) and kind_of(word) == "count"


def doubt_title(row: Row, names: list[str], age: int) -> list[str]:
    """A few words over only some columns may be a centred title, or a part of their names."""
    place, word = next((i, str(cell)) for i, cell in enumerate(row) if cell != "")
    name = cell_at(names, place)
    if place <= age + 1 or is_title(word) or re.search(r"\d", word) or kind_of(name) != "count":
        return []
    if phrase(word) in phrases(words.TOPICS) or _says_no_more(word, name):
        return []
    note = (
        f"{word!r} stands above column {name!r}, and was left out. Check that it does not change "
        "what that column counts."
    )
    warn(note)
    return [note]


def are_labels(numbers: list[Any]) -> bool:
    """Whether numbers name columns, as years and 0, 1, 2, ... do."""
    if all(map(is_year, numbers)):
        return True
    texts = [str(number).lstrip("-").removesuffix(".0") for number in numbers]
    if len(texts) < 2 or not all(text.isdecimal() and len(text) < 3 for text in texts):
        return False
    steps = [(int(a), int(b)) for a, b in pairwise(texts)]
    rises = sum(b == a + 1 for a, b in steps)
    return (
        int(texts[0]) < 2 and all(b == a + 1 or b < 2 for a, b in steps) and 2 * rises >= len(steps)
    )


def is_title(cell: Any) -> bool:
    return len(str(cell).split()) > _LONGEST_NAME
