"""Turn one row per person into a table that the estimators take."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from indirecta.errors import InputError
from indirecta.help import public_function
from indirecta.inputs.types import By, Data, Date
from indirecta.options import number
from indirecta.records.record_options import RecordOptions


@public_function
def tabulate_records(
    data: Data,
    *,
    question: str,
    preset: str | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    codes: Mapping[str, Any] | None = None,
    by: By = None,
    weights: str | None = None,
    clusters: str | None = None,
    strata: str | None = None,
    open_age: int = 75,
    encoding: str | None = None,
    progress: bool = True,
    errors: str = "raise",
    date: Date = None,
    codebook: str | None = None,
) -> pd.DataFrame:
    """Count person records into the table that an estimator takes.

    No code is guessed: one that neither the preset nor `codes` declares is an error. The
    table's notes say how many records each rule left out.

    Parameters
    ----------
    data
        One row for each person: a data frame, or the path of a CSV, Parquet, Stata, SPSS or SAS
        file, a zip archive that holds one, an IPUMS codebook (.xml) or a CSPro dictionary (.dcf).
        A file is read in parts. In Python, a DuckDB relation or a PySpark frame is tabulated by
        its own engine.
    question
        The table to make: "mother", "father", "mother_death_year", "father_death_year",
        "eldest_mother", "eldest_father", "husband", "wife", "sister", "brother", "children",
        "first_birth" (children by time since the first), "births", "last_birth" (the survival of
        last year's births), "marital_status" or "population".
    preset
        The columns, codes and weight of a known source: "ipums" (IPUMS International), "dhs"
        or "mics6".
    columns
        Your names for the variables, ours first, as in `mother_alive` = `P12`. Ours are `age`
        (in years), `sex`, `mother_alive`, `father_alive`, `spouse_alive`, `mother_death_year`,
        `father_death_year`, `eldest`, `children_born`, `children_surviving` or
        `children_dead`, `births` (in the last year), `last_birth_year`, `last_birth_month`,
        `births_surviving`, `last_birth_alive`, `years_since_first_birth`, `sisters_alive`,
        `sisters_dead`, `brothers_alive`, `brothers_dead`, `marital_status`, `all_women_factor`
        (100 for no change) and `included` (a filter). A list of counts, such as sons and
        daughters, is added up. Histories take a list or a pattern such as `b3_*`: `birth_dates`,
        `child_alive`, `sibling_sex`, `sibling_alive`, `sibling_birth_date`, `sibling_death_date`.
        Their dates, and `first_birth_date`, `own_birth_date` and `interview_date`, are century
        month codes.
    codes
        Your code or codes for each meaning: `alive`, `dead`, `male`, `female`, `single`,
        `ever_married`, and for the question's answers `unknown`, `not_asked` and `none`. A
        variable's name in front picks that variable, as in `age_unknown`, `eldest_yes` or
        `included_yes`. An empty cell has the code "blank". These outrank the preset's.
    weights
        The column of sampling weights. By default the preset's, or none.
    clusters
        The column of primary sampling units. The table then has jackknife replicates, from
        which the estimators take design-based standard errors. A preset does not set it, but
        a warning names the columns to give.
    strata
        The column of sampling strata, within which clusters are told apart.
    open_age
        The lower bound of the last, open age group: a multiple of 5.
    encoding
        A file's encoding, such as "cp850", where it is neither Unicode nor Windows-1252.
    progress
        Show the progress of a long run on a terminal.
    errors
        "raise" stops at an undeclared code; "flag" blanks only the populations that have one.
    date
        The month of the census or survey, such as "2010-06", where births or siblings are counted
        from dates and the records have no `interview_date`.
    codebook
        The path of the IPUMS codebook or CSPro dictionary that describes a fixed-width `data`
        file. By default, the one of the same name beside a .dat file.

    Returns
    -------
    data frame
        The `by` columns, `age`, weighted totals and `sample_size`, the effective number of
        people who answered. For kin and last births: `alive`, `dead`, `not_stated`, and `parent`,
        `spouse` or `sibling`. For the year of death, a row for each `death_year` with `dead`, and
        the age group's `alive`. For first births: `years_since_first_birth` in place of `age`,
        `women` (mothers), `children_born`, `children_surviving`. For children:
        `women`, `not_stated`, `childless`, `children_born`, `children_surviving`. For births:
        `women` and `births`, and with parities also `not_stated`, `childless`, `children_born`,
        `first_births` and `births_left_out` (of the women not stated). For marital status:
        `sex`, `respondents`, `single`, `not_stated`. For the population: `sex`, `population`.
        With `clusters`, each total X has replicates `X_r1`, `X_r2` and so on.

    Examples
    --------
    >>> import indirecta as ind
    >>> people = ind.simulate_survey("mother", form="records", size=5000, seed=1)
    >>> ind.tabulate_records(people, question="mother", codes={"alive": 1, "dead": 2})
    """
    if number("open_age", open_age, 5, 120) % 5:
        raise InputError(f"open_age must be a multiple of 5, not {open_age}.")
    options = RecordOptions.among(locals())
    if strata is not None and clusters is None:
        raise InputError(
            "strata needs clusters. If households or persons were sampled directly, name the "
            "column that identifies them."
        )
    from indirecta.records.steps import tabulate

    return tabulate(
        data,
        coding={
            "question": question,
            "preset": preset,
            "columns": columns,
            "codes": codes,
            "weights": weights,
            "date": date,
        },
        by=by,
        design={"stratum": strata, "cluster": clusters},
        open_age=int(open_age),
        encoding=encoding,
        progress=options.progress,
        errors=options.errors,
        codebook=codebook,
    )
