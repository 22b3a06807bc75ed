import pandas as pd
import pytest

import indirecta as ind
from support.published import assert_within, published

UGANDA_FITS = {"mother": (-0.1285, 1.0220, 0.7388), "father": (-0.1027, 0.9551, 0.6780)}


def uganda(parent):
    data = ind.load_example(f"uganda_1969_{parent}s")
    steps = published("uganda_1969_iteration").query("parent == @parent")
    return ind.orphanhood(data, parent=parent, method="brass_hill"), steps


@pytest.mark.parametrize("parent", UGANDA_FITS)
def test_uganda_cuadro_2_mean_beta_in_two_passes(parent):
    ratios, steps = uganda(parent)
    fit = ind.fit_life_table(ratios, l2=steps["l2"].iloc[0], passes=2, start_l_base=0.7)
    passes = fit.details["passes"]
    assert_within(passes["beta"], steps["printed_mean_beta"].iloc[:2], 0.0015)
    assert_within([*passes["l_base"], *fit.parameters["l_base"]], steps["printed_l_base"], 0.0004)


@pytest.mark.parametrize("parent", UGANDA_FITS)
@pytest.mark.parametrize(("step", "column"), [(0, "first"), (1, "second")])
@pytest.mark.parametrize("standard", ["general", "general_brass_hill"])
def test_uganda_cuadro_2_beta_by_age(parent, step, column, standard):
    ratios, steps = uganda(parent)
    rows = published("uganda_1969_orphanhood").query("parent == @parent").dropna(subset="n")
    # The betas printed beside the misprinted ratio follow from it, so start from the printed ones.
    table = ratios.table[["age", "from_age", "to_age"]].assign(
        survival=rows["printed_survival_ratio"].to_numpy()
    )
    start = steps.iloc[step]
    found = ind.fit_life_table(
        table, l2=start["l2"], standard=standard, passes=1, start_l_base=start["printed_l_base"]
    ).details["ratios"]
    printed = rows[f"printed_beta_{column}"].to_numpy()
    if standard == "general":
        assert_within(found["beta"], printed, [0.007 if n <= 45 else 0.022 for n in rows["n"]])
    else:
        reached = found["to_age"] <= 85
        assert_within(found["beta"][reached], printed[reached], 0.005)
        assert found["beta"][~reached].isna().all()


@pytest.mark.parametrize("parent", UGANDA_FITS)
def test_uganda_converged(parent):
    ratios, steps = uganda(parent)
    fit = ind.fit_life_table(ratios, l2=steps["l2"].iloc[0])
    assert_within(fit.parameters[["alpha", "beta", "l_base"]], UGANDA_FITS[parent], 0.00005)


@pytest.mark.parametrize(
    ("cuadro", "base", "shift", "fit_ages"),
    [(8, 25, 25, range(15, 36, 5)), (9, 25, 25, range(15, 36, 5)), (10, 27.5, 5, range(20, 51, 5))],
)
def test_hill_cuadros_8_to_10(cuadro, base, shift, fit_ages):
    rows = dict(list(published(f"hill_1976_cuadro{cuadro}").groupby("quantity")))
    n = rows["survival_ratio"]["age"]
    ratios = pd.DataFrame({"age": n - 5, "from_age": base, "to_age": n + shift})
    ratios["survival"] = rows["survival_ratio"]["recomputed"]
    fit = ind.fit_life_table(ratios, l2=rows["l2"]["printed"].item(), fit_ages=fit_ages)
    found = {name: fit.details["ratios"][name] for name in ("l_end", "beta")}
    found |= {name: fit.parameters[name] for name in ("alpha", "l_base")}
    for name, values in (found | {"beta_mean": fit.parameters["beta"]}).items():
        expected = rows[name]
        assert_within(values, expected["recomputed"], 0.00001)
        assert_within(
            values, expected["printed"].where(expected["tolerance"].notna()), expected["tolerance"]
        )


def test_hill_cuadro_10_from_the_counts_at_the_default_ages():
    counts = ind.load_example("honduras_1972_widowhood").query("residence == 'total'")
    fit = ind.fit_life_table(ind.widowhood(counts, smam=20.1, spouse_mean_age=22.71), l2=0.825)
    assert_within(fit.parameters[["beta", "alpha", "l_base"]], [0.8669, -0.1553, 0.7138], 0.00005)
    assert fit.settings["sex"] == "male"
