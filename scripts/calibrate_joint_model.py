"""Rebuild the joint model's priors and method errors from a file of national rates.

    python scripts/calibrate_joint_model.py RATES.csv [--output FOLDER]

docs/methods/joint-model.md describes the file. The tables replace those in the store, unless
another folder is given. If the rates are from another source, change the credit in
shared-tables/datapackage.json too.
"""

import argparse
from pathlib import Path

from joint_calibration.countries import read_countries
from joint_calibration.prior_tables import calibrated

STORE = Path(__file__).resolve().parents[1] / "shared-tables" / "coefficients"
# The covariances between knots are singular, and coarse rounding would make some negative.
_DIGITS = {"joint_path_covariances": 7}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("rates", type=Path)
    parser.add_argument("--output", type=Path, default=STORE)
    arguments = parser.parse_args()
    arguments.output.mkdir(parents=True, exist_ok=True)
    for name, table in calibrated(read_countries(arguments.rates)).items():
        decimals = table.select_dtypes(float).columns.difference(["date"])
        rounding = f"{{:.{_DIGITS.get(name, 4)}g}}".format
        table = table.assign(**{column: table[column].map(rounding) for column in decimals})
        table.to_csv(arguments.output / f"{name}.csv", index=False, lineterminator="\n")
        print(f"{name}: {len(table)} rows")


if __name__ == "__main__":
    main()
