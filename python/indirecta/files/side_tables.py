"""Tables that stand side by side, each with its own column of ages."""

from typing import Any

from indirecta.errors import InputError
from indirecta.files.messages import with_option
from indirecta.files.rows import holds_ages, is_age
from indirecta.files.table import Table, block_named, column_letters
from indirecta.labels.ages import parse_age
from indirecta.labels.headers import kind_of, plain_name, split_kin


def settle_side_tables(table: Table) -> None:
    """Those with the same ages are one wide table; those with the same columns, one long one."""
    starts = _age_columns(table)
    if len(starts) < 2:
        return
    first, *others = starts
    differing = [i for i in others if not _agree(table.columns[first], table.columns[i])]
    if differing:
        _unfold(table, starts, differing[0])
        return
    twins = [i for i in others if kind_of(table.headers[i]) == "age"]
    twins = [i for i in twins if plain_name(table.headers[i]) != "age_group" or i > first + 1]
    if twins:
        places = ", ".join(column_letters(table.places[i] or 0) for i in twins)
        table.notes.append(f"The ages stand again in column {places}, and were read once.")
        table.age = first
        table.keep_columns([i for i in range(len(table.headers)) if i not in twins])


def _age_columns(table: Table) -> list[int]:
    """The columns of ages that have figures between them."""
    if table.age is None:
        return []
    name = plain_name(table.headers[table.age])
    starts: list[int] = []
    for i, (header, cells) in enumerate(zip(table.headers, table.columns, strict=True)):
        # A table of its own is set apart by an empty column, or says that these are ages.
        place, before = table.places[i], table.places[i - 1] if i else None
        is_apart = place is not None and before is not None and place > before + 1
        named = kind_of(header) == "age" and not split_kin(header)[0]
        alike = plain_name(header) == name or (
            (named or is_apart or header.startswith("column_")) and holds_ages(cells)
        )
        if (i == table.age or alike) and (not starts or i > starts[-1] + 1):
            starts.append(i)
    return starts


def _agree(ages: tuple[Any, ...], others: tuple[Any, ...]) -> bool:
    def same(one: Any, other: Any) -> bool:
        (lower, width), (other_lower, other_width) = parse_age(one), parse_age(other)
        return lower == other_lower and not abs(width - other_width) > 0

    pairs = set(zip(ages, others, strict=True))
    return all(same(one, other) for one, other in pairs if is_age(other))


def _unfold(table: Table, starts: list[int], differing: int) -> None:
    """Put the later sets of columns below the first."""
    first, ends = starts[0], [*starts[1:], len(table.headers)]
    blocks = [range(start, end) for start, end in zip(starts, ends, strict=True)]
    names = {tuple(plain_name(table.headers[i]) for i in block[1:]) for block in blocks}
    if len(names) > 1 or first > 0:
        top, bottom = table.header_rows[0], table.row_numbers[-1]
        lefts = [0, *starts[1:]]
        named = [
            block_named(table.places[left] or 0, top, table.places[end - 1] or 0, bottom)
            for left, end in zip(lefts, ends, strict=True)
        ]
        raise InputError(
            f"The ages in {table.headers[first]!r} and {table.headers[differing]!r} disagree, so "
            f"these are tables side by side, in {' and '.join(named)}. Choose one: "
            f"{with_option('cells', named[0])}, for instance.",
            argument="cells",
        )
    table.age = first
    stacked = [sum((table.columns[block[i]] for block in blocks), ()) for i in range(ends[0])]
    table.keep_columns([*blocks[0]])
    table.columns, table.row_numbers = stacked, table.row_numbers * len(blocks)
    table.keep_rows(
        [row for row, cells in enumerate(zip(*stacked, strict=True)) if any(c != "" for c in cells)]
    )
    table.notes.append(
        "The table goes on in another set of columns, which was put below the first."
    )
