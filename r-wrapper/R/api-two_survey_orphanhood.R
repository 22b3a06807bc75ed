# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate adult mortality between two inquiries on the survival of parents
#'
#' The inquiries may be any number of years apart, and every estimate is dated to the middle of
#' that interval. The methods assume that both cover the same population, and are equally well
#' reported. Two series that `backdate` made from one survey serve too.
#'
#' @param first The earlier inquiry, as for `orphanhood`, with every `age` group from 0-4 upwards,
#'   or from 15-19 for "adulthood".
#' @param second The later inquiry, in the same form.
#' @param method "preston_chen"; "adulthood" (Timaeus's, which uses only the deaths after the
#'   respondents turned 20, so that adoption does not bias it); or "hiv" (Masquelier and Timaeus's,
#'   for mothers, which allows for HIV and its treatment).
#' @param parent "mother" or "father".
#' @param mean_age The parents' mean age at the birth of their children: a number, a result of
#'   `mean_age_at_birth`, or the name of a column, whose values in the two inquiries are averaged.
#'   By default a column `mean_age`. For "hiv" it may differ between age groups.
#' @param years The time between the inquiries. By default it comes from their `date` columns.
#' @param date The later inquiry's date, as a decimal year, a date, an ISO string or the name of a
#'   column in both. By default a column `date`, if there is one.
#' @param hiv_series For "hiv": a data frame or a path with, for each decimal `year`, women's
#'   prevalence `hiv`, the coverage of treatment `art`, and that of prevention of transmission to
#'   children `pmtct`, all as proportions. It may have the `by` columns too.
#' @param family The model life tables: Coale-Demeny "west", "north", "east" or "south"; United
#'   Nations "latin_american", "chilean", "south_asian", "far_eastern" or "general"; or
#'   "log_quadratic".
#' @param edition The edition of the Coale-Demeny tables, 1966 or 1983.
#' @param standard Find the common indices by a one-parameter logit on this standard instead of by
#'   level: "general" (Brass), a family such as "west" or "un_general", "aids", or your own life
#'   table with `age` and `lx`. For "hiv" it is "aids", unless you give it or another `family`.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param extrapolate Extend published tables beyond their range, with a flag, instead of leaving
#'   the estimate blank.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups that give no estimate, by their lower bounds or as labels such as
#'   "15-19". Their change between the inquiries still enters the older groups' estimates.
#' @param mean_age_at_birth Another name for `mean_age`: the mean age weighted by births.
#' @returns An [indirecta_result]. As for `orphanhood`. `proportion_alive` is that of the cohort of
#'   the interval, beside the inquiries' `proportion_alive_1` and `proportion_alive_2`. For "hiv",
#'   `parameters` has `mean_q15_60`, the mean over respondents aged 5-34.
#' @references Preston and Chen (1984); Timaeus (1991, 1992); Masquelier and Timaeus (2024).
#' @seealso Adult mortality from the survival of kin: [backdate()], [orphanhood()],
#'   [pregnancy_related_mortality()], [sibling_survival()], [sisterhood()], [widowhood()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Adult mortality from the survival of kin
#' @examplesIf indirecta_available()
#' first <- simulate_survey("mother", e0 = 55, e0_gain = 0.4, date = 2003, seed = 1)
#' second <- simulate_survey("mother", e0 = 57.8, e0_gain = 0.4, date = 2010, seed = 2)
#' two_survey_orphanhood(first, second)
#'
#' # Only the deaths since the respondents turned 20
#' two_survey_orphanhood(first, second, method = "adulthood")
#' @export
two_survey_orphanhood <- function(first,
                                  second,
                                  method = "preston_chen",
                                  parent = "mother",
                                  mean_age = NULL,
                                  years = NULL,
                                  date = NULL,
                                  hiv_series = NULL,
                                  family = "west",
                                  edition = 1966,
                                  standard = NULL,
                                  by = NULL,
                                  columns = NULL,
                                  confidence = 0.95,
                                  design_effect = 1,
                                  extrapolate = FALSE,
                                  errors = "raise",
                                  omit_ages = NULL,
                                  mean_age_at_birth = NULL) {
  forward(
    "two_survey_orphanhood",
    match.call(),
    tables = c("first", "second", "hiv_series", "standard")
  )
}
