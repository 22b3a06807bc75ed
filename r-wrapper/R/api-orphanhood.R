# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate adult mortality from the survival of parents
#'
#' Each age group of respondents gives the probability that a parent survives between two ages, and
#' the date at which that held. The methods assume that a parent's survival is unrelated to the
#' number and survival of the children.
#'
#' @param data A data frame or a path, with one row for each `age` group of respondents: `alive`
#'   with `dead`, or with `respondents` (less `not_stated`); or `proportion_alive`. Standard errors
#'   need counts. The frames of `backdate` and [hypothetical_cohort()] serve too, and so does a
#'   table by year of death.
#' @param method "manual_x" (the default for mothers), "brass_hill" (the default for fathers),
#'   "timaeus", "first_born" or "eldest" (Hill's, for respondents who are first-born or eldest
#'   surviving children), "henry" (also for people at marriage), or "luy" (for low mortality).
#' @param parent "mother" or "father".
#' @param mean_age The parents' mean age at the birth of their children, weighted by births: a
#'   number, the name of a column or a result of `mean_age_at_birth`. By default a column
#'   `mean_age`. For "first_born" and "eldest" it is their mean age at the first birth. For "luy",
#'   and with `hiv_prevalence`, the column may hold the mean age at the birth of each age group.
#' @param date The survey's date, as a decimal year, a date, an ISO string or the name of a column.
#'   By default a column `date`, if there is one.
#' @param timing How estimates are dated: "brass_bamgboye" (the default), "brass_1982" (the default
#'   for "timaeus") or "empirical", the mean date of the deaths, which needs their years. A
#'   hypothetical cohort is always dated to the middle of its interval, and "luy" has its own
#'   formula.
#' @param base_age For "brass_hill": force the fathers' table, 32.5 or 37.5. By default 37.5 from a
#'   mean age of 36.
#' @param l2 For "eldest": the proportion of children of both sexes who survived to age 2 when the
#'   respondents were children, as a number or the name of a column.
#' @param adult_mortality For "eldest". Mothers: "standard" (the default), or "low" or "high" for
#'   the level of child mortality. Fathers: "low" forces Hill's equation A.3.5 and "high" A.3.6; by
#'   default it is high if under 55% of those aged 20-24 have a living father.
#' @param variance For "henry": the variance of the parents' age at the birth, as a number or the
#'   name of a column.
#' @param beta For "henry": the correction per thousand of variance, as a number or the name of a
#'   column with a value for each age group. By default a column `beta`, or else it is computed
#'   from `family`, in place of the United Nations 1955 tables that Henry used.
#' @param first_correction For "henry": what the proportion alive is divided by; 0.99 by default.
#' @param groups_averaged For "henry": average 2 (the default) or 4 age groups around each exact
#'   age.
#' @param coefficients A table to use in place of the published one, as a data frame or a path:
#'   from [derive_coefficients()], or from [get_table()], edited or not. It must be for this method
#'   and parent. The citation and notes say if it is not the published one.
#' @param family The model life tables: Coale-Demeny "west", "north", "east" or "south"; United
#'   Nations "latin_american", "chilean", "south_asian", "far_eastern" or "general"; or
#'   "log_quadratic".
#' @param edition The edition of the Coale-Demeny tables, 1966 or 1983.
#' @param standard Find the common indices by a one-parameter logit on this standard instead of by
#'   level: "general" (Brass), a family such as "west" or "un_general", "aids", or your own life
#'   table with `age` and `lx`.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param extrapolate Extend published tables beyond their range, with a flag, instead of leaving
#'   the estimate blank.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param hiv_prevalence For "timaeus": correct for HIV, with the proportion infected when the
#'   respondents were born. It is a number, or the name of a column with a value for each age
#'   group; by default a column `hiv_prevalence`. The `standard` is then "aids", unless you give it
#'   or another `family`.
#' @param hiv_among Whose prevalence that is. Mothers: "antenatal" (women at antenatal clinics;
#'   assumed, with a warning, if you do not say) or "women". Fathers: "men".
#' @param hiv_transmission The share of infected mothers' children who are infected; a third by
#'   default.
#' @param hiv_fertility The fertility of infected women relative to others; 0.75 by default.
#' @param hiv_concordance For fathers: the share of infected men whose partner is infected; 0.5 by
#'   default.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @param mean_age_at_birth Another name for `mean_age`: the mean age weighted by births.
#' @param l2_both_sexes Another name for `l2`: survival to age 2 of boys and girls together.
#' @param henry_beta Another name for `beta`: Henry's correction, which is no logit slope.
#' @returns An [indirecta_result]. `table` has `age` (the respondents' group), `n` (its upper
#'   bound), `proportion_alive`, `survival` from `from_age` to `to_age`, `years_before`, `date`,
#'   the model `level`, `e25`, the probabilities of dying `q15_50`, `q15_60` and `q30_60`, and
#'   `flag`. From counts, each estimate X comes with `X_se`, `X_lower` and `X_upper`. Methods add
#'   their worksheet columns: `weight`, `adjusted_mean_age`, `proportion_at_n`, `first_estimate`,
#'   `beta`; under HIV, `adjusted_proportion` and the `equation` used. The default methods add
#'   `q15_60_total_lower` and `q15_60_total_upper`, which allow for their own error and for
#'   misreporting too.
#' @references Brass and Hill (1973); Brass and Bamgboye (1981); United Nations (1983), Manual X;
#'   Timaeus (1992); Hill (1976); Henry (1960), as applied by Nault, Boleda and Legare (1984);
#'   Timaeus and Nunn (1997); Luy (2012).
#' @seealso Adult mortality from the survival of kin: [backdate()],
#'   [pregnancy_related_mortality()], [sibling_survival()], [sisterhood()],
#'   [two_survey_orphanhood()], [widowhood()]. Related: [derive_coefficients()], [get_table()],
#'   [small_areas()]. [indirecta-package] lists all the methods by subject.
#' @concept Adult mortality from the survival of kin
#' @examplesIf indirecta_available()
#' orphanhood(load_example("honduras_1983"), mean_age = 26.44, date = 1983.79)
#'
#' # Counts give standard errors
#' counts <- load_example("honduras_1972_orphanhood")
#' result <- orphanhood(counts, mean_age = 26.92, date = as.Date("1972-09-01"))
#' plot(result)
#' @export
orphanhood <- function(data,
                       method = NULL,
                       parent = "mother",
                       mean_age = NULL,
                       date = NULL,
                       timing = NULL,
                       base_age = NULL,
                       l2 = NULL,
                       adult_mortality = NULL,
                       variance = NULL,
                       beta = NULL,
                       first_correction = NULL,
                       groups_averaged = NULL,
                       coefficients = NULL,
                       family = "west",
                       edition = 1966,
                       standard = NULL,
                       by = NULL,
                       columns = NULL,
                       confidence = 0.95,
                       design_effect = 1,
                       extrapolate = FALSE,
                       errors = "raise",
                       hiv_prevalence = NULL,
                       hiv_among = NULL,
                       hiv_transmission = NULL,
                       hiv_fertility = NULL,
                       hiv_concordance = NULL,
                       omit_ages = NULL,
                       mean_age_at_birth = NULL,
                       l2_both_sexes = NULL,
                       henry_beta = NULL) {
  forward("orphanhood", match.call(), tables = c("data", "coefficients", "standard"))
}
