"""Every flag: a short code for what is doubtful in a row, its meaning, and any limit behind it.

Each code is defined once. A method that can say more gives it other words with `worded`.
docs/reference/flags.md is written from this file by scripts/generate_docs.py.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Flag:
    """`warns` is for a cell off a table; a merely doubtful one gives no warning.

    `explains_blank` is for a blank that the user can expect, and so needs none either.
    """

    code: str
    meaning: str
    warns: bool = False
    explains_blank: bool = False

    def worded(self, meaning: str, *, warns: bool = False, explains_blank: bool = False) -> "Flag":
        """The same code, as one method explains it."""
        return Flag(self.code, meaning, warns, explains_blank)


def flags_by_code() -> dict[str, Flag]:
    """Each code's definition, which comes before any other wording of it."""
    found: dict[str, Flag] = {}
    for value in globals().values():
        if isinstance(value, Flag):
            found.setdefault(value.code, value)
    return found


# Any method

INVALID_INPUT = Flag("invalid_input", "the population's input is impossible, so it is blank", True)
MISSING_AGE_GROUP = Flag(
    "missing_age_group",
    "an age group that this estimate needs is missing or has nobody in it",
    explains_blank=True,
)
NO_ESTIMATE = Flag("no_estimate", "the data gives no estimate here", True)
OUTSIDE_TABLE = Flag(
    "outside_table",
    "the input lies beyond the table of coefficients, so what rests on them is blank",
    True,
)
EXTENDABLE_TABLE = OUTSIDE_TABLE.worded(
    f"{OUTSIDE_TABLE.meaning}; set extrapolate to extend the table", warns=True
)
OUTSIDE_MODEL = Flag(
    "outside_model",
    "no model life table has this mortality at these ages, so the common indices are blank",
    True,
)
BEYOND_ANY_LEVEL = OUTSIDE_MODEL.worded(
    f"{OUTSIDE_MODEL.meaning}; joint_model answers at any level", warns=True
)
BEYOND_MODEL_LEVELS = OUTSIDE_MODEL.worded(
    f"{OUTSIDE_MODEL.meaning}; set extrapolate to extend the tables, or use joint_model, which "
    "answers at any level",
    warns=True,
)
EXTRAPOLATED = Flag("extrapolated", "a table was extended beyond its range", True)
OUTSIDE_FITTED_RANGE = Flag(
    "outside_fitted_range", "the input lies beyond the range that the formula was fitted to"
)
UNRELIABLE_CELL = Flag(
    "unreliable_cell", "the estimate rests on a published coefficient that is probably wrong", True
)
DATE_TURNS_BACK = Flag(
    "date_turns_back", "the date is no earlier than a younger group's, so it means little"
)
FEWEST_DEATHS = 10
FEW_DEATHS = Flag("few_deaths", f"the estimate rests on fewer than {FEWEST_DEATHS} reported deaths")
BEYOND_ESTIMATES = Flag(
    "beyond_estimates", "the trend is read at a date outside the estimates", warns=True
)
NOT_FITTED = Flag("not_fitted", "the point is shown for comparison, but was not fitted")
NO_BIRTHS = Flag("no_births", "no births are reported where the estimate needs some")
NO_DEATHS = Flag("no_deaths", "no deaths are reported where the estimate needs some")
NO_FIT = Flag("no_fit", "the model cannot be fitted to the data, so the estimates are blank")
YOUNG_MOTHERS = Flag(
    "young_mothers", "mothers aged 15-19 are unlike older ones, so this row is no guide to the rest"
)
DERIVED_CELL = Flag(
    "derived_cell", "the estimate rests on a coefficient that was derived, not published"
)
IMPLAUSIBLE = Flag("implausible", "the estimate lies outside what real populations show")


# Life tables and stable populations

