"""Every table of an analysis, as the sheets of one workbook."""

import pandas as pd

from indirecta.analysis.result import TABLES, Analysis
from indirecta.analysis.sentences import records
from indirecta.labels.languages import Words
from indirecta.output.age_names import age_column, age_names
from indirecta.output.worksheet import FOR_PLOTS
from indirecta.report.findings import findings
from indirecta.report.step_tables import flag_codes, flag_meaning, notes
from indirecta.results.flags import EXTRAPOLATED, FIXED_BETA, NO_ESTIMATE, SENSITIVITY_PARTIAL
from indirecta.results.result import Result

# It starts the name of each table of the whole population's own analysis.
WHOLE = "whole."
_SAME_FOR_THE_WHOLE = ("findings", "surveys")
_OF_HEADLINES = (NO_ESTIMATE, EXTRAPOLATED, FIXED_BETA, SENSITIVITY_PARTIAL)
_ERRORS = ("se", "lower", "upper", "total", "total_se", "total_lower", "total_upper")


def analysis_tables(analysis: Analysis, for_reading: bool = False) -> dict[str, pd.DataFrame]:
    """With areas, the whole population's tables come first."""
    tables = _own_tables(analysis, for_reading)
    if analysis.areas is not None:
        tables = {"findings": tables["findings"], "areas": analysis.areas} | tables
    whole = _own_tables(analysis.whole, for_reading) if analysis.whole else {}
    return {WHOLE + k: frame for k, frame in whole.items() if k not in _SAME_FOR_THE_WHOLE} | tables


def _own_tables(analysis: Analysis, for_reading: bool) -> dict[str, pd.DataFrame]:
    """A step's tables hold the rows of all the surveys. Column names are those of the results."""
    words = Words(analysis.language)
    sheets = {"findings": pd.DataFrame(findings(analysis))}
    sheets |= {name: getattr(analysis, name) for name in TABLES if name != "steps"}
    parts: dict[str, list[pd.DataFrame]] = {}
    about = [("", "", "software", f"indirecta {analysis.version}")]
    for row in records(analysis.steps):
        result, survey, step = analysis.results[row["name"]], row["survey"], row["step"]
        tables = {"table": result.table, "parameters": result.parameters, **result.details}
        for part, frame in tables.items():
            if part not in FOR_PLOTS:
                name = step if part == "table" else f"{step}.{part}"
                frame = _readable(result, frame) if for_reading else frame
                labelled = frame.assign(survey=survey)[["survey", *frame]] if survey else frame
                parts.setdefault(name, []).append(labelled)
        about.append((survey, step, "source", words.citation(result.citation)))
        about += [
            (survey, step, code, flag_meaning(words, code, result)) for code in flag_codes(result)
        ]
        about += [(survey, step, "note", text) for texts in notes(words, result) for text in texts]
    about += [("", "", flag.code, flag_meaning(words, flag.code)) for flag in _OF_HEADLINES]
    sheets["notes"] = pd.DataFrame(about, columns=["survey", "step", "item", "text"])
    return sheets | {name: pd.concat(frames, ignore_index=True) for name, frames in parts.items()}


def _readable(result: Result, frame: pd.DataFrame) -> pd.DataFrame:
    """The same columns, with each interval beside its estimate and the age groups' names."""
    beside = {name: [f"{name}_{end}" for end in _ERRORS] for name in frame}
    if "ages" not in frame and (ages := age_names(result, frame)):
        beside[str(age_column(frame))].insert(0, "ages")
        frame = frame.assign(ages=ages)
    order = dict.fromkeys(column for name, own in beside.items() for column in (name, *own))
    return frame[[column for column in order if column in frame]]
