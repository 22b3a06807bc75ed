"""The largest swings stand beside their figures: another source on adults, and other ages."""

import pandas as pd
import pytest

import indirecta as ind
from support.surveys import DATE, analysed, figure, honduras

QUICK = {"headline": "chain", "trend.fit": False}


def test_another_source_gives_the_life_expectancy_of_that_choice():
    analysis = analysed("honduras_1972")
    choices = QUICK | {"female_table.source": "eldest_mother"}
    theirs = figure(ind.analyze(ind.load_example("honduras_1972"), choices=choices), "e0", "female")
    (row,) = analysis.sensitivity.query("varied == 'source'").to_dict("records")
    assert (row["setting"], row["estimate"]) == ("eldest_mother", pytest.approx(theirs["estimate"]))
    assert f"mothers instead, the published method gives {theirs['estimate']:.1f}" in " ".join(
        analysis.findings
    )


def test_other_ages_give_each_areas_range_of_completeness():
    deaths = honduras("deaths")["deaths"]
    halved = deaths.assign(deaths=deaths["deaths"] / 2, area="b")
    both = {"deaths": pd.concat([deaths.assign(area="a"), halved])}
    analysis = ind.analyze(both, date=DATE, by="area", choices=QUICK)
    rows = analysis.sensitivity.query("varied == 'fit_ages' and sex == 'female'")
    for row in rows.to_dict("records"):
        first, last = map(int, row["setting"].split("-"))
        table = both["deaths"].query("area == @row['area'] and sex == 'female'")
        alone = ind.growth_balance(table, fit_ages=range(first, last + 5, 5))
        assert row["estimate"] == pytest.approx(alone.parameters["completeness"].item())
    assert len(rows) == 4
    assert "Fitting other ranges of ages gives" in " ".join(analysis.findings)
