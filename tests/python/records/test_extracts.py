"""Records as extracts and other programs deliver them."""

import pandas as pd
import pytest

import indirecta as ind

WOMEN = pd.DataFrame({"AGE": range(17, 37), "SEX": 2, "CHBORN": 2, "CHSURV": 1, "PERWT": 1})


def children(data, **options):
    return ind.tabulate_records(data, question="children", preset="ipums", **options)


def test_design_and_areas_match_in_any_case():
    table = children(WOMEN.assign(GEO=1, PSU=[1, 2] * 10), by="geo", clusters="psu", strata="geo")
    assert {"GEO", "women_r1"} <= set(table)


def test_only_the_ever_married_keep_a_first_group_whole():
    assert children(WOMEN)["age"][0] == "17-19"
    assert children(WOMEN.assign(all_women_factor=300))["age"][0] == "15-19"
    wives = {"age": range(17, 37), "spouse_alive": 1}
    assert ind.tabulate_records(wives, question="husband", codes={"alive": 1})["age"][0] == "15-19"


def test_men_are_not_women_when_sex_has_a_spanish_name():
    people = {"age": 20, "Sexo": [1, 2], "children_born": [0, 2]}
    table = ind.tabulate_records(people, question="children", codes={"male": 1, "female": 2})
    assert table["women"].tolist() == [1]


def test_pooled_censuses():
    pooled = WOMEN.assign(YEAR=[1996, 2006] * 10)
    with pytest.warns(ind.IndirectaWarning, match="several censuses"):
        assert children(pooled).equals(children(WOMEN))
    assert "several" not in str(children(pooled, by="YEAR").attrs)


def test_many_mothers_left_out():
    with pytest.warns(ind.IndirectaWarning, match="25% of the women"):
        children(WOMEN.assign(CHSURV=[1, 1, 1, 98] * 5))


def test_weights_and_clusters_in_text(tmp_path):
    path = tmp_path / "records.csv"
    WOMEN.assign(PERWT=1.5).to_csv(path, sep="\t", decimal=",", index=False)
    assert children(path)["women"].sum() == 30
    WOMEN.assign(PERWT=["1.250", "980"] * 10).to_csv(path, sep=";", index=False)
    with pytest.raises(ind.InputError, match="thousands marks"):
        children(path)
    WOMEN.assign(PSU=["1", "2", "3", "NA"] * 5).to_csv(path, index=False)
    with pytest.raises(ind.InputError, match="blank in 5"):
        children(path, clusters="PSU")
