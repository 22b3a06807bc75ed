"""The choices that a user can make, by the names that the report shows."""

from collections.abc import Collection, Mapping
from difflib import get_close_matches
from typing import Any

from indirecta.analysis.question_layouts import NEED_EVERY_AGE, QUESTIONS, SIBLINGS
from indirecta.errors import InputError
from indirecta.estimation.estimate import normal_quantile
from indirecta.models import coale_demeny, united_nations
from indirecta.options import as_list, choose, number, switch

GENERAL: dict[str, Any] = {
    "family": "west",
    "edition": 1966,
    "births_by": "age_at_survey",
    "confidence": 0.95,
    "design_effect": 1,
    "extrapolate": False,
}
_PARENT = ("method", "mean_age", "timing", "base_age", "variance", "ages", "standard")
_PARENT_HIV = ("hiv_prevalence", "hiv_among", "hiv_transmission", "hiv_fertility")
_SURVIVORS = ("q0_5", "q15_60", "standard", "years_averaged")
_ELDEST = ("mean_age", "l2", "adult_mortality", "timing", "ages")
_SPOUSE = ("method", "smam", "spouse_mean_age", "spouse_smam", "timing", "base_age", "ages")
_TABLE: tuple[str, ...] = (
    "source",
    "l2",
    "l2_shift",
    "standard",
    "fit_ages",
    "passes",
    "start_beta",
    "a0",
    "a1",
)
_TABLE += ("old_ages",)
# Most are arguments of the step's estimator; the chain uses the rest itself.
BY_STEP = {
    "age_heaping": ("whipple_ages", "myers_ages"),
    "age_sex": ("oldest_group", "adjust_size"),
    "fertility": ("method", "factor_ages", "factor"),
    "first_births": ("index", "under_15", "factor_ages"),
    "gompertz": ("fit_ages", "parity_ages"),
    "smam": ("start_age",),
    "marriage_age": ("method", "start_age"),
    "children": ("method", "mean_age", "ages", "country"),
    "last_birth": ("separation", "not_stated"),
    "mother": (*_PARENT, *_PARENT_HIV),
    "father": (*_PARENT, *_PARENT_HIV, "hiv_concordance"),
    "eldest_mother": _ELDEST,
    "eldest_father": _ELDEST,
    "husband": _SPOUSE,
    "wife": _SPOUSE,
    "sister": ("ages",),
    "brother": ("ages",),
    "female_table": _TABLE,
    "male_table": _TABLE,
    "stable": ("sex_ratio",),
    "deaths": ("fit_ages", "line", "years"),
    "sisterhood": ("tfr", "adjust_young"),
    "pregnancy_deaths": ("death_factor", "birth_factor", "years"),
    "parities": ("factor", "not_stated"),
    "yearly_fertility": _SURVIVORS,
    **{f"direct_{name}": ("months_back",) for name in ("children", "fertility", *SIBLINGS)},
    "own_children": _SURVIVORS,
    "between_fertility": ("method", "factor_ages"),
    "between_gompertz": ("fit_ages", "parity_ages"),
    "between_mother": ("method", "hiv_series"),
    "between_father": ("method",),
    "census_survival": ("method", "open_age", "coverage_ratio"),
    "between_deaths": ("fit_ages", "line"),
    "extinct_generations": ("fit_ages", "coverage_ages", "open_age"),
    "trend": ("fit", "child_index", "adult_index", "robust", "keep_flags"),
    "small_areas": ("fit",),
    "joint": ("reporting", "hiv", "uncorrected", "together"),
}
_SWITCHES = ("direct", "between", "censuses")
_WITHOUT_STEP = ("headline", *GENERAL, *_SWITCHES)
# These belong to a question's table, and hold for every step that reads it.
OMISSIONS = tuple(f"{name}.omit_ages" for name in QUESTIONS if name not in NEED_EVERY_AGE)
_OF_STEPS = tuple(f"{step}.{name}" for step, names in BY_STEP.items() for name in names)
NAMES = (*_WITHOUT_STEP, *OMISSIONS, *_OF_STEPS)


def is_for_all_surveys(name: str) -> bool:
    return name.partition(".")[0] in ("headline", "joint", "trend", "small_areas")


def require_known(names: Collection[Any], known: Collection[str], what: str) -> None:
    """Refuse a name that would otherwise be ignored."""
    for name in names:
        if name not in known:
            near = get_close_matches(str(name), known, 1)
            hint = f" Did you mean {near[0]}?" if near else ""
            raise InputError(f"Unknown {what} {name!r}.{hint} Use one of: {', '.join(known)}.")


def read_choices(given: Any) -> dict[str, Any]:
    """Choices by their dotted names, from a mapping that is dotted or nested."""
    # R's empty list arrives as a list.
    if given is None or (isinstance(given, list) and not given):
        return {}
    if not isinstance(given, Mapping):
        raise InputError('choices must map names to values, such as family to "north".')
    flat: dict[str, Any] = {}
    for key, value in given.items():
        nested = value.items() if isinstance(value, Mapping) else None
        flat |= {f"{key}.{k}": v for k, v in nested} if nested is not None else {str(key): value}
    for name in flat:
        step = name.partition(".")[0]
        if step in NEED_EVERY_AGE and name == f"{step}.omit_ages":
            raise InputError(f"No age group can be left out of {step}: its methods need them all.")
        known = [n for n in NAMES if n.startswith(f"{step}.")]
        require_known([name], known or [*_WITHOUT_STEP, *(f"{s}.*" for s in BY_STEP)], "choice")
    return {name: _checked(name, value) for name, value in flat.items() if value is not None}


def _checked(name: str, value: Any) -> Any:
    """The estimators check their own arguments; these are the ones that steer the chain."""
    argument = name.rpartition(".")[2]
    if argument in (
        "extrapolate",
        "robust",
        "fit",
        "hiv",
        "uncorrected",
        "together",
        "adjust_size",
        "adjust_young",
        *_SWITCHES,
    ):
        spelled = {"true": True, "false": False}.get(str(value).lower(), value)
        return switch(name, spelled)
    if name == "family":
        return choose(name, value, (*coale_demeny.FAMILIES, *united_nations.FAMILIES))
    if name == "headline":
        return choose(name, value, ("joint", "chain"))
    if name == "births_by":
        return choose(name, value, ("age_at_survey", "age_at_birth"))
    if name == "confidence":
        normal_quantile(value)
    if name == "design_effect":
        number(name, value, 0.01, 1000)
    if argument == "l2_shift":
        return number(name, value, -0.1, 0.1)
    if argument.endswith("_ages") and as_list(value) in (["rmse"], ["r2"]):
        # A workbook gives ages as a list, and so a rule's name too.
        return as_list(value)[0]
    if argument in ("method", "source"):
        return "_".join(str(value).lower().replace("-", " ").split())
    return value
