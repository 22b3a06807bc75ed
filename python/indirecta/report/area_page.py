"""All that the page shows of the areas."""

from typing import Any

from indirecta.analysis.shrunk_areas import SHRUNK
from indirecta.labels.languages import Words
from indirecta.report.area_charts import MOST_RANKED, area_map, map_frame, ranking, unmatched
from indirecta.report.area_figures import Compared
from indirecta.report.area_findings import area_method, whole_origin
from indirecta.report.area_table import area_table
from indirecta.report.findings import area_findings
from indirecta.report.step_tables import Footnotes

# The summary has room for a table of this many areas. A longer one opens the annex.
_MOST_IN_SUMMARY = 12
# And for this many maps beside long rankings.
_MOST_MAPPED_IN_SUMMARY = 2
_SCRIPT_WORDS = {
    **{key: f"areas.{key}" for key in ("showing", "points", "area", "whole", "direct", "versus")},
    **{key: f"page.{key}" for key in ("figure", "estimate", "doubts", "published")},
    **{key: f"summary.{key}" for key in ("year", "assumptions")},
    "age": "column.age",
    "flags": "column.flag",
}


def area_content(words: Words, compared: Compared) -> dict[str, Any]:
    analysis = compared.analysis
    count, shapes = len(compared.names), analysis.boundaries
    is_long = shapes is not None and (len(compared.ranked) > 3 or 20 < count <= MOST_RANKED)
    interval = words("summary.interval", level=words.level(analysis.confidence))
    return {
        "count": words("areas.one" if count == 1 else "page.areas", count=words.number(count)),
        "few": count <= _MOST_IN_SUMMARY,
        "small": compared.rows["source"].isin(SHRUNK).any(),
        "origin": whole_origin(words, compared),
        "method": area_method(words, compared),
        "findings": area_findings(words, compared),
        "rankings": [ranking(words, rows, analysis.confidence) for rows in compared.ranked],
        "in_summary": _MOST_MAPPED_IN_SUMMARY if is_long else len(compared.ranked),
        "words": {name: words(key) for name, key in _SCRIPT_WORDS.items()} | {"interval": interval},
    }


def table_content(words: Words, compared: Compared) -> dict[str, Any]:
    footnotes = Footnotes(words)
    return {"table": area_table(words, compared, footnotes), "footnotes": footnotes}


def map_content(words: Words, compared: Compared) -> dict[str, Any]:
    if (shapes := compared.analysis.boundaries) is None:
        return {"maps": [], "unmatched": {}}
    return {
        "maps": [area_map(words, rows, shapes) for rows in compared.ranked],
        "frame": map_frame(shapes),
        "matched_by": shapes["columns"].iloc[0],
        "unmatched": unmatched(compared.names, shapes),
    }
