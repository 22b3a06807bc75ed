"""Lay text and tables out within the terminal's width."""

import shutil
import textwrap
import unicodedata
from collections.abc import Collection, Mapping, Sequence

_GAP = "  "
_NARROWEST = 30
_WIDEST_PROSE = 100
# A column of text is wrapped to fit beside the others, but to no fewer letters than this.
_NARROWEST_TEXT = 24
_FEWEST_COLUMNS = 3


def terminal_width() -> int:
    """The variable COLUMNS comes first; a notebook or a pipe is taken to have 80."""
    return shutil.get_terminal_size((80, 24)).columns


def paragraph(text: str, width: int, bullet: str = "") -> list[str]:
    return _wrapped(text, min(max(width, _NARROWEST), _WIDEST_PROSE), bullet)


def table_lines(
    columns: Mapping[str, Sequence[str]],
    width: int,
    keys: Collection[str] = (),
    text: Collection[str] = (),
    header: bool = True,
) -> list[str]:
    """Columns that do not fit go on below, beside the `keys` again. `text` is set to the left."""
    width = max(width, _NARROWEST)
    cells = {name: [name] * header + [*map(_plain, values)] for name, values in columns.items()}
    sizes = {name: max(map(_letters, values), default=0) for name, values in cells.items()}
    keys = [name for name in cells if name in keys]
    # Long names wrap, to leave the other columns what they need, or else nearly half the width.
    others = _span([name for name in cells if name not in keys], sizes) + len(_GAP)
    for_keys = max(width - others, width * 5 // 9)
    while keys and _span(keys, sizes) > for_keys and max(sizes[key] for key in keys) > 8:
        sizes[max(keys, key=sizes.__getitem__)] -= 1
    keys = keys if _span(keys, sizes) <= width - 12 else []
    blocks = [list(keys)]
    for name in (name for name in cells if name not in keys):
        room = width - _span([*blocks[-1], name], sizes) + sizes[name]
        needed = min(sizes[name], _NARROWEST_TEXT) if name in text else sizes[name]
        if room < needed and blocks[-1] != keys:
            blocks.append(list(keys))
            room = width - _span([*keys, name], sizes) + sizes[name]
        sizes[name] = min(sizes[name], room)
        blocks[-1].append(name)
    _even_out(blocks, len(keys), sizes, width)
    lines: list[str] = []
    for block in blocks:
        lines += [""] * bool(lines)
        layout = [(sizes[name], name in text) for name in block]
        for row in zip(*(cells[name] for name in block), strict=True):
            # A row with nothing more to show is not named again.
            if block is blocks[0] or not keys or any(row[len(keys) :]):
                lines += _row_lines(row, layout)
    return lines


def _even_out(blocks: list[list[str]], keys: int, sizes: Mapping[str, int], width: int) -> None:
    """A last block of a column or two takes some from the one before, to be read beside them."""
    *_, before, last = [[], *blocks]
    while len(last) - keys < _FEWEST_COLUMNS < len(before) - keys:
        if _span([*last, before[-1]], sizes) > width:
            break
        last.insert(keys, before.pop())


def _span(names: Sequence[str], sizes: Mapping[str, int]) -> int:
    return sum(sizes[name] + len(_GAP) for name in names) - len(_GAP)


def _row_lines(row: Sequence[str], layout: Sequence[tuple[int, bool]]) -> list[str]:
    parts = [
        [cell] if _letters(cell) <= size else _wrapped(cell, size)
        for cell, (size, _) in zip(row, layout, strict=True)
    ]
    return [
        _GAP.join(
            _padded(part[line] if line < len(part) else "", size, to_left)
            for part, (size, to_left) in zip(parts, layout, strict=True)
        ).rstrip()
        for line in range(max(map(len, parts), default=0))
    ]


def _padded(cell: str, size: int, to_left: bool) -> str:
    space = " " * (size - _letters(cell))
    return cell + space if to_left else space + cell


def _wrapped(text: str, width: int, bullet: str = "") -> list[str]:
    text, indent = _plain(text), " " * len(bullet)
    for letters in range(max(width, 1), 0, -1):
        lines = textwrap.wrap(
            text, letters, initial_indent=bullet, subsequent_indent=indent, break_on_hyphens=False
        )
        if max(map(_letters, lines), default=0) <= width or letters <= width // 2 + 1:
            break
    return lines


def _plain(text: str) -> str:
    """A label's line breaks and escape codes must not reach the terminal."""
    return text if text.isprintable() else "".join(c if _is_shown(c) else " " for c in text)


def _is_shown(letter: str) -> bool:
    return unicodedata.category(letter) not in ("Cc", "Zl", "Zp")


def _letters(text: str) -> int:
    """The columns that a terminal gives it: two for a Chinese character, none for an accent."""
    if text.isascii():
        return len(text)
    shown = (letter for letter in text if not unicodedata.combining(letter))
    return sum(1 + (unicodedata.east_asian_width(letter) in "WF") for letter in shown)
