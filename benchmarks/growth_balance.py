"""Brass's growth balance, with adjusted rates and both kinds of standard error."""

import sys
from functools import partial

import numpy as np
import pandas as pd
from timing import one_and_many, repeated

import indirecta as ind


def areas(count: int) -> pd.DataFrame:
    data = repeated(ind.load_example("el_salvador_1961"), count)
    return data.assign(deaths=np.random.default_rng(0).poisson(data["deaths"]))


if __name__ == "__main__":
    estimator = partial(ind.growth_balance, fit_ages=list(range(5, 70, 5)))
    sys.exit(not one_and_many("growth balance", estimator, areas))
