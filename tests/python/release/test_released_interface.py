"""Whatever a release offered is still there. Later releases may only add to it."""

import re

import pandas as pd
import pytest

import indirecta as ind
from indirecta.results import flags
from support import interface
from support.calls import all_cases
from support.published import ROOT
from support.releases import RELEASES, frozen, lost

CASES = all_cases()


@pytest.mark.parametrize("release", RELEASES)
@pytest.mark.parametrize("section", ["names", "flag_codes", "stored_columns", "commands"])
def test_no_name_is_lost(release, section):
    assert lost(frozen(release)[section], getattr(interface, section)()) == []


@pytest.mark.parametrize("release", RELEASES)
def test_commands_take_their_arguments_in_the_same_order(release):
    for name, words in interface.commands().items():
        then = [word for word in frozen(release)["commands"].get(name, []) if word[0] != "-"]
        assert [word for word in words if word[0] != "-"][: len(then)] == then, name


@pytest.mark.parametrize("release", RELEASES)
def test_every_released_call_still_fits_its_signature(release):
    now = interface.signatures()
    for name, arguments in frozen(release)["signatures"].items():
        assert lost(list(arguments), list(now[name])) == [], name
        for argument, today in now[name].items():
            then = arguments.get(argument)
            if then is None:
                assert today["default"] != "required", (name, argument)
                continue
            assert then["place"] in (None, today["place"]), (name, argument)
            assert then["default"] in ("required", today["default"]), (name, argument)


@pytest.mark.parametrize(
    ("release", "case"), [(r, case) for r in RELEASES for case in frozen(r)["columns"]]
)
def test_no_column_is_lost(release, case):
    now = interface.columns_of(CASES[case].in_python())
    assert lost(frozen(release)["columns"][case], now) == []


@pytest.mark.parametrize("release", RELEASES)
def test_every_released_flag_is_still_used(release):
    """A definition alone would keep a code in the list after its last method had dropped it."""
    core = ROOT / "python" / "indirecta"
    users = set(core.rglob("*.py")) - {core / "results" / "flags.py"}
    words = set(re.findall(r"\w+", " ".join(path.read_text(encoding="utf-8") for path in users)))
    used = [f.code for name, f in vars(flags).items() if name in words and type(f) is flags.Flag]
    assert lost(frozen(release)["flag_codes"], used) == []


def test_errors_and_warnings_are_still_caught_by_their_base_classes():
    assert issubclass(ind.InputError, ValueError)
    assert issubclass(ind.IndirectaWarning, UserWarning)


def test_a_result_is_still_a_number_and_a_table_in_a_notebook():
    result = ind.singulate_mean_age(
        pd.DataFrame({"age": range(15, 55, 5), "proportion_single": [1, 1] + [0] * 6})
    )
    assert float(result) == pytest.approx(25)
    assert "<table" in result._repr_html_()


def test_the_comparison_sees_a_loss_and_allows_an_addition():
    then = {"table": ["age", "q"], "parameters": ["beta"]}
    assert lost(then, {"table": ["age", "new"]}) == ["table: q", "parameters"]
    assert lost(then, then | {"table": ["new", "q", "age"], "more": []}) == []
