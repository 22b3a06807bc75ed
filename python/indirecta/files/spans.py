"""Read the rows of a header as a tree, whose branches name the columns."""

from itertools import pairwise, zip_longest
from typing import Any

from indirecta.files.rows import is_age, is_total
from indirecta.labels.headers import kind_of, plain_name, usual_name
from indirecta.labels.marks import unmarked


def joined(rows: list[list[Any]]) -> list[str]:
    """One name for each column. A footnote mark stays only at its end."""
    return [" ".join([*map(unmarked, path[:-1]), *path[-1:]]) for path in paths(rows)]


def paths(rows: list[list[Any]]) -> list[tuple[str, ...]]:
    """Each column's words from the top down. An upper word spans the empty cells to its right."""
    grid = [
        [" ".join(str(cell).split()) for cell in column]
        for column in zip_longest(*rows, fillvalue="")
    ]
    for level in reversed(range(len(rows) - 1)):
        _move_centred_words(grid, level)
    spanning = [""] * len(rows)
    names: list[tuple[str, ...]] = []
    side_by_side = sum(any(kind_of(part) == "age" for part in parts) for parts in grid) > 1
    for parts in grid:
        age = next((part for part in parts if kind_of(part) == "age"), None)
        # Above the ages themselves, "Age" spans them like any other word.
        age = None if any(is_age(part) or is_total(part) for part in parts[1:]) else age
        top = next((level for level, part in enumerate(parts) if part), len(parts))
        spanning = [*spanning[:top], *parts[top:]] if any(parts) else [""] * len(rows)
        names.append((age,) if age else tuple(dict.fromkeys(filter(None, spanning))))
        if age:
            # Of tables side by side, each may have its name above its ages.
            caption = parts[: parts.index(age)] if side_by_side else []
            spanning = caption + [""] * (len(rows) - len(caption))
    return names


def _move_centred_words(grid: list[list[str]], level: int) -> None:
    """Where the lower names repeat in blocks, put each upper word over its block's first."""
    below = [usual_name(parts[-1]) or plain_name(parts[-1]) for parts in grid]
    tops = [i for i, parts in enumerate(grid) if parts[level] and below[i] not in ("", "age")]
    widths = {right - left for left, right in pairwise(tops)}
    if len(widths) != 1:
        return
    (width,) = widths
    for shift in range(min(width, tops[0] + 1)):
        blocks = {tuple(below[top - shift : top - shift + width]) for top in tops}
        if len(blocks) == 1:
            for top in tops:
                grid[top][level], grid[top - shift][level] = "", grid[top][level]
            return