POSSIBLE_BETAS = (0.2, 3)
NO_LIFE_TABLE = Flag(
    "no_life_table", "a life table is blank at ages that the estimate needs", warns=True
)
FLAGGED_LIFE_TABLE = Flag("flagged_life_table", "a life table was flagged as doubtful")
NOT_CLOSED = Flag(
    "not_closed",
    "the data does not say how long the last survivors live, so Tx and ex are blank; give "
    "open_expectancy, or a wider open group",
    warns=True,
)
OLDEST_MEAN_DEATH = 110
LONG_OPEN_GROUP = Flag(
    "long_open_group",
    f"the open group's rate has its members die after age {OLDEST_MEAN_DEATH} on average, so "
    "life expectancy is too high; give open_expectancy",
)
YOUNGEST_SAFE_OPEN_AGE = 80
YOUNG_OPEN_GROUP = Flag(
    "young_open_group",
    f"the open group starts before age {YOUNGEST_SAFE_OPEN_AGE}, so life expectancy may be years "
    "out; give deaths and population to older ages, or open_expectancy",
)
NO_FAMILY = OUTSIDE_MODEL.worded(
    "no model life table has this mortality, so it is blank; joint_model answers at any level",
    warns=True,
)
EXTENDABLE_FAMILY = OUTSIDE_MODEL.worded(
    f"{NO_FAMILY.meaning}, and extrapolate extends the tables a little", warns=True
)
ONE_RATIO = Flag(
    "one_ratio", "every family fits a single ratio exactly, so the first that can was taken"
)
FEWEST_AT_RISK = 10
FEW_AT_RISK = Flag(
    "few_at_risk",
    f"fewer than {FEWEST_AT_RISK} people were under observation at some age in the group",
)
LATE_START = Flag(
    "late_start",
    "nobody was observed at the start of the first group, so deaths there are missed and what is "
    "reckoned from that age is too favourable; start at an older age with ages",
)
USUAL_BETAS = (0.6, 1.4)
NO_LOGIT_FIT = NO_FIT.worded(
    f"no beta from {POSSIBLE_BETAS[0]} to {POSSIBLE_BETAS[1]} joins l2 to these ratios, so "
    "the life table is blank",
    warns=True,
)
UNUSUAL_BETA = Flag(
    "unusual_beta",
    f"beta is outside {USUAL_BETAS[0]} to {USUAL_BETAS[1]}: check that l2 and the ratios "
    "describe the same population, or try another standard",
)
HEAVY_OLD_AGES = Flag(
    "heavy_old_ages",
    "the standard has far more deaths at old ages than real populations with such child and adult "
    'mortality, so life expectancy is too low; give old_ages="auto"',
)
NO_RATIOS = Flag("no_ratios", "no survival ratio can be fitted, so the life table is blank", True)
RATIOS_LEFT_OUT = Flag(
    "ratios_left_out",
    "the fit lacks some of its age groups, whose ratios are missing or zero, or end beyond the "
    "standard or the model tables",
)
FLAGGED_RATIOS = Flag("flagged_ratios", "the fit uses ratios that were flagged as doubtful")
FLAGGED_FERTILITY = Flag("flagged_fertility", "the fertility estimate was flagged as doubtful")
NO_BIRTHS_TO_RENEW = NO_BIRTHS.worded("there are no births, so no stable population", warns=True)


# Adult mortality from kin

