"""A preset's clusters and strata are used, or the user is told that they were not."""

import warnings

import numpy as np
import pytest

import indirecta as ind
from indirecta.labels.languages import Words
from support.whole_surveys import CHAIN_ONLY, women_file

WOMEN = women_file(size=600, clusters=12)
ASKED = {"question": "children", "preset": "dhs"}


@pytest.mark.parametrize(
    ("women", "strata"), [(WOMEN, "v023"), (WOMEN.assign(v022=WOMEN["v023"], v023=np.nan), "v022")]
)
def test_the_warning_names_a_design_that_ends_it(women, strata):
    with pytest.warns(ind.IndirectaWarning, match=f'Give clusters="v021" and strata="{strata}"'):
        table = ind.tabulate_records(women, **ASKED)
    assert table.filter(regex=r"_r\d").empty
    (note,) = (note for note in ind.child_mortality(table).notes if "ignores them" in note)
    assert Words("es").note(note)
    assert Words("fr").note(note)
    with warnings.catch_warnings():
        warnings.simplefilter("error", ind.IndirectaWarning)
        designed = ind.tabulate_records(women, **ASKED, clusters="v021", strata=strata)
    np.testing.assert_allclose(designed["children_born"], table["children_born"])


def test_a_survey_that_names_its_questions_has_the_presets_design_too():
    records = {"data": WOMEN, "preset": "dhs", "questions": ["children"]}
    analysis = ind.analyze({"records": records}, choices=CHAIN_ONLY | {"direct": False})
    table = ind.tabulate_records(WOMEN, **ASKED, clusters="v021", strata="v023")
    expected = ind.child_mortality(table).table["q_se"]
    np.testing.assert_allclose(analysis.results["children"].table["q_se"], expected)
