"""Join the rows of a header into one name for each column."""

from itertools import pairwise, zip_longest
from typing import Any

from indirecta.labels.headers import kind_of, plain_name, usual_name


def joined(rows: list[list[Any]]) -> list[str]:
    """A word in an upper row spans the empty cells to its right."""
    grid = [
        [" ".join(str(cell).split()) for cell in column]
        for column in zip_longest(*rows, fillvalue="")
    ]
    for level in reversed(range(len(rows) - 1)):
        _move_centred_words(grid, level)
    spanning = [""] * len(rows)
    names = []
    for parts in grid:
        age = next((part for part in parts if kind_of(part) == "age"), None)
        top = next((level for level, part in enumerate(parts) if part), len(parts))
        spanning = [*spanning[:top], *parts[top:]] if any(parts) else [""] * len(rows)
        names.append(age or " ".join(dict.fromkeys(filter(None, spanning))))
        if age:
            spanning = [""] * len(rows)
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
