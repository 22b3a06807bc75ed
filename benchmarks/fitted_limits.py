"""Where the classical methods fail on correct answers: the evidence for their flags' limits.

Run it with no arguments. Errors are in per cent of the truth.
"""

import runpy
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

import indirecta as ind

Modern = runpy.run_path(str(Path(__file__).parents[1] / "tests/support/modern.py"))["Modern"]
LEVELS = (50, 65, 70, 75, 79)
# The simulator's fathers have Brass's curve, stretched over 42 years.
_YEARS = np.arange(42) + 0.5
FATHERS_RATES = pd.DataFrame({"age": np.arange(17, 59), "rate": _YEARS * (42 - _YEARS) ** 2})
METHODS = {
    "Mothers, manual_x": ("mother", "female", ind.orphanhood, {}),
    "Mothers, timaeus": ("mother", "female", ind.orphanhood, {"method": "timaeus"}),
    "Mothers, brass_hill": ("mother", "female", ind.orphanhood, {"method": "brass_hill"}),
    "Mothers, first_born": (
        "first_born_mother",
        "female",
        ind.orphanhood,
        {"method": "first_born"},
    ),
    "Fathers, brass_hill": ("father", "male", ind.orphanhood, {"parent": "father"}),
    "Fathers, timaeus": (
        "father",
        "male",
        ind.orphanhood,
        {"parent": "father", "method": "timaeus"},
    ),
    "Sisters": ("sister", "female", ind.sibling_survival, {}),
    "Children": ("children", "both", ind.child_mortality, {}),
}


def largest_error(name: str, e0: float) -> float:
    """Over respondents aged 20-39, and mean ages of childbearing from 25 to 30."""
    question, sex, method, options = METHODS[name]
    index, errors = "q0_5" if sex == "both" else "q15_60", []
    for mean_age in (25, 27.5, 30):
        population = {"e0": e0, "tfr": 5 if e0 < 60 else 2.5, "mean_age": mean_age}
        population["father_mean_age"] = mean_age + 5
        truth = ind.simulate_survey("truth", **population).query("sex == @sex")[index].iloc[-1]
        data = ind.simulate_survey(question, form="expected", size=10**7, **population)
        table = method(data, extrapolate=True, **options).table.query("20 <= age <= 35")
        errors += list(100 * abs(table[index] / truth - 1))
    return float(np.nanmax(errors))


def small_samples(method: str, tfr: float, size: int, areas: int = 4000) -> str:
    """P/F total fertility in many small areas, against that of their sum."""
    data = ind.simulate_survey("births", size=size, areas=areas, tfr=tfr, seed=1)
    whole = data.groupby("age", as_index=False)[["women", "children_born", "births"]].sum()
    found = ind.pf_ratio(data, by="area", method=method).parameters
    errors = 100 * (found["tfr"] / ind.pf_ratio(whole, method=method).parameters["tfr"].item() - 1)
    return (
        f"{method:8}  tfr {tfr:3}  people {size:5}  births {data['births'].sum() / areas:4.0f}  "
        f"mean {errors.mean():+5.1f}  median {errors.median():+5.1f}  "
        f"blank {errors.isna().mean():4.0%}  "
        f"few_births {found['flag'].str.contains('few_births').mean():4.0%}"
    )


def derived_for_fathers(level: int) -> str:
    """The errors at ages 15-39 from Brass and Hill's weights, derived at the true level."""
    population = {"e0": 17.5 + 2.5 * level, "tfr": 4}
    truth = ind.simulate_survey("truth", **population).query("sex == 'male'")["q15_60"].iloc[-1]
    data, said = ind.simulate_survey("father", form="expected", **population).iloc[3:10], []
    for options in ({}, {"schedule": FATHERS_RATES}):
        weights = ind.derive_coefficients(
            "brass_hill", parent="father", family="west", level=level, **options
        )
        found = ind.orphanhood(data, parent="father", coefficients=weights).table["q15_60"][:5]
        errors = 100 * (found / truth - 1)
        said.append(f"{errors.min():+4.0f} to {errors.max():+3.0f}")
    return f"level {level}  default curve {said[0]}  own schedule {said[1]}"


def main() -> None:
    print("The largest error, by women's life expectancy:", *LEVELS)
    for name in METHODS:
        print(f"{name:22}", *(f"{largest_error(name, e0):4.0f}" for e0 in LEVELS))
    print("\nP/F at 20-24, which should be 1. The simulator's schedule, then gamma curves.")
    tables = [
        ind.simulate_survey("births", form="expected", size=10**7, mean_age=mean_age)
        for mean_age in (24, 25, 28, 32)
    ]
    tables += [Modern(mean_age=mean_age).women() for mean_age in (23, 27, 29, 29.5, 30, 31, 33)]
    for data in tables:
        table = ind.pf_ratio(data).table
        f1, f2, f3 = table["rate"][:3]
        print(f"f1/f2 {f1 / f2:.2f}  f2/f3 {f2 / f3:.2f}  P/F {table['pf'][1]:.2f}")
    print("\nP/F total fertility in small areas.")
    for tfr, size in ((1.6, 1000), (2, 1000), (5, 1000), (5, 2000), (5, 5000)):
        print(small_samples("manual_x", tfr, size))
    for size in (1000, 2000, 5000):
        print(small_samples("brass", 5, size))
    print("\nDerived weights for fathers.", *map(derived_for_fathers, (13, 17, 21, 24)), sep="\n")


if __name__ == "__main__":
    warnings.simplefilter("ignore", ind.IndirectaWarning)
    main()
