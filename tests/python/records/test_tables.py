import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.labels.attrs import GROUPS, NOTES, VALUE_LABELS
from support.records import HONDURAS, KIN, SEX, assert_tabulates_back, clustered_sample, honduras


def mothers(records, **arguments):
    return ind.tabulate_records(records, **{"question": "mother", "codes": KIN, **arguments})


def notes(table):
    return " ".join(table.attrs[NOTES])


@pytest.mark.parametrize("question", HONDURAS)
def test_honduras_tabulates_back(question):
    records, arguments, counts = honduras(question)
    assert_tabulates_back(ind.tabulate_records(records, **arguments), counts)


def test_the_table_gives_the_estimates_of_the_counts():
    records, arguments, counts = honduras("mother")
    ours = ind.orphanhood(ind.tabulate_records(records, **arguments), mean_age=26.92)
    pd.testing.assert_frame_equal(ours.table, ind.orphanhood(counts, mean_age=26.92).table)
    assert "Counted as not_stated: 73 where 'mother_alive' is unknown." in ours.notes


def test_weighted_totals_are_not_sample_sizes():
    records = honduras("mother").records
    plain, inflated = mothers(records), mothers(records.assign(w=500), weights="w")
    assert (inflated["alive"] == 500 * plain["alive"]).all()
    errors = [ind.orphanhood(t, mean_age=27).table["survival_se"] for t in (plain, inflated)]
    np.testing.assert_allclose(*errors)


def test_sample_size_is_kishs_for_those_who_know():
    table = mothers({"age": [20, 24, 22], "mother_alive": [1, 2, 9], "w": [1, 3, 50]}, weights="w")
    assert table.iloc[0].tolist() == ["20-24", 1, 3, 50, pytest.approx(16 / 10), "mother"]


def test_grouped_equals_one_by_one():
    records = clustered_sample()
    together = mothers(records, by=["group", "sex"], weights="w")
    for (group, sex), part in records.groupby(["group", "sex"]):
        own = together[(together["group"] == group) & (together["sex"] == sex)].iloc[:, 2:]
        pd.testing.assert_frame_equal(own.reset_index(drop=True), mothers(part, weights="w"))


def test_a_woman_with_an_unknown_answer_leaves_numerator_and_denominator():
    records = {
        "age": [20, 21, 22, 23, 24, 24, 24],
        "sex": [2, 2, 2, 2, 2, 2, 1],
        "children_born": [3, 4, 98, 0, 0, 2, 77],
        "children_surviving": [2, 98, 2, 0, None, 3, 77],
    }
    with pytest.warns(ind.IndirectaWarning, match="is more than 'children_born'"):
        table = ind.tabulate_records(records, question="children", codes=SEX | {"unknown": 98})
    assert table.iloc[0].to_dict() == {
        "age": "20-24",
        "women": 4,
        "not_stated": 1,
        "childless": 2,
        "children_born": 3,
        "children_surviving": 2,
        "sample_size": 3,
    }
    assert table.attrs[NOTES][:5] == [
        "Of 7 records, 4 were tabulated, without weights.",
        "Left out: 1 where 'sex' is male.",
        "Counted as not_stated: 1 where 'children_born' is unknown.",
        "Left out: 1 where 'children_surviving' is unknown.",
        "Left out: 1 where 'children_surviving' is above parity.",
    ]


def test_births_without_parities_and_first_twins():
    records = pd.DataFrame({"age": [20, 21, 24, 22], "births": [2, 1, None, 9]})
    codes = {"births_none": "blank", "births_unknown": 9}
    table = ind.tabulate_records(records, question="births", codes=codes)
    assert table.iloc[0].to_dict() == {"age": "20-24", "women": 3, "births": 3, "sample_size": 3}
    with_parity = records.assign(children_born=[2, 2, 1, 0])
    table = ind.tabulate_records(with_parity, question="births", codes=codes)
    assert table.loc[0, ["women", "births", "first_births"]].tolist() == [4, 3, 1]


