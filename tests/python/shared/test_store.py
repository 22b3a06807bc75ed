import json

import frictionless

import indirecta as ind
from support.published import ROOT

STORE = ROOT / "shared-tables"
ENTRIES = json.loads((STORE / "datapackage.json").read_text(encoding="utf-8"))["resources"]


def test_the_store_is_a_valid_data_package():
    report = frictionless.validate(STORE / "datapackage.json")
    assert report.valid, report.flatten(["title", "message"])


def test_every_file_is_described():
    files = {path.relative_to(STORE).as_posix() for path in STORE.glob("*/*")}
    assert files == {entry["path"] for entry in ENTRIES}
    assert all(
        entry["citation"] and entry["standing"] and entry["standing_note"] for entry in ENTRIES
    )
    assert ind.list_tables()["valid_range"].str.len().min() > 0


def test_recalled_and_derived_figures_say_so():
    standing = ind.list_tables().set_index("name")["standing"]
    for name in ("brass_child_multipliers", "brass_pf_multipliers", "coale_demeny_childhood"):
        assert "recalled" in standing[name]
    assert standing["coale_demeny_levels"] == standing["coale_demeny_sex_pairing"] == "derived"


def test_only_the_pf_multipliers_by_age_at_the_survey_are_transcribed():
    table = ind.get_table("brass_pf_multipliers")
    assert (table["origin"] == "transcribed").equals(table["age_shift"] == 0.5)
    assert "transcribed" in ind.list_tables().set_index("name")["standing"]["brass_pf_multipliers"]
    for births_by in ("age_at_survey", "age_at_birth"):
        result = ind.pf_ratio(ind.load_example("malawi_2008"), method="brass", births_by=births_by)
        assert ("recalled" in " ".join(result.notes)) == (births_by == "age_at_birth")


def test_a_users_change_to_a_table_does_not_reach_the_store():
    table = ind.get_table("manual_x_orphanhood")
    table.loc[:, "a"] = 0.0
    assert (ind.get_table("manual_x_orphanhood")["a"] < 0).all()
