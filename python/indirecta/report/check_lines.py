"""The data checks for a reader: what they doubt, in how many areas, and what is unchecked."""

from collections.abc import Iterator
from typing import Any

from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import records
from indirecta.labels.languages import Words
from indirecta.report.area_figures import Compared

# With more areas than this, the page leaves their own plots and worksheets to an opened area.
MOST_AREAS_IN_DETAIL = 4
_MOST_NAMED = 5
# These are listed only when they fail, so their absence says nothing.
_ONLY_FAULTS = ("input", "joint")


def kinds_checked(words: Words, analysis: Analysis) -> tuple[list[str], list[str]]:
    """What the checks that ran look at, and what those that could not run would have."""
    ran = {check for one in (analysis, analysis.whole) if one for check in one.checks["check"]}
    kinds = {k: text for k, text in words.section("doubt").items() if k not in _ONLY_FAULTS}
    return [kinds[k] for k in kinds if k in ran], [kinds[k] for k in kinds if k not in ran]


def doubt_sentences(words: Words, analysis: Analysis, compared: Compared | None) -> Iterator[str]:
    ran, others = kinds_checked(words, analysis)
    counts = {"ran": len(ran), "total": len(ran) + len(others), "others": len(others)}
    yield words("finding.checks_run", **counts) if ran else words("finding.no_checks")
    main, said = analysis.whole if compared else analysis, []
    if main and len(doubts := main.checks[main.checks["status"] != "ok"]):
        kinds = [words(f"doubt.{check}") for check in doubts["check"].unique()]
        said.append(
            words(
                "areas.whole_doubts" if compared else "finding.doubts",
                doubts=words.semicolon.join(kinds),
            )
        )
    if compared and len(doubts := compared.of_areas(analysis.checks.query("status != 'ok'"))):
        areas, total = doubts.groupby("check")["area"].nunique(), words.number(len(compared.names))
        kinds = [
            words(
                "areas.doubt", doubt=words(f"doubt.{check}"), count=words.number(count), total=total
            )
            for check, count in areas.sort_values(ascending=False, kind="stable").items()
        ]
        said.append(words("areas.doubts", doubts=words.semicolon.join(kinds)))
    yield from said or [words("finding.no_doubts")] * bool(ran)


def check_lines(
    words: Words, analysis: Analysis, compared: Compared | None
) -> list[dict[str, Any]]:
    """Many areas share a line for each check, with one of them as an example."""
    main = analysis.whole if compared else analysis
    rows = records(main.checks.assign(area=words("areas.whole") * bool(compared))) if main else []
    if compared:
        checks = compared.of_areas(compared.in_order(analysis.checks))
        many = len(compared.names) > MOST_AREAS_IN_DETAIL
        kinds = checks["subject"].where(~checks["check"].str.endswith("_trend"), "")
        groups = checks.groupby([checks["survey"], checks["check"], kinds], sort=False)
        rows += (
            [_shared(words, own, len(compared.names)) for _, own in groups]
            if many
            else records(checks)
        )
    return [row | {"doubt": row["status"] != "ok"} for row in rows]


def _shared(words: Words, rows: Any, areas: int) -> dict[str, Any]:
    doubts = rows[rows["status"] != "ok"]
    first = records((doubts if len(doubts) else rows).iloc[:1])[0]
    named = words.semicolon.join(doubts["area"].iloc[:_MOST_NAMED]) + f"{words.semicolon}…" * (
        len(doubts) > _MOST_NAMED
    )
    # These checks have a row only for an area that fails them.
    total = areas if first["check"] in ("input", "joint") else len(rows)
    counts = {"count": words.number(len(doubts)), "total": words.number(total)}
    key = {0: "page.no_doubt_in_areas", 1: "areas.doubt_in_one"}.get(
        len(doubts), "page.doubt_in_areas"
    )
    text = words(key, names=named, area=first["area"], text=first["text"], **counts)
    return first | {"area": "", "text": text}
