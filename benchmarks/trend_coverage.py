"""How often fit_trend's band holds the true level when each survey shares an error."""

import warnings

import numpy as np
import pandas as pd
from scipy.special import expit

import indirecta as ind

RUNS = 2000


def coverage(surveys: int, shared_sd: float) -> float:
    rng = np.random.default_rng(1)
    run, survey, age = np.indices((RUNS, surveys, 6)).reshape(3, -1)
    date = 1968 + 6 * survey - 2 * age
    error = rng.normal(0, shared_sd, (RUNS, surveys))[run, survey] + rng.normal(0, 0.05, len(run))
    q = expit(-1 - 0.03 * (date - 1970) + error)
    data = pd.DataFrame({"run": run, "survey": survey, "date": date, "q15_60": q})
    found = ind.fit_trend(data, by="run").parameters
    truth = expit(-1 - 0.03 * (found["date"] - 1970))
    return truth.between(found["q15_60_lower"], found["q15_60_upper"]).mean()


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for shared_sd in (0, 0.1):
        print(
            shared_sd, {surveys: f"{coverage(surveys, shared_sd):.0%}" for surveys in (1, 2, 3, 5)}
        )
