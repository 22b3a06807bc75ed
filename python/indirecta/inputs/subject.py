"""Keep a table about fathers, wives or brothers from being read as about the other sex."""

from indirecta.inputs.populations import Populations

_PAIRS = {
    "parent": ("mother", "father"),
    "spouse": ("husband", "wife"),
    "sibling": ("sister", "brother"),
}


def refuse_other_kin(populations: Populations, subject: str) -> None:
    """A column `parent`, `spouse` or `sibling` must agree with the argument of that name."""
    name = next((name for name, pair in _PAIRS.items() if subject in pair), None)
    if name is None or name not in populations.headers:
        return
    (other,) = set(_PAIRS[name]) - {subject}
    populations.reject_rows(
        populations.frame[name].isin([other]).to_numpy(),
        lambda _: (
            f'Column {name!r} says "{other}", but the call is for "{subject}". Give '
            f'{name}="{other}", or keep only the rows that are meant.'
        ),
    )
