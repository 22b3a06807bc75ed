# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Find the parents' mean age at the birth of their children
#'
#' The mean is weighted by numbers of births, as the orphanhood methods need; the mean of a
#' schedule of fertility rates is higher in a growing population. The result can be given as
#' `mean_age` to [orphanhood()].
#'
#' @param data A data frame or a path, with one row for each `age` group of mothers: `births` in
#'   one year (or `rate` with `women`), or `first_births`. Groups from 10-14 to 50-54 count, and
#'   15-19 to 40-44 must be there. 45+ is read as 45-49.
#' @param order "all" births, or "first" births only.
#' @param births_by "age_at_survey" for last year's births by the mother's present age, or
#'   "age_at_birth" for registered births.
#' @param parent "mother", or "father" to add `age_gap` to the mothers' mean age.
#' @param age_gap For fathers, the men's mean age at first marriage less the women's: a number, the
#'   name of a column, or a result of [mean_age_at_marriage()] or [singulate_mean_age()] for both
#'   sexes.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @returns An [indirecta_result]. `parameters` has `mean_age` with `mean_age_se`, `mean_age_lower`
#'   and `mean_age_upper`, the total of `births`, and `flag`; for fathers also `mothers_mean_age`
#'   and `age_gap`. `table` has `age`, the mothers' `age_at_birth`, `births` and their `share`.
#' @references Brass and Hill (1973); Hill (1976), Annex 3.
#' @seealso Mean ages: [mean_age_at_marriage()], [singulate_mean_age()]. Related:
#'   [child_mortality()], [orphanhood()], [small_areas()]. [indirecta-package] lists all the
#'   methods by subject.
#' @concept Mean ages
#' @examplesIf indirecta_available()
#' births <- load_example("honduras_1972_fertility")
#' mean_age_at_birth(births, by = "residence")$parameters
#'
#' # Fathers are older by the gap between the sexes at marriage
#' marriage <- singulate_mean_age(load_example("honduras_1972_marital_status"), by = "residence")
#' mean_age_at_birth(births, by = "residence", parent = "father", age_gap = marriage)$parameters
#' @export
mean_age_at_birth <- function(data,
                              order = "all",
                              births_by = "age_at_survey",
                              parent = "mother",
                              age_gap = NULL,
                              by = NULL,
                              columns = NULL,
                              confidence = 0.95,
                              design_effect = 1,
                              errors = "raise") {
  forward("mean_age_at_birth", match.call(), tables = "data")
}
