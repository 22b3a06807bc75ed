import io

import pandas as pd
import pytest
from click.testing import CliRunner

import indirecta as ind
from indirecta import progress
from indirecta.cli.main import main

MOTHERS = ind.load_example("honduras_1972_orphanhood")


def test_an_alias_is_its_argument():
    expected = ind.orphanhood(MOTHERS, mean_age=27).table
    pd.testing.assert_frame_equal(ind.orphanhood(MOTHERS, mean_age_at_birth=27).table, expected)
    words = "orphanhood --example honduras_1972_orphanhood --format csv --mean-age"
    old, new = (CliRunner().invoke(main, f"{words}{end} 27").stdout for end in ("", "-at-birth"))
    assert old == new != ""
    with pytest.raises(ind.InputError, match="another name for mean_age"):
        ind.orphanhood(MOTHERS, mean_age=27, mean_age_at_birth=26)


def test_a_stable_population_has_its_growth_rate_under_both_names():
    rates = ind.pf_ratio(ind.load_example("bangladesh_1974"))
    found = ind.stable_population(rates, female=ind.model_life_table(sex="female", e0=50))
    assert found.parameters["growth_rate"].item() == found.parameters["r"].item()


@pytest.mark.parametrize(
    ("name", "typed", "advice"),
    [("mean_age", "26,4", "26.4"), ("date", "1972,7", "1972.7"), ("confidence", "0,9", "0.9")],
)
def test_a_decimal_comma_is_named(name, typed, advice):
    with pytest.raises(ind.InputError, match=f"{name} is '{typed}'.*decimal point.*Write {advice}"):
        ind.orphanhood(MOTHERS, **{"mean_age": 27, name: typed})


@pytest.mark.parametrize(("date", "noted"), [(2022, True), ("2022", True), (2022.5, False)])
def test_a_year_alone_is_noted(date, noted):
    for data, given in ((MOTHERS, date), (MOTHERS.assign(date=date), None)):
        notes = ind.orphanhood(data, mean_age=27, date=given).notes
        assert any("1 January" in note for note in notes) == noted


def test_a_table_given_for_a_survey_is_sent_to_its_method(tmp_path):
    MOTHERS.to_csv(tmp_path / "madres.csv")
    with pytest.raises(ind.InputError, match="single table to its own method") as caught:
        ind.analyze(tmp_path / "madres.csv")
    assert "line 1" not in str(caught.value)


@pytest.mark.parametrize(("seconds", "shown"), [(0, True), (3600, False)])
def test_many_populations_show_progress_once_the_run_is_long(seconds, shown, monkeypatch):
    screen = io.StringIO()
    screen.isatty = lambda: True
    monkeypatch.setattr("sys.stderr", screen)
    monkeypatch.setattr(progress, "SECONDS_BEFORE_BAR", seconds)
    areas = MOTHERS.merge(pd.DataFrame({"area": range(2000)}), how="cross")
    ind.orphanhood(areas, mean_age=27, by="area")
    assert ("Estimating" in screen.getvalue()) == shown
