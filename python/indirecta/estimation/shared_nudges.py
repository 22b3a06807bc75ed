"""Nudge several measures in one copy of the data, where no estimate depends on two of them.

A row of orphanhood rests on one or two age groups, so most of a full set of copies repeats the
data. Which estimate rests on which measure is learnt from populations that had the full set, and
is then checked for every other population. A model need declare nothing.
"""

from dataclasses import dataclass

import numpy as np

from indirecta.arrays import Array


@dataclass(frozen=True)
class SharedNudges:
    """Measures fall into sets, and each estimate rests on at most one measure of a set.

    The k-th measure of a set is nudged in the copies that spell k in binary, so 7 measures take
    3 copies. An estimate that rests on that measure alone has one value in all those copies, and
    its own value in the rest. One that rests on a second measure of the set cannot: `holds`
    sees it. Copy 0 is the data itself.
    """

    # (copies, measures): whether the copy nudges the measure.
    nudged: Array
    # (sets, estimates): the measure that an estimate rests on, and a copy that nudges it.
    measure: Array
    copy: Array
    # (copies, estimates): the copy in which the estimate must have the same value.
    same_as: Array

    @classmethod
    def for_pattern(cls, rests_on: Array) -> "SharedNudges | None":
        """From a mask of (measures, estimates). None if it would save too few copies."""
        measures, estimates = rests_on.shape
        nudged, same_as = [np.zeros(measures, dtype=bool)], [np.zeros(estimates, dtype=int)]
        measure, copy = [], []
        for members in _sets(rests_on):
            bits = np.arange(len(members).bit_length())
            spelled = (np.arange(1, len(members) + 1) >> bits[:, None]) % 2 == 1
            place, used = rests_on[members].argmax(0), rests_on[members].any(0)
            measure.append(members[place])
            copy.append(used * (len(nudged) + spelled[:, place].argmax(0)))
            same_as += list(spelled[:, place] * copy[-1])
            nudged += [np.isin(np.arange(measures), members[row]) for row in spelled]
        if len(nudged) > 0.75 * (1 + measures):
            return None
        return cls(*map(np.array, (nudged, measure, copy, same_as)))

    def holds(self, values: Array) -> bool:
        """Whether (copies, estimates, populations) values show the pattern, to the last bit."""
        copy, estimate = np.nonzero(self.same_as != np.arange(len(values))[:, None])
        found, expected = values[copy, estimate], values[self.same_as[copy, estimate], estimate]
        differs = found != expected
        return bool((np.isnan(found[differs]) & np.isnan(expected[differs])).all())

    def changes(self, values: Array) -> Array:
        """What the measure of each set does to each estimate: (sets, estimates, populations)."""
        return values[self.copy, np.arange(values.shape[1])] - values[0]


def dependence(values: Array) -> Array:
    """Which measure moves which estimate anywhere, given a copy for each measure."""
    blank = np.isnan(values)
    return np.asarray(((values[1:] != values[0]) & ~(blank[1:] & blank[0])).any(axis=-1))


def _sets(rests_on: Array) -> list[Array]:
    """Put each measure in the first set with which it shares no estimate."""
    sets: list[list[int]] = []
    for measure, moved in enumerate(rests_on):
        free = next((members for members in sets if not (rests_on[members] & moved).any()), None)
        if free is None:
            sets.append([measure])
        else:
            free.append(measure)
    return [np.array(members) for members in sets]
