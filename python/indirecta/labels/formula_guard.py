"""Keep a spreadsheet from running a label as a formula, and give the label back unchanged."""

import re
from typing import Any

# A label that starts with apostrophes gets one more, so that taking one off is always right.
_FORMULA = re.compile(r"'*(?![+-]?[\d.]*\Z)\s*[=+\-@]")


def as_text_cell(cell: Any) -> Any:
    """A leading apostrophe is how spreadsheets mark text."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
