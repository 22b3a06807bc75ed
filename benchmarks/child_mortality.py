"""Trussell's regressions and Feeney's exact method, with levels and standard errors."""

import sys
from functools import partial

import numpy as np
import pandas as pd
from timing import one_and_many, repeated, report, seconds

import indirecta as ind


def areas(count: int) -> pd.DataFrame:
    """Areas that all differ, since Feeney's exact method solves a repeated case only once."""
    data = repeated(ind.load_example("gilbert_ellice").query("census == 1973"), count)
    random = np.random.default_rng(0)
    born = random.poisson(data["children_born"])
    surviving = random.binomial(born, data["children_surviving"] / data["children_born"])
    return data[["area", "age", "women"]].assign(children_born=born, children_surviving=surviving)


if __name__ == "__main__":
    estimator = partial(ind.child_mortality, date=1973.9)
    trussell = one_and_many("Trussell", estimator, areas)
    exact = partial(estimator, areas(1_000), method="feeney_exact", by="area")
    feeney = report("Feeney's exact method: 1,000 areas", seconds(exact, repeat=3), 5, "s")
    sys.exit(not (trussell and feeney))
