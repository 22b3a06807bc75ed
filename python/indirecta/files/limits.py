"""Limits on the size of a table, far above any tabulation by age."""

from indirecta.errors import InputError

MOST_BYTES = 250_000_000
# A workbook's XML takes some 50 bytes for a cell.
MOST_UNPACKED_BYTES = 500_000_000
MOST_CELLS = 20_000_000
MOST_COLUMNS = 16_384
MOST_POPULATIONS = 100_000

COUNT_RECORDS_FIRST = "If each row is a person, count them first with tabulate_records."


def require_few_cells(rows: int, columns: int) -> None:
    """Refuse a table that reaches at least this far."""
    if rows * columns > MOST_CELLS or columns > MOST_COLUMNS:
        raise InputError(
            f"The table reaches row {rows:,} and column {columns:,}, and the limit is "
            f"{MOST_CELLS:,} cells in {MOST_COLUMNS:,} columns. Delete any stray cells far from "
            f"the table, or split it. {COUNT_RECORDS_FIRST}"
        )


def require_few_bytes(size: int, most: int, what: str) -> None:
    if size > most:
        raise InputError(
            f"{what} is over the limit of {most // 10**6:,} MB for a table. Split it by area. "
            f"{COUNT_RECORDS_FIRST}"
        )
