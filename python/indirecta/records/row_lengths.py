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
    if len(bounds) < 2:
        return None
    # The narrowest counter that is safe, since this may run on every block of a large file.
    counter = np.min_scalar_type(np.diff(bounds).max() + 1)
    cells = np.add.reduceat(separators.view(np.uint8), bounds[:-1], dtype=counter) + 1
    suspects = np.flatnonzero((cells < fewest) | (cells > most))
    last = bounds[suspects + 1] - 1
    for line_end in b"\n\r":
        last -= text[last] == line_end
    # Many programs end every row with a separator.
    is_harmless = (cells[suspects] == most + 1) & separators[last]
    for row in suspects[~is_harmless]:
        content = block[bounds[row] : bounds[row + 1]]
        bare = content.rstrip(b' \t\r\n\x1a"' + separator.encode())
        filled = np.count_nonzero(separators[bounds[row] : bounds[row] + len(bare)]) + 1
        if bare and (cells[row] < fewest or filled > most):
            return block.count(b"\n", 0, bounds[row]) + 1, int(cells[row])
    return None
