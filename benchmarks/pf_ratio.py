"""P/F ratios from counts, with adjusted rates and standard errors."""

import sys
from functools import partial

import numpy as np
import pandas as pd
from timing import one_and_many, repeated

import indirecta as ind


def areas(count: int) -> pd.DataFrame:
    data = repeated(ind.load_example("honduras_1972_fertility").iloc[:7], count)
    random = np.random.default_rng(0)
    return data[["area", "age", "women", "not_stated"]].assign(
        children_born=random.poisson(data["children_born"]), births=random.poisson(data["births"])
    )


if __name__ == "__main__":
    met = [
        one_and_many(f"P/F, {method}", partial(ind.pf_ratio, method=method), areas)
        for method in ("manual_x", "brass")
    ]
    sys.exit(not all(met))