def test_year_of_death():
    records = {
        "age": [20, 21, 22, 23, 24, 24, 25, 29],
        "father_alive": [1, 2, 2, 2, 2, 9, 1, 1],
        "father_death_year": [0, 1980, 1980, 1975, 9999, 0, 0, None],
    }
    codes = KIN | {"father_death_year_unknown": 9999}
    table = ind.tabulate_records(records, question="father_death_year", codes=codes)
    assert list(table) == ["age", "death_year", "dead", "alive", "sample_size", "parent"]
    assert table.drop(columns="parent").fillna(-1).to_numpy().tolist() == [
        ["20-24", 1975, 1, 1, 5],
        ["20-24", 1980, 2, 1, 5],
        ["20-24", -1, 1, 1, 5],
        ["25-29", -1, 0, 2, 2],
    ]


def test_the_spouse_question_is_put_to_one_sex():
    records = {"age": [20, 22, 24, 24], "sex": [1, 1, 1, 2], "spouse_alive": [0, 1, 2, 2]}
    table = ind.tabulate_records(records, question="wife", codes=KIN | SEX | {"not_asked": 0})
    assert table.iloc[0].tolist() == ["20-24", 1, 1, 0, 2, "wife"]


def test_a_population_has_zeros_where_nobody_is():
    records = {"age": [0, 3, 14, 0.5], "sex": ["F", "F", "F", "M"]}
    table = ind.tabulate_records(records, question="population", codes={"male": "M", "female": "F"})
    assert table["age"].tolist() == ["0", "1-4", "5-9", "10-14"] * 2
    assert table["population"].tolist() == [1, 0, 0, 0, 1, 1, 0, 1]


def test_part_of_an_age_group_is_labelled_so_in_its_own_population():
    age = np.tile(np.arange(30), 2)
    census = np.repeat([1990, 2000], 30)
    answer = np.where((census == 1990) & ((age > 17) | (age < 2)), 0, 1)
    records = {"census": census, "age": age, "mother_alive": answer}
    table = mothers(records, by="census", codes={"alive": 1, "not_asked": 0})
    assert table["age"][:4].tolist() == ["2-4", "5-9", "10-14", "15-17"]
    assert table["age"][4:].tolist() == ["0-4", "5-9", "10-14", "15-19", "20-24", "25-29"]


def test_a_top_coded_age_is_no_five_year_group():
    records = {"age": range(61), "mother_alive": 1}
    assert mothers(records)["age"].tolist()[-2:] == ["55-59", "60"]
    assert mothers(records, open_age=60)["age"].tolist()[-2:] == ["55-59", "60+"]


def test_one_age_in_each_group_stands_for_the_group():
    table = mothers({"age": [15, 20, 25], "mother_alive": 1})
    assert table["age"].tolist() == ["15-19", "20-24", "25-29"]
    assert "one age in each group" in notes(table)


def test_labels_keep_their_types_and_blank_ones_are_a_population():
    area = pd.Categorical(["z", "a", None, "z"], categories=["z", "a"])
    records = pd.DataFrame({"area": area, "code": [2.0, 1, 1, 2], "age": [20, 24, 20, 24]})
    records.attrs = {GROUPS: ["area", "code"], VALUE_LABELS: {"code": {1: "North", 2: "South"}}}
    table = mothers(records.assign(mother_alive=True), codes={"alive": True})
    assert table["area"].cat.codes.tolist() == [0, 1, -1]
    assert table["code"].tolist() == ["South", "North", "North"]
    assert table["alive"].tolist() == [2, 1, 1]


def test_flag_blanks_only_the_population_with_an_undeclared_code():
    records = {"area": list("aabb"), "age": [20, 24] * 2, "mother_alive": [1, 2, 1, 5]}
    with pytest.warns(ind.IndirectaWarning, match="blank for area = b"):
        table = mothers(records, by="area", errors="flag")
    np.testing.assert_array_equal(table["alive"], [1, np.nan])


GOOD = {"age": [20, 24], "mother_alive": [1, 2], "w": [1, 2], "dead": ["x", "y"]}


