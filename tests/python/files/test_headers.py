import pandas as pd
import pytest

import indirecta as ind
from indirecta.inputs.columns import find_columns

KIN = ["age", "alive", "dead", "respondents", "not_stated", "proportion_alive"]
CHILDREN = ["age", "women", "children_born", "children_surviving"]
COUNTS = ind.load_example("honduras_1972_orphanhood")


@pytest.mark.parametrize(
    ("headers", "wanted", "subject"),
    [
        (["Edad", "Madre viva", "Madre muerta", "Total", "Ignorado"], KIN, "mother"),
        (["GRUPOS DE EDAD", "Con madre viva", "Huérfanos de madre"], KIN, "mother"),
        (["Groupe d’âge", "Père en vie", "Père décédé", "Enquêtés"], KIN, "father"),
        (["Faixa etária", "Mãe viva", "Mãe falecida"], KIN, "mother"),
        (["AgeGroup", "MotherAlive", "Mother dead (1)", "No. of respondents"], KIN, "mother"),
        (["Edad", "Primer esposo vivo", "Primer esposo fallecido"], KIN, "husband"),
        (["Âge", "Sœurs vivantes", "Sœurs décédées"], KIN, "sister"),
        (["Age of mother", "Number of women", "CEB", "CS"], CHILDREN, ""),
        (
            ["Edad de la madre", "Mujeres", "Hijos nacidos vivos", "Hijos sobrevivientes"],
            CHILDREN,
            "",
        ),
        (["Âge", "Femmes", "Enfants nés vivants", "Enfants survivants"], CHILDREN, ""),
        (["Idade", "Mulheres", "Filhos nascidos vivos", "Filhos sobreviventes"], CHILDREN, ""),
    ],
)
def test_usual_names(headers, wanted, subject):
    found, notes = find_columns(headers[::-1], wanted, None, subject)
    assert found == dict(zip(wanted, headers, strict=False))
    assert f"Column {headers[1]!r} was taken for {wanted[1]}." in notes


@pytest.mark.parametrize(
    ("header", "subject"),
    [
        ("Madre viva", "father"),
        ("Viva", "father"),
        ("father_alive", "mother"),
        ("Hermanos vivos", "sister"),
        ("Madre viva", ""),
        ("Edad de la madre", "mother"),
        ("% alive", "mother"),
        ("Total", "husband"),
    ],
)
def test_headers_that_mean_something_else(header, subject):
    assert find_columns([header], KIN, None, subject) == ({}, [])


@pytest.mark.parametrize(("parent", "share"), [("mother", 0.9), ("father", 0.8)])
def test_each_parent_gets_its_own_columns(parent, share):
    data = {
        "Edad": [15, 20],
        "Madre viva": 90,
        "Madre muerta": 10,
        "Padre vivo": 80,
        "Padre muerto": 20,
    }
    table = ind.orphanhood(data, parent=parent, mean_age=30).table
    assert table["proportion_alive"].tolist() == [share] * len(table) != []


def test_two_headers_that_fit_alike_are_refused():
    with pytest.raises(ind.InputError, match="'CEB', 'HNV' could each be children_born"):
        find_columns(["CEB", "HNV"], CHILDREN, None)


def test_by_and_columns_forgive_case_and_accents():
    data = COUNTS.rename(columns={"alive": "X "}).assign(**{"ÁREA": "Copán"})
    result = ind.orphanhood(data, mean_age=27, by="area", columns={"alive": "x"})
    expected = ind.orphanhood(COUNTS.assign(area="Copán"), mean_age=27, by="area")
    pd.testing.assert_frame_equal(result.table, expected.table)
    assert "ÁREA" in data and "Column 'ÁREA' was taken for area." in result.notes


def test_thousands_that_another_program_took_for_decimals_give_a_warning():
    data = {"age": [15, 20, 25], "alive": [1.586, 1.29, 979], "dead": [100, 150, 200]}
    with pytest.warns(ind.IndirectaWarning, match="stands for 1290"):
        ind.orphanhood(data, mean_age=27)