EXTENDED_LIFE_TABLE = Flag(
    "extended_life_table",
    "the derived coefficient needs ages beyond the end of its life table, which was extended",
)
UNDATED_DEATHS = Flag(
    "undated_deaths", "the years of death do not tell how many had died by then", warns=True
)
COHORT_ABOVE_ONE = Flag(
    "cohort_above_1", "the cohort's proportion alive exceeds 1, so the two surveys disagree"
)
BROKEN_CHAIN = Flag(
    "broken_chain", "this or a younger group is missing in a survey, so the cohort is blank", True
)
NOT_ADVISED = Flag(
    "not_advised", "Hill advises against respondents over 45, and against an l2 much below 0.75"
)
UNTRIED_AGE = Flag("untried_age", "the method's sources apply it only at ages 20 to 30")
BETA_OUTSIDE_MODEL = Flag(
    "beta_outside_model",
    "no model life table has this mortality, so there is no beta; joint_model answers at any level",
    warns=True,
)
EXTENDABLE_BETA = BETA_OUTSIDE_MODEL.worded(
    f"{BETA_OUTSIDE_MODEL.meaning}, and extrapolate extends the tables", warns=True
)
NO_BETA = Flag("no_beta", "no beta was given for this age group", explains_blank=True)
SHARED_RESPONDENTS = Flag(
    "shared_respondents",
    "the two series come from one survey but their errors cannot be paired, so there are no "
    "standard errors; make both with backdate, from the same rows",
    warns=True,
)
ADOPTION = Flag(
    "adoption",
    "respondents are under 15, and adopted orphans often report a living parent, so mortality "
    "may be too low",
)
UNLISTED_DEATHS = Flag(
    "unlisted_deaths",
    "respondents exceeds the answers listed, and the rest were taken as deaths before the first "
    "listed year; if they are people who do not know, give them as not_stated",
    warns=True,
)
YEARS_UNKNOWN = Flag(
    "years_unknown",
    "over a fifth of the group's deaths have no year, and were spread over the rest",
)
DEATH_BEFORE_BIRTH = Flag(
    "death_before_birth", "some deaths are dated before any of these respondents was conceived"
)
HIV_SWITCH, NEAR_SWITCH_WITHIN = 0.05, 0.01
NEAR_HIV_SWITCH = Flag(
    "near_hiv_switch",
    f"prevalence is within {NEAR_SWITCH_WITHIN} of {HIV_SWITCH}, where the equation changes and "
    "the estimate jumps; try a prevalence on each side",
)
NO_HIV_EQUATION = Flag(
    "no_hiv_equation",
    f"prevalence is above {HIV_SWITCH}, but the equations for that end at ages 25-29, so the usual "
    "one was used and mortality may be too low",
)
NEGLIGIBLE_PREVALENCE = 0.01
HIV_NOT_CORRECTED = Flag(
    "hiv_not_corrected",
    f"prevalence was above {NEGLIGIBLE_PREVALENCE} when these respondents were born, but there is "
    "no correction from age 35, so mortality may be too low",
)
OUTSIDE_HIV_MEAN = Flag(
    "outside_hiv_mean",
    "the method's authors leave respondents aged 35 and over out of their mean, and these rows may "
    "show far too few deaths; report mean_q15_60",
)
LATE_HIV_SERIES = Flag(
    "late_hiv_series",
    "the series of prevalence starts after the epidemic did, and was taken as 0 when these "
    "respondents were born, so mortality is too low; add the earlier years",
    warns=True,
)
HIV_INTERVALS = (3, 11)
UNUSUAL_INTERVAL = Flag(
    "unusual_interval",
    f"the method's authors pair inquiries from {HIV_INTERVALS[0]} to under {HIV_INTERVALS[1]} "
    "years apart, and these are not",
)
NEAREST_MEAN_AGE = Flag(
    "nearest_mean_age",
    "the mean age lies beyond Luy's table, so its nearest column was used; check mean_age, or "
    "give extrapolate",
    warns=True,
)
FIRST_UNSTABLE_AGE = 55
UNSTABLE_WEIGHT = Flag(
    "unstable_weight",
    f"from age {FIRST_UNSTABLE_AGE}, a small error in the mean age changes Luy's weight greatly",
)
FIRST_BIASED_AGE, FATHERS_BIASED_BELOW = 45, 35
BIASED_WEIGHT = Flag(
    "biased_weight",
    f"in simulations, Luy's weights give mortality 20 to 40% too low from age {FIRST_BIASED_AGE}, "
    f"and for fathers 15 to 50% too high under age {FATHERS_BIASED_BELOW}",
)
TRUNCATION_BIAS = Flag(
    "truncation_bias",
    "the youngest respondents married earlier than the model allows, so the estimate is biased, "
    "has no date and belongs in no average",
)
# The West level (women's e0 of 70) from which benchmarks/fitted_limits.py finds errors over 10%.
LIGHTEST_FITTED_LEVEL = 21
# Weights derived for mothers err by about 10% at so many West levels past their own.
LEVELS_PAST_DERIVED = 3
LIGHT_MORTALITY = Flag(
    "light_mortality",
    "mortality is lighter than in the populations that the method was made for, and simulations "
    "find errors of 10 to 60% there; use joint_model, or derive_coefficients for your own "
    "life table",
)
SHORT_EXPOSURE = Flag(
    "short_exposure",
    "the respondents have been married only a few years, where the weights are least accurate",
)
SURVIVAL_ABOVE_ONE = Flag(
    "survival_above_1", "the survival ratio is 1 or more, so it is no probability"
)
SURVIVAL_BELOW_ZERO = Flag(
    "survival_below_0", "the formula gives a negative survival ratio, so it is blank", warns=True
)
NO_DATE = Flag("no_date", "the formula for the date does not reach this age", warns=True)


# Maternal mortality

GROUPS_LEFT_OUT = Flag(
    "groups_left_out",
    "some age groups from 15 to 49 are missing, so the totals and their date rest on the others",
)
RISK_ABOVE_ONE = Flag(
    "risk_above_1",
    "the group has as many deaths as sisters exposed, so only the pooled estimate uses it",
    explains_blank=True,
)
HIGHEST_LIFETIME_RISK = 0.25
RISK_TOO_HIGH = IMPLAUSIBLE.worded(
    f"the lifetime risk is above {HIGHEST_LIFETIME_RISK}; check that only pregnancy-related "
    "deaths were counted"
)
NO_BIRTHS_FOR_RATIO = NO_BIRTHS.worded(
    "the women of this age report no births, so there is no ratio", explains_blank=True
)
TIMING_NOT_STATED = Flag(
    "timing_not_stated",
    "for many deaths it is not known whether they came in or after a pregnancy, and they count as "
    "unrelated; see ratio_with_not_stated",
)


