"""Find the table among a sheet's cells: its header, its rows, and what stands around it."""

import unicodedata

from indirecta.errors import InputError, warn
from indirecta.files.ages_across import header_of_ages, turn_ages_down
from indirecta.files.header_rows import age_position, find_header
from indirecta.files.limits import require_few_cells
from indirecta.files.messages import left_out, quoted_row, rows_named, with_option
from indirecta.files.numbers import is_number
from indirecta.files.rows import age_column, holds_ages, is_age, is_group, is_marked_as_note
from indirecta.files.side_tables import settle_side_tables
from indirecta.files.spans import joined, paths
from indirecta.files.stacked_tables import split_pages
from indirecta.files.table import Row, Table, block_named, cell_at, filled, transposed
from indirecta.files.values import DASHES
from indirecta.labels import words
from indirecta.labels.ages import parse_age
from indirecta.labels.classes import division_of, is_year
from indirecta.labels.headers import kind_of, phrase, word_set
from indirecta.labels.marks import scale_in

# How far down the header and the first ages may be, not counting empty rows.
_TOP = 100
# An estimator that is asked about other kin turns this note into a warning.
TITLE_SPEAKS_OF = "The title speaks of the {}."


def find_table(cells: list[Row], header_row: int | None = None) -> Table:
    require_few_cells(len(cells), max(map(len, cells), default=0))
    numbered = [(number, _trimmed(row)) for number, row in enumerate(cells, 1)]
    numbered = [(number, row) for number, row in numbered if row.count("") < len(row)]
    if not numbered:
        raise InputError("The file is empty.")
    numbers, rows = [number for number, _ in numbered], [row for _, row in numbered]
    if header_row is not None and header_row not in numbers:
        raise InputError(f"header_row is {header_row}, but that row is empty.")
    given = None if header_row is None else numbers.index(header_row)
    notes = _name_row_names(rows, given or 0)
    top = rows[: (given or 0) + _TOP]
    across = header_of_ages(top, numbers, given)
    header = across or find_header(top, numbers, given)
    first, start, headers = header.first, header.end, joined(header.levels)
    notes += _on_titles(rows[:first], numbers)
    if len(header.levels) > 1:
        notes.append(f"The header was taken from {rows_named(numbers[first:start])}.")
    notes += header.notes
    age = None if across else age_column(headers, transposed(top[start:], len(headers)))
    if age is not None and not headers[age]:
        headers[age] = "age"
        notes.append(f"Column {age + 1} has no name, and was taken for age.")
    while age is not None and start + 1 < len(rows) and set(rows[start]) <= {"", *DASHES}:
        notes.append(f"Below the header, {left_out([numbers[start]], rows[start])}.")
        start += 1
    end = start + _without_footer(rows[start:], age, bool(across))
    if end < len(rows):
        notes.append(f"Below the table, {left_out(numbers[end:], rows[end])}.")
    body, captions = split_pages(rows[:end], numbers, first, start, age, notes)
    if not body:
        raise InputError("The table has a header but no rows.")
    _refuse_ragged_rows(headers, [(numbers[i], rows[i]) for i in body], age)
    columns = transposed([rows[i] for i in body], len(headers))
    table = Table(headers, columns, [numbers[i] for i in body], age, notes)
    table.places, table.header_rows = [*range(len(headers))], numbers[first:start]
    kept = [i for i, name in enumerate(headers) if name or filled(columns[i])]
    table.keep_columns(kept)
    table.block = block_named(kept[0], numbers[first], kept[-1], numbers[body[-1]])
    table.headers = [headers[i] or f"column_{i + 1}" for i in kept]
    if captions:
        name = table.add_labels("area", captions)
        notes.append(f"The names above the stacked tables became column {name!r}.")
    if across:
        turn_ages_down(table, paths(header.levels))
    settle_side_tables(table)
    _refuse_repeated_names(table)
    return table


def _trimmed(row: Row) -> Row:
    return [
        cell if type(cell) is not str else cell.strip() if cell.isascii() else _composed(cell)
        for cell in row
    ]


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text).strip().strip("\u200b\ufeff\u200e\u200f").strip()


