"""No error is published for either method, so each must do better than no correction."""

import numpy as np
import pytest

import indirecta as ind
from support.epidemic import Epidemic

INCIDENCE = {
    "light": lambda year: np.full(year.shape, 0.004),
    "heavy": lambda year: np.full(year.shape, 0.02),
    "rising": lambda year: np.interp(year, [1980, 1995], [0, 0.03]),
}


def errors(result, epidemic):
    """Of the respondents aged 5-29, for whom both methods have a correction."""
    table = result.table.query("age < 30")
    return table["survival"] - epidemic.survival(2005, table["to_age"])


@pytest.mark.parametrize("course", ["light", "heavy"])
def test_one_inquiry_is_nearer_the_truth_when_corrected(course):
    epidemic = Epidemic(INCIDENCE[course])
    data, options = epidemic.inquiry(2005), {"method": "timaeus", "standard": "aids"}
    plain = ind.orphanhood(data, mean_age=data["mean_age"].mean(), **options)
    corrected = ind.orphanhood(data, hiv_prevalence="prevalence", hiv_among="women", **options)
    assert (errors(corrected, epidemic).abs() < errors(plain, epidemic)).all()


@pytest.mark.parametrize("course", INCIDENCE)
def test_two_inquiries_are_nearer_the_truth_when_corrected(course):
    epidemic = Epidemic(INCIDENCE[course])
    tables = epidemic.inquiry(2000), epidemic.inquiry(2010)
    plain = ind.two_survey_orphanhood(
        *tables, mean_age=tables[1]["mean_age"].mean(), standard="aids"
    )
    corrected = ind.two_survey_orphanhood(*tables, method="hiv", hiv_series=epidemic.series())
    assert (errors(corrected, epidemic).abs() < errors(plain, epidemic)).all()