# Child mortality

# Of the Coale-Demeny tables, only those near the last level lose fewer infants than this.
LOWEST_PROPORTION_DEAD = 0.01
HIGHEST_PROPORTION_DEAD = 0.5
CHILDREN_OF_YOUNG_MOTHERS = YOUNG_MOTHERS.worded(
    "children of mothers aged 15-19 die more than others, so this is often too high",
)
NO_CHILDREN = NO_BIRTHS.worded("the women of this age report no children", explains_blank=True)
NO_CHILD_DEATHS = NO_DEATHS.worded("no child is reported dead, which does not show that none die")
LOW_MORTALITY = Flag(
    "low_mortality",
    f"under {LOWEST_PROPORTION_DEAD:.0%} of the children have died, and the method was built for "
    "heavier mortality",
)
HIGH_MORTALITY = Flag(
    "high_mortality",
    f"over {HIGHEST_PROPORTION_DEAD:.0%} of the children have died; check that the surviving were "
    "not taken for the dead",
)
NO_PARITY_RATIO = Flag(
    "no_parity_ratio",
    "a group under 30 is missing or has no children, so a parity ratio that the method needs "
    "cannot be formed and the estimate is blank",
    warns=True,
)
NO_DURATION_RATIO = NO_PARITY_RATIO.worded(
    "a group under 15 years since the first birth is missing, so a parity ratio that the method "
    "needs cannot be formed and the estimate is blank",
    warns=True,
)
LEAST_DURATION_RATIO = 0.35
LOW_DURATION_RATIO = OUTSIDE_FITTED_RANGE.worded(
    f"P1/P2 is under {LEAST_DURATION_RATIO}, where mothers grouped by time since the first birth "
    "show about 0.5; check the groups"
)
CORRECTED_YOUNG_MOTHERS = YOUNG_MOTHERS.worded(
    "the regression takes off the usual excess of deaths among children of mothers aged 15-19, "
    "which differs much between countries"
)
NO_COUNTRY_EFFECT = Flag(
    "no_country_effect",
    'the country is not among the three-letter codes of get_table("rajaratnam_cohort_countries"), '
    "so no country effect was added; check its spelling",
    warns=True,
)
NEGATIVE_INCREMENT = Flag(
    "negative_increment",
    "these or younger women report fewer children, born or dead, in the second survey than their "
    "cohort did in the first, so the two surveys disagree",
)
NOT_A_PROBABILITY = Flag(
    "not_a_probability", "the formula gives a value outside 0 to 1, so it is blank", warns=True
)
WEAKLY_CONFIRMED = Flag(
    "weakly_confirmed",
    "the multiplier is recalled, not read from a copy, and its derivation agrees only to 0.028",
)
DERIVED_PARITY_RATIO = DERIVED_CELL.worded(
    "the multiplier was looked up at a value of P2/P3 that is derived, not published, so older "
    "publications may differ",
)
NEEDS_MEAN_AGE = Flag(
    "needs_mean_age",
    "multipliers for mothers aged 35 and over need mean_age, the mean age of the fertility rates",
    explains_blank=True,
)
RATIO_DROPPED = Flag(
    "ratio_dropped",
    "a parity ratio is missing or beyond Feeney's table, so the mean age rests on the others",
)
NO_MEAN_AGE = Flag(
    "no_mean_age",
    "no parity ratio is within Feeney's table, so the estimates are blank; give mean_age",
    warns=True,
)
UNUSUAL_MEAN_AGE = Flag(
    "unusual_mean_age",
    "at this mean age the fertility model starts childbearing before age 10 or after 20",
)
LINE_EXTENDED = BEYOND_ESTIMATES.worded(
    "the date lies outside those of the estimates, so the line was extended"
)
FLAGGED_ESTIMATE = Flag("flagged_estimate", "an estimate that the trend rests on is flagged")
MISSING_ESTIMATE = Flag(
    "missing_estimate",
    "a chosen age group has no dated estimate in one of the censuses, so the trend is blank; "
    "leave it out of level_ages and decline_ages",
    warns=True,
)


# Recorded deaths

