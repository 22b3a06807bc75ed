"""Fit the joint model to Honduras's tables, and read one date of it."""

import indirecta as ind
from support.surveys import DATE


def fitted(tables, **options):
    return ind.joint_model(tables, date=DATE, **{"years_back": [7]} | options)


def _row(result, measure, sex):
    return result.table.set_index(["measure", "sex"]).loc[measure, sex]


def figure(result, measure, sex="female"):
    return _row(result, measure, sex)["estimate"]


def width(result, measure, sex="female"):
    return _row(result, measure, sex)["upper"] - _row(result, measure, sex)["lower"]
