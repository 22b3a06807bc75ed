"""Find one table's populations in another."""

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.inputs.populations import Populations


def places_in(other: pd.DataFrame, keys: list[str], populations: Populations) -> Array:
    """Each population's row in `other`, which has one for each value of `keys`; -1 for none."""
    if not keys:
        return np.zeros(populations.size, dtype=np.intp)
    wanted = pd.MultiIndex.from_frame(pd.DataFrame(populations.labels())[keys].astype(object))
    return pd.MultiIndex.from_frame(other[keys].astype(object)).get_indexer(wanted)
