"""Find a row of delimited text that has too few or too many cells."""

import numpy as np


def first_uneven_row(
    block: bytes, separator: str, fewest: int, most: int
) -> tuple[int, int] | None:
    """Its line in the block, from 1, and its number of cells. The first line is a header.

    An empty line is no row, and empty cells at the end of a long row do no harm.
    """
    text = np.frombuffer(block, np.uint8)
    separators, ends = text == ord(separator), text == ord("\n")
    if b'"' in block:
        outside = ~np.logical_xor.accumulate(text == ord('"'))
        separators &= outside
        ends &= outside
    bounds = np.append(np.flatnonzero(ends[:-1]) + 1, len(text))
    cells = np.diff(np.searchsorted(np.flatnonzero(separators), bounds)) + 1
    ends_empty = np.zeros(len(cells), dtype=bool)
    for back in (1, 2, 3):
        line_end = np.isin(text[bounds[1:] - back + (back > 1)], list(b"\r\n")) | (back == 1)
        ends_empty |= separators[bounds[1:] - back] & line_end
    for row in np.flatnonzero((cells < fewest) | (cells - ends_empty > most)):
        content = block[bounds[row] : bounds[row + 1]]
        bare = content.rstrip(b' \t\r\n\x1a"' + separator.encode())
        filled = np.count_nonzero(separators[bounds[row] : bounds[row] + len(bare)]) + 1
        if bare and (cells[row] < fewest or filled > most):
            return block.count(b"\n", 0, bounds[row]) + 1, int(cells[row])
    return None
