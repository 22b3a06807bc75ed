"""Where the classical methods fail on correct answers: the evidence for their flags' limits.

Run it with no arguments. Errors are in per cent of the truth.
"""

import runpy
import warnings
from pathlib import Path

import numpy as np

import indirecta as ind

Modern = runpy.run_path(str(Path(__file__).parents[1] / "tests/support/modern.py"))["Modern"]
LEVELS = (50, 65, 70, 75, 79)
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


if __name__ == "__main__":
    warnings.simplefilter("ignore", ind.IndirectaWarning)
    main()
