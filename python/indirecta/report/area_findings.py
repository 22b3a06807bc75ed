"""How the areas differ from the whole population, in sentences."""

from collections.abc import Iterator

import pandas as pd

from indirecta.analysis.lead_figures import JOINT
from indirecta.analysis.sentences import records
from indirecta.analysis.shrunk_areas import SHRUNK
from indirecta.labels.languages import Words, year_of
from indirecta.report.area_figures import Compared

# These lose a decimal in a sentence.
ROUGHER = ("tfr", "r")
_MOST_NAMED = 3


def around(words: Words, date: float) -> str:
    return words("finding.around", year=year_of(date)) if date > 0 else ""


def _some(words: Words, names: list[str]) -> str:
    return words.semicolon.join(names[:8]) + f"{words.semicolon}…" * (len(names) > 8)


def whole_origin(words: Words, compared: Compared) -> str:
    """Where the whole population's figures come from, and what they lack."""
    analysis = compared.analysis
    if analysis.whole is None or analysis.areas is None:
        return words("areas.no_whole")
    totals = [name for name, role in compared.roles.items() if role == "whole"]
    said = [words("areas.from_total", name=words.listed(totals)) if totals else words("areas.sum")]
    if subtotals := [name for name, role in compared.roles.items() if role == "subtotal"]:
        said.append(words("areas.subtotals", names=_some(words, subtotals)))
    if lacking := list(analysis.areas["name"][analysis.areas["lacks"]]):
        said.append(
            words("areas.lacks", count=words.number(len(lacking)), names=_some(words, lacking))
        )
    for doubt in ("may_be_total", "below_its_areas") if "doubt" in analysis.areas else ():
        if names := list(analysis.areas["name"][analysis.areas["doubt"] == doubt]):
            said.append(words(f"areas.{doubt}", names=_some(words, names)))
    asked, used = (
        set(", ".join(a.surveys["questions"]).split(", ")) for a in (analysis, analysis.whole)
    )
    if unsummed := [words(f"subject.{question}") for question in sorted(asked - used)]:
        said.append(words("areas.unsummed", questions=words.listed(unsummed)))
    return " ".join(said)


def area_method(words: Words, compared: Compared) -> str:
    """Whether the areas' figures are shrunk, and what to bear in mind."""
    sources = set(compared.rows["source"])
    shrunk = [
        words.label({"measure": measure, "sex": sex})
        for step, (measure, sex, _) in SHRUNK.items()
        if step in sources
    ]
    shrunk = [name[0].lower() + name[1:] for name in shrunk]
    said = [words("areas.shrunk", measures=words.listed(shrunk))] * bool(shrunk)
    said += [words("finding.extremes")] * (not shrunk and len(compared.names) >= 5)
    said += [words("areas.cautious")] * (JOINT in sources and compared.analysis.whole is not None)
    return " ".join(said)


def area_sentences(words: Words, rows: pd.DataFrame) -> Iterator[str]:
    """`rows` hold one figure, from the lowest area to the highest."""
    first, last = records(rows.iloc[[0, -1]])
    measure = first["measure"]
    low, high, whole = (
        words.measure(measure, value, measure in ROUGHER)
        for value in (first["estimate"], last["estimate"], first["whole"])
    )
    values = {
        "label": words.first(f"areas.{measure}_{first['sex']}", default=words.label(first)),
        "unit": words(f"unit.{measure}"),
        "low": low,
    }
    values |= {"when": around(words, rows["date"].dropna().median()), "lowest": first["area"]}
    if len(rows) == 1:
        yield words("finding.one_area", **values)
        return
    yield words("areas.range", high=high, highest=last["area"], **values)
    # Faulty answers often put an area at one end, where it is the most likely to be quoted.
    for end in (first, last) if rows["flag"].nunique() > 1 else ():
        if end["flag"]:
            yield words("areas.end_flagged", area=end["area"])
    if not whole or rows["lower"].isna().all():
        return
    yield words("areas.whole_was", value=whole)
    for side in ("higher", "lower"):
        names = list(rows["area"][rows["versus"] == side])
        if len(names) > _MOST_NAMED:
            counts = {"count": words.number(len(names)), "total": words.number(len(rows))}
            yield words(f"areas.{side}_in_many", **counts)
        elif names:
            joined = words.semicolon.join(names) if "," in "".join(names) else words.listed(names)
            yield words(f"areas.{side}_in", names=joined)
    if (rows["versus"] == "unclear").all():
        yield words("areas.none_differs")
