"""What an analysis by area adds to its areas' own figures: the whole, shrinkage and outlines."""

import contextvars
import os
import warnings
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from indirecta.analysis.boundaries import NEEDS_GEOPANDAS, matched_outlines, read_boundaries
from indirecta.analysis.result import Analysis
from indirecta.analysis.run import Run
from indirecta.analysis.shrunk_areas import shrink_areas
from indirecta.analysis.survey_file import Plan
from indirecta.analysis.whole_population import Whole
from indirecta.errors import IndirectaWarning, InputError, warn


def boundaries_of(plan: Plan, given: Any) -> list[Any]:
    """Read before the work starts, so that a wrong file costs no wait."""
    source = plan.boundaries if given is None else given
    if source is None:
        return []
    if not plan.by:
        raise InputError("boundaries are for maps of areas. Name the areas' column with by.")
    if given is None and not find_spec("geopandas"):
        warn(f"The report has no maps. {NEEDS_GEOPANDAS}")
        return []
    if isinstance(source, str | os.PathLike):
        plan.files.append(Path(os.path.expanduser(source)))
    return read_boundaries(source)


def area_parts(
    whole: Whole,
    runs: list[Run],
    account: Run,
    layers: list[Any],
    analysed: Callable[[Plan], Analysis],
) -> dict[str, Any]:
    """The fields of an Analysis that only one by area has."""
    account.warnings.extend(whole.warnings)
    shrink_areas(runs, account, whole.is_area)
    parts: dict[str, Any] = {"areas": whole.areas}
    if layers:
        parts["boundaries"] = matched_outlines(layers, account.areas.labels[whole.is_area])
    try:
        # The areas' own steps have already warned of whatever is wrong with these tables.
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", IndirectaWarning)
            if whole.plan.surveys:
                parts["whole"] = contextvars.Context().run(analysed, whole.plan)
    except InputError as error:
        account.skip("whole", "failed", detail=str(error))
    return parts