@pytest.mark.parametrize(
    ("change", "arguments", "message"),
    [
        ({"mother_alive": [1, 7]}, {}, r"'mother_alive'.* 1 of the records, such as 7\."),
        ({"mother_alive": [1, None]}, {}, 'such as blank.*has the code "blank"'),
        ({"mother_alive": ["1", "Sí"]}, {}, "such as 'Sí'"),
        ({"mother_alive": [1, None]}, {"codes": {"alive": 1, "dead": []}}, "such as blank"),
        ({}, {"weights": pd.Series([1, 2])}, "the name of one column"),
        ({"psu": ["a", ""]}, {"clusters": "psu"}, "'psu' is blank in 1"),
        ({}, {"codes": None}, "undeclared values in 2"),
        ({"age": [20, 999]}, {}, "such as 999.*age_unknown"),
        ({"age": [20, -1]}, {}, "such as -1"),
        ({"age": ["20-24", "25-29"]}, {}, "must be numbers"),
        ({"w": [1, -1]}, {"weights": "w"}, r"'w' \(weight\)"),
        ({"w": [1, np.nan]}, {"weights": "w"}, r"'w' \(weight\)"),
        ({"w": [1, np.inf]}, {"weights": "w"}, r"'w' \(weight\)"),
        ({"w": [0, 0]}, {"weights": "w"}, "No record is left.*2 where 'w' is zero"),
        ({}, {"codes": {"alive": 1, "dead": [1, 2]}}, "1 as both alive and dead"),
        ({}, {"codes": {"living": 1}}, "'living', which means nothing"),
        ({}, {"codes": [1, 2]}, "codes must map"),
        ({}, {"columns": {"P12": "mother_alive"}}, "Our name comes first"),
        ({}, {"question": "father"}, "father_alive is missing"),
        ({}, {"question": "aunt"}, "Unknown question"),
        ({}, {"by": "region"}, "no such column"),
        ({}, {"by": "dead"}, "the table has a column of that name"),
        ({}, {"strata": "w"}, "strata needs clusters"),
        ({}, {"open_age": 62}, "multiple of 5"),
        ({"children_born": [1, 98]}, {"question": "children"}, "such as 98"),
        ({"children_born": [1, 1.5]}, {"question": "children"}, "such as 1.5"),
        ({"children_born": [1, None]}, {"question": "children"}, "children_born_none"),
        ({"mother_death_year": [0, 83]}, {"question": "mother_death_year"}, "such as 83"),
    ],
)
def test_refusals(change, arguments, message):
    with pytest.raises(ind.InputError, match=message):
        mothers(GOOD | change, **arguments)


def test_codes_of_age_groups_are_not_ages():
    records = pd.DataFrame({"age": [1, 2], "mother_alive": 1})
    records.attrs[VALUE_LABELS] = {"age": {1: "15-19", 2: "20-24"}}
    with pytest.raises(ind.InputError, match="codes of age groups"):
        mothers(records)


def test_a_suspicious_highest_age_is_pointed_out():
    assert "age_unknown" in notes(mothers({"age": [20, 99], "mother_alive": 1}))


def test_too_many_cells_are_refused(monkeypatch):
    monkeypatch.setattr("indirecta.records.cells.MOST_CELLS", 50)
    with pytest.raises(ind.InputError, match="more than 50 combinations"):
        mothers(clustered_sample(), by="psu")


def test_a_table_of_fathers_is_not_read_as_mothers_even_from_a_file(tmp_path):
    people = pd.DataFrame({"age": [20, 21, 22, 23, 24] * 20, "father_alive": [1] * 80 + [2] * 20})
    codes = {"alive": 1, "dead": 2}
    path = tmp_path / "fathers.csv"
    ind.write_result(ind.tabulate_records(people, question="father", codes=codes), path)
    with pytest.raises(ind.InputError, match='Give parent="father"'):
        ind.orphanhood(path, mean_age=30)
    assert ind.orphanhood(path, mean_age=30, parent="father").table["proportion_alive"].max() == 0.8
