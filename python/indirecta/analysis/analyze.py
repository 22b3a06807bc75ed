"""From a survey to its estimates, by every method that its questions allow."""

import os
from collections.abc import Mapping
from typing import Any

from indirecta.analysis.result import Analysis
from indirecta.help import public_function
from indirecta.inputs.types import By, Date, Several
from indirecta.options import choose


@public_function
def analyze(
    survey: Several,
    *,
    date: Date = None,
    by: By = None,
    choices: Mapping[str, Any] | None = None,
    language: str = "en",
    errors: str | None = None,
    preset: str | None = None,
    boundaries: str | os.PathLike[str] | None = None,
) -> Analysis:
    """Analyse a survey by every method that its questions allow, and make its report.

    Births and marital status give fertility and the mean ages. Children ever born give child
    mortality; that and the survival of kin give life tables by sex; and those give birth and
    death rates, the growth rate and the stable age distribution. What the data does not allow is
    skipped, with its reason. Several surveys are held against each other in trends, and by the
    methods for two surveys. Birth and sibling histories add direct estimates to compare with.

    The findings lead with `joint_model()`, our own model of all the answers, which by default
    raises adult mortality above what they show. The choice `headline` = `chain` leads with the
    published methods instead.

    With `by`, the whole population comes first and the areas are held against it. Where they are
    many and small, their mortality is shrunk by `small_areas()`.

    Save the report as HTML, or all its tables as xlsx, with `write_result()`.

    Parameters
    ----------
    survey
        A workbook from `template()`, a TOML survey file, or a survey from `load_example()`. Or,
        with `date`, any workbook whose headers say which question each sheet answers. Or
        the tables themselves, named by question: `children`, `first_birth`, `births`, `last_birth`,
        `mother`, `father`, `eldest_mother`, `eldest_father`, `husband`, `wife`, `sister`,
        `brother`, `marital_status`, `population`, `deaths`, `parities`, `sisterhood` and
        `pregnancy_deaths`, with any `name`, `date` and `choices` beside them. Or, with `preset`,
        person records. Or a list of several of these.
    date
        The survey's date, as a decimal year, a date or an ISO string, in place of the file's.
    by
        The columns that tell areas apart, in place of the file's. Every table must have them.
    choices
        Choices that outrank the file's and the defaults, by the names that the report shows, as
        in `family` = `north` or `fertility.method` = `brass`.
    language
        The language of the report: "en", "es" or "fr".
    errors
        By default impossible input stops the analysis, unless it is confined to some areas, which
        are then blanked. "raise" stops in that case too; "flag" also skips a step whose whole
        table is unusable. What was blanked or skipped is reported, with a warning.
    preset
        "dhs", "mics6" or "ipums": `survey` is a file or data frame of person records from that
        source. The questions, weights, clusters and strata come from the records, and so does the
        date if they have dates of interview. Files of the same fieldwork make one survey.
    boundaries
        With `by`, a file of the areas' boundaries for the report's maps: GeoJSON, a shapefile or
        a GeoPackage. A column of it must hold the areas' names or codes. It needs GeoPandas.

    Returns
    -------
    Analysis
        `headline` has the figures that the `findings` lead with: a row for each area, `measure`
        and `sex`, with `date`, `estimate`, `se`, `lower`, `upper` and `flag`. They are the joint
        model's for three years before the last survey, with the published method's figure as
        `chain_estimate`, and as `uncorrected` the model's when it takes the answers as true.
        `table` has the published methods' figures for each `survey`: the `source`, `date` and
        `estimate`, its sampling error (`se`, `lower`, `upper`), its total error where that is
        known (`total_lower`, `total_upper`), its range over the model families (`family_lower`,
        `family_upper`) and with the mean ages a year either way (`mean_age_lower`,
        `mean_age_upper`), and `flag`. `sensitivity`, `checks`, `choices` and `skipped` are tables,
        and `results` has each step's own result. With `by`, `whole` is the whole population's
        analysis, and the joint model's rows of `headline` have `relative_lower` and
        `relative_upper`, for comparing an area with it.

    References
    ----------
    Hill (1976), Encuesta Demografica Nacional de Honduras, fasciculo VII, CELADE A/129.

    Examples
    --------
    >>> import indirecta as ind
    >>> analysis = ind.analyze(ind.load_example("honduras_1972"))
    >>> ind.write_result(analysis, "report.html")
    """
    from indirecta.analysis.gather import analysed
    from indirecta.analysis.survey_file import read_plan
    from indirecta.labels.languages import LANGUAGES

    language = choose("language", language, LANGUAGES)
    errors = None if errors is None else choose("errors", errors, ["raise", "flag"])
    plan = read_plan(
        survey, language=language, date=date, by=by, choices=choices, errors=errors, preset=preset
    )
    return analysed(plan, language, errors, boundaries)