SLOPE_NOT_POSITIVE = Flag(
    "slope_not_positive", "the fitted line does not rise, so it gives no completeness", warns=True
)
LOW_COMPLETENESS_BELOW = 0.6
LARGEST_COVERAGE_RATIO = 1.15
OPEN_GROUP = Flag("open_group", "the group is not five years wide, so its point is never fitted")
NO_RATE = Flag("no_rate", "the group is missing or has nobody in it, so it has no death rate")
NO_RECORDED_DEATHS = NO_DEATHS.worded(
    "no deaths were recorded at the fitted ages or above", warns=True
)
COMPLETENESS_ABOVE_ONE = Flag(
    "completeness_above_1",
    "deaths are recorded more fully than people are counted, or they cover more than the given "
    "years, or an assumption fails; the adjusted rates are below the recorded ones",
)
LOW_COMPLETENESS = Flag(
    "low_completeness",
    f"under {LOW_COMPLETENESS_BELOW:.0%} of deaths seem recorded, and those may not be typical; "
    "check too that the deaths are totals over the given years",
)
COVERAGE_DIFFERS = Flag(
    "coverage_differs",
    f"one census seems over {LARGEST_COVERAGE_RATIO - 1:.0%} fuller than the other; check their "
    "order, their boundaries, years and migration",
)
OPEN_GROWTH_TOO_LARGE = Flag(
    "open_growth_too_large",
    "growth rate times life expectancy in the open group is beyond 1 either way, where the "
    "approximation for that group fails; lower open_age if the group is very small",
)
NEAREST_OPEN_EXPECTANCY = OUTSIDE_TABLE.worded(
    "death_ratio lies beyond the table, so open_expectancy is that of its nearest row; this "
    "matters little if the open group is old, but try your own open_expectancy",
    warns=True,
)
DERIVED_OPEN_EXPECTANCY = DERIVED_CELL.worded(
    "open_expectancy rests on a cell generated from West life tables, because the transcribed "
    "one was wrong",
)


# Fertility

