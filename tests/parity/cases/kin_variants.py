from support.calls import Call, example
from support.pregnancy_deaths import census_deaths
from support.published import inquiries, published

_KENYA = published("more_orphanhood_hiv_kenya").rename(columns={"alive": "proportion_alive"})
_LUY = published("more_luy_mothers").rename(columns={"alive": "proportion_alive"})


def _between(name, **arguments):
    first, second = inquiries(published(f"more_orphanhood_{name}"))
    return Call("two_survey_orphanhood", first=first, second=second, **arguments)


CASES = {
    "hiv": Call(
        "orphanhood",
        data=_KENYA[["age", "proportion_alive", "mean_age", "antenatal_prevalence"]],
        method="timaeus",
        hiv_prevalence="antenatal_prevalence",
        hiv_among="antenatal",
    ),
    "luy": Call(
        "orphanhood",
        data=_LUY[["age", "proportion_alive", "mean_age"]][:5],
        method="luy",
        date=2024,
    ),
    "preston_chen": _between("adult_panama"),
    "adulthood": _between("adult_solomon_islands", method="adulthood", parent="father"),
    "two_inquiries_under_hiv": _between(
        "hiv_two_south_africa",
        method="hiv",
        hiv_series=published("more_orphanhood_hiv_two_south_africa_series"),
    ),
    "wives": Call(
        "widowhood",
        data=example("bolivia_1975"),
        method="hill_trussell",
        spouse="wife",
        smam=25.3,
        spouse_smam=23.2,
    ),
    "sisterhood": Call(
        "sisterhood", data=example("nigeria_2011_sisters"), tfr=7.3, adjust_young=True, date=2011
    ),
    "pregnancy_related": Call(
        "pregnancy_related_mortality",
        data=census_deaths(),
        death_factor=0.8,
        birth_factor=Call("pf_ratio", data=example("malawi_2008")),
    ),
}