def _on_titles(titles: list[Row], numbers: list[int]) -> list[str]:
    """A title is left out, but one that gives a unit or divides the columns must not go unseen."""
    if not titles:
        return []
    notes = [f"Above the header, {left_out(numbers[: len(titles)], titles[0])}."]
    said = set(phrase(" ".join(str(cell) for row in titles for cell in row)[:2000]))
    kin = [subjects for subjects, listing in words.KIN.items() if said & word_set(listing)]
    if len(kin) == 1 and len(kin[0]) == 1:
        notes.append(TITLE_SPEAKS_OF.format(*kin[0]))
    for number, row in zip(numbers, titles, strict=False):
        unit = scale_in(" ".join(map(str, row)))
        # Percentages show in the figures themselves.
        if unit and "cent" not in unit.lower() and unit != "%":
            notes.append(
                f"Row {number} says {unit!r}, but the figures were read as they stand. Check that "
                "counts are of single people, and that rates are per person."
            )
            warn(notes[-1])
        if sum(division_of(str(cell)) in ("sex", "residence") for cell in set(row)) > 1:
            notes.append(
                f"Row {number} names groups of people, {quoted_row(row)}, but was not read as part "
                "of the header. If it says whose the columns are, move it to just above their "
                "names, or one group's figures may be taken for everyone's."
            )
            warn(notes[-1])
    return notes


def _name_row_names(rows: list[Row], header: int) -> list[str]:
    """R's write.table numbers the rows, and gives that column no cell in the header."""
    names, body = rows[header], rows[header + 1 : header + _TOP]
    names = names[: max(i for i, name in enumerate(names) if name != "") + 1]
    age = age_position(names)
    if len(body) < 2 or any(len(row) != len(names) + 1 for row in body):
        return []
    if age is None:
        if len(names) > 1 and names[0] != "" and holds_ages([row[0] for row in body]):
            rows[header] = ["", *names]
        return []
    counted, labels = [str(row[0]) for row in body], [row[age + 1] for row in body]
    if len(set(counted)) < len(body) or not all(map(str.isdecimal, counted)):
        return []
    ages = [parse_age(label)[0] for label in labels]
    from_one = counted == [str(n + 1) for n in range(len(body))]
    is_shifted = any(map(is_group, labels)) or (
        all(map(is_age, labels))
        and any(row[-1] != "" for row in body)
        and ((from_one and ages[1] > ages[0]) or (ages[1] - ages[0] == 5 == ages[-1] - ages[-2]))
    )
    if not is_shifted:
        return []
    rows[header] = ["", *names]
    return ["The first column has no cell in the header, and was taken for row names."]


def _without_footer(rows: list[Row], age: int | None, ages_across: bool) -> int:
    """How many of the rows come before the notes. A row that may hold data is never a note."""

    def is_note(row: Row) -> bool:
        marked = is_marked_as_note(row)
        if age is None:
            return (marked or ages_across) and filled(row) == 1 < filled(rows[0])
        if is_age(cell_at(row, age)):
            return False
        numbers = [cell for cell in row if is_number(cell)]
        return all(map(is_year, numbers)) if marked or len(row) < len(rows[0]) else not numbers

    end = len(rows)
    while end and is_note(rows[end - 1]):
        end -= 1
    return end


def _refuse_ragged_rows(headers: list[str], rows: list[tuple[int, Row]], age: int | None) -> None:
    """In delimited text, a cell too many or too few moves the numbers into other columns."""
    width = len(headers)
    needed = max((i + 1 for i, name in enumerate(headers) if kind_of(name) == "count"), default=0)
    for number, row in rows:
        if len(row) > width and filled(row[width:]):
            raise InputError(
                f"Row {number} has {len(row)} cells and the header has {width}: {quoted_row(row)}. "
                "Put quotation marks around numbers and names that hold the separator, or name "
                f"the separator: {with_option('delimiter', ';')}, for instance."
                + " If that header is a title, give header_row."
                * (width == 1)
            )
        if len(row) < needed and age is not None and age < len(row) and is_age(row[age]):
            raise InputError(
                f"Row {number} has {len(row)} cells and the header has {width}: {quoted_row(row)}. "
                "Give every row all its cells, with an empty one where there is no value."
            )


def _refuse_repeated_names(table: Table) -> None:
    seen = set()
    for header in table.headers:
        if header in seen:
            raise InputError(
                f"The table has two columns named {header!r}. Rename or drop one, or pick a part "
                f"of {table.block}: {with_option('cells', 'A1:C9')}, for instance.",
                argument="cells",
            )
        seen.add(header)