FEWEST_BIRTHS = 30
MUCH_NOT_STATED_ABOVE = 0.05
HIGHEST_TFR = 11
FEW_BIRTHS = Flag("few_births", f"the estimate rests on fewer than {FEWEST_BIRTHS} births")
NO_RECENT_BIRTHS = NO_BIRTHS.worded("no recent births were reported at an age where some are usual")
PARITY_FALLS = Flag(
    "parity_falls",
    "parity is lower than in the group before, so children may have been omitted or ages misstated",
)
TFR_TOO_HIGH = IMPLAUSIBLE.worded(
    f"total fertility is above {HIGHEST_TFR} children; check the parities"
)
MUCH_NOT_STATED = Flag(
    "much_not_stated",
    f"over {MUCH_NOT_STATED_ABOVE:.0%} of women did not state their parity; if many of them are "
    "childless, correct the data with el_badry",
)
IMPLAUSIBLE_FAMILY_SIZE = IMPLAUSIBLE.worded(
    f"the estimate is below the parity already reached at 30-34, or above {HIGHEST_TFR} children",
)
DERIVED_MULTIPLIER = DERIVED_CELL.worded(
    "the estimate rests on a multiplier that was derived and has no second source"
)
LEAST_R_SQUARED = 0.9
LITTLE_NOT_STATED_BELOW = 0.02
NOT_CORRECTED = Flag(
    "not_corrected",
    "El-Badry's line gives no non-response between zero and the least share not stated, so all "
    "women of unstated parity were counted as childless",
    warns=True,
)
POOR_FIT = Flag(
    "poor_fit",
    f"the points lie far from El-Badry's line (R squared under {LEAST_R_SQUARED}), so the "
    "correction is doubtful",
    warns=True,
)
LITTLE_NOT_STATED = Flag(
    "little_not_stated",
    f"under {LITTLE_NOT_STATED_BELOW:.0%} of women did not state their parity, so the "
    "correction matters little",
)
LARGEST_GOMPERTZ_ALPHA = 0.3
USUAL_GOMPERTZ_BETAS = (0.8, 1.25)
POINT_LEFT_OUT = Flag(
    "point_left_out",
    "parity or the cumulated rate is missing, is zero or does not rise from this group to the "
    "next, so that point was not fitted",
)
NO_GOMPERTZ_FIT = NO_FIT.worded(
    "the usable points give no rising line or include no parity, so the estimates are blank",
    warns=True,
)
UNUSUAL_SHAPE = Flag(
    "unusual_shape",
    f"alpha is beyond {LARGEST_GOMPERTZ_ALPHA} either way or beta is outside "
    f"{USUAL_GOMPERTZ_BETAS[0]} to {USUAL_GOMPERTZ_BETAS[1]}, "
    "where the standard no longer describes fertility well",
    warns=True,
)
LARGEST_PULL_OF_YOUNG = 0.05
YOUNG_PARITY_STRAYS = YOUNG_MOTHERS.worded(
    f"the parity at 15-19 moves total fertility by over {LARGEST_PULL_OF_YOUNG:.0%}, so it is "
    "not fitted by default; leave it out of parity_ages"
)
# The ratios of rates beyond which benchmarks/fitted_limits.py finds P/F at 20-24 over 5% out.
LEAST_F2_F3, LARGEST_F1_F2 = 0.5, 0.7
UNFITTED_SCHEDULE = OUTSIDE_FITTED_RANGE.worded(
    "childbearing starts too late or too early for Manual X's coefficients, so the ratio at 20-24 "
    "is too high; where it is late, the default factor leaves that group out"
)
RATIO_OF_YOUNG_MOTHERS = YOUNG_MOTHERS.worded(
    "the ratio at 15-19 depends on when childbearing starts, and is never used"
)
NO_RATIO = Flag(
    "no_ratio",
    "the cumulated rates are unknown or come to nothing at this age, so there is no ratio",
    explains_blank=True,
)
PAST_CHILDBEARING = Flag(
    "past_childbearing",
    "from age 50 there is no rate, and parity is compared with total fertility",
    explains_blank=True,
)
NOT_ADJUSTED = Flag(
    "not_adjusted",
    "a rate is missing, or a ratio at factor_ages is blank or zero, so there are no adjusted rates",
    warns=True,
)
SHIFT_LIMITED = Flag(
    "shift_limited",
    "the half-year shift would move less than none or more than all of this group's births, so "
    "it was held within those limits",
)
PARITY_NOT_STATED = MUCH_NOT_STATED.worded(
    f"over {MUCH_NOT_STATED_ABOVE:.0%} of women did not state their parity; if many of them are "
    'childless the first ratio is too high, so give not_stated as "el_badry"'
)
TOP_PARITY = Flag(
    "top_parity",
    "the last parity may hold all higher ones, so it has no ratio",
    explains_blank=True,
)
UNFINISHED = Flag(
    "unfinished", "women under 45 may still have children, so their progression is not final"
)
FEWEST_WOMEN = 30
FEW_WOMEN = Flag(
    "few_women", f"fewer than {FEWEST_WOMEN} women have reached this parity", explains_blank=True
)
LARGEST_PROJECTED_SHARE = 1 / 3
MOSTLY_PROJECTED = Flag(
    "mostly_projected",
    "over a third of the births behind the projected ratio are still to come, so it rests on "
    "present rates",
)
IMPOSSIBLE_PROJECTION = Flag(
    "impossible_projection",
    "the projected share of women is above 1, or above that of the parity before; present rates "
    "do not suit this cohort",
)
FEWER_CHILDREN_LATER = NEGATIVE_INCREMENT.worded(
    "these or younger women report fewer children in the second census than their cohort did in "
    "the first, so the two disagree"
)
LARGEST_MISALIGNMENT = 0.5
COHORTS_MISALIGNED = Flag(
    "cohorts_misaligned",
    "the interval is over half a year from 5, 10 or 15 years, so the age groups of the two "
    "censuses are not quite the same cohorts",
    warns=True,
)
NEEDS_AGE_GROUP = MISSING_AGE_GROUP.worded(
    "an age or age group that this estimate needs is missing or has nobody in it, so it is blank",
    warns=True,
)
NO_LOGIT_LEVEL = OUTSIDE_MODEL.worded(
    "no level of the standard has this mortality, so the estimates are blank; check q15_60",
    warns=True,
)
TFR_FROM_COUNTS_TOO_HIGH = IMPLAUSIBLE.worded(
    f"total fertility is above {HIGHEST_TFR} children; check the counts of children and women"
)
YOUNGEST_CHILDREN = Flag(
    "youngest_children",
    "children aged 0 and 1 are often missed or reported as older, which looks like a recent fall",
)
LARGEST_YEARLY_JUMP = 0.1
UNEVEN_YEAR = Flag(
    "uneven_year",
    f"the estimate is over {LARGEST_YEARLY_JUMP:.0%} and three standard errors from the mean of "
    "the years on either side, so ages may be heaped; use means over several years",
)
MOSTLY_CHILDREN = Flag(
    "mostly_children",
    "most people are under 10: if the older ages were left out, the birth rate is far too high",
    warns=True,
)


