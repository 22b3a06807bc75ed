"""Rebuild the joint model's priors and method errors from a file of national rates.

    python scripts/calibrate_joint_model.py RATES.csv [--parents PARENTS.csv] [--output FOLDER]

docs/evidence/whole-surveys.md has the layouts. With real answers about parents, the measured terms
of reporting are rebuilt too. The tables replace those in the store, unless another folder is given.
If the files are from another source, change the credit in shared-tables/datapackage.json too.
"""

import argparse
from pathlib import Path

from indirecta import get_table
from joint_calibration.countries import read_countries
from joint_calibration.prior_tables import calibrated
from joint_calibration.real_parents import measured_terms, real_answers

STORE = Path(__file__).resolve().parents[1] / "shared-tables" / "coefficients"
# The covariances between knots are singular, and coarse rounding would make some negative.
_DIGITS = {"joint_path_covariances": 7}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("rates", type=Path)
    parser.add_argument("--parents", type=Path)
    parser.add_argument("--output", type=Path, default=STORE)
    arguments = parser.parse_args()
    arguments.output.mkdir(parents=True, exist_ok=True)
    tables = calibrated(read_countries(arguments.rates))
    if arguments.parents:
        answers, terms = real_answers(arguments.parents, arguments.rates), "joint_reporting_terms"
        tables[terms] = measured_terms(answers, get_table(terms))
    for name, table in tables.items():
        decimals = table.select_dtypes(float).columns.difference(["date"])
        rounding = f"{{:.{_DIGITS.get(name, 4)}g}}".format
        table = table.assign(**{column: table[column].map(rounding) for column in decimals})
        table.to_csv(arguments.output / f"{name}.csv", index=False, lineterminator="\n")
        print(f"{name}: {len(table)} rows")


if __name__ == "__main__":
    main()
