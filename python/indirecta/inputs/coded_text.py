"""Text that stays as codes on its way from R and back, since spelling out each row is slow."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

# The name of the categories, which tells such a column from a factor.
_NAME = "text in R"


def coded_text(texts: Sequence[str], of_row: Any) -> Any:
    """The column ``texts[of_row]``. A row of -1 is missing."""
    categories = pd.Index(np.array(texts, dtype=object), dtype=object, name=_NAME)
    if not categories.is_unique:
        return pd.Categorical(categories, categories.unique()).take(of_row, allow_fill=True)
    return pd.Categorical.from_codes(of_row, categories)


def is_coded_text(values: Any) -> bool:
    return isinstance(values, pd.Categorical) and values.categories.name == _NAME
