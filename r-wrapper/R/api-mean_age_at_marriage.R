# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Find the mean age of those marrying for the first time, weighted by the population
#'
#' The result can be given as `spouse_mean_age` to [widowhood()], which takes from it the sex that
#' it needs, or as `age_gap` to [mean_age_at_birth()].
#'
#' @param data A data frame or a path, with one row for each `age` group from 15-19 to 55-59:
#'   `single` (never in any union) or `proportion_single`, with `respondents`, `women` or
#'   `population` (less `not_stated`). The age distribution comes from `population` if it is there.
#'   Rows for 10-14 and 60-64, with `single` left empty, refine it at the ends.
#' @param method "hill" reproduces Hill's figures, but gives marriages before 17.5 half their
#'   weight. "equal_intervals", this package's own variant, gives them their full weight, and is
#'   more accurate where many marry that young.
#' @param sex "female" or "male", to use only those rows of a column `sex`. By default each sex in
#'   that column has its own mean.
#' @param start_age The age before which nobody marries: 15, or 10 to use the group 10-14 too.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @returns An [indirecta_result]. `parameters` has `mean_age` with `mean_age_se`, `mean_age_lower`
#'   and `mean_age_upper`, and `flag`. `table` has `age`, `ever_married`, and for the interval that
#'   ends at the group's midpoint its `age_at_marriage`, `population`, `marriages` and their
#'   `share`.
#' @references Hill (1976), Annexes 3 and 4.
#' @seealso Mean ages: [mean_age_at_birth()], [singulate_mean_age()]. Related: [widowhood()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Mean ages
#' @examplesIf indirecta_available()
#' status <- load_example("honduras_1972_marital_status")
#' mean_age_at_marriage(status, by = "residence", sex = "male")$parameters
#' @export
mean_age_at_marriage <- function(data,
                                 method = "hill",
                                 sex = NULL,
                                 start_age = 15,
                                 by = NULL,
                                 columns = NULL,
                                 confidence = 0.95,
                                 design_effect = 1,
                                 errors = "raise") {
  forward("mean_age_at_marriage", match.call(), tables = "data")
}
