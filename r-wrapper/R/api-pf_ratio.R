# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Adjust current fertility rates to the parities that women report
#'
#' The rates are cumulated into the parity F that they imply at each age, and are then scaled by
#' the ratio of reported parity P to F among young women. The method assumes that fertility has
#' been constant, and that recent births are misreported alike at all ages.
#'
#' @param data A data frame or a path, with one row for each `age` group from 15-19 to 45-49:
#'   `women` (less `not_stated`), `children_born` and last year's `births`; or `parity` and `rate`.
#'   For first births: `women`, `childless` and `first_births` (or `proportion_mothers` and
#'   `first_birth_rate`), with the `births` or `rate` to adjust. Standard errors need `women`.
#' @param method "manual_x" (its coefficients), "brass" (his multipliers) or "first_births" (Hill's
#'   comparison of mothers with first births).
#' @param births_by "age_at_survey" if births are classed by the mother's age at the interview,
#'   half a year older than at the birth; "age_at_birth" for registered births.
#' @param factor_ages The lower bounds of the groups whose mean ratio is the factor, from 20 to 45.
#'   By default 20, 25 and 30 for "manual_x", less 20 where the rate at 20-24 is under half that at
#'   25-29; 20 for "brass"; 25, 30 and 35 for "first_births".
#' @param factor A factor to apply instead: a number, the name of a column, or another result of
#'   this function. The standard errors take it as exact.
#' @param total_population Both sexes and all ages, for the crude birth rate: a number or the name
#'   of a column. By default a column `total_population`, if there is one.
#' @param index What selects the multipliers for first births: "f1_f2" (the default), the rate at
#'   15-19 over that at 20-24; "ten_year", the summed rates under 20 over those at 20-29; or
#'   "ten_year_pooled", the same from pooled counts, which needs `women` at 10-14.
#' @param under_15 For first births before age 15: "pooled" (the default) counts them at 15-19, and
#'   "separate" cumulates the row for 10-14 apart.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param extrapolate Extend published tables beyond their range, with a flag, instead of leaving
#'   the estimate blank.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @param look_up Another name for `index`: what selects the multipliers.
#' @returns An [indirecta_result]. `table` has `age`, `parity`, `rate`, the `multiplier` if the
#'   method has one, `cumulated` (F), `pf`, `scaled_rate` (the factor times `rate`),
#'   `adjusted_rate` (the same on true age groups) and `flag`. For first births the ratio compares
#'   `proportion_mothers` with the cumulated `first_birth_rate`. `parameters` has the `mean_age` of
#'   the rates, `observed_tfr`, `factor`, and the adjusted `tfr`, `gfr` (births per woman aged
#'   15-49) and `cbr` (per person). From counts, each estimate X comes with `X_se`, `X_lower` and
#'   `X_upper`. For the frame of `hypothetical_cohort`, `years_before` and `date` give the middle
#'   of its interval.
#' @references Brass and others (1968); Hill (1976); United Nations (1983), Manual X, chapter II.
#' @seealso Fertility: [completed_fertility()], [el_badry()], [parity_progression()],
#'   [relational_gompertz()], [reverse_survival()], [reverse_survival_fertility()]. Related:
#'   [child_mortality()]. [indirecta-package] lists all the methods by subject.
#' @concept Fertility
#' @examplesIf indirecta_available()
#' pf_ratio(load_example("bangladesh_1974"))
#'
#' # Counts give standard errors
#' counts <- load_example("honduras_1972_fertility")
#' result <- pf_ratio(counts, method = "brass", by = "residence")
#' result$parameters[c("residence", "factor", "tfr", "tfr_se")]
#' plot(result)
#' @export
pf_ratio <- function(data,
                     method = "manual_x",
                     births_by = "age_at_survey",
                     factor_ages = NULL,
                     factor = NULL,
                     total_population = NULL,
                     index = NULL,
                     under_15 = NULL,
                     by = NULL,
                     columns = NULL,
                     confidence = 0.95,
                     design_effect = 1,
                     extrapolate = FALSE,
                     errors = "raise",
                     omit_ages = NULL,
                     look_up = NULL) {
  forward("pf_ratio", match.call(), tables = "data")
}
