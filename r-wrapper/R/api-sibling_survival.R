# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate adult mortality from the survival of brothers or sisters
#'
#' Each age group of respondents from 20-24 to 45-49 gives the probability of surviving from age
#' 15, and the date at which that held. Only siblings who reached age 15 count, and respondents do
#' not count themselves.
#'
#' @param data A data frame or a path, with one row for each `age` group of respondents, and counts
#'   of their siblings who reached 15: `alive` with `dead`, or with the total as `respondents`
#'   (less `not_stated`); or `proportion_alive`. Standard errors need counts.
#' @param sibling "sister" or "brother". It chooses the sex of the model life tables.
#' @param date The survey's date, as a decimal year, a date, an ISO string or the name of a column.
#'   By default a column `date`, if there is one.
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
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample and for
#'   siblings who share their risks or are reported more than once.
#' @param extrapolate Extend published tables beyond their range, with a flag, instead of leaving
#'   the estimate blank.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @returns An [indirecta_result]. `table` has `age` (the respondents' group), `n` (its upper
#'   bound), `proportion_alive`, `survival` from `from_age` to `to_age`, `years_before`, `date`,
#'   the model `level`, `e25`, the probabilities of dying `q15_50`, `q15_60` and `q30_60`, and
#'   `flag`. From counts, each estimate X comes with `X_se`, `X_lower` and `X_upper`.
#'   `q15_60_total_lower` and `q15_60_total_upper` allow for the method's own error too.
#' @references Timaeus, Zaba and Ali (2001); Moultrie and others (2013), Tools for Demographic
#'   Estimation.
#' @seealso Adult mortality from the survival of kin: [backdate()], [orphanhood()],
#'   [pregnancy_related_mortality()], [sisterhood()], [two_survey_orphanhood()], [widowhood()].
#'   Related: [small_areas()]. [indirecta-package] lists all the methods by subject.
#' @concept Adult mortality from the survival of kin
#' @examplesIf indirecta_available()
#' sibling_survival(load_example("bangladesh_2003_brothers"), sibling = "brother")
#' @export
sibling_survival <- function(data,
                             sibling = "sister",
                             date = NULL,
                             family = "west",
                             edition = 1966,
                             standard = NULL,
                             by = NULL,
                             columns = NULL,
                             confidence = 0.95,
                             design_effect = 1,
                             extrapolate = FALSE,
                             errors = "raise",
                             omit_ages = NULL) {
  forward("sibling_survival", match.call(), tables = c("data", "standard"))
}
