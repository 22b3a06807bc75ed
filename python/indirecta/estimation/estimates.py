"""What a model gives back: named arrays, before they become frames."""

from dataclasses import dataclass, field
from typing import Any

from indirecta.arrays import Array
from indirecta.results.flags import Flag


@dataclass
class Estimates:
    """Arrays that broadcast to (..., populations, rows).

    A parameter's last axis has length 1, and so has a flag that concerns a whole population.
    """

    table: dict[str, Array] = field(default_factory=dict)
    parameters: dict[str, Array] = field(default_factory=dict)
    flags: dict[Flag, Array] = field(default_factory=dict)
    # (replicates, populations, rows) for the first headline estimate; `estimate` fills it.
    replicates: dict[str, Array] = field(default_factory=dict)
    # The memory in which `estimate` gathered a long table. A Result takes it over without a copy.
    block: Array | None = None

    @property
    def parts(self) -> tuple[dict[Any, Array], ...]:
        return self.table, self.parameters, self.flags, self.replicates

    def __or__(self, other: "Estimates") -> "Estimates":
        merged = Estimates(
            self.table | other.table,
            self.parameters | other.parameters,
            dict(self.flags),
            self.replicates | other.replicates,
        )
        for flag, mask in other.flags.items():
            merged.flag(flag, mask)
        return merged

    def flag(self, flag: Flag, mask: Array) -> None:
        """Raise a flag, keeping the rows where it is raised already."""
        self.flags[flag] = self.flags[flag] | mask if flag in self.flags else mask
