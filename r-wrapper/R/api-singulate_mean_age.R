# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Find the singulate mean age at marriage from the proportions never married
#'
#' This is the mean age at first marriage in a cohort that marries as the age groups have so far.
#' The result can be given as `smam` or `spouse_smam` to [widowhood()], which takes from it the sex
#' that it needs.
#'
#' @param data A data frame or a path, with one row for each `age` group from 15-19 to 50-54:
#'   `single` (never in any union) with `respondents`, `women` or `population` (less `not_stated`);
#'   or `proportion_single`.
#' @param sex "female" or "male", to use only those rows of a column `sex`. By default each sex in
#'   that column has its own mean.
#' @param start_age The age before which nobody marries: 15, or 10 to use the group 10-14 too.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @returns An [indirecta_result]. `parameters` has `smam` with `smam_se`, `smam_lower` and
#'   `smam_upper`, the proportion `never_marrying` by age 50, and `flag`. `table` has `age` and
#'   `proportion_single`.
#' @references Hajnal (1953), as applied by Hill (1976), Annex 4.
#' @seealso Mean ages: [mean_age_at_birth()], [mean_age_at_marriage()]. Related: [widowhood()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Mean ages
#' @examplesIf indirecta_available()
#' status <- load_example("honduras_1972_marital_status")
#' singulate_mean_age(status, by = "residence")$parameters
#' as.numeric(singulate_mean_age(status[status$residence == "total", ], sex = "female"))
#' @export
singulate_mean_age <- function(data,
                               sex = NULL,
                               start_age = 15,
                               by = NULL,
                               columns = NULL,
                               confidence = 0.95,
                               design_effect = 1,
                               errors = "raise") {
  forward("singulate_mean_age", match.call(), tables = "data")
}
