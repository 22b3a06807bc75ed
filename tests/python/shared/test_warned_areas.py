"""A flag's warning says which populations it is about."""

import pytest

import indirecta as ind
from indirecta.labels.languages import Words


def test_a_warning_counts_the_flagged_areas_and_names_the_first():
    table = ind.simulate_survey("children", areas=6)
    spared = table["area"].isin([2, 5]) & (table["age"] == "20-24")
    table["children_surviving"] = table["children_surviving"].mask(spared, table["children_born"])
    with pytest.warns(ind.IndirectaWarning, match="outside_model") as caught:
        ind.child_mortality(table, by="area")
    message = str(caught[0].message)
    assert message.endswith("This concerns 2 of 6 populations (area = 2; area = 5).")
    assert all("area = 5" in Words(language).note(message) for language in ("es", "fr"))
