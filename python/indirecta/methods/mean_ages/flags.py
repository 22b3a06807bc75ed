"""The flags that the mean ages share."""

from indirecta.estimation.flags import MISSING_AGE_GROUP, Flag

# One missing group blanks the whole estimate here, so it deserves a warning.
NEEDS_EVERY_GROUP = Flag(
    MISSING_AGE_GROUP.code,
    "an age group that the mean needs is missing or has no answers, so the mean is blank",
    warns=True,
)
SHORT_AGE_RANGE = Flag(
    "short_age_range", "the oldest age group that the mean should use is missing, so it ends early"
)
