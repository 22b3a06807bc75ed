"""Every public estimator with data that suits it: the table behind tests/python/properties."""

import warnings
from dataclasses import dataclass, field

import pandas as pd

import indirecta as ind
from support.death_years import deaths_by_year
from support.first_births import by_first_birth
from support.parities import women_by_parity
from support.pregnancy_deaths import census_deaths

# Public functions that the table leaves out, and why.
EXEMPT = {
    "analyze": "only calls the estimators that are in the table",
    "joint_model": "takes whole surveys; tests/python/joint holds its properties",
    "small_areas": "each area leans on the others; tests/python/small_areas holds its properties",
    "run_app": "serves the other functions; tests/app holds it",
    "decimal_date": "converts one date",
    "derive_coefficients": "works on model populations, not on data",
    **dict.fromkeys(
        ["direct_adult_mortality", "direct_child_mortality", "direct_fertility", "own_children"],
        "reads person records; tests/python/histories holds its properties",
    ),
    "simulate_survey": "makes data",
    "tabulate_records": "counts person records; tests/python/records holds its properties",
    **dict.fromkeys(
        ["read_data", "read_result", "write_result", "template"], "reads or writes a file"
    ),
    **dict.fromkeys(
        ["get_table", "list_tables", "load_example", "list_examples"], "reads the table store"
    ),
}


@dataclass(frozen=True)
class Case:
    """One way to call a function on one population.

    `varied` are parameters that travel as columns, with a value for each of two areas. `source`
    is an estimator that takes the data first and hands its Result on.
    """

    function: str
    data: pd.DataFrame | None = None
    arguments: dict = field(default_factory=dict)
    varied: dict = field(default_factory=dict)
    source: "Case | None" = None

    def area(self, which=0):
        return self.data.assign(**{name: values[which] for name, values in self.varied.items()})

    def __call__(self, data, **options):
        function = getattr(ind, self.function)
        if self.data is None:
            return function(**self.arguments | options)
        if self.source:
            shared = {name: options[name] for name in ("by", "errors") if name in options}
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", ind.IndirectaWarning)
                data = self.source(data, **shared)
        tables = [data]
        if self.function in ("hypothetical_cohort", "two_survey_orphanhood"):
            later = data.get("later", pd.Series(True, data.index)).isin([True])
            tables = [data[~later], data[later]]
        return function(*tables, **self.arguments | options)


def after(source, function, **arguments):
    return Case(function, source.data, arguments, source.varied, source)


def example(name, **where):
    data = ind.load_example(name)
    for column, label in where.items():
        data = data[data[column] == label].drop(columns=column)
    return data.reset_index(drop=True)


def national(name, **where):
    return example(f"honduras_1972_{name}", residence="total", **where)


def as_counts(data, respondents=2000):
    alive = (respondents * data["proportion_alive"]).round()
    return data[["age"]].assign(alive=alive, dead=respondents - alive)


_DATE = {"date": (1972.7, 1981.2)}
_ORPHANS, _ELDEST = example("honduras_1972_orphanhood"), example("honduras_1972_eldest")
_FATHERS = as_counts(example("uganda_1969_fathers"))
_CHILDREN, _BIRTHS = national("children"), national("fertility")
_DURATIONS = by_first_birth().round().rename(columns={"years_since_first_birth": "age"})
_CHILDREN_TWICE = pd.concat([_CHILDREN[:7].assign(later=when) for when in (False, True)])
_CHILDREN_TWICE = _CHILDREN_TWICE.reset_index(drop=True)
_ONE_CENSUS, _TWO_CENSUSES = example("el_salvador_1961"), example("south_africa_2007")
_FEMALE = ind.logit_life_table(alpha=-0.219, beta=0.88)
_TABLES = {"female": _FEMALE, "male": ind.logit_life_table(alpha=-0.153, beta=0.87, sex="male")}
_BACKDATED = example("celade_backdated").query("place == place.iloc[0] and years_back != 5")
_EPIDEMIC = pd.DataFrame({"year": [1960, 1995], "hiv": [0, 0.03], "art": 0, "pmtct": 0})
_SURVEYS = as_counts(_BACKDATED).assign(later=_BACKDATED["years_back"] == 0).reset_index(drop=True)


def _orphanhood(data, method, mean_ages, varied=None, **arguments):
    varied = {"mean_age": mean_ages, **_DATE, **(varied or {})}
    return Case("orphanhood", data, {"method": method, **arguments}, varied)


def _two_surveys(method, **arguments):
    arguments |= {"method": method, "years": 10}
    return Case("two_survey_orphanhood", _SURVEYS, arguments, {"mean_age": (26.9, 25.2)})


def _children(method, varied=None, **arguments):
    varied = {"sex": ("both", "male"), **_DATE, **(varied or {})}
    return Case("child_mortality", _CHILDREN, {"method": method, **arguments}, varied)