# Census checks

ROUGH_WHIPPLE = 125
INACCURATE_INDEX = 20
HEAPED_AGES = Flag(
    "heaped_ages",
    f"Whipple's index is above {ROUGH_WHIPPLE}, so many ages were rounded to end in 0 or 5",
)
INACCURATE_AGES = Flag(
    "inaccurate_ages",
    f"the age-sex index is above {INACCURATE_INDEX}; misreported ages raise it, but so do "
    "migration, wars and swings in births",
)
NEAR_CHANCE = Flag(
    "near_chance", "among this many people, chance alone would give over half of the index"
)
NEEDS_WIDER_AGES = MISSING_AGE_GROUP.worded(
    "the data does not span the ages of an index, or has nobody in them, so that index is blank",
    warns=True,
)
ENDS_EARLY = Flag(
    "ends_early", "the closed age groups end before oldest_group, so the index rests on fewer"
)
COHORT_GREW = SURVIVAL_ABOVE_ONE.worded(
    "the survival ratio is above 1, which points to migration, misreported ages or a fuller second "
    "census; it was kept"
)
NO_EXPECTANCY_HERE = Flag(
    "no_expectancy", "the method gives no life expectancy at this age", explains_blank=True
)
NO_EXPECTANCY_LEVEL = OUTSIDE_MODEL.worded(
    "no model life table has this life expectancy at this age, so its level is blank", warns=True
)
CLOSED_AT_EDGE = Flag(
    "closed_at_edge",
    "survival lies beyond the model life tables, so the nearest one gave the life expectancy at "
    "the open age; give open_expectancy",
    warns=True,
)


# Birth and sibling histories, and own children

MOST_EVENTS_LEFT_OUT = 0.02
EVENTS_LEFT_OUT = Flag(
    "events_left_out",
    f"over {MOST_EVENTS_LEFT_OUT:.0%} of the births or deaths were left out for an unknown or "
    "impossible date or age, so their rate is too low",
    warns=True,
)
OTHER_CALENDAR = Flag(
    "other_calendar",
    "this country's surveys count months in its own calendar, so the dates are wrong; give "
    "calendar_offset",
    warns=True,
)
SHORT_HISTORIES = Flag(
    "short_histories",
    "no birth is as early as the window needs, so the histories may hold only the recent ones",
    warns=True,
)
FEWEST_CHILDREN = 500
FEW_CHILDREN = Flag(
    "few_children", f"fewer than {FEWEST_CHILDREN} children were at risk in some segment of age"
)
VERY_FEW_CHILDREN = Flag(
    "very_few_children",
    f"fewer than {FEWEST_CHILDREN // 2} children were at risk in some segment of age, too few to "
    "publish",
)
NO_CHILD_AT_RISK = MISSING_AGE_GROUP.worded(
    "no child was at risk in some segment of age, so what rests on it is blank", explains_blank=True
)
MORE_DEATHS_THAN_CHILDREN = NOT_A_PROBABILITY.worded(
    "a segment of age has more deaths than children at risk, so what rests on it is blank",
    warns=True,
)
LONGEST_RECALL = 15
OLDER_MOTHERS_MISSING = Flag(
    "older_mothers_missing",
    f"the window is over {LONGEST_RECALL} years back, so it lacks the children of older mothers",
)
FEWEST_YEARS = 125
FEW_YEARS = Flag("few_years", f"the rate rests on fewer than {FEWEST_YEARS} years lived")
OLDEST_AGES_MISSING = Flag(
    "oldest_ages_missing",
    "no woman was of the oldest ages in the window, so total fertility stops at to_age",
    explains_blank=True,
)
DIRECT_TFR_TOO_HIGH = IMPLAUSIBLE.worded(
    f"total fertility is above {HIGHEST_TFR} children; check that the childless are in the records"
)
LEAST_OLDER_SHARE = 0.1
FEW_OLDER_SIBLINGS = Flag(
    "few_older_siblings",
    "few of the siblings' years were lived at ages 50-59, so q15_60 is weak; prefer q15_50",
    explains_blank=True,
)
FEW_RELATED_DEATHS = Flag(
    "few_related_deaths", f"fewer than {FEWEST_DEATHS} deaths were related to pregnancy"
)
NO_FERTILITY_RATE = Flag(
    "no_fertility_rate",
    "no respondent was of some age of childbearing in the window, so the ratio is blank",
)
MORTALITY_IGNORED = Flag(
    "mortality_ignored",
    "the mortality of children or of women was not given, so those who have died are missed",
    warns=True,
)
NO_WOMEN_OF_AGE = MISSING_AGE_GROUP.worded(
    "the records have no woman of an age group that this year needs; women up to 64 are needed",
    warns=True,
)
MOST_UNLINKED = 0.5
MANY_UNLINKED = Flag(
    "many_unlinked",
    f"over {MOST_UNLINKED:.0%} of the children have no mother in the household, so the mothers' "
    "ages are uncertain",
)


