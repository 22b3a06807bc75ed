import datetime

import numpy as np
import pandas as pd
import pytest

import indirecta as ind
from indirecta.labels.ages import parse_age

SPELLINGS = {
    (15, 5): [
        *("15-19", "15 – 19", "15—19", "15 a 19", "15 to 19", "15 à 19 ans", "De 15 a 19 años"),
        *(
            "15-19 years",
            "15_19",
            "[15,20)",
            "[15, 19]",
            "(14,19]",
            "[15;20[",
            "１５-１９",
            "'15-19",
        ),
    ],
    (0, 1): ["<1", "< 1 año", "Under 1", "Menos de 1 año", "Menores de 1", "Moins d'un an"],
    (0, 5): ["0-4", "00-04", "<5", "under 5 years"],
    (1, 4): ["1-4", "01-Apr", "4-Jan", "01-abr", datetime.date(2024, 1, 4)],
    (5, 5): [
        *("05-09", "05-Sep", "9-May", "5-sept.", "May-09", "05/09/2024", "5/9/24", "2024-05-09"),
        *(datetime.date(2024, 9, 5), pd.Timestamp("2019-05-09"), 45540),
    ],
    (10, 5): ["Oct-14", "14-Oct", "out/14", "01/10/2014", datetime.datetime(2014, 10, 1), "41913"],
    (5, 10): ["5-14", "May-14"],
    (60, np.inf): [
        *("60+", "60 +", "60 y más", "60 años y más", "60 and over", "60 ans ou plus", "60 e mais"),
        *("60 et +", ">=60", "≥ 60", ">59", "[60,Inf)", "60+ years", "Más de 60"),
    ],
    (15, np.nan): [15, 15.0, "15", "015", "15.0", "15,0", "15 years"],
}


@pytest.mark.parametrize(
    ("label", "group"), [(label, group) for group, labels in SPELLINGS.items() for label in labels]
)
def test_spellings(label, group):
    np.testing.assert_equal(parse_age(label), group)


@pytest.mark.parametrize(
    "label",
    [
        *("", "Total", "19-15", "15.5", 17.5, -5, "-5", 999, "1.000", "15-19-24", "15-19 months"),
        *("<0", "03-Mar", "2024-06-30", 45000, True, None, np.nan, pd.NaT, "1-5-2024", "²"),
    ],
)
def test_what_is_not_an_age(label):
    assert np.isnan(parse_age(label)[0])


def test_a_bare_age_before_a_ten_year_gap_is_noted():
    data = {"age": [15, 20, 30], "proportion_alive": [0.9, 0.8, 0.7]}
    assert any("write it as 20-29" in note for note in ind.orphanhood(data, mean_age=27).notes)


@pytest.mark.parametrize("last", ["25 a 34", "25 y más", "[25,35)"])
def test_a_wide_group_is_never_a_five_year_one(last):
    data = {"age": ["15 a 19", "20 a 24", last], "proportion_alive": [0.9, 0.8, 0.7]}
    assert ind.orphanhood(data, mean_age=27).table["age"].tolist() == [15, 20]