def _table_of(case, *columns):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ind.IndirectaWarning)
        return case(case.area()).table[list(columns)]


_MOTHERS = _orphanhood(_ORPHANS, "manual_x", (26.9, 25.2))
_FEENEY = Case("child_mortality", example("gilbert_ellice"), {"method": "feeney", "by": "census"})
_PF = Case("pf_ratio", _BIRTHS, varied={"total_population": (29991, 35000)})
_RATIOS = _table_of(_MOTHERS, "age", "from_age", "to_age", "survival", "survival_se")
_L2 = {"l2": (0.845, 0.9)}
_BIRTHS_TWICE = pd.concat(
    [_BIRTHS.assign(later=False), _BIRTHS.assign(later=True, women=_BIRTHS["women"] + 20)],
    ignore_index=True,
)

CASES = {
    "mothers": _MOTHERS,
    "mothers_brass_hill": _orphanhood(_ORPHANS, "brass_hill", (26.9, 25.2), standard="general"),
    "mothers_timaeus": _orphanhood(_ORPHANS, "timaeus", (26.9, 25.2)),
    "mothers_henry": _orphanhood(_ORPHANS, "henry", (26.9, 28), {"variance": (45, 40)}),
    "mothers_first_born": _orphanhood(_ELDEST, "first_born", (19.9, 21.3)),
    "mothers_eldest": _orphanhood(_ELDEST, "eldest", (19.9, 21.3), {"l2": (0.835, 0.8)}),
    "mothers_empirical": Case("orphanhood", deaths_by_year(), {"timing": "empirical"}),
    "fathers": _orphanhood(_FATHERS, "brass_hill", (33.5, 38), parent="father"),
    "fathers_timaeus": _orphanhood(_FATHERS, "timaeus", (33.5, 38), parent="father"),
    "backdate": Case("backdate", deaths_by_year(), {"cohorts": True}),
    "cohort": Case("hypothetical_cohort", _SURVEYS, {"years": 10}),
    "mothers_luy": _orphanhood(_ORPHANS, "luy", (26.9, 25.2), standard="general"),
    "mothers_hiv": _orphanhood(
        _ORPHANS, "timaeus", (26.9, 25.2), {"hiv_prevalence": (0.07, 0.01)}, hiv_among="women"
    ),
    "preston_chen": _two_surveys("preston_chen"),
    "orphanhood_in_adulthood": _two_surveys("adulthood"),
    "two_surveys_hiv": _two_surveys("hiv", hiv_series=_EPIDEMIC, date=1990),
    "sisterhood": Case(
        "sisterhood", example("nigeria_2011_sisters"), {}, {"tfr": (7.3, 6), **_DATE}
    ),
    "pregnancy_related": Case(
        "pregnancy_related_mortality", census_deaths(), varied={"death_factor": (1.2, 0.8), **_DATE}
    ),
    "wives_hill_trussell": Case(
        "widowhood",
        national("widowhood"),
        {"method": "hill_trussell", "spouse": "wife"},
        {"smam": (24.1, 26), "spouse_smam": (19.5, 22)},
    ),
    "widows": Case(
        "widowhood",
        national("widowhood"),
        varied={"smam": (19.5, 22), "spouse_mean_age": (24.1, 26), **_DATE},
    ),
    "widows_hill_trussell": Case(
        "widowhood",
        national("widowhood"),
        {"method": "hill_trussell"},
        {"smam": (19.5, 22), "spouse_smam": (24.1, 26)},
    ),
    "siblings": Case("sibling_survival", as_counts(example("bangladesh_2003_brothers")), {}, _DATE),
    "mean_age_at_birth": Case("mean_age_at_birth", _BIRTHS),
    "mean_age_at_marriage": Case("mean_age_at_marriage", national("marital_status")),
    "singulate_mean_age": Case("singulate_mean_age", national("marital_status", sex="female")),
    "trussell": _children("trussell"),
    "brass": _children("brass", {"mean_age": (29.1, 27)}, standard="general"),
    "sullivan": _children("sullivan"),
    "palloni_heligman": _children("palloni_heligman", {"mean_age": (27, 26)}, family="general"),
    "feeney": _children("feeney"),
    "feeney_exact": _children("feeney_exact"),
    "first_birth": Case("child_mortality", _DURATIONS, {"method": "first_birth"}, _DATE),
    "cohort_derived": Case(
        "child_mortality", _CHILDREN, {"method": "cohort_derived"}, {"country": ("HND", "PER")}
    ),
    "cohort_of_children": Case("hypothetical_cohort", _CHILDREN_TWICE, {"years": 5}),
    "feeney_trend": Case("feeney_trend", _table_of(_FEENEY, "census", "age", "q", "q_se", "date")),
    "last_birth": Case(
        "last_birth_survival",
        example("honduras_1972_last_birth"),
        {"separation": "separation"},
        {"separation": (0.34, 0.2)},
    ),
    "pf_manual_x": _PF,
    "pf_brass": Case("pf_ratio", _BIRTHS, {"method": "brass", "extrapolate": True}),
    "pf_first_births": Case("pf_ratio", _BIRTHS, {"method": "first_births"}),
    "gompertz": Case("relational_gompertz", _BIRTHS),
    "completed_fertility": Case("completed_fertility", _BIRTHS),
    "parity_progression": Case("parity_progression", women_by_parity()[0]),
    "cohort_of_parities": Case("hypothetical_cohort", _BIRTHS_TWICE, {"years": 5}),
    "gompertz_of_parities": Case("relational_gompertz", _BIRTHS, {"series": "parities"}),
    "el_badry": Case("el_badry", example("kenya_1989")),
    "reverse_survival": Case(
        "reverse_survival",
        national("population"),
        _TABLES,
        {"growth_rate": (0.033, 0.02), "declared_births": (1460, 1300), **_DATE},
    ),
    "reverse_survival_fertility": Case(
        "reverse_survival_fertility",
        example("cambodia_2008").drop(columns=["rate", "earlier_rate"]),
        {"fertility": example("malawi_2008")},
        {"q0_5": (0.07, 0.02), "q15_60": (0.2, 0.1), **_DATE},
    ),
    "age_heaping": Case("age_heaping", example("philippines_1990")),
    "age_sex_accuracy": Case("age_sex_accuracy", national("population")),
    "census_survival": Case(
        "census_survival",
        example("panama_1960_1970"),
        varied={"years": (9.41, 10), "sex": ("female", "male"), **_DATE},
    ),
    "preston_bennett": Case(
        "census_survival",
        example("panama_1960_1970"),
        {"method": "preston_bennett"},
        {"coverage_ratio": (1, 0.98)},
    ),
    "growth_balance": Case("growth_balance", _ONE_CENSUS, varied={"years": (1, 1.2)}),
    "generalized_growth_balance": Case(
        "generalized_growth_balance", _TWO_CENSUSES, varied={"years": (5.35, 6)}
    ),
    "extinct_generations": Case(
        "extinct_generations", _TWO_CENSUSES, varied={"sex": ("male", "female")}
    ),
    "extinct_generations_adjusted": Case(
        "extinct_generations",
        _TWO_CENSUSES,
        {"adjust_coverage": True, "compare": "birthdays", "summary": "quartiles"},
        {"open_expectancy": (4, 5)},
    ),
    "growth_balance_by_rule": Case("growth_balance", _ONE_CENSUS, {"fit_ages": "rmse"}),
    "hybrid": Case(
        "extinct_generations",
        _TWO_CENSUSES,
        {"adjust_coverage": True, "reference_census": "second", "fit_ages": "r2"},
        {"open_expectancy": (4, 5)},
    ),
    "preston_coale": Case(
        "preston_coale", _ONE_CENSUS, {"sex": "female"}, {"growth_rate": (0.03, 0.025)}
    ),
    "stable_population": Case(
        "stable_population",
        example("malawi_2008")[["age", "rate"]],
        {**_TABLES, "population": national("population"), "sex_ratio": "boys"},
        {"boys": (1.05, 1.1)},
    ),
    "stable_population_of_result": after(_PF, "stable_population", female=_FEMALE),
    "life_table": Case("life_table", _ONE_CENSUS, varied={"sex": ("female", "male")}),
    "life_table_of_survivors": Case("life_table", example("canada_survivors", parent="mother")),
    "life_table_of_lives": Case(
        "life_table",
        pd.DataFrame(
            {
                "entry_age": [0, 0, 0, 20, 20.5, 22, 25, 31.2],
                "exit_age": [0.5, 18, 42, 48.5, 33.1, 61.2, 73.9, 66.4],
                "died": [1, 0, 1, 1, 1, 0, 1, 1],
                "weight": [1, 2, 1, 1.5, 1, 1, 3, 1],
            }
        ),
    ),
    "fit_logit": Case("fit_life_table", _RATIOS, {"sex": "female"}, _L2),
    "fit_logit_of_result": after(_MOTHERS, "fit_life_table", l2=0.845),
    "fit_family": Case("fit_life_table", _RATIOS, {"sex": "female", "family": ["west", "south"]}),
    "fit_trend": Case("fit_trend", _table_of(_MOTHERS, "date", "q15_60", "q15_60_se", "flag")),
    "fit_trend_of_result": after(_MOTHERS, "fit_trend"),
    "model_life_table": Case("model_life_table", arguments={"e0": 55}),
    "logit_life_table": Case("logit_life_table", arguments={"alpha": -0.2}),
}
