"""Every table of an analysis, as the sheets of one workbook."""

import pandas as pd

from indirecta.analysis.result import TABLES, Analysis
from indirecta.analysis.sentences import records
from indirecta.labels.languages import Words
from indirecta.report.findings import findings
from indirecta.report.step_tables import flag_codes, flag_meaning, notes
from indirecta.results.flags import EXTRAPOLATED, FIXED_BETA, NO_ESTIMATE, SENSITIVITY_PARTIAL

# These details only draw a plot.
_FOR_PLOTS = ("line", "parities", "all_ages", "by_date", "bands", "classical")
_OF_HEADLINES = (NO_ESTIMATE, EXTRAPOLATED, FIXED_BETA, SENSITIVITY_PARTIAL)


def analysis_tables(analysis: Analysis) -> dict[str, pd.DataFrame]:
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
            if part not in _FOR_PLOTS:
                name = step if part == "table" else f"{step}.{part}"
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
