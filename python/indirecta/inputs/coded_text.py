"""Text that stays as codes on its way from R and back, since spelling out each row is slow."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

# The name of the categories, which tells such a column from a factor.
_NAME = "text in R"


def coded_text(texts: Sequence[str], of_row: Any) -> Any:
    """The column ``texts[of_row]``, for texts that all differ. A row of -1 is missing."""
    return pd.Categorical.from_codes(of_row, dtype=categories_of(texts, name=_NAME))


def categories_of(texts: Sequence[str], ordered: bool = False, name: str | None = None) -> Any:
    """The type of a column of `texts`, which all differ. pandas is slow to check that they do."""
    index = pd.Index(np.fromiter(texts, object, len(texts)), dtype=object, name=name, copy=False)
    return getattr(pd.CategoricalDtype, "_from_fastpath", pd.CategoricalDtype)(index, ordered)


def is_coded_text(values: Any) -> bool:
    return isinstance(values, pd.Categorical) and values.categories.name == _NAME