# Mean ages

# One missing group blanks the whole estimate here, so it deserves a warning.
NEEDS_EVERY_GROUP = MISSING_AGE_GROUP.worded(
    "an age group that the mean needs is missing or has no answers, so the mean is blank",
    warns=True,
)
SHORT_AGE_RANGE = Flag(
    "short_age_range", "the oldest age group that the mean should use is missing, so it ends early"
)
FEW_BIRTHS_IN_MEAN = FEW_BIRTHS.worded(f"the mean rests on fewer than {FEWEST_BIRTHS} births")
EARLY_MARRIAGE = Flag(
    "early_marriage",
    "most of the first age group has married, so many did before start_age and the mean is too "
    "high",
)
LARGEST_EXCESS_YEARS = 0.5
YOUNG_UNDERWEIGHTED = Flag(
    "young_underweighted",
    f"so many marry young that Hill's mean is over {LARGEST_EXCESS_YEARS} years above that of the "
    'method "equal_intervals"',
)
LARGEST_LATER_RISE = 0.05
STOPS_EARLY = Flag(
    "stops_early",
    "the proportion ever married falls, which ends the sum, and later exceeds that peak by over "
    f"{LARGEST_LATER_RISE}, so the mean is too low",
    warns=True,
)
LARGEST_RISE_IN_SINGLE = 0.1
SINGLE_RISES = Flag(
    "single_rises",
    f"the proportion single rises with age by over {LARGEST_RISE_IN_SINGLE}, as no cohort's "
    "can: marriage has changed, or the sample is small",
)
IMPOSSIBLE_MEAN = Flag(
    "impossible_mean",
    "the proportions single give a mean outside the ages of marriage, so it is blank; check that "
    "single counts the never married",
    warns=True,
)


# Trends

FEWEST_ESTIMATES = 3
TOO_FEW_ESTIMATES = Flag(
    "too_few_estimates",
    f"a trend needs {FEWEST_ESTIMATES} usable estimates over a year or more; see keep_flags",
    warns=True,
)


# Small areas

LEAST_OWN_WEIGHT = 0.25
MOSTLY_BORROWED = Flag(
    "mostly_borrowed",
    f"under {LEAST_OWN_WEIGHT:.0%} of the estimate comes from the area's own answers, so it says "
    "more about its region",
)
NO_POOLED_ANSWERS = MISSING_AGE_GROUP.worded(
    "the area has no answers at the ages pooled, so its estimate is that of its region"
)
FURTHEST_FROM_REGION = 3
UNLIKE_REGION = Flag(
    "unlike_region",
    "the area's own answers lie far from those of its region, so shrinking may hide a "
    "real difference; see the direct estimate",
)


# The joint model

YEARS_UNSEEN = 3
RESTS_ON_PRIOR = Flag(
    "rests_on_prior",
    "the answers say little about this measure, sex or date, so the figure leans on other "
    "countries' histories",
)
NO_ANSWERS = NO_ESTIMATE.worded(
    "no table that the model uses has answers for this area", warns=True
)
NOT_CONVERGED = Flag(
    "not_converged", "the fit did not settle, so the figure and its interval are unreliable", True
)
HIV_EPIDEMIC = Flag(
    "hiv",
    "in an HIV epidemic relatives' deaths are linked, which the model ignores, so adult mortality "
    "is doubtful and its interval may be too narrow",
)
ANSWERS_DISAGREE = Flag(
    "answers_disagree",
    "the answers lie further from any usual history than sampling and misreporting explain; "
    "compare the observed with the fitted answers, and check the tables",
    warns=True,
)


# Whole surveys

FIXED_BETA = Flag(
    "fixed_beta",
    "a life table's beta was fixed by the analyst, so the ranges leave out that table's sampling "
    "error and its adult mortality",
)
SENSITIVITY_PARTIAL = Flag(
    "sensitivity_partial",
    "another family or mean age gives no estimate, so those ranges may be too narrow",
)
