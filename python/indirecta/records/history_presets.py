"""What the direct methods add to the presets of the sources: more variables, and the design."""

from dataclasses import dataclass, replace

from indirecta.records.coding import preset_for
from indirecta.records.presets import Codes, Preset

Choices = tuple[tuple[str, ...], ...]
# How the DHS names of surveys start where months are counted in another calendar.
OTHER_CALENDARS = ("AF", "ET", "NP")


@dataclass(frozen=True)
class HistoryPreset(Preset):
    """`clusters` and `strata` list the choices, best first; a choice may take several columns."""

    clusters: Choices = ()
    strata: Choices = ()
    household: tuple[str, ...] = ()
    # Columns that only a file of children or of siblings has.
    marks_of_rows: tuple[str, ...] = ()


def _added_to(source: str, questions: tuple[str, ...], own: HistoryPreset) -> HistoryPreset:
    """The presets of some questions, each outranking the one before, and then our own."""
    presets = [*(preset_for(source, question) for question in questions), own]
    return replace(
        own,
        columns={name: column for preset in presets for name, column in preset.columns.items()},
        codes={name: codes for preset in presets for name, codes in preset.codes.items()},
        file=presets[0].file,
        weight_unit=presets[0].weight_unit,
        samples=own.samples or presets[0].samples,
    )


def _labelled(labels: dict[int, str]) -> tuple[int | str, ...]:
    """Codes, and the labels that some readers put in their place."""
    return (*labels, *labels.values(), *map(str.capitalize, labels.values()))


_SEX = preset_for("dhs", "sister").codes["sibling_sex"]
_DHS_PREGNANCY: Codes = {
    "yes": _labelled(
        {2: "died while pregnant", 3: "died during delivery", 4: "since delivery"}
        | {5: "6 weeks after delivery", 6: "2 months after delivery"}
    ),
    "no": _labelled({0: "never pregnant", 1: "death not related"}),
    "unknown": (98, 99),
}
_MICS_PREGNANCY = {
    "pregnancy_related": "MM22",
    "died_in_childbirth": "MM23",
    "died_after_birth": "MM24",
}
_MICS = HistoryPreset(clusters=(("PSU",), ("HH1",)), strata=(("stratum",), ("HH7", "HH6")))

HISTORY_PRESETS = {
    "dhs": _added_to(
        "dhs",
        ("sister",),
        HistoryPreset(
            columns={"own_birth_date": "v011", "child_sex": "b4_*"}
            | {"child_age_at_death": "b7_*", "pregnancy_related": "mm9_*"},
            codes={"child_sex": _SEX, "pregnancy_related": _DHS_PREGNANCY},
            samples=("v000",),
            other_files=preset_for("dhs", "last_birth").other_files,
            clusters=(("v021",), ("v001",)),
            strata=(("v023",), ("v022",)),
            marks_of_rows=("bidx", "midx", "pidx", "bord", "mmidx"),
        ),
    ),
    "mics6": _added_to(
        "mics6",
        ("children", "last_birth", "sister"),
        replace(
            _MICS,
            columns={"child_sex": "BH3", "child_age_at_death": "BH9C", **_MICS_PREGNANCY},
            codes={"child_sex": _SEX}
            | {name: {"yes": (1,), "no": (2,), "unknown": (8, 9)} for name in _MICS_PREGNANCY},
            unconfirmed=(*preset_for("mics6", "sister").unconfirmed, *_MICS_PREGNANCY),
        ),
    ),
}

HOUSEHOLD_PRESETS = {
    "dhs": _added_to(
        "dhs",
        ("mother",),
        HistoryPreset(
            columns={"interview_date": "hv008", "line": "hvidx", "mother_line": "hv112"},
            codes={
                "mother_line": {"none": _labelled({0: "mother not in household", 99: "missing"})}
            },
            samples=("hv000",),
            clusters=(("hv021",), ("hv001",)),
            strata=(("hv023",), ("hv022",)),
            household=("hv001", "hv002"),
        ),
    ),
    "ipums": _added_to(
        "ipums",
        ("population",),
        HistoryPreset(columns={"line": "PERNUM", "mother_line": "MOMLOC"}, household=("SERIAL",)),
    ),
    "mics6": _added_to(
        "mics6",
        ("population",),
        replace(
            _MICS,
            columns={"line": "HL1", "mother_line": "HL14"},
            household=("HH1", "HH2"),
            unconfirmed=("mother_line",),
        ),
    ),
}
