"""What the shared layer must know about a survey question."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from indirecta.arrays import Array

if TYPE_CHECKING:
    from indirecta.inputs.survey import Survey

Counts = Mapping[str, Array]


class Sample(NamedTuple):
    """A measure is events / size, with binomial or else Poisson events.

    A `size` with fewer ages than its measure says that the model uses only those first ages.
    """

    size: Array
    binomial: bool


@dataclass(frozen=True)
class Question:
    """A question's columns, and how they become the measures that kernels take."""

    # The sets of columns that suffice, best first, and those that may come with them.
    forms: tuple[tuple[str, ...], ...]
    measure: Callable[[Counts], dict[str, Array]]
    optional: tuple[str, ...] = ()
    # Columns that are not counts: they cannot be summed over single years of age.
    averages: tuple[str, ...] = ()
    proportions: tuple[str, ...] = ()
    # The columns that `omit_ages` blanks, where other groups' estimates need the rest.
    outcomes: tuple[str, ...] = ()
    may_be_negative: tuple[str, ...] = ()
    # The sample behind each measure that has one. `sample_size` in the data replaces the
    # first one's size, and scales the others with it.
    samples: Callable[[Counts], dict[str, Sample]] = lambda counts: {}
    check: Callable[["Survey"], None] = lambda survey: None
    keeps_open_group: bool = False
    # An open group from one of these ages is read as five years wide: its births come no later.
    closes_open_ages: tuple[int, ...] = ()
    # The column of five-year groups. One that is a duration may also come under the name `age`.
    grouped_by: str = "age"

    @cached_property
    def counts_children(self) -> bool:
        """Whether women by number of children can answer it."""
        return not {"children_born", "childless"}.isdisjoint(self.columns)

    @cached_property
    def columns(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for form in (*self.forms, self.optional) for name in form))
